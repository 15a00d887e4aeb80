package org.flatland4j.scenario.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.internal.Bits;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.RailIndex;
import org.jspecify.annotations.Nullable;

/** Something that is wrong with a scenario's rails or routes, and where. */
public record Finding(Kind kind, Cell cell, @Nullable Heading side, OptionalInt train, String message) {
    /** What can be wrong. */
    public enum Kind {
        OPEN_CONNECTION,
        INVALID_TILE,
        UNREACHABLE_TARGET
    }

    /** Everything that is wrong with a scenario: first the rails by row and column, then the trains. */
    public static List<Finding> in(ScenarioSpec spec) {
        List<Finding> findings = new ArrayList<>(in(spec.rails()));
        spec.trains().stream()
                .filter(train -> train.routeLength().isEmpty())
                .forEach(train -> findings.add(new Finding(
                        Kind.UNREACHABLE_TARGET,
                        train.target(),
                        null,
                        OptionalInt.of(train.number()),
                        train.name() + " cannot get here from " + train.start() + " facing " + train.startHeading())));
        return findings;
    }

    /** The tiles that are none of the railway's, and the connections that a neighbour does not answer. */
    public static List<Finding> in(RailGrid rails) {
        List<Finding> findings = new ArrayList<>();
        RailIndex index = Network.of(rails).index();
        for (int node = 0; node < index.nodeCount(); node += 4) {
            Cell cell = index.cell(node);
            if (!rails.isMaze() && !rails.tile(cell).isValid()) {
                findings.add(new Finding(
                        Kind.INVALID_TILE,
                        cell,
                        null,
                        OptionalInt.empty(),
                        "The bits " + rails.tile(cell).binary() + " are none of the 30 tiles"));
            }
            for (Heading side : Heading.values()) {
                Cell next = cell.neighbour(side);
                if (Bits.leavesBy(index.bits(node), side.ordinal())
                        && (!rails.hasTrack(next) || rails.exits(next, side).isEmpty())) {
                    findings.add(new Finding(
                            Kind.OPEN_CONNECTION,
                            cell,
                            side,
                            OptionalInt.empty(),
                            "Track leads " + Text.words(side)
                                    + (rails.contains(next)
                                            ? ", but " + next + " does not take it up"
                                            : ", off the grid")));
                }
            }
        }
        return findings;
    }
}
