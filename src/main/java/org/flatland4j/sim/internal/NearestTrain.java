package org.flatland4j.sim.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.internal.Bits;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.Sighting;

/** Finds the nearest train along the track, breadth first. */
final class NearestTrain {
    private NearestTrain() {}

    static Optional<Sighting> nextTrain(Simulation simulation, int observer, Heading side) {
        RailIndex index = simulation.compiled().index;
        TrainArrays trains = simulation.arrays();
        int own = trains.node[observer];
        List<Integer> front = IntStream.range(0, 4)
                .map(heading -> index.successor(Nodes.of(Nodes.cell(own), heading), side.ordinal()))
                .filter(node -> node != NONE)
                .distinct()
                .boxed()
                .toList();
        BitSet seen = new BitSet();
        for (int distance = 1; !front.isEmpty(); distance++) {
            List<Integer> next = new ArrayList<>();
            for (int node : front) {
                int other = trains.occupant[simulation.compiled().resource[node]];
                if (other != NONE && other != observer) {
                    boolean oncoming = trains.node[other] != node
                            && Bits.allows(index.bits(node), Nodes.heading(trains.node[other]), Nodes.opposite(node));
                    return Optional.of(new Sighting(simulation.train(other), distance, oncoming));
                }
                // A dead end leads back past the observer, which is another direction.
                for (int exit = 0; exit < 4; exit++) {
                    int successor = exit == Nodes.opposite(node) ? NONE : index.successor(node, exit);
                    if (successor != NONE && !seen.get(successor)) {
                        seen.set(successor);
                        next.add(successor);
                    }
                }
            }
            front = next;
        }
        return Optional.empty();
    }
}
