package org.flatland4j.render.internal.web;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.flatland4j.analysis.internal.delays.RestrictionFrame;
import org.flatland4j.analysis.internal.frames.EpisodeFrames;
import org.flatland4j.base.internal.AtomicFile;
import org.flatland4j.render.internal.chart.FleetCharts;
import org.flatland4j.render.internal.chart.TimeDistanceChart;
import org.flatland4j.render.internal.chart.TimelineChart;
import org.flatland4j.render.internal.explorer.PlayerContent;
import org.flatland4j.render.internal.layer.TrackLayer;
import org.flatland4j.render.internal.map.EpisodeMaps;
import org.flatland4j.render.internal.svg.Images;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.render.internal.xchart.ChartDrawing;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;
import org.knowm.xchart.internal.chartpart.Chart;

/** One HTML file about an episode: the player, the main charts and the trains. */
public final class Report {
    private Report() {}

    /** Writes it, and returns the file. */
    public static Path write(EpisodeRunner runner, Path file) {
        Simulation simulation = runner.simulation();
        String title = simulation.spec().name().isEmpty()
                ? "Episode"
                : simulation.spec().name();
        List<String> parts = List.of(
                "<h1>" + Markup.escape(title) + "</h1>",
                "<p>" + Markup.escape(simulation.spec() + ". Seed " + Long.toUnsignedString(simulation.seed()) + ".")
                        + "</p>",
                new TableView(EpisodeFrames.summary(simulation)).html(),
                Pages.player(PlayerContent.of(runner).withMap(map -> map.withTitle(""))),
                "<h2>Over time</h2>",
                html(FleetCharts.arrivals(simulation)),
                html(FleetCharts.states(simulation)),
                html(TimelineChart.of(simulation)),
                html(TimeDistanceChart.along(runner, busiest(simulation))),
                "<h2>On the map</h2>",
                EpisodeMaps.occupancy(simulation).html(),
                EpisodeMaps.stopped(simulation).html(),
                track(simulation) + "<h2>Trains</h2>",
                new TableView(EpisodeFrames.trains(simulation)).unpagedHtml());
        return AtomicFile.write(file, Pages.page(title, String.join("\n", parts)));
    }

    private static String track(Simulation simulation) {
        return simulation.trackLog().isEmpty()
                ? ""
                : "<h2>Track</h2>\n" + TrackLayer.map(simulation).html()
                        + new TableView(RestrictionFrame.of(simulation)).unpagedHtml() + "\n";
    }

    /** The train with the longest route, among those that departed if any did. */
    private static int busiest(Simulation simulation) {
        return Collections.max(
                        simulation.trains(),
                        Comparator.comparing(
                                        (TrainStatus train) -> train.departure().isPresent())
                                .thenComparingInt(
                                        train -> train.schedule().routeLength().orElse(0)))
                .number();
    }

    private static String html(Chart<?, ?> chart) {
        return Images.html(new ChartDrawing(chart));
    }
}
