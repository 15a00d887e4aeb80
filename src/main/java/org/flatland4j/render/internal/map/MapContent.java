package org.flatland4j.render.internal.map;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.render.internal.layer.Layer;
import org.flatland4j.render.internal.svg.TrainSymbol;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.Finding;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.Simulation;

/** What a map shows. Immutable. */
public final class MapContent {
    /** A train as the map needs it. */
    public record Shown(ScheduledTrain schedule, Waypoint at, TrainSymbol symbol) {}

    // Written only on a fresh copy, before it is handed out.
    private final ScenarioSpec spec;
    public String title;
    public List<Shown> trains;
    public Cell first = new Cell(0, 0);
    public Cell last;
    boolean routes;
    private Optional<TakenRoutes> taken = Optional.empty();
    Optional<Heat> heat = Optional.empty();
    List<Overlay> overlays = List.of();
    public List<Layer> layers = List.of();

    /** The step at which the layers are shown. */
    int step;

    List<Finding> findings = List.of();

    private MapContent(ScenarioSpec spec, String title, List<Shown> trains) {
        this.spec = spec;
        this.title = title;
        this.trains = trains;
        last = new Cell(spec.rails().rows() - 1, spec.rails().columns() - 1);
    }

    /** A scenario before it has started. */
    public static MapContent of(ScenarioSpec spec) {
        return new MapContent(
                spec,
                spec.toString(),
                spec.trains().stream()
                        .map(train -> new Shown(
                                train,
                                new Waypoint(train.start(), train.startHeading()),
                                train.isWagon() ? TrainSymbol.WAGON : TrainSymbol.WAITING))
                        .toList());
    }

    /** An episode after one of its steps. */
    public static MapContent of(Simulation simulation, int step) {
        List<TrainStatus> trains = simulation.history().trainsAt(step);
        long arrived = trains.stream()
                .filter(train -> train.state() == TrainState.DONE)
                .count();
        return new MapContent(
                simulation.spec(),
                simulation.spec().times().heading(step) + ": " + arrived + " of " + Text.count(trains.size(), "train")
                        + " arrived",
                trains.stream()
                        .filter(train -> train.state() != TrainState.DONE
                                || train.position().isPresent())
                        .map(train -> new Shown(
                                train.schedule(),
                                new Waypoint(
                                        train.position().orElse(train.schedule().start()), train.heading()),
                                TrainSymbol.of(
                                                train.state(),
                                                simulation.deadlocks().since(train.number()) <= step)
                                        .orWagon(train.schedule())))
                        .toList());
    }

    /** The scenario. */
    public ScenarioSpec spec() {
        return spec;
    }

    /** With another title. */
    public MapContent withTitle(String title) {
        return with(copy -> copy.title = title);
    }

    /** Cut to a rectangle. */
    public MapContent withRegion(Cell corner, Cell opposite) {
        spec.rails().tile(corner);
        spec.rails().tile(opposite);
        return with(copy -> {
            copy.first = new Cell(Math.min(corner.row(), opposite.row()), Math.min(corner.col(), opposite.col()));
            copy.last = new Cell(Math.max(corner.row(), opposite.row()), Math.max(corner.col(), opposite.col()));
        });
    }

    /** Without the other trains. */
    public MapContent withOnly(List<ScheduledTrain> chosen) {
        Set<ScheduledTrain> kept = new HashSet<>(chosen);
        return with(copy -> {
            copy.trains = trains.stream()
                    .filter(train -> kept.contains(train.schedule))
                    .toList();
            copy.taken = taken.map(all -> all.only(kept));
        });
    }

    /** With the trains' shortest routes. */
    public MapContent withRoutes() {
        return with(copy -> copy.routes = true);
    }

    /** With the ways that trains took. */
    public MapContent withTaken(TakenRoutes ways) {
        return with(copy -> copy.taken = Optional.of(ways));
    }

    /** The ways that trains took, unless they would hide what the user has added. */
    Optional<TakenRoutes> taken() {
        return taken.filter(ways -> !routes && heat.isEmpty() && overlays.isEmpty());
    }

    /** With marks for what is wrong. */
    public MapContent withFindings(List<Finding> wrong) {
        return with(copy -> copy.findings = wrong);
    }

    /** With a value per cell under the rails. */
    public MapContent withHeat(Heat values) {
        return with(copy -> copy.heat = Optional.of(values));
    }

    /** With these layers as they are at a step. */
    public MapContent withLayers(List<Layer> shown, int at) {
        return with(copy -> {
            copy.layers = shown;
            copy.step = at;
        });
    }

    /** With one more mark of the user's. */
    public MapContent plus(Overlay overlay) {
        return with(copy -> copy.overlays =
                Stream.concat(overlays.stream(), Stream.of(overlay)).toList());
    }

    private MapContent with(Consumer<MapContent> change) {
        MapContent copy = new MapContent(spec, title, trains);
        copy.first = first;
        copy.last = last;
        copy.routes = routes;
        copy.taken = taken;
        copy.heat = heat;
        copy.overlays = overlays;
        copy.layers = layers;
        copy.step = step;
        copy.findings = findings;
        change.accept(copy);
        return copy;
    }
}
