package org.flatland4j.analysis.internal.answers;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.delays.Delay;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.analysis.internal.statistics.MeanInterval;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.internal.effects.Malfunction;
import tech.tablesaw.api.Table;

/** What the lost steps of an average day are to be put down to. */
public final class DelayShares {
    static final String NOT_COMPARED =
            "With no undisturbed day to compare, all waiting that no chain of trains ties to an incident counts as usual.";

    /** One category of a group's delays, or the delays that go back to one named cause. */
    public record Share(String name, Estimate steps) {}

    /** What they are about. */
    public final Days days;

    private final IdentityHashMap<Days.Group, List<Share>> shares = new IdentityHashMap<>();

    /** Sums up the delays of each group. */
    public DelayShares(Days days) {
        this.days = days;
        days.groups().forEach(group -> shares.put(group, sum(group)));
    }

    private static List<Share> sum(Days.Group group) {
        int count = group.days().size();
        Map<String, double[]> sums = new LinkedHashMap<>();
        Stream.of(Delay.Category.values()).forEach(category -> sums.put(words(category), new double[count]));
        for (int day = 0; day < count; day++) {
            Interrupts.check();
            List<Malfunction> log = group.days().get(day).malfunctions(group.spec());
            for (Delay delay : group.days().get(day).delays()) {
                Objects.requireNonNull(sums.get(words(delay.category())))[day] += delay.steps();
                if (delay.malfunction() != RailIndex.NONE
                        && !log.get(delay.malfunction()).cause().isEmpty()) {
                    sums.computeIfAbsent(
                                            "of these, by "
                                                    + log.get(delay.malfunction())
                                                            .cause(),
                                            key -> new double[count])[day] +=
                            delay.steps();
                }
            }
        }
        return sums.entrySet().stream()
                .filter(sum -> Arrays.stream(sum.getValue()).anyMatch(steps -> steps != 0))
                .map(sum -> new Share(sum.getKey(), group.mean(sum.getValue(), MeanInterval.Limits.POSITIVE)))
                .toList();
    }

    private static String words(Delay.Category category) {
        return switch (category) {
            case TIMETABLE -> "timetabled stops";
            case USUAL -> "usual waiting";
            case OWN_FAILURE -> "own failure";
            case TRACK -> "closed or slow track";
            case KNOCK_ON -> "knock-on";
            case ABSORBED -> "knock-on, made up later";
        };
    }

    /** A group's shares, apart from the timetable's. */
    public List<Share> of(Days.Group group) {
        return Objects.requireNonNull(shares.get(group)).stream()
                .filter(share -> !share.name.equals(words(Delay.Category.TIMETABLE)))
                .toList();
    }

    /** A row for each share. */
    public Table table() {
        return days.table("Steps lost in a day, by what they are put down to", group -> Frame.of(
                        "", Objects.requireNonNull(shares.get(group)))
                .texts("cause", Share::name)
                .doubles("stepsLost", share -> share.steps.value())
                .doubles("stepsLow", share -> share.steps.low())
                .doubles("stepsHigh", share -> share.steps.high())
                .table(group.spec()));
    }

    /** The findings. */
    public List<String> sentences() {
        return days.sentences(group -> "all trains together lose "
                + (of(group).isEmpty()
                        ? "no time outside their stops."
                        : "these " + group.spec().times().unit() + " in a day: "
                                + of(group).stream()
                                        .filter(share -> !share.name.startsWith("of these"))
                                        .map(share -> share.steps.words(group::span) + " to " + share.name)
                                        .collect(Collectors.joining("; "))
                                + "." + (group.isCompared() ? "" : " " + NOT_COMPARED)));
    }
}
