package org.flatland4j.analysis.internal.answers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.delays.Attribution;
import org.flatland4j.analysis.internal.delays.Delay;
import org.flatland4j.analysis.internal.delays.LostSteps;
import org.flatland4j.analysis.internal.frames.Call;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.analysis.internal.statistics.MeanInterval;
import org.flatland4j.analysis.internal.study.Details;
import org.flatland4j.analysis.internal.study.Samples;
import org.flatland4j.analysis.internal.study.StudyRows;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Parallel;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.Times;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.StudyDesign;
import tech.tablesaw.api.Table;

/** The days that a question is asked of: one episode, or the episodes of a study's groups whose details were kept. */
public record Days(List<Days.Group> groups, String coverage) {
    private static final int FEWEST_SEEDS = 30;
    private static final int MOST_GROUPS_IN_WORDS = 4;

    /**
     * The days of one scenario under one policy.
     *
     * @param label empty if it is the only group
     * @param keys the columns that name it, for so many rows
     * @param hasChance whether other days would differ, so that its figures need intervals
     * @param isCompared whether its delays were compared with an undisturbed day, without which usual waiting cannot be told from knock-on delay
     */
    public record Group(
            String label,
            ScenarioSpec spec,
            List<Call> timetable,
            List<Details> days,
            boolean hasChance,
            boolean isCompared,
            IntFunction<Table> keys) {
        /** The mean of a value for each day. */
        public Estimate mean(double[] values, MeanInterval.Limits limits) {
            return hasChance
                    ? new MeanInterval(values, limits).estimate()
                    : new Estimate(Arrays.stream(values).average().orElse(Double.NaN), Double.NaN, Double.NaN);
        }

        /** A sentence about it. */
        String says(String sentence) {
            return Days.says(label, sentence);
        }

        /** Whether its days have ended. */
        public boolean isOver() {
            return days.stream().allMatch(Details::isOver);
        }

        /** So many steps in words. */
        String span(double steps) {
            return Text.rounded(spec.times().amount(steps));
        }
    }

    /** A sentence about the group with a label. */
    static String says(String label, String sentence) {
        return label.isEmpty()
                ? Character.toUpperCase(sentence.charAt(0)) + sentence.substring(1)
                : "With " + label + ", " + sentence;
    }

    /** One episode, with or without its delays. */
    public static Days of(Simulation episode, boolean withDelays) {
        List<Call> timetable = Call.planned(episode.spec());
        Optional<Attribution> attribution = withDelays ? Optional.of(new Attribution(episode)) : Optional.empty();
        Details details = Details.of(
                episode, timetable, attribution.map(Attribution::delays).orElse(List.of()));
        boolean isCompared = attribution.filter(Attribution::isCompared).isPresent();
        return new Days(
                List.of(new Group(
                        "", episode.spec(), timetable, List.of(details), false, isCompared, rows -> Table.create(""))),
                withDelays && episode.firstStep() > episode.compiled().firstStep
                        ? "Only what came after " + episode.spec().times().moment(episode.firstStep())
                                + " is recorded, so earlier waiting does not count."
                        : "");
    }

    /** A study's. Episodes that it read from a file, or whose details it did not keep, are run again as far as a finding needs them. */
    public static Days of(StudyRows rows, int threads, Progress progress) {
        Samples samples = new Samples(rows, "steps");
        int all = rows.plan().design.seeds().size();
        int seeds = Math.max(rows.detailedSeeds(), Math.min(all, FEWEST_SEEDS));
        int[] episodes = IntStream.range(0, rows.outcomes().size())
                .filter(episode -> episode % all < seeds
                        && rows.outcomes().get(episode).error().isEmpty())
                .toArray();
        Map<Integer, List<Details>> found = new TreeMap<>();
        Parallel.inOrder(episodes.length, threads, nth -> rows.detailsOf(episodes[nth]), (details, nth) -> {
            found.computeIfAbsent(episodes[nth] / all, group -> new ArrayList<>())
                    .add(details);
            progress.update(nth + 1L, episodes.length);
        });
        if (found.isEmpty()) {
            throw new FlatlandException(
                    "No episode of the study has run without an error.", "Look at the column \"error\" of episodes().");
        }
        long failed = rows.outcomes().stream()
                .filter(outcome -> !outcome.error().isEmpty())
                .count();
        return new Days(
                found.entrySet().stream()
                        .map(group -> new Group(
                                samples.label(group.getKey(), -1),
                                rows.spec(samples.first(group.getKey())),
                                Call.planned(rows.spec(samples.first(group.getKey()))),
                                group.getValue(),
                                !samples.isCertain(group.getKey()),
                                isCompared(rows.plan().design, samples.first(group.getKey()), group.getValue()),
                                count -> samples.keys("", Collections.nCopies(count, group.getKey()))))
                        .toList(),
                ((seeds < all
                                        ? "This comes from the first " + Text.grouped(seeds) + " of "
                                                + Text.count(all, "seed") + ". "
                                        : "")
                                + (failed > 0 ? Text.count(failed, "episode") + " failed, and cannot count." : ""))
                        .strip());
    }

    /** A day on which no incident has delayed a train is its own undisturbed day. */
    private static boolean isCompared(StudyDesign design, int episode, List<Details> days) {
        return LostSteps.mayRunAgain(design.policies().get(design.policyOf(episode)))
                || days.stream().flatMap(day -> day.delays().stream()).allMatch(delay -> delay.root()
                        .equals(Delay.Incident.NEITHER));
    }

    /** The rows of all groups in one table, each behind its keys. */
    Table table(String name, Function<Group, Table> rows) {
        List<Table> parts = groups.stream()
                .map(group -> {
                    Table own = rows.apply(group);
                    return StudyRows.keyed(group.keys.apply(own.rowCount()), own);
                })
                .toList();
        parts.stream().skip(1).forEach(part -> StudyRows.append(parts.get(0), part));
        return parts.get(0).setName(name);
    }

    /** A sentence for each of the first groups, and what they come from. */
    List<String> sentences(Function<Group, String> finding) {
        return Stream.concat(
                        groups.stream().limit(MOST_GROUPS_IN_WORDS).map(group -> group.says(finding.apply(group))),
                        Stream.of(
                                        groups.size() > MOST_GROUPS_IN_WORDS
                                                ? "The table has the other " + (groups.size() - MOST_GROUPS_IN_WORDS)
                                                        + " groups."
                                                : "",
                                        coverage)
                                .filter(text -> !text.isEmpty()))
                .toList();
    }

    /** How the first group words its times. */
    public Times times() {
        return groups.get(0).spec.times();
    }
}
