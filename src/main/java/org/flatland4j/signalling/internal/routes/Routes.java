package org.flatland4j.signalling.internal.routes;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.MOVING;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.READY_TO_DEPART;
import static org.flatland4j.sim.internal.Codes.STOPPED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.signalling.internal.Blocks;
import org.flatland4j.signalling.internal.TrackPath;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.jspecify.annotations.Nullable;

/** The booked routes, and how far the trains have come on them. It says who may go, and leaves the going to the signals. */
public final class Routes {
    private static final int STEPS_BETWEEN_TRIES = 16;

    /** A route is set when its train is so many cells, and its braking distance, from the signal. */
    private static final int APPROACH = 3;

    private static final int OFF_MAP = -1;

    private enum Subject {
        NOT_SENT
    }

    private final Blocks layout;
    private final CompiledScenario compiled;
    private final Bookings bookings;

    /** Per train, its place among the nodes of its slots, one after the other. */
    private final int[] places;

    /** Per train, the stops up to the last at which it has halted. */
    private final int[] called;

    /** The trains for which no route was found, and which are tried again only now and then. */
    private final BitSet refused = new BitSet();

    /** Books the trains that are on the map. Those on a switch are given with their path. Unless it is forced, none is booked while some are in each other's way. */
    public Routes(Simulation simulation, Blocks layout, Map<Integer, TrackPath> onSwitches, boolean isForced) {
        this.layout = layout;
        compiled = simulation.compiled();
        TrainArrays trains = simulation.arrays();
        places = IntStream.range(0, compiled.trainCount)
                .map(train -> trains.takesRoom(train) ? 0 : OFF_MAP)
                .toArray();
        called = IntStream.range(0, places.length)
                .map(train -> places[train] == OFF_MAP ? 0 : simulation.stopsDone(train))
                .toArray();
        Map<Integer, Passage> present = new TreeMap<>();
        for (int train = 0; train < places.length; train++) {
            TrackPath path = onSwitches.get(train);
            int node = trains.node[train];
            if (path != null) {
                present.put(
                        train,
                        Passage.over(layout, compiled, train, path, path.nodes().indexOf(node), called[train]));
            } else if (places[train] != OFF_MAP && layout.segmentOf[Nodes.cell(node)] != NONE) {
                present.put(train, Passage.from(layout, compiled, train, node, called[train]));
            }
        }
        bookings = Handover.of(simulation, layout, present, isForced);
    }

    /** The trains on the map for which no route to their target was found. */
    public List<Integer> stuck() {
        return IntStream.range(0, places.length)
                .filter(train -> !bookings.of(train).isEmpty() && !bookings.arrives(train))
                .boxed()
                .toList();
    }

    /** A copy for a fork. */
    public Routes(Routes original) {
        layout = original.layout;
        compiled = original.compiled;
        bookings = original.bookings.copy();
        places = original.places.clone();
        called = original.called.clone();
        refused.or(original.refused);
    }

    /** Notes how far the trains have come in the latest step, and tells whether all have kept to their routes and their turns. */
    public boolean follow(Simulation simulation) {
        TrainArrays trains = simulation.arrays();
        for (int train = 0; train < places.length; train++) {
            List<Bookings.Slot> slots = bookings.of(train);
            if (Codes.isBeforeMap(trains.state[train]) || (trains.state[train] == DONE && slots.isEmpty())) {
                continue;
            }
            if (places[train] == OFF_MAP || node(train, 0) != trains.node[train]) {
                places[train]++;
                if (node(train, 0) != trains.node[train]
                        || !slots.get(places[train] < slots.get(0).passage.nodes.length ? 0 : 1).isGranted) {
                    return false;
                }
            }
            if (slots.size() > 1
                    && (trains.state[train] == DONE
                            || places[train] >= slots.get(0).passage.nodes.length + slots.get(1).passage.inside)) {
                places[train] -= slots.get(0).passage.nodes.length;
                bookings.release(slots.get(0));
            }
            if (trains.state[train] == DONE && !compiled.spec.staysAtTarget()) {
                List.copyOf(slots).forEach(bookings::release);
            }
            while (trains.state[train] == STOPPED && cellsToCall(train) == 0) {
                called[train]++;
            }
        }
        return true;
    }

    /** Books the routes of the trains that have become ready to depart, the earliest first. */
    public void bookDue(Simulation simulation) {
        List<Integer> due = IntStream.range(0, places.length)
                .filter(train -> simulation.arrays().state[train] == READY_TO_DEPART
                        && bookings.of(train).isEmpty())
                .filter(train -> !refused.get(train) || simulation.time() % STEPS_BETWEEN_TRIES == 0)
                .boxed()
                .sorted(Comparator.comparingInt(train -> compiled.earliestDeparture[train]))
                .toList();
        if (!due.isEmpty()) {
            bookings.retime(simulation, places);
        }
        for (int train : due) {
            Interrupts.check();
            boolean found = new RouteFinder(simulation, layout, bookings, train).bookAll();
            refused.set(train, !found);
            if (!found) {
                simulation
                        .notices()
                        .once(
                                Subject.NOT_SENT,
                                () -> "Train "
                                        + Text.quote(compiled.spec.train(train).name()) + " is not sent at step "
                                        + simulation.time()
                                        + ", as no route leads through its stops to its target, or a train that stays for good is in the way.");
            }
        }
    }

