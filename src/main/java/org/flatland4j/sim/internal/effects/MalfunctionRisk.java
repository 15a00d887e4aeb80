package org.flatland4j.sim.internal.effects;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.STOPPED;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.MersenneTwister;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.scenario.MalfunctionEffect;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.scenario.internal.malfunctions.PlannedMalfunction;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;

/** Which trains of an episode can break, where and how often. Immutable. */
public final class MalfunctionRisk {
    private static final long CHOICE_STREAM = -1;

    final MalfunctionModel model;
    final long[] thresholds;

    /** By start. */
    final List<PlannedMalfunction> scripted;

    private final CompiledScenario compiled;
    private final BitSet fragile = new BitSet();
    private final BitSet platforms = new BitSet();
    private final Set<PlannedMalfunction> skipped;

    MalfunctionRisk(CompiledScenario compiled, long seed) {
        this.compiled = compiled;
        model = MalfunctionModel.of(compiled.spec.malfunctions());
        Stream.of(
                        model.trainRates.keySet().stream(),
                        model.untimedStops.keySet().stream(),
                        model.scripted.stream().map(PlannedMalfunction::train))
                .flatMap(trains -> trains)
                .forEach(this::requireTrain);
        thresholds = IntStream.range(0, compiled.trainCount)
                .mapToLong(train -> MersenneTwister.threshold(model.probability(train)))
                .toArray();
        scripted = model.scripted.stream()
                .sorted(Comparator.comparingInt(PlannedMalfunction::start))
                .toList();
        skipped = Set.copyOf(model.skipped);
        if (model.share == 1) {
            fragile.set(0, compiled.trainCount);
        } else {
            IntStream.range(0, compiled.trainCount)
                    .boxed()
                    .sorted(Comparator.comparingLong(train -> Seeds.derive(Seeds.derive(seed, CHOICE_STREAM), train)))
                    .limit(Math.round(model.share * compiled.trainCount))
                    .forEach(fragile::set);
        }
        Arrays.stream(compiled.wagons).forEach(fragile::clear);
        if (model.place == MalfunctionModel.Place.STATIONS || !model.causes.isEmpty()) {
            platforms(compiled.spec)
                    .mapToInt(compiled.index::number)
                    .filter(cell -> cell != NONE)
                    .forEach(platforms::set);
        }
    }

    private void requireTrain(int train) {
        if (train < 0 || train >= compiled.trainCount) {
            throw new FlatlandException(
                    "The malfunctions name train " + train + ", which the scenario does not have.",
                    "Use a number from 0 to " + (compiled.trainCount - 1) + ".");
        }
        if (compiled.isWagon(train)) {
            throw new FlatlandException(
                    "The malfunctions name "
                            + Text.quote(compiled.spec.train(train).name())
                            + ", which is a wagon and cannot break down.",
                    "Choose the train that hauls it.");
        }
    }

    private static Stream<Cell> platforms(ScenarioSpec spec) {
        return spec.stations().isEmpty()
                ? spec.trains().stream()
                        .flatMap(train -> Stream.concat(
                                Stream.concat(Stream.of(train.start()), ScenarioSpec.targetOf(train).cells().stream()),
                                train.stops().stream()
                                        .flatMap(stop -> stop.platforms().stream())
                                        .map(Waypoint::cell)))
                : spec.stations().stream().flatMap(station -> station.platforms().stream());
    }

    /** Whether a draw would strike a train that goes into a step like this. */
    public boolean threatens(int train, int step, int state, int node, int malfunctionLeft) {
        return malfunctionLeft == 0
                && state != DONE
                && fragile.get(train)
                && !spares(train, step)
                && isAt(model.place, train, step, state, node);
    }

    /** Whether a train that goes into a step in this state is due to depart or under way. A wagon never is. */
    public boolean isInService(int train, int step, int state) {
        return state != DONE && step > compiled.earliestDeparture[train] && !compiled.isWagon(train);
    }

    boolean isAt(MalfunctionModel.Place place, int train, int step, int state, int node) {
        return switch (place) {
            case ANYWHERE -> true;
            case SERVICE -> isInService(train, step, state);
            case STATIONS -> !Codes.isBeforeMap(state) && platforms.get(Nodes.cell(node));
            case DEPARTURE -> step == Math.max(1, compiled.earliestDeparture[train]) + 1;
        };
    }

    /** Whether the model lets any draw for a train in a step pass. */
    public boolean spares(int train, int step) {
        return !skipped.isEmpty() && skipped.contains(new PlannedMalfunction(train, step, 0));
    }

    /** Whether a train that goes into a step in this state and node meets the condition of an effect. */
    public boolean meets(MalfunctionEffect.Condition condition, int train, int state, int node) {
        return !compiled.isWagon(train)
                && switch (condition) {
                    case AT_STOP ->
                        state == STOPPED
                                && (node == compiled.startNode[train]
                                        || compiled.isPlatform(train, node)
                                        || isUntimedStop(train, node));
                    case ON_MAP -> !Codes.isBeforeMap(state) && state != DONE;
                    case ALWAYS -> true;
                };
    }

    private boolean isUntimedStop(int train, int node) {
        return !model.untimedStops.isEmpty()
                && model.untimedStops.getOrDefault(train, List.of()).contains(compiled.index.waypoint(node));
    }
}
