package org.flatland4j.render.internal.chart;

import java.awt.Color;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.frames.PlanFrame;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.dispatch.internal.planner.model.Route;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.render.internal.history.Stretch;
import org.flatland4j.render.internal.history.TrainHistory;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Thinning;
import org.flatland4j.render.internal.svg.TrainSymbol;
import org.flatland4j.render.internal.xchart.CaptionedXYChart;
import org.flatland4j.render.internal.xchart.Captions;
import org.flatland4j.render.internal.xchart.LineNames;
import org.flatland4j.scenario.ScenarioClock;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.series.Series;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The railway's own diagram: distance along a route against time, with a line for each train that uses the route. */
public final class TimeDistanceChart {
    private static final int MAX_COLOURED = 7;
    private static final int MAX_POINTS = 7000;
    private static final int MANY_LINES = 20;
    private static final int MAX_NAME = 30;
    /** Among many trains, one that only touches the stretch has too short a line to carry a name. */
    private static final int LEAST_STEPS_NAMED = 4;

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

    private final List<Route> plan;

    private TimeDistanceChart(EpisodeRunner runner, int[] route, int first, int last) {
        simulation = runner.simulation();
        this.first = first;
        this.last = last;
        stretch = new Stretch(simulation.compiled(), route);
        length = route.length - 1;
        List<ScheduledTrain> trains = simulation.spec().trains();
        TrainHistory.forEach(simulation, trains, first, last, this::add);
        plan = PlanFrame.firstPlan(runner).orElse(List.of());
    }

    /** A line is lifted where a train passes from one part of the stretch to another that is not next to it. A single step is a dash. */
    private Points points(double[] distances, double tolerance) {
        Points points = new Points();
        for (int at : Thinning.corners(distances, tolerance)) {
            if (at > 0 && Math.abs(distances[at] - distances[at - 1]) > Stretch.NEIGHBOURS) {
                points.add(first + at, Double.NaN);
            }
            boolean alone = (at == 0 || Double.isNaN(distances[at - 1]))
                    && (at + 1 == distances.length || Double.isNaN(distances[at + 1]));
            if (alone && !Double.isNaN(distances[at])) {
                points.bar(first + at - 0.5, first + at + 0.5, distances[at]);
            } else {
                points.add(first + at, distances[at]);
            }
        }
        return points;
    }

    /** Along the way that a train took and still has to go, around the time when it ran. */
    public static XYChart along(EpisodeRunner runner, int number) {
        Simulation simulation = runner.simulation();
        TrainStatus train = simulation.train(number);
        int[] route = TrainHistory.of(simulation, List.of(train.schedule()), simulation.firstStep(), simulation.time())
                .get(0)
                .routeForDiagram(simulation.compiled());
        int start = train.departure().orElse(0);
        int end = Math.max(simulation.firstStep(), train.arrival().orElse(simulation.time()));
        boolean gone = train.arrival().isPresent() && end == simulation.firstStep();
        int margin = simulation.time() <= STEPS_SHOWN_WHOLE ? STEPS_SHOWN_WHOLE : Math.max(40, (end - start) / 4);
        int first = Math.max(simulation.firstStep(), start - margin);
        int last = gone ? simulation.time() : Math.min(simulation.time(), end + margin);
        XYChart chart = new TimeDistanceChart(runner, route, first, last)
                .chart(
                        "Along the route of " + Text.shorten(train.name(), MAX_NAME),
                        gone
                                        || start >= simulation.firstStep()
                                        || train.departure().isEmpty()
                                ? "from its start"
                                : "from where it was at "
                                        + simulation.spec().times().moment(simulation.firstStep()),
                        number);
        Captions.of(chart).note(gone ? "Its run is no longer recorded, so this is its shortest route." : "");
        if (last - first < simulation.time() && simulation.spec().clock().isEmpty()) {
            Captions.of(chart).note("Steps " + first + " to " + last + " of " + simulation.time() + " are shown.");
        }
        return chart;
    }

    /** Along the shortest route between two stations. */
    public static XYChart between(EpisodeRunner runner, String from, String to) {
        return between(
                runner,
                from,
                to,
                runner.simulation().firstStep(),
                runner.simulation().time());
    }

