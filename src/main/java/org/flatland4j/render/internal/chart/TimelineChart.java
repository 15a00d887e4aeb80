package org.flatland4j.render.internal.chart;

import static org.flatland4j.sim.internal.Codes.MOVING;
import static org.flatland4j.sim.internal.Codes.STOPPED;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.flatland4j.render.internal.history.TrainHistory;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.TrainSymbol;
import org.flatland4j.render.internal.xchart.CaptionedXYChart;
import org.flatland4j.render.internal.xchart.Captions;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Stop;
import org.flatland4j.sim.WaitReason;
import org.flatland4j.sim.internal.Simulation;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A row per train with its states over time, on the band from its earliest departure to its deadline. */
public final class TimelineChart {
    private static final int MAX_TRAINS = 80;
    private static final int MAX_BARS = 4000;

    private TimelineChart() {}

    /** The chart of some trains, or of the first ones if none are given. */
    public static XYChart of(Simulation simulation, int... numbers) {
        List<ScheduledTrain> asked = numbers.length == 0
                ? simulation.spec().trains()
                : Arrays.stream(numbers)
                        .distinct()
                        .mapToObj(simulation.spec()::train)
                        .toList();
        List<ScheduledTrain> trains = asked.subList(0, Math.min(MAX_TRAINS, asked.size()));
        int first = simulation.firstStep();
        List<TrainHistory> histories = TrainHistory.of(simulation, trains, first, simulation.time());
        int stride = 1;
        Map<TrainSymbol, Points> bars = bars(histories, first, stride);
        while (bars.values().stream().mapToInt(Points::size).sum() > 3 * MAX_BARS) {
            stride *= 2;
            bars = bars(histories, first, stride);
        }
        int row = trains.size() <= 12 ? 28 : trains.size() <= 30 ? 18 : 13;
        XYChart chart = ChartStyle.apply(
                new CaptionedXYChart(ChartStyle.WIDTH, Math.max(240, ChartStyle.MARGINS + row * trains.size())),
                "States against the timetable",
                "step",
                "train");
        Captions.of(ClockAxis.on(chart, simulation.spec()))
                .legendTitle("state")
                .note(
                        trains.size() < asked.size()
                                ? "The first " + MAX_TRAINS + " of " + asked.size() + " trains are shown."
                                : "")
                .note(stride > 1 ? "One step in " + stride + " is shown." : "");
        Points windows = new Points();
        for (int i = 0; i < trains.size(); i++) {
            windows.bar(trains.get(i).earliestDeparture(), trains.get(i).latestArrival(), -i);
        }
        double thickest = Math.min(16, row - 2);
        ChartStyle.line(chart, "timetable window", windows, Palette.tint(Palette.GREY, 0.35), thickest, 0);
        bars.forEach((symbol, points) -> {
            if (symbol == TrainSymbol.DONE) {
                ChartStyle.dots(chart, "arrival", points, symbol.color(), SeriesMarkers.DIAMOND);
            } else {
                ChartStyle.line(
                        chart,
                        symbol.label,
                        points,
                        symbol.color(),
                        thickest * weight(symbol),
                        symbol == TrainSymbol.DEADLOCKED ? 1 : 0);
            }
        });
        Points barred = waitsForTrack(histories, first, stride);
        if (!barred.isEmpty()) {
            ChartStyle.line(chart, "waits for closed track", barred, Palette.DARK_GREEN, thickest * 0.35, 0);
        }
        Points stops = new Points();
        for (int i = 0; i < trains.size(); i++) {
            for (Stop stop : trains.get(i).stops()) {
                stops.post(stop.earliestDeparture(), -i - 0.45, -i + 0.45);
            }
        }
        if (!stops.isEmpty()) {
            ChartStyle.line(chart, "may leave a stop", stops, Palette.INK, 1.2, 0);
        }
        chart.getStyler().setMarkerSize(9).setPlotContentSize(0.99);
        return ChartStyle.withRows(
                chart, trains.stream().map(ScheduledTrain::name).toList());
    }

    /** Each state has a thickness of its own, so that colour is not the only cue. */
    private static double weight(TrainSymbol symbol) {
        return switch (symbol) {
            case READY -> 0.14;
            case BROKEN_OFF_MAP, DEADLOCKED -> 0.28;
            case MOVING -> 0.45;
            case STOPPED -> 0.7;
            default -> 1;
        };
    }

    private static Points waitsForTrack(List<TrainHistory> histories, int first, int stride) {
        Points bars = new Points();
        for (int row = 0; row < histories.size(); row++) {
            TrainHistory history = histories.get(row);
            for (int from = 0, to = 0; from < history.length(); to += stride, from = to) {
                while (to < history.length() && history.reason[to] == WaitReason.TRACK_CLOSED) {
                    to += stride;
                }
                if (to > from) {
                    bars.bar(first + from, first + Math.min(to, history.length()), -row);
                }
            }
        }
        return bars;
    }

    private static Map<TrainSymbol, Points> bars(List<TrainHistory> histories, int first, int stride) {
        Map<TrainSymbol, Points> bars = new EnumMap<>(TrainSymbol.class);
        for (int row = 0; row < histories.size(); row++) {
            TrainSymbol[] symbols = histories.get(row).symbol;
            int arrival = Arrays.asList(symbols).indexOf(TrainSymbol.DONE);
            int end = arrival < 0 ? symbols.length : arrival;
            for (int from = 0, to = 0; from < end; from = to) {
                while (to < end && symbols[to] == symbols[from]) {
                    to = Math.min(end, to + stride);
                }
                if (symbols[from] != TrainSymbol.WAITING) {
                    bars.computeIfAbsent(symbols[from], symbol -> new Points()).bar(first + from, first + to, -row);
                }
            }
            if (arrival > 0) {
                bars.computeIfAbsent(TrainSymbol.DONE, symbol -> new Points()).add(first + arrival, -row);
            }
        }
        return bars;
    }
}
