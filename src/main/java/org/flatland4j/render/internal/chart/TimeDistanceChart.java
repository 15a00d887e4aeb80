package org.flatland4j.render.internal.chart;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.frames.PlanFrame;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.dispatch.internal.planner.model.Route;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Thinning;
import org.flatland4j.render.internal.svg.TrainHistory;
import org.flatland4j.render.internal.svg.TrainSymbol;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The railway's own diagram: distance along a route against time, with a line for each train that uses the route. */
public final class TimeDistanceChart {
    private static final int MAX_NAMED = 7;
    private static final int MAX_POINTS = 7000;
    private static final int TRAINS_AT_ONCE = 50;
    private static final int NO_TRAIN = -1;
    private static final int STEPS_SHOWN_WHOLE = 200;

    private final Simulation simulation;
    private final Stretch stretch;
    private final int length;
    private final int first;
    private final int last;
    private final Map<ScheduledTrain, double[]> lines = new LinkedHashMap<>();
    private final Points malfunctions = new Points();
    private final Points deadlocks = new Points();

    private final Points planned = new Points();

    private TimeDistanceChart(EpisodeRunner runner, int[] route, int first, int last) {
        simulation = runner.simulation();
        this.first = first;
        this.last = last;
        stretch = new Stretch(route);
        length = route.length - 1;
        List<ScheduledTrain> trains = simulation.spec().trains();
        for (int from = 0; from < trains.size(); from += TRAINS_AT_ONCE) {
            TrainHistory.of(
                            simulation,
                            trains.subList(from, Math.min(trains.size(), from + TRAINS_AT_ONCE)),
                            first,
                            last)
                    .forEach(this::add);
        }
        List<Route> plan = PlanFrame.firstPlan(runner).orElse(List.of());
        for (int train = 0; train < plan.size(); train++) {
            if (plan.get(train).arrives && lines.containsKey(trains.get(train))) {
                addPlanned(stretch.follow(TrainHistory.planned(trains.get(train), plan.get(train), first, last)));
            }
        }
    }

    private void addPlanned(double[] distances) {
        Arrays.stream(Thinning.corners(distances, Math.max(0.3, length / 300.0)))
                .forEach(at -> planned.add(first + at, distances[at]));
        planned.add(last, Double.NaN);
    }

    /** Along the way that a train took and still has to go, around the time when it ran. */
    public static XYChart along(EpisodeRunner runner, int number) {
        Simulation simulation = runner.simulation();
        TrainStatus train = simulation.train(number);
        int[] route = TrainHistory.of(simulation, List.of(train.schedule()), simulation.firstStep(), simulation.time())
                .get(0)
                .route(simulation.compiled());
        int start = train.departure().orElse(0);
        int end = Math.max(simulation.firstStep(), train.arrival().orElse(simulation.time()));
        int margin = simulation.time() <= STEPS_SHOWN_WHOLE ? STEPS_SHOWN_WHOLE : Math.max(40, (end - start) / 4);
        int first = Math.max(simulation.firstStep(), start - margin);
        int last = Math.min(simulation.time(), end + margin);
        String part = last - first < simulation.time()
                ? " (steps " + first + " to " + last + " of " + simulation.time() + ")"
                : "";
        return new TimeDistanceChart(runner, route, first, last)
                .chart("Along the route of " + train.name() + part, "cells from its start", number);
    }

    /** Along the shortest route between two stations. */
    public static XYChart between(EpisodeRunner runner, String from, String to) {
        Simulation simulation = runner.simulation();
        Railway railway = simulation.spec().railway();
        Network network = Network.of(railway.rails());
        Distances distances = network.distancesTo(Set.copyOf(railway.station(to).platforms()));
        int[] route = distances.route(railway.station(from).platforms().stream()
                .flatMap(cell -> Arrays.stream(Heading.values())
                        .map(heading -> network.index().node(cell, heading)))
                .min(Comparator.comparingInt(distances::from))
                .orElseThrow());
        if (route.length < 2) {
            throw new FlatlandException(
                    "No route leads from " + Text.quote(from) + " to " + Text.quote(to) + ".",
                    "Choose two different stations that are connected.");
        }
        return new TimeDistanceChart(runner, route, simulation.firstStep(), simulation.time())
                .chart("From " + from + " to " + to, "cells from " + from, NO_TRAIN);
    }