    /** Whether it is the turn of a train off the map in its first segment, which is then kept for it. */
    public boolean grantDeparture(int train) {
        List<Bookings.Slot> slots = bookings.of(train);
        if (!slots.isEmpty() && bookings.isTurn(slots.get(0))) {
            slots.get(0).isGranted = true;
        }
        return !slots.isEmpty() && slots.get(0).isGranted;
    }

    /** Grants their next paths to the trains that are near their signals, whose turn it is, and whose switches no other train has. */
    public void grantPaths(Simulation simulation) {
        BitSet taken = new BitSet();
        List<Bookings.Slot> asking = new ArrayList<>();
        for (int train = 0; train < places.length; train++) {
            List<Bookings.Slot> slots = bookings.of(train);
            if (places[train] == OFF_MAP || slots.isEmpty()) {
                continue;
            }
            if (isOnSight(train)) {
                Arrays.stream(
                                slots.get(0).passage.nodes,
                                places[train],
                                Math.min(slots.get(0).passage.inside, slots.get(0).passage.nodes.length))
                        .forEach(node -> taken.set(Nodes.cell(node)));
            } else if (slots.size() > 1 && slots.get(1).isGranted) {
                taken.or(pathOf(slots.get(1)).cells());
            } else if (slots.size() > 1
                    && wantsPath(simulation, train)
                    && bookings.isTurn(slots.get(0))
                    && bookings.isTurn(slots.get(1))) {
                asking.add(slots.get(1));
            }
        }
        asking.sort(Comparator.comparingLong(slot -> slot.from));
        for (Bookings.Slot slot : asking) {
            if (!taken.intersects(pathOf(slot).cells())) {
                taken.or(pathOf(slot).cells());
                slot.isGranted = true;
            }
        }
    }

    private static TrackPath pathOf(Bookings.Slot slot) {
        return Objects.requireNonNull(slot.passage.path);
    }

    private boolean wantsPath(Simulation simulation, int train) {
        int cells = cellsToEnd(train, 0);
        double braking = (double) compiled.motion.top[train]
                / compiled.motion.unit[train]
                * compiled.motion.top[train]
                / compiled.motion.braking[train];
        return cells <= APPROACH + braking
                && cellsToCall(train) > cells
                && simulation.arrays().malfunctionLeft[train] == 0
                && !waitsAtStop(simulation, train);
    }

    /** The path that a train has been granted and has not yet left its segment by, or null. */
    public @Nullable TrackPath granted(int train) {
        List<Bookings.Slot> slots = bookings.of(train);
        return slots.size() > 1 && slots.get(1).isGranted && places[train] < slots.get(0).passage.nodes.length
                ? slots.get(1).passage.path
                : null;
    }

    /** Whether a train is still on the switches on which it was found. */
    boolean isOnSight(int train) {
        return !bookings.of(train).isEmpty()
                && places[train] != OFF_MAP
                && places[train] < bookings.of(train).get(0).passage.inside;
    }

    /** The node so many cells ahead of a train on its route, or NONE. */
    int node(int train, int ahead) {
        int place = places[train] + ahead;
        for (Bookings.Slot slot : bookings.of(train)) {
            if (place < slot.passage.nodes.length) {
                return slot.passage.nodes[place];
            }
            place -= slot.passage.nodes.length;
        }
        return NONE;
    }

    /** The cells from a train to the end of its first or its second passage. At its target it need not stop, so that is endless. */
    int cellsToEnd(int train, int nth) {
        List<Bookings.Slot> slots = bookings.of(train);
        return slots.get(nth).passage.arrives
                ? Distances.UNREACHABLE
                : (nth == 0 ? 0 : slots.get(0).passage.nodes.length)
                        + slots.get(nth).passage.nodes.length
                        - 1
                        - places[train];
    }

    /** The cells from a train to the next stop at which it has to halt, within its first two passages. */
    int cellsToCall(int train) {
        int offset = -places[train];
        for (Bookings.Slot slot :
                bookings.of(train).subList(0, Math.min(2, bookings.of(train).size()))) {
            for (Passage.Call call : slot.passage.calls) {
                if (call.stop() >= called[train] && offset + call.place() >= 0) {
                    return offset + call.place();
                }
            }
            offset += slot.passage.nodes.length;
        }
        return Distances.UNREACHABLE;
    }

    /** Whether a train stands at the stop that it has served last, and would leave that too early. */
    boolean waitsAtStop(Simulation simulation, int train) {
        TrainArrays trains = simulation.arrays();
        return called[train] > 0
                && trains.state[train] != MOVING
                && compiled.itinerary(train).isPlatform(trains.node[train], called[train] - 1)
                && simulation.time() + compiled.motion.steps(train, 1, compiled.motion.distance(trains, train))
                        < simulation.calls().mayLeave(train, called[train] - 1);
    }
}
