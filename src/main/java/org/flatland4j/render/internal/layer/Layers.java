package org.flatland4j.render.internal.layer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.frames.SignalFrames;
import org.flatland4j.rail.Cell;
import org.flatland4j.render.internal.film.RoutePath;
import org.flatland4j.render.internal.film.Timeline;
import org.flatland4j.render.internal.map.MapFrame;
import org.flatland4j.render.internal.svg.Images;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.transport.internal.Demand;
import org.flatland4j.transport.internal.LoadSimulation;

/** The layers that an episode has. */
public final class Layers {
    private Layers() {}

    /** As they are now: they do not follow the episode further. */
    public static List<Layer> of(EpisodeRunner runner) {
        Simulation simulation = runner.simulation();
        List<Layer> layers = new ArrayList<>();
        CellLayer.of(simulation.spec()).ifPresent(layers::add);
        TrackLayer.of(simulation).ifPresent(layers::add);
        SignalFrames.of(runner)
                .ifPresent(signals -> layers.add(new SignalLayer(
                        signals.devices(simulation).layout,
                        List.copyOf(signals.devices(simulation).changes()),
                        List.copyOf(signals.violations(simulation)))));
        if (!simulation.spec().get(Demand.LOADS).isEmpty()
                && simulation.time() > 0
                && simulation.firstStep() == simulation.compiled().firstStep) {
            layers.add(new LoadLayer(new LoadSimulation(simulation)));
        }
        return layers;
    }

    /** Paints the sprites as they are at a step. */
    public static void paint(List<Layer> layers, int step, Pen pen, MapFrame frame) {
        layers.forEach(layer -> paint(layer, sprites(layer, frame), step, pen, frame));
    }

    /** Paints some sprites of one layer as they are at a step. */
    public static void paint(Layer layer, List<Layer.Sprite> sprites, int step, Pen pen, MapFrame frame) {
        for (Layer.Sprite sprite : sprites) {
            pen.at(frame.x(sprite.x()), frame.y(sprite.y()), sprite.degrees(), () -> sprite.at(step)
                    .painter()
                    .accept(pen, Math.max(layer.leastCell(), frame.cell())));
        }
    }

    /** The sprites as SVG in the player's units. */
    public static String animate(Layer layer, int first, Timeline timeline, MapFrame frame) {
        Map<String, String> looks = new TreeMap<>();
        StringBuilder svg = new StringBuilder();
        for (Layer.Sprite sprite : sprites(layer, frame)) {
            SortedMap<Double, String> changes = new TreeMap<>();
            IntStream.concat(
                            IntStream.of(first),
                            sprite.looks().subMap(first, false, first + timeline.steps(), true).keySet().stream()
                                    .mapToInt(Integer::intValue))
                    .forEach(step -> {
                        Layer.Look look = sprite.at(step);
                        looks.computeIfAbsent(
                                look.name(),
                                name -> "<g id=\"" + name + "\">"
                                        + Images.fragment(pen -> look.painter()
                                                .accept(
                                                        pen,
                                                        RoutePath.UNIT * Math.max(1, layer.leastCell() / frame.cell())))
                                        + "</g>");
                        changes.put(
                                Math.max(
                                        0,
                                        (step - first + timeline.stride() - 1) / timeline.stride() * timeline.stride()
                                                - 0.1),
                                "#" + look.name());
                    });
            changes.keySet().removeIf(at -> at > timeline.steps());
            svg.append("<use transform=\"translate(" + Math.round(sprite.x() * RoutePath.UNIT) + " "
                    + Math.round(sprite.y() * RoutePath.UNIT) + ")rotate(" + Math.round(sprite.degrees())
                    + ")\" href=\"" + changes.get(0.0) + "\">"
                    + (changes.size() > 1 ? timeline.switches("href", changes) : "") + "</use>");
        }
        return looks.isEmpty() ? "" : "<defs>" + String.join("", looks.values()) + "</defs>" + svg;
    }

    /** The sprites of a layer that lie within a frame. */
    public static List<Layer.Sprite> sprites(Layer layer, MapFrame frame) {
        return layer.sprites().stream()
                .filter(sprite -> frame.shows(new Cell((int) sprite.y(), (int) sprite.x())))
                .toList();
    }
}
