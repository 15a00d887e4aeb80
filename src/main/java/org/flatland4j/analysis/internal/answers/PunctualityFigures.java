package org.flatland4j.analysis.internal.answers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.frames.Call;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.analysis.internal.frames.Lateness;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.analysis.internal.statistics.MeanInterval;
import org.flatland4j.analysis.internal.study.Details;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.Times;
import tech.tablesaw.api.Table;

/** How punctual some days were, at the targets, at all arrivals and at each station. */
public final class PunctualityFigures {
    private static final String TARGETS = "targets";
    private static final String ARRIVALS = "stops and targets";

    /** What they are about. */
    public final Days days;

    private final ToIntFunction<Times> threshold;
    private final IdentityHashMap<Days.Group, Map<String, Lateness>> overall = new IdentityHashMap<>();
    private final IdentityHashMap<Days.Group, Map<String, Lateness>> stations = new IdentityHashMap<>();

    /** With three minutes as the threshold, or without a clock with none. */
    public PunctualityFigures(Days days) {
        this(days, times -> times.clock().map(Lateness::usualThreshold).orElse(0));
    }

    /** With the steps up to which a call is punctual. */
    public PunctualityFigures(Days days, ToIntFunction<Times> threshold) {
        this.days = days;
        this.threshold = threshold;
        for (Days.Group group : days.groups()) {
            int steps = threshold.applyAsInt(group.spec().times());
            if (steps < 0 || steps > ScenarioSpec.MAX_STEPS) {
                throw new FlatlandException("A call cannot be punctual within " + steps + " steps.", "Give 0 or more.");
            }
            Map<String, int[]> all = new LinkedHashMap<>();
            all.put(TARGETS, positions(group, call -> call.kind() == Call.Kind.TARGET));
            int[] arrivals = positions(group, call -> call.kind() != Call.Kind.START);
            if (arrivals.length > group.spec().trainCount()) {
                all.put(ARRIVALS, arrivals);
            }
            overall.put(group, tally(group, all, steps));
            Map<String, List<Integer>> named = new LinkedHashMap<>();
            group.spec().stations().forEach(station -> named.put(station.name(), new ArrayList<>()));
            Arrays.stream(arrivals).forEach(at -> named.computeIfAbsent(
                            Objects.requireNonNullElseGet(
                                    group.timetable().get(at).station(),
                                    group.timetable().get(at).cell()::toString),
                            key -> new ArrayList<>())
                    .add(at));
            Map<String, int[]> used = new LinkedHashMap<>();
            named.entrySet().stream()
                    .filter(station -> !station.getValue().isEmpty())
                    .forEach(station -> used.put(
                            station.getKey(),
                            station.getValue().stream()
                                    .mapToInt(Integer::intValue)
                                    .toArray()));
            stations.put(group, tally(group, used, steps));
        }
    }

    private static int[] positions(Days.Group group, Predicate<Call> chosen) {
        return IntStream.range(0, group.timetable().size())
                .filter(at -> chosen.test(group.timetable().get(at)))
                .toArray();
    }

    private static Map<String, Lateness> tally(Days.Group group, Map<String, int[]> positions, int threshold) {
        Map<String, Lateness> tallies = new LinkedHashMap<>();
        for (Details day : group.days()) {
            Interrupts.check();
            List<Call> calls = day.calls(group.timetable());
            int[] late = Call.lateAtLeast(calls, day.time());
            positions.forEach((name, own) -> tallies.computeIfAbsent(name, key -> new Lateness(threshold))
                    .add(calls, late, day.isOver(), own));
        }
        return tallies;
    }

    /** A group's lateness at the targets. */
    public Lateness atTargets(Days.Group group) {
        return Objects.requireNonNull(Objects.requireNonNull(overall.get(group)).get(TARGETS));
    }

    /** A group's lateness at all stops and targets. */
    public Lateness atArrivals(Days.Group group) {
        return Objects.requireNonNull(overall.get(group)).getOrDefault(ARRIVALS, atTargets(group));
    }

    /** A group's lateness by station. */
    public Map<String, Lateness> atStations(Days.Group group) {
        return Objects.requireNonNull(stations.get(group));
    }

    /** The share of punctual calls, with its interval over the days. */
    public static Estimate share(Days.Group group, Lateness lateness) {
        return group.mean(lateness.dailyShares(), MeanInterval.Limits.SHARE);
    }

    /** The threshold in the first group's steps. */
    public int threshold() {
        return threshold.applyAsInt(days.times());
    }

    /** The threshold in words, such as "within 3 min". */
    public String within() {
        List<String> all = days.groups().stream().map(this::within).distinct().toList();
        return all.size() == 1 ? all.get(0) : "within the threshold of their scenario";
    }

    private String within(Days.Group group) {
        int steps = threshold.applyAsInt(group.spec().times());
        return steps == 0 ? "on time" : "within " + group.spec().times().span(steps);
    }

    /** A row for the targets, and one for all arrivals if there are stops. */
    public Table table() {
        return table("at", overall);
    }

    /** A row for each station. */
    public Table byStation() {
        return table("station", stations);
    }

    private Table table(String column, Map<Days.Group, Map<String, Lateness>> tallies) {
        return days.table("Arrivals " + within(), group -> {
            record Row(String name, Lateness lateness, Estimate share) {}
            List<Row> rows = Objects.requireNonNull(tallies.get(group)).entrySet().stream()
                    .map(entry -> new Row(entry.getKey(), entry.getValue(), share(group, entry.getValue())))
                    .toList();
            return Frame.of("", rows)
                    .texts(column, Row::name)
                    .ints("calls", row -> (int) row.lateness.size())
                    .doubles("share", row -> row.share.value())
                    .doubles("low", row -> row.share.low())
                    .doubles("high", row -> row.share.high())
                    .ints("censored", row -> (int) row.lateness.censored())
                    .doubles("meanStepsLate", row -> row.lateness.mean())
                    .doubles("medianStepsLate", row -> row.lateness.quantile(0.5))
                    .doubles("stepsLate90", row -> row.lateness.quantile(0.9))
                    .doubles("stepsLate99", row -> row.lateness.quantile(0.99))
                    .table(group.spec());
        });
    }

    /** The findings. */
    public List<String> sentences() {
        return days.sentences(group -> {
            Lateness lateness = atTargets(group);
            return lateness.size() == 0
                    ? "no train has arrived or is overdue yet."
                    : share(group, lateness).words(Text::percent) + " of the trains "
                            + (group.isOver() ? "" : "that have arrived or are overdue so far ") + "reach their target "
                            + within(group)
                            + ". They are "
                            + (lateness.censored() > 0 ? "at least " : "")
                            + group.mean(lateness.dailyMeans(), MeanInterval.Limits.POSITIVE)
                                    .words(group::span) + " "
                            + group.spec().times().unit() + " late on average"
                            + (lateness.censored() > 0
                                    ? ", as " + Text.percent((double) lateness.censored() / lateness.size())
                                            + (group.isOver()
                                                    ? " never arrive and count with the lateness that they had at the end."
                                                    : " have yet to arrive and count with the lateness that they have now.")
                                    : ".");
        });
    }
}
