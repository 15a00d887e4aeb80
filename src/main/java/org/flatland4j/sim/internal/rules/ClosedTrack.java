package org.flatland4j.sim.internal.rules;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.scenario.internal.ScenarioSpec;

/** The rail cells that are closed to each train's kind. */
final class ClosedTrack {
    /** Per train; empty if nothing is closed. */
    private final BitSet[] cells;

    ClosedTrack(ScenarioSpec spec) {
        List<BitSet> perKind = Arrays.stream(TrainKind.values())
                .map(kind -> spec.rails().closedTo(kind).stream()
                        .mapToInt(Network.of(spec.rails()).index()::number)
                        .collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        cells = perKind.stream().allMatch(BitSet::isEmpty)
                ? new BitSet[0]
                : spec.trains().stream()
                        .map(train -> perKind.get(train.kind().ordinal()))
                        .toArray(BitSet[]::new);
    }

    boolean exists() {
        return cells.length > 0;
    }

    /** Whether a node, which may be NONE, is closed to a train. */
    boolean bars(int train, int node) {
        return exists() && node != NONE && cells[train].get(Nodes.cell(node));
    }
}
