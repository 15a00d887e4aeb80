package org.flatland4j.sim.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Itinerary;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Stop;
import org.flatland4j.scenario.internal.RuleSet;
import org.flatland4j.scenario.internal.SavedState;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.rules.Motion;
import org.flatland4j.sim.internal.rules.RuleParts;
import org.flatland4j.sim.internal.rules.SharedCells;
import org.flatland4j.sim.internal.rules.Steering;
import org.flatland4j.sim.internal.scoring.Scoring;
import org.jspecify.annotations.Nullable;

/** A scenario laid out in arrays for the step. It never changes, so episodes on any thread can share it. */
public final class CompiledScenario {
    public final ScenarioSpec spec;
    public final RailIndex index;
    public final Steering steering;
    public final int trainCount;

    /** The step limit. */
    public final int maxSteps;

    public final int[] startNode;
    /** Per train, the numbers of the rail cells in which it can arrive. */
    public final int[][] targetCells;

    /** Per train, the nodes in which it arrives, sorted. */
    private final int[][] targetNodes;

    /** Per train, its one target cell's number if that counts with any heading, and otherwise NONE. */
    private final int[] plainTarget;

    /** The speed counter's value at cell exit. */
    public final int[] exitCount;

    public final int[] earliestDeparture;
    public final Distances[] distances;

    public final RuleSet ruleSet;
    public final Motion motion;
    public final Scoring scoring;

    /** Per node, what a train there holds: its cell's number, or a further one for the upper track of a bridge or a lane of a shared cell. */
    public final int[] resource;

    public final int resourceCount;

    /** The cells that hold several trains. */
    public final SharedCells shared;

    /** The numbers of the wagons, in their order. */
    public final int[] wagons;

    /** The step at which its episodes begin. */
    public final int firstStep;

    /** Per train, the nodes of all its stops, sorted. */
    public final int[][] platforms;

    /** The trains in the order in which they become due. */
    final int[] byDeparture;

    private final AtomicReferenceArray<@Nullable Itinerary> itineraries;

    /** Lays out a scenario, which must have trains. */
    public CompiledScenario(ScenarioSpec spec) {
        List<ScheduledTrain> trains = spec.trains();
        if (trains.isEmpty()) {
            throw new FlatlandException(
                    "The scenario has no trains, so there is nothing to run.",
                    "Add one with .spawn(train().from(row, col).to(row, col)), and keep the result: it is a new scenario.");
        }
        this.spec = spec;
        Network network = Network.of(spec.rails());
        index = network.index();
        steering = new Steering(index, spec.rails().isMaze());
        trainCount = trains.size();
        maxSteps = spec.maxSteps();
        startNode = column(trains, train -> network.index().node(train.start(), train.startHeading()));
        targetNodes = trains.stream()
                .map(train -> ScenarioSpec.targetOf(train).nodes(network.index()))
                .toArray(int[][]::new);
        targetCells = Arrays.stream(targetNodes)
                .map(nodes -> Arrays.stream(nodes).map(Nodes::cell).distinct().toArray())
                .toArray(int[][]::new);
        plainTarget = column(
                trains, train -> train.targetWays().isEmpty() ? network.index().number(train.target()) : NONE);
        exitCount = column(trains, train -> train.stepsPerCell() - 1);
        earliestDeparture = column(trains, ScheduledTrain::earliestDeparture);
        byDeparture = column(
                trains.stream()
                        .sorted(Comparator.comparingInt(ScheduledTrain::earliestDeparture))
                        .toList(),
                ScheduledTrain::number);
        distances = trains.stream()
                .map(train -> Network.of(spec.railsOf(train)).distancesTo(ScenarioSpec.targetOf(train)))
                .toArray(Distances[]::new);
        ruleSet = spec.ruleSet();
        RuleParts parts = RuleParts.of(spec, steering);
        motion = parts.motion();
        scoring = parts.scoring();
        firstStep = ruleSet.resumesSavedState()
                ? spec.savedState().map(SavedState::time).orElse(0)
                : 0;
        resource = IntStream.range(0, index.nodeCount()).map(Nodes::cell).toArray();
        int count = index.cellCount();
        for (Cell bridge : ruleSet.hasBridges() ? spec.rails().bridges() : Set.<Cell>of()) {
            resource[index.node(bridge, Heading.EAST)] = resource[index.node(bridge, Heading.WEST)] = count++;
        }
        shared = new SharedCells(spec, index, resource, count);
        resourceCount = Math.max(count, shared.resourceCount());
        wagons = trains.stream()
                .filter(ScheduledTrain::isWagon)
                .mapToInt(ScheduledTrain::number)
                .toArray();
        platforms = trains.stream()
                .map(train -> train.stops().stream()
                        .flatMap(stop -> stop.platforms().stream())
                        .mapToInt(at -> network.index().node(at.cell(), at.heading()))
                        .sorted()
                        .toArray())
                .toArray(int[][]::new);
        itineraries = new AtomicReferenceArray<>(trainCount);
    }

    /** Whether a train is a wagon. */
    public boolean isWagon(int train) {
        return wagons.length > 0 && Arrays.binarySearch(wagons, train) >= 0;
    }

    /** Whether a node is a platform of one of a train's stops. */
    public boolean isPlatform(int train, int node) {
        return Arrays.binarySearch(platforms[train], node) >= 0;
    }

    /** Whether a train arrives by entering a node. */
    public boolean isTarget(int train, int node) {
        int cell = plainTarget[train];
        return cell != NONE ? Nodes.cell(node) == cell : Arrays.binarySearch(targetNodes[train], node) >= 0;
    }

    /**
     * The distance for which a train that has not arrived is charged. flatland-rl knows no track that is closed to a kind
     * of train, so where only such track cuts a train off, the way over it counts, as it would there.
     */
    public int distanceToCharge(int train, int node) {
        int distance = distances[train].from(node);
        ScheduledTrain schedule = spec.train(train);
        return distance != Distances.UNREACHABLE
                        || spec.rails().closedTo(schedule.kind()).isEmpty()
                ? distance
                : Network.of(spec.rails())
                        .distancesTo(ScenarioSpec.targetOf(schedule))
                        .from(node);
    }

    /** A train's distances by way of its stops, which count only under the Flatland 4 rules. */
    public Itinerary itinerary(int train) {
        Itinerary itinerary = itineraries.get(train);
        if (itinerary == null) {
            ScheduledTrain schedule = spec.train(train);
            itinerary = new Itinerary(
                    Network.of(spec.railsOf(schedule)),
                    ruleSet.hasStops()
                            ? schedule.stops().stream().map(Stop::platforms).toList()
                            : List.of(),
                    ScenarioSpec.targetOf(schedule));
            itineraries.set(train, itinerary);
        }
        return itinerary;
    }

    private static int[] column(List<ScheduledTrain> trains, ToIntFunction<ScheduledTrain> value) {
        return trains.stream().mapToInt(value).toArray();
    }
}
