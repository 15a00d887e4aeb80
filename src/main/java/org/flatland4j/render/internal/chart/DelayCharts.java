package org.flatland4j.render.internal.chart;

import java.awt.Color;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.delays.Attribution;
import org.flatland4j.analysis.internal.delays.Delay;
import org.flatland4j.analysis.internal.whatif.Arrivals;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.xchart.CaptionedXYChart;
import org.flatland4j.render.internal.xchart.Captions;
import org.flatland4j.scenario.internal.Times;
import org.flatland4j.sim.internal.Simulation;
import org.knowm.xchart.XYChart;

/** Who lost time, and why. */
public final class DelayCharts {
    private static final int MAX_TRAINS = 30;
    private static final int ROW = 20;

    /** The causes, with knock-on delay apart. Each has a thickness of its own beside its colour. */
    private enum Look {
        OWN_MALFUNCTION(Palette.VERMILION, 16),
        KNOCK_ON(Palette.PURPLE, 13),
        MADE_UP_LATER(Palette.tint(Palette.PURPLE, 0.45), 11.5),
        TRACK_CLOSED(Palette.DARK_GREEN, 18.5),
        BEHIND_OTHER_TRAFFIC(Palette.ORANGE, 10),
        SPEED_LIMIT(Palette.YELLOW, 14.5),
        WRONG_TURN(Palette.BLUE, 17),
        HAULAGE(Palette.GREEN, 8.5),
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
            return delay.cause() == Delay.Cause.DEADLOCK
                    ? DEADLOCK
                    : switch (delay.category()) {
                        case OWN_FAILURE -> OWN_MALFUNCTION;
                        case KNOCK_ON -> KNOCK_ON;
                        case ABSORBED -> MADE_UP_LATER;
                        case TRACK ->
                            delay.cause() == Delay.Cause.SPEED_LIMIT
                                    ? SPEED_LIMIT
                                    : delay.cause() == Delay.Cause.WRONG_WAY ? WRONG_TURN : TRACK_CLOSED;
                        case USUAL, TIMETABLE ->
                            delay.blockedBy() >= 0
                                    ? BEHIND_OTHER_TRAFFIC
                                    : delay.cause() == Delay.Cause.DETOUR
                                            ? DETOUR
                                            : delay.cause() == Delay.Cause.HAULAGE ? HAULAGE : HELD;
                    };
        }

        String label() {
            return this == KNOCK_ON ? "knock-on" : this == MADE_UP_LATER ? "knock-on, made up later" : Text.words(this);
        }
    }

    private DelayCharts() {}

    /** A stacked bar for each of the trains that lost the most. */
    public static XYChart byCause(Simulation simulation) {
        Times times = simulation.spec().times();
        int[][] lost = new int[simulation.trainCount()][Look.values().length];
        List<Delay> delays = new Attribution(simulation).delays();
        delays.stream()
                .filter(delay -> delay.category() != Delay.Category.TIMETABLE)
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
                .note(
                        delays.stream().anyMatch(delay -> delay.category() == Delay.Category.TIMETABLE)
                                ? "Timetabled stops are left out."
                                : "")
                .note(delayed.isEmpty() ? "No train lost a step." : "")
                .note(
                        shown.size() < delayed.size()
                                ? "The " + shown.size() + " worst of " + delayed.size() + " delayed trains are shown."
                                : "");
        bars.forEach((look, points) -> ChartStyle.line(chart, look.label(), points, look.color, look.thickness, 0));
        return chart;
    }

    /** How much earlier or later each train would arrive in another version of an episode. */
    public static XYChart change(Simulation actual, Simulation changed) {
        Arrivals before = Arrivals.of(actual);
        Arrivals then = Arrivals.of(changed);
        IntUnaryOperator change = train -> then.after(before, train);
        List<Integer> affected = IntStream.range(0, actual.trainCount())
                .filter(train -> change.applyAsInt(train) != 0)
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
            (before.isCensored(then, train) ? atLeast : steps < 0 ? earlier : later)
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
        addBars(chart, "censored: does not arrive", atLeast, Palette.INK, 5);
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
