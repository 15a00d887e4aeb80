package org.flatland4j.render.internal.chart;

import java.awt.Color;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.delays.Delay;
import org.flatland4j.analysis.internal.delays.Delays;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.xchart.CaptionedXYChart;
import org.flatland4j.render.internal.xchart.Captions;
import org.flatland4j.scenario.internal.Times;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.effects.Malfunction;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Who lost time, and why. */
public final class DelayCharts {
    private static final int MAX_TRAINS = 30;
    private static final int ROW = 20;

    /** The causes, with knock-on delay apart. Each has a thickness of its own beside its colour. */
    private enum Look {
        OWN_MALFUNCTION(Palette.VERMILION, 16),
        BEHIND_A_MALFUNCTION(Palette.PURPLE, 13),
        TRACK_CLOSED(Palette.DARK_GREEN, 18.5),
        BEHIND_OTHER_TRAFFIC(Palette.ORANGE, 10),
        SPEED_LIMIT(Palette.YELLOW, 14.5),
        HELD(Palette.SKY, 7),
        DETOUR(Palette.GREY, 4.5),
        DEADLOCK(Palette.INK, 2.5);

        final Color color;
        final double thickness;

        Look(Color color, double thickness) {
            this.color = color;
            this.thickness = thickness;
        }

        static Look of(Delay delay) {
            return switch (delay.cause()) {
                case OWN_MALFUNCTION -> OWN_MALFUNCTION;
                case BLOCKED -> delay.malfunction() < 0 ? BEHIND_OTHER_TRAFFIC : BEHIND_A_MALFUNCTION;
                case TRACK_CLOSED -> TRACK_CLOSED;
                case SPEED_LIMIT -> SPEED_LIMIT;
                case HELD -> HELD;
                case DETOUR -> DETOUR;
                case DEADLOCK -> DEADLOCK;
            };
        }
    }

    private DelayCharts() {}

    /** A stacked bar for each of the trains that lost the most. */
    public static XYChart byCause(Simulation simulation) {
        Times times = simulation.spec().times();
        int[][] lost = new int[simulation.trainCount()][Look.values().length];
        Delays.of(simulation)
                .forEach(delay -> lost[delay.train()][Look.of(delay).ordinal()] += delay.steps());
        List<Integer> delayed = IntStream.range(0, lost.length)
                .filter(train -> Arrays.stream(lost[train]).sum() > 0)
                .boxed()
                .sorted(Comparator.comparingInt(
                        train -> -Arrays.stream(lost[train]).sum()))
                .toList();
        List<Integer> shown = delayed.subList(0, Math.min(MAX_TRAINS, delayed.size()));
        Map<Look, Points> bars = new EnumMap<>(Look.class);
        for (int row = 0; row < shown.size(); row++) {
            int from = 0;
            for (Look look : Look.values()) {
                int steps = lost[shown.get(row)][look.ordinal()];
                if (steps > 0) {
                    bars.computeIfAbsent(look, key -> new Points())
                            .bar(times.amount(from), times.amount(from + steps), -row);
                    from += steps;
                }
            }
        }
        XYChart chart = chart(simulation, shown, "Delay by cause", times.unit() + " lost");
        Captions.of(chart)
                .legendTitle("cause")
                .note(delayed.isEmpty() ? "No train lost a step." : "")
                .note(
                        shown.size() < delayed.size()
                                ? "The " + shown.size() + " worst of " + delayed.size() + " delayed trains are shown."
                                : "");
        bars.forEach((look, points) -> ChartStyle.line(chart, Text.words(look), points, look.color, look.thickness, 0));
        return chart;
    }

