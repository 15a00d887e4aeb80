package org.flatland4j.analysis.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.io.internal.Journal;
import org.flatland4j.sim.internal.StudyDesign;

/** A study's CSV file, which gets a row as each episode ends. Its last column holds the format's version and hashes of the study, so that only the same study resumes it. */
public final class StudyFile implements AutoCloseable {
    private static final String VERSION = "v1";
    private static final List<String> PARTS = List.of("format", "scenarios", "settings", "policies", "seeds");

    private final StudyPlan plan;
    private final Path file;
    private final Journal journal;
    private final String mark;
    private final String header;

    /** Opens the file, or creates it. */
    public StudyFile(StudyPlan plan, Path file) {
        FileNames.ending(file, "a study", ".csv");
        this.plan = plan;
        this.file = file;
        mark = VERSION
                + plan.identity().stream()
                        .map(part -> "-" + Seeds.hash(part).substring(0, 8))
                        .collect(Collectors.joining());
        header = line(Stream.of(
                        Stream.of("episode", "scenario"),
                        plan.design.factors().stream().map(plan::columnOf),
                        Stream.of("policy", "seed"),
                        plan.columns().stream(),
                        Stream.of("study"))
                .flatMap(part -> part)
                .map(CsvFiles::text));
        journal = new Journal(file);
    }

    /** The outcomes that the file already has. */
    public List<Outcome> resume() {
        List<Outcome> outcomes = new ArrayList<>();
        List<String> headers = new ArrayList<>();
        String torn = journal.read((line, number) -> {
            if (number == 0) {
                headers.add(line);
            } else {
                outcomes.add(parse(line, number - 1));
            }
        });
        if (headers.isEmpty() ? !header.startsWith(torn) : !headers.get(0).equals(header)) {
            throw refusal("It has other columns.");
        }
        if (headers.isEmpty()) {
            journal.append(header);
        }
        return outcomes;
    }

    private Outcome parse(String line, int episode) {
        List<String> values = Journal.values(line);
        String[] theirs = (values.isEmpty() ? "" : values.get(values.size() - 1)).split("-", -1);
        String[] ours = mark.split("-", -1);
        if (theirs.length != ours.length || values.size() <= plan.columns().size()) {
            throw refusal("Its line " + (episode + 2) + " is no row of a study.");
        }
        List<String> other = IntStream.range(0, ours.length)
                .filter(part -> !ours[part].equals(theirs[part]))
                .mapToObj(PARTS::get)
                .toList();
        if (!other.isEmpty()) {
            throw refusal("It differs in its " + String.join(" and ", other) + ".");
        }
        try {
            if (episode < plan.design.episodes() && values.get(0).equals(Integer.toString(episode))) {
                return Outcome.parse(
                        values.subList(values.size() - 1 - plan.columns().size(), values.size() - 1));
            }
        } catch (NumberFormatException edited) {
            throw refusal("Its line " + (episode + 2) + " has been edited.");
        }
        throw refusal("Its rows have been sorted or removed, from line " + (episode + 2) + " on.");
    }

    /** Adds the next episode's row. */
    public void append(int episode, Outcome outcome) {
        StudyDesign design = plan.design;
        int variant = design.variantOf(episode);
        List<String> values = new ArrayList<>(
                List.of(Integer.toString(episode), CsvFiles.text(plan.scenarioNames.get(design.scenarioOf(variant)))));
        for (int factor = 0; factor < design.factors().size(); factor++) {
            Object value = design.factors().get(factor).values().get(design.valueOf(variant, factor));
            values.add(value instanceof Number ? value.toString() : CsvFiles.text(value.toString()));
        }
        values.addAll(List.of(
                CsvFiles.text(plan.policyNames.get(design.policyOf(episode))),
                Long.toUnsignedString(design.seedOf(episode))));
        values.addAll(outcome.values().subList(0, plan.columns().size() - 1));
        values.addAll(List.of(CsvFiles.text(outcome.error()), mark));
        journal.append(line(values.stream()));
    }

    private static String line(Stream<String> values) {
        return values.collect(Collectors.joining(",")).replaceAll("[\r\n]", " ");
    }

    private FlatlandException refusal(String why) {
        return new FlatlandException(
                "The file " + file + " is not from this study, and was left as it is. " + why,
                "Choose another file, or delete this one to start afresh.");
    }

    @Override
    public void close() {
        journal.close();
    }
}
