package org.flatland4j.render.internal.map;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.frames.CellFrame;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.render.MapView;
import org.flatland4j.render.Picture;
import org.flatland4j.render.internal.layer.Layer;
import org.flatland4j.render.internal.layer.Layers;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;
import tech.tablesaw.api.Table;

/** The ready-made maps of a whole episode. */
public final class EpisodeMaps {
    private static final int MAX_FRAMES = 24;
    private static final int USUAL_FRAMES = 6;

    private EpisodeMaps() {}

    /** The map after the last step so far, with the routes taken if that ended the episode. */
    public static MapView now(EpisodeRunner runner) {
        Simulation simulation = runner.simulation();
        MapContent map = MapContent.of(simulation, simulation.time()).withLayers(Layers.of(runner), simulation.time());
        return new MapView(simulation.isOver() ? map.withTaken(TakenRoutes.of(simulation)) : map);
    }

    /** Where trains were. */
    public static MapView occupancy(Simulation simulation) {
        return heat(simulation, "occupancy", "Where trains were", "steps occupied");
    }

    /** Where trains stood. */
    public static MapView stopped(Simulation simulation) {
        return heat(simulation, "stopped", "Where trains were stopped", "steps stopped");
    }

    /** Where trains broke down. */
    public static MapView malfunctions(Simulation simulation) {
        return heat(simulation, "malfunctions", "Where trains broke down on the map", "malfunctions");
    }

    private static MapView heat(Simulation simulation, String column, String title, String label) {
        Table cells = CellFrame.of(simulation);
        Heat heat = Heat.of(
                cells.where(cells.intColumn(column).isPositive()),
                column,
                simulation.spec().rails());
        return new MapView(MapContent.of(simulation.spec())
                .withOnly(List.of())
                .withHeat(new Heat(label, heat.values()))
                .withTitle(title + ", steps " + simulation.firstStep() + " to " + simulation.time()));
    }

    /** The maps of some steps, or of a few evenly spread. */
    public static Picture filmstrip(EpisodeRunner runner, int... steps) {
        Simulation simulation = runner.simulation();
        List<Layer> layers = Layers.of(runner);
        if (steps.length > MAX_FRAMES) {
            throw new FlatlandException(
                    "A filmstrip cannot show " + steps.length + " steps.",
                    "Choose up to " + MAX_FRAMES + ", or use play().");
        }
        long span = (long) simulation.time() - simulation.firstStep();
        IntStream chosen = steps.length > 0
                ? Arrays.stream(steps)
                : IntStream.rangeClosed(1, USUAL_FRAMES)
                        .map(frame -> simulation.firstStep() + (int) (span * frame / USUAL_FRAMES))
                        .distinct();
        List<MapContent> maps = chosen.mapToObj(
                        step -> MapContent.of(simulation, step).withLayers(layers, step))
                .toList();
        return new Picture(() -> new Filmstrip(maps));
    }
}
