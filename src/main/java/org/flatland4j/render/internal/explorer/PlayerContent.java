package org.flatland4j.render.internal.explorer;

import java.util.function.UnaryOperator;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.layer.Layers;
import org.flatland4j.render.internal.map.MapContent;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;

/** What a player shows: an episode that no longer changes, some of its trains, and a range of steps. */
public record PlayerContent(Simulation simulation, MapContent map, int first, int last) {
    /** All that is recorded so far. */
    public static PlayerContent of(EpisodeRunner runner) {
        Simulation simulation = runner.simulation();
        return new PlayerContent(
                simulation.fork(),
                MapContent.of(simulation.spec())
                        .withTitle(simulation.spec().name())
                        .withLayers(Layers.of(runner), 0),
                simulation.firstStep(),
                simulation.time());
    }

    /** With another title, region or choice of trains. */
    public PlayerContent withMap(UnaryOperator<MapContent> change) {
        return new PlayerContent(simulation, change.apply(map), first, last);
    }

    /** With another range of steps. */
    public PlayerContent withSteps(int from, int to) {
        simulation.history().requireSteps(from, to);
        return new PlayerContent(simulation, map, from, to);
    }

    /** The last step as a still map. */
    public MapContent lastMap() {
        return MapContent.of(simulation, last)
                .withLayers(map.layers, last)
                .withRegion(map.first, map.last)
                .withOnly(map.trains.stream().map(MapContent.Shown::schedule).toList());
    }

    /** What is shown, in words. */
    public String description() {
        return "Animation of " + Text.count(map.trains.size(), "train") + " from step " + first + " to " + last + ". "
                + (map.title.isEmpty() ? "" : map.title + ". ") + simulation + ".";
    }
}