    /** Along the shortest route between two stations, for those of some steps that the episode has. */
    public static XYChart between(EpisodeRunner runner, String from, String to, int first, int last) {
        Simulation simulation = runner.simulation();
        simulation.history().requireSteps(first, Math.min(last, simulation.time()));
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
        return new TimeDistanceChart(runner, route, first, Math.min(last, simulation.time()))
                .chart(
                        "From " + Text.shorten(from, MAX_NAME) + " to " + Text.shorten(to, MAX_NAME),
                        "from " + from,
                        NO_TRAIN);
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

    private XYChart chart(String title, String origin, int focus) {
        Optional<ScenarioClock> clock = simulation.spec().clock();
        String axis = (clock.isPresent() ? "kilometres " : "cells ") + origin;
        DoubleFunction<String> distance = cells -> Text.number(
                clock.map(known -> Math.rint(known.kilometres(cells) * 10) / 10).orElse(cells));
        boolean many = lines.size() > MANY_LINES;
        XYChart chart = ChartStyle.apply(
                new CaptionedXYChart(many ? 1040 : ChartStyle.WIDTH, many ? 580 : 460), title, "step", axis);
        Captions.of(chart).note(lines.isEmpty() ? "No train has run here." : "");
        chart.getStyler()
                .setXAxisMin((double) first)
                .setXAxisMax(Math.max(first + 1.0, last))
                .setYAxisMin(-0.5)
                .setYAxisMax(length + 0.5)
                .setMarkerSize(9);
        markTrack(chart);
        addPlan(chart, many && focus != NO_TRAIN ? List.of(simulation.spec().train(focus)) : lines.keySet());
        addTrains(chart, focus);
        if (!malfunctions.isEmpty()) {
            ChartStyle.line(chart, "malfunction", malfunctions, Palette.VERMILION, many ? 4 : 6, 0);
        }
        if (!deadlocks.isEmpty()) {
            ChartStyle.dots(chart, "deadlock", deadlocks, TrainSymbol.DEADLOCKED.color(), SeriesMarkers.CROSS);
        }
        StationAxis.add(chart, stretch.stations(), axis, distance);
        if (clock.isPresent()) {
            chart.setCustomYAxisTickLabelsFormatter(distance::apply);
        }
        return ClockAxis.on(chart, simulation.spec());
    }

    private void markTrack(XYChart chart) {
        Points bands = new Points();
        stretch.doubleTrack()
                .forEach(span -> bands.box(first, span.near() - 0.5, Math.max(first + 1, last), span.far() + 0.5));
        if (!bands.isEmpty()) {
            ChartStyle.area(chart, "two or more tracks", bands, Palette.SKY, 0.14, 0)
                    .setLineColor(Palette.translucent(Palette.SKY, 0));
        }
        Captions.of(chart).note(bands.isEmpty() ? "All of it is single track." : "Unshaded parts are single track.");
        List<TrackRestriction> log = simulation.trackLog();
        RestrictionBoxes.add(chart, log, stretch.restricted(log), first, last);
    }

    /** Among many lines, only the train in focus has its plan. */
    private void addPlan(XYChart chart, Collection<ScheduledTrain> trains) {
        Points planned = new Points();
        for (ScheduledTrain train : plan.isEmpty() ? List.<ScheduledTrain>of() : trains) {
            Route route = plan.get(train.number());
            if (route.arrives) {
                planned.addApart(points(
                        stretch.follow(TrainHistory.planned(train, route, first, last)),
                        Math.min(1, Math.max(0.3, length / 300.0))));
            }
        }
        if (!planned.isEmpty()) {
            boolean many = trains.size() > MANY_LINES;
            ChartStyle.line(
                    chart,
                    trains.size() < lines.size() ? "its first plan" : "first plan",
                    planned,
                    Palette.GREY,
                    many ? 0.8 : 1.2,
                    many ? 2 : 1);
        }
    }

    /** A few trains have a series each. Many share one for each direction. */
    private void addTrains(XYChart chart, int focus) {
        double tolerance = 0.02;
        while (pointCount(tolerance) > MAX_POINTS && tolerance < Math.min(0.5, length / 100.0)) {
            tolerance *= 2;
        }
        boolean coloured = lines.size() <= MAX_COLOURED;
        LineNames names = new LineNames(2);
        List<Points> directions = List.of(new Points(), new Points());
        int group = 0;
        for (var line : lines.entrySet().stream()
                .sorted(Comparator.comparing(each -> each.getKey().number() != focus))
                .toList()) {
            double[] distances = line.getValue();
            Points points = points(distances, tolerance);
            boolean focused = line.getKey().number() == focus;
            int kind = focused ? 0 : coloured ? group++ : runsBackwards(distances) ? 1 : 0;
            Color color = focused ? Palette.INK : ChartStyle.COLORS.get(kind);
            if (coloured || Arrays.stream(distances).filter(Double::isFinite).count() >= LEAST_STEPS_NAMED) {
                names.add(line.getKey().name(), color, points.xs(), points.ys());
            }
            if (focused || coloured) {
                ChartStyle.line(chart, line.getKey().name(), points, color, focused ? 2.6 : 1.8, 0)
                        .setShowInLegend(!coloured);
            } else {
                directions.get(kind).addApart(points);
            }
        }
        for (int kind = 0; kind < directions.size(); kind++) {
            if (!directions.get(kind).isEmpty()) {
                ChartStyle.line(
                        chart,
                        kind == 0 ? "same direction" : "opposite direction",
                        directions.get(kind),
                        ChartStyle.COLORS.get(kind),
                        1.3,
                        0);
            }
        }
        chart.addAnnotation(names);
        chart.getStyler()
                .setLegendVisible(!malfunctions.isEmpty()
                        || !deadlocks.isEmpty()
                        || chart.getSeriesCollection().stream().anyMatch(Series::isShowInLegend));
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
}
