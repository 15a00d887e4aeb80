package org.flatland4j.signalling.internal.routes;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.signalling.internal.Blocks;
import org.flatland4j.sim.internal.Simulation;

/**
 * Books the trains that are on the map when route setting begins. Each holds its segment until it has a route. Where none can get one, trains are moved
 * on by a segment at random, as into a loop, until one can. Of several such attempts the one that delivers the most is kept.
 */
final class Handover {
    private static final int ATTEMPTS = 4;
    private static final int TRIES_WITHOUT_GAIN = 30;
    private static final int MOST_MOVES_IN_A_TRY = 12;

    /** The searches after which no further attempt is begun. */
    private static final int MOST_SEARCHES = 20_000;

    private final Simulation simulation;
    private final Blocks layout;
    private final List<Integer> trains;
    private final SplittableRandom dice = new SplittableRandom(0);
    private int searches;

    private Handover(Simulation simulation, Blocks layout, List<Integer> trains) {
        this.simulation = simulation;
        this.layout = layout;
        this.trains = trains;
    }

    /** The bookings for the trains that are in some passages. Unless it is forced, it books none while they might not all reach their signals. */
    static Bookings of(Simulation simulation, Blocks layout, Map<Integer, Passage> present, boolean isForced) {
        Bookings bare = new Bookings(
                layout.segments.size(),
                simulation.trainCount(),
                simulation.spec().staysAtTarget());
        // In a segment, the train that is nearest to its signal goes first.
        List<Integer> trains = present.keySet().stream()
                .sorted(Comparator.comparingInt(
                        train -> cellsToSignal(layout, Objects.requireNonNull(present.get(train)))))
                .toList();
        for (int train : trains) {
            Passage passage = Objects.requireNonNull(present.get(train));
            long now = Bookings.now(simulation, train);
            Bookings.Slot slot = new Bookings.Slot(
                    train, passage, now, passage.reaching(simulation, train, 0, now, passage.nodes.length));
            slot.isGranted = true;
            bare.add(slot, 0);
        }
        return isForced || canReachSignals(layout, present.values())
                ? new Handover(simulation, layout, trains).best(bare)
                : bare;
    }

    /** Bookings only keep trains apart from the next signal on. Up to that, none may face another, and each segment needs room for all that head for it. */
    private static boolean canReachSignals(Blocks layout, Collection<Passage> passages) {
        Set<Integer> entered = new HashSet<>();
        Map<Integer, Integer> crowds = new HashMap<>();
        for (Passage passage : passages) {
            for (int place = 1; place < passage.nodes.length; place++) {
                if (entered.contains(
                        Nodes.of(Nodes.cell(passage.nodes[place - 1]), Nodes.opposite(passage.nodes[place])))) {
                    return false;
                }
            }
            if (passages.stream().anyMatch(other -> !other.equals(passage) && barsExit(layout, other, passage))) {
                return false;
            }
            Arrays.stream(passage.nodes).skip(1).forEach(entered::add);
            if (crowds.merge(passage.segment, 1, Integer::sum)
                    > layout.segments.get(passage.segment).size()) {
                return false;
            }
        }
        return true;
    }

    /** Whether a train comes into a segment by the end at which another has to leave it. */
    private static boolean barsExit(Blocks layout, Passage coming, Passage leaving) {
        int beyond = leaving.signal == NONE ? NONE : layout.index.onlySuccessor(leaving.last());
        return beyond != NONE
                && Arrays.stream(coming.nodes)
                        .skip(1)
                        .anyMatch(node -> node == Nodes.of(Nodes.cell(leaving.last()), Nodes.opposite(beyond)));
    }

    private static int cellsToSignal(Blocks layout, Passage passage) {
        int cells = passage.nodes.length;
        int most = cells + 2 * layout.segments.get(passage.segment).size();
        for (int node = passage.last(); node != NONE && layout.signalAt(node) == NONE && cells < most; cells++) {
            node = layout.index.onlySuccessor(node);
        }
        return cells;
    }

    private Bookings best(Bookings bare) {
        bookWhoCan(bare);
        Bookings best = bare;
        for (int attempt = 0; attempt < ATTEMPTS && !stuck(best).isEmpty() && searches < MOST_SEARCHES; attempt++) {
            Bookings found = attempt(bare);
            best = stuck(found).size() < stuck(best).size() ? found : best;
        }
        return best;
    }

    private Bookings attempt(Bookings from) {
        Bookings kept = from;
        for (int tries = 0; tries < TRIES_WITHOUT_GAIN && !stuck(kept).isEmpty(); tries++) {
            Interrupts.check();
            Bookings tried = kept.copy();
            List<Integer> stuck = stuck(kept);
            for (int move = 0; move <= Math.min(tries, MOST_MOVES_IN_A_TRY) && moveOne(tried, stuck); move++) {
                if (bookWhoCan(tried)) {
                    kept = tried;
                    tries = -1;
                    break;
                }
            }
        }
        return kept;
    }

    private boolean moveOne(Bookings bookings, List<Integer> stuck) {
        List<Integer> left = new ArrayList<>(stuck);
        while (!left.isEmpty()) {
            if (new RouteFinder(simulation, layout, bookings, left.remove(dice.nextInt(left.size()))).bookOne(dice)) {
                return true;
            }
        }
        return false;
    }

    private boolean bookWhoCan(Bookings bookings) {
        int before = stuck(bookings).size();
        for (boolean any = true; any; ) {
            any = false;
            for (int train : stuck(bookings)) {
                searches++;
                any |= new RouteFinder(simulation, layout, bookings, train).bookAll();
            }
        }
        return stuck(bookings).size() < before;
    }

    private List<Integer> stuck(Bookings bookings) {
        return trains.stream().filter(train -> !bookings.arrives(train)).toList();
    }
}
