package org.flatland4j.render.internal.answer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.answers.BadDays;
import org.flatland4j.analysis.internal.answers.Days;
import org.flatland4j.analysis.internal.answers.DelayShares;
import org.flatland4j.analysis.internal.answers.PunctualityFigures;
import org.flatland4j.analysis.internal.answers.WaitingPlaces;
import org.flatland4j.analysis.internal.study.Differences;
import org.flatland4j.analysis.internal.study.Samples;
import org.flatland4j.analysis.internal.study.StudyChecks;
import org.flatland4j.analysis.internal.study.StudyRows;
import org.flatland4j.base.internal.AtomicFile;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.Picture;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.render.internal.web.Pages;
import org.flatland4j.render.internal.web.TableView;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.StudyDesign;
import tech.tablesaw.api.Table;

/** The report of a study: its set-up, and then each finding with its uncertainty. */
public final class StudyPage implements Displayable {
    private static final int WORST_DAYS = 5;

    private final String title;
    private final List<String> setUp;
    private final Map<String, Findings> parts = new LinkedHashMap<>();
    private final Table worst;

    /** Works out the findings. */
    public StudyPage(StudyRows rows, int threads, Progress progress) {
        StudyDesign design = rows.plan().design;
        Days days = Days.of(rows, threads, progress);
        title = design.scenarios().size() == 1
                        && !design.scenarios().get(0).name().isEmpty()
                ? "Study of " + design.scenarios().get(0).name()
                : "Study";
        setUp = setUp(rows);
        Samples main = new Samples(
                rows,
                days.groups().stream().allMatch(group -> group.spec().clock().isPresent())
                        ? "meanMinutesLate"
                        : design.scenarios().get(0).hasStepLimit() ? "score" : "reward");
        BadDays tails = new BadDays(main, main.isLowBad());
        PunctualityFigures punctuality = new PunctualityFigures(days);
        Findings overall = Findings.of(punctuality);
        parts.put(
                "Punctuality",
                new Findings(
                        overall.sentences(),
                        List.of(overall.pictures().get(0), Findings.picture(() -> DayCharts.stations(punctuality))),
                        overall.table()));
        parts.put("Causes", Findings.of(new DelayShares(days)));
        parts.put("Bottlenecks", Findings.of(new WaitingPlaces(days)));
        main.dimensions().stream()
                .filter(name -> main.levels(main.dimension(name)).size() > 1)
                .forEach(name -> parts.put("Differences by " + name, Findings.of(new Differences(main, name))));
        parts.put("Bad days", Findings.of(tails));
        worst = tails.worst(WORST_DAYS);
    }

    private static List<String> setUp(StudyRows rows) {
        StudyDesign design = rows.plan().design;
        List<Long> seeds = design.seeds();
        List<String> lines = new ArrayList<>(List.of(rows + "."));
        design.scenarios().stream()
                .limit(WORST_DAYS)
                .forEach(spec -> lines.add(
                        "Scenario" + (spec.name().isEmpty() ? "" : " " + Text.quote(spec.name())) + ": " + spec + "."));
        design.factors()
                .forEach(factor -> lines.add("Values of " + factor.name() + ": " + Text.list(factor.values()) + "."));
        lines.add("Policies: "
                + Text.list(design.policies().stream().map(Policy::nameOf).toList()) + ".");
        lines.add("Seeds: "
                + (seeds.size() > 2
                                && IntStream.range(0, seeds.size())
                                        .allMatch(nth -> seeds.get(nth) == seeds.get(0) + nth)
                        ? Long.toUnsignedString(seeds.get(0)) + " to "
                                + Long.toUnsignedString(seeds.get(seeds.size() - 1))
                        : Text.list(seeds.stream().map(Long::toUnsignedString).toList()))
                + ".");
        lines.add(
                "The intervals show the chance in these seeds. They do not show how far the model is from a real railway.");
        lines.addAll(Text.firstFew(rows.plan().warnings()));
        lines.addAll(StudyChecks.idleSettings(rows.plan()));
        return lines;
    }

    /** Writes it as one page that needs no other file. */
    public Path save(Path file) {
        FileNames.ending(file, "a report", ".html");
        return AtomicFile.write(file, Pages.page(title, html()));
    }

    @Override
    public String html() {
        return "<h2>" + Markup.escape(title) + "</h2>"
                + setUp.stream().map(Markup::paragraph).collect(Collectors.joining())
                + parts.entrySet().stream()
                        .map(part -> "<h3>" + Markup.escape(part.getKey()) + "</h3>"
                                + part.getValue().html())
                        .collect(Collectors.joining())
                + new TableView(worst).html();
    }

    @Override
    public Optional<Picture> stillPicture() {
        return parts.values().iterator().next().stillPicture();
    }

    @Override
    public String toString() {
        return title + "\n" + String.join("\n", setUp)
                + parts.entrySet().stream()
                        .map(part -> "\n\n" + part.getKey() + "\n"
                                + String.join("\n", part.getValue().sentences()))
                        .collect(Collectors.joining());
    }
}