    private void add(TrainHistory train) {
        double[] distances = stretch.follow(train);
        for (int from = 0, to = 0; from < distances.length; from = to) {
            while (to < distances.length && train.symbol[to] == train.symbol[from]) {
                to++;
            }
            if (!Double.isNaN(distances[from]) && train.symbol[from] == TrainSymbol.BROKEN) {
                malfunctions.bar(first + Math.max(0, from - 1), first + to - 1, distances[from]);
            }
            if (!Double.isNaN(distances[from]) && train.symbol[from] == TrainSymbol.DEADLOCKED) {
                deadlocks.add(first + from, distances[from]);
            }
        }
        if (!Arrays.stream(distances).allMatch(Double::isNaN)) {
            lines.put(train.schedule, distances);
        }
    }

    private XYChart chart(String title, String axis, int focus) {
        double tolerance = 0.02;
        while (pointCount(tolerance) > MAX_POINTS && tolerance < length / 100.0) {
            tolerance *= 2;
        }
        Map<String, Points> series = new LinkedHashMap<>();
        if (lines.size() > MAX_NAMED) {
            series.put("same direction", new Points());
            series.put("opposite direction", new Points());
        }
        Points focused = new Points();
        for (var line : lines.entrySet()) {
            double[] distances = line.getValue();
            // The train in focus keeps its place among the series, so that the others keep their colours.
            Points shared = series.computeIfAbsent(
                    lines.size() <= MAX_NAMED
                            ? line.getKey().name()
                            : runsBackwards(distances) ? "opposite direction" : "same direction",
                    name -> new Points());
            Points points = line.getKey().number() == focus ? focused : shared;
            Arrays.stream(Thinning.corners(distances, tolerance)).forEach(at -> points.add(first + at, distances[at]));
            points.add(last, Double.NaN);
        }
        RestrictionBoxes boxes = new RestrictionBoxes(simulation, stretch, first, last);
        XYChart chart = ChartStyle.apply(
                new XYChart(ChartStyle.WIDTH, 460),
                title + (lines.isEmpty() ? " (no train has run here)" : "") + boxes.note(),
                "step",
                axis);
        chart.getStyler()
                .setXAxisMin((double) first)
                .setXAxisMax(Math.max(first + 1.0, last))
                .setYAxisMin(-0.5)
                .setYAxisMax(length + 0.5)
                .setMarkerSize(9);
        boxes.addTo(chart);
        if (!planned.isEmpty()) {
            ChartStyle.line(
                    chart, "first plan", planned, Palette.tint(Palette.GREY, 0.4), lines.size() > MAX_NAMED ? 3 : 5, 0);
        }
        int group = 0;
        for (var entry : series.entrySet()) {
            if (!entry.getValue().isEmpty()) {
                ChartStyle.line(
                        chart,
                        entry.getKey(),
                        entry.getValue(),
                        ChartStyle.COLORS.get(group < 5 ? group : 6),
                        lines.size() > MAX_NAMED ? 1.2 : 1.8,
                        group);
            }
            group++;
        }
        if (!focused.isEmpty()) {
            ChartStyle.line(chart, simulation.spec().train(focus).name(), focused, Palette.INK, 2.6, 0);
        }
        if (!malfunctions.isEmpty()) {
            ChartStyle.line(chart, "malfunction", malfunctions, Palette.VERMILION, 6, 0);
        }
        if (!deadlocks.isEmpty()) {
            ChartStyle.dots(chart, "deadlock", deadlocks, TrainSymbol.DEADLOCKED.color(), SeriesMarkers.CROSS);
        }
        markStations(chart);
        return chart;
    }

    private int pointCount(double tolerance) {
        return lines.values().stream()
                .mapToInt(distances -> Thinning.corners(distances, tolerance).length)
                .sum();
    }

    private static boolean runsBackwards(double[] distances) {
        return IntStream.range(1, distances.length)
                        .mapToDouble(at -> distances[at] - distances[at - 1])
                        .filter(change -> Math.abs(change) < 2)
                        .sum()
                < 0;
    }

    private void markStations(XYChart chart) {
        for (Station station : simulation.spec().stations()) {
            List<Integer> places = station.platforms().stream()
                    .flatMap(cell -> stretch.places(simulation.compiled().index.number(cell)).stream())
                    .sorted()
                    .toList();
            // One line for each time that the route passes the station, however long its platform is.
            places.stream()
                    .filter(place -> !places.contains(place - 1))
                    .forEach(place -> chart.addAnnotation(ChartLabel.rule(station.name(), place)));
        }
    }
}
