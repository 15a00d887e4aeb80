package org.flatland4j.sim.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Itinerary;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Stop;
import org.flatland4j.scenario.internal.SavedState;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.TimetableReward;
import org.flatland4j.sim.internal.rules.Kinematics;
import org.flatland4j.sim.internal.rules.Steering;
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
    /** The number of each train's target cell, or {@code NONE} if it is off the rails. */
    public final int[] targetCell;
    /** The speed counter's value at cell exit. */
    public final int[] exitCount;

    public final int[] earliestDeparture;
    public final Distances[] distances;

    /** How trains move under the Flatland 4 rules; null under those of Flatland 3. */
    public final @Nullable Kinematics kinematics;

    /** Per node, what a train there holds: its cell's number, or a further one for the upper track of a bridge. */
    public final int[] resource;

    public final int resourceCount;

    /** The step at which its episodes begin. */
    public final int firstStep;

    /** Per train, the nodes of all its stops, sorted. */
    public final int[][] platforms;

    /** The factors of Flatland 4's reward. */
    public final TimetableReward factors;

    /** The trains in the order in which they become due. */
    final int[] byDeparture;

    private final BitSet[] closed;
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
        targetCell = column(trains, train -> network.index().number(train.target()));
        exitCount = column(trains, train -> train.stepsPerCell() - 1);
        earliestDeparture = column(trains, ScheduledTrain::earliestDeparture);
        byDeparture = column(
                trains.stream()
                        .sorted(Comparator.comparingInt(ScheduledTrain::earliestDeparture))
                        .toList(),
                ScheduledTrain::number);
        distances = trains.stream()
                .map(train -> Network.of(spec.railsOf(train)).distancesTo(train.target()))
                .toArray(Distances[]::new);
        kinematics = spec.rules().version() == 4 ? new Kinematics(spec, index, steering) : null;
        factors = spec.get(Settings.REWARD) instanceof TimetableReward chosen ? chosen : Reward.flatland4();
        if (kinematics == null && spec.get(Settings.REWARD) instanceof TimetableReward) {
            throw new FlatlandException(
                    "Flatland 4's reward needs its rules.", "Add .rules(flatland4()), or use Reward.standard().");
        }
        firstStep =
                kinematics == null ? 0 : spec.savedState().map(SavedState::time).orElse(0);
        resource = IntStream.range(0, index.nodeCount())
                .map(node -> Nodes.cell(node))
                .toArray();
        int count = index.cellCount();
        for (Cell bridge : kinematics == null ? Set.<Cell>of() : spec.rails().bridges()) {
            resource[index.node(bridge, Heading.EAST)] = resource[index.node(bridge, Heading.WEST)] = count++;
        }
        resourceCount = count;
        platforms = trains.stream()
                .map(train -> train.stops().stream()
                        .flatMap(stop -> stop.platforms().stream())
                        .mapToInt(at -> network.index().node(at.cell(), at.heading()))
                        .sorted()
                        .toArray())
                .toArray(int[][]::new);
        itineraries = new AtomicReferenceArray<>(trainCount);
        closed = closedCells(spec);
        if (spec.rails().isMaze() && spec.rules().version() + spec.rules().braking() < 5) {
            throw new FlatlandException(
                    "A maze needs the Flatland 4 rules with a braking of 1, in which no move is stored and agents halt at once.",
                    "Use .rules(flatland4()).");
        }
    }

    /** Per train, the rail cells that are closed to it; or none at all, if that is so for every train. */
    public static BitSet[] closedCells(ScenarioSpec spec) {
        List<BitSet> perKind = Arrays.stream(TrainKind.values())
                .map(kind -> spec.rails().closedTo(kind).stream()
                        .mapToInt(Network.of(spec.rails()).index()::number)
                        .collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        return perKind.stream().allMatch(BitSet::isEmpty)
                ? new BitSet[0]
                : spec.trains().stream()
                        .map(train -> perKind.get(train.kind().ordinal()))
                        .toArray(BitSet[]::new);
    }

    /** Whether a move from a node is impossible for a train because it leads onto track that is closed to its kind. */
    public boolean isClosed(int train, int node, int move) {
        return closed.length > 0
                && steering.destination(node, move) != NONE
                && closed[train].get(Nodes.cell(steering.destination(node, move)));
    }

    /** A train's distances by way of its stops, which count only under the Flatland 4 rules. */
    public Itinerary itinerary(int train) {
        Itinerary itinerary = itineraries.get(train);
        if (itinerary == null) {
            ScheduledTrain schedule = spec.train(train);
            itinerary = new Itinerary(
                    Network.of(spec.railsOf(schedule)),
                    kinematics == null
                            ? List.of()
                            : schedule.stops().stream().map(Stop::platforms).toList(),
                    schedule.target());
            itineraries.set(train, itinerary);
        }
        return itinerary;
    }

    /** Whether a train on the map would leave its cell in a step at its top speed. */
    public boolean isAtExit(TrainArrays trains, int train) {
        return kinematics == null
                ? trains.speedCounter[train] == exitCount[train]
                : trains.distance[train] + kinematics.top[train] >= kinematics.unit[train];
    }

    private static int[] column(List<ScheduledTrain> trains, ToIntFunction<ScheduledTrain> value) {
        return trains.stream().mapToInt(value).toArray();
    }
}