    /** The steps that are charged to one malfunction, with a link from each train to the one that held it up. */
    public static XYChart spread(Simulation simulation, int number) {
        Malfunction malfunction = simulation.malfunction(number);
        List<Delay> delays = Delays.of(simulation).stream()
                .filter(delay -> delay.malfunction() == number && delay.steps() > 0)
                .sorted(Comparator.comparingInt(Delay::firstStep))
                .toList();
        List<Integer> trains = Stream.concat(
                        Stream.of(malfunction.train()), delays.stream().map(Delay::train))
                .distinct()
                .toList();
        List<Integer> shown = trains.subList(0, Math.min(MAX_TRAINS, trains.size()));
        Map<Look, Points> bars = new EnumMap<>(Look.class);
        Points links = new Points();
        Set<Integer> linked = new HashSet<>();
        for (Delay delay :
                delays.stream().filter(delay -> shown.contains(delay.train())).toList()) {
            int row = shown.indexOf(delay.train());
            bars.computeIfAbsent(Look.of(delay), key -> new Points())
                    .bar(delay.firstStep(), delay.lastStep() + 1.0, -row);
            if (shown.contains(delay.blockedBy()) && linked.add(delay.train())) {
                links.post(delay.firstStep(), -shown.indexOf(delay.blockedBy()), -row);
            }
        }
        XYChart chart = chart(
                simulation,
                shown,
                "The queue behind malfunction " + number + ": " + Text.count(trains.size() - 1, "other train")
                        + ", and "
                        + simulation
                                .spec()
                                .times()
                                .span(delays.stream().mapToInt(Delay::steps).sum()) + " lost in all",
                "step");
        ClockAxis.on(chart, simulation.spec());
        bars.forEach((look, points) -> ChartStyle.line(chart, Text.words(look), points, look.color, look.thickness, 0));
        if (!links.isEmpty()) {
            ChartStyle.line(chart, "blocked by", links, Palette.INK, 1.2, 0).setMarker(SeriesMarkers.CIRCLE);
        }
        return chart;
    }

    /** How much earlier or later each train would arrive in another version of an episode. */
    public static XYChart change(Simulation actual, Simulation changed) {
        int[] before = actual.arrays().arrival;
        int[] then = changed.arrays().arrival;
        // An arrival that one version lacks counts as the step after its end, which is the least that it could be.
        IntUnaryOperator change = train -> (then[train] > 0 ? then[train] : changed.time() + 1)
                - (before[train] > 0 ? before[train] : actual.time() + 1);
        List<Integer> affected = IntStream.range(0, before.length)
                .filter(train -> before[train] != then[train])
                .boxed()
                .sorted(Comparator.comparingInt(train -> -Math.abs(change.applyAsInt(train))))
                .toList();
        List<Integer> shown = affected.subList(0, Math.min(MAX_TRAINS, affected.size()));
        Points earlier = new Points();
        Points later = new Points();
        Points atLeast = new Points();
        for (int row = 0; row < shown.size(); row++) {
            int train = shown.get(row);
            int steps = change.applyAsInt(train);
            (before[train] <= 0 || then[train] <= 0 ? atLeast : steps < 0 ? earlier : later)
                    .bar(0, actual.spec().times().amount(steps), -row);
        }
        XYChart chart = chart(
                actual,
                shown,
                Text.count(affected.size(), "train") + " would arrive at another time"
                        + (shown.size() < affected.size() ? " (the " + shown.size() + " largest changes)" : ""),
                "change of arrival in " + actual.spec().times().unit());
        addBars(chart, "earlier", earlier, Palette.GREEN, 13);
        addBars(chart, "later", later, Palette.VERMILION, 13);
        addBars(chart, "at least; arrives in only one", atLeast, Palette.INK, 5);
        return chart;
    }

    private static void addBars(XYChart chart, String name, Points bars, Color color, double thickness) {
        if (!bars.isEmpty()) {
            ChartStyle.line(chart, name, bars, color, thickness, 0);
        }
    }

    private static XYChart chart(Simulation simulation, List<Integer> trains, String title, String axis) {
        XYChart chart = ChartStyle.apply(
                new CaptionedXYChart(ChartStyle.WIDTH, Math.max(230, ChartStyle.MARGINS + ROW * trains.size())),
                title,
                axis,
                "train");
        return ChartStyle.withRows(
                chart,
                trains.stream()
                        .map(train -> simulation.spec().train(train).name())
                        .toList());
    }
}
