package org.flatland4j.render.internal.film;

import org.flatland4j.rail.Heading;
import org.flatland4j.rail.internal.Bits;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;

/** A route as an SVG path along the drawn rails, with the distance to each of its cells. */
public final class RoutePath {
    /** Path units per cell. Browsers measure curves too roughly when they are tiny. */
    public static final int UNIT = 100;

    private static final int HALF = UNIT / 2;

    private final StringBuilder data = new StringBuilder();
    private final double[] entry;
    private final Heading firstExit;

    RoutePath(RailIndex index, int[] nodes) {
        entry = new double[nodes.length + 1];
        Heading start = Heading.of(Nodes.heading(nodes[0]));
        data.append('M')
                .append(index.col(nodes[0]) * UNIT + HALF - HALF * start.colStep())
                .append(' ')
                .append(index.row(nodes[0]) * UNIT + HALF - HALF * start.rowStep());
        firstExit = exit(index, nodes, 0);
        int straight = 0;
        for (int i = 0; i < nodes.length; i++) {
            Heading in = Heading.of(Nodes.heading(nodes[i]));
            Heading out = exit(index, nodes, i);
            if (out == in) {
                straight += UNIT;
                entry[i + 1] = entry[i] + 1;
                continue;
            }
            if (out == in.opposite()) {
                line(in, straight + HALF);
                straight = HALF;
                entry[i + 1] = entry[i] + 1;
            } else {
                line(in, straight);
                straight = 0;
                data.append("a" + HALF + " " + HALF + " 0 0 " + (out == in.right() ? 1 : 0) + " "
                        + HALF * (in.colStep() + out.colStep()) + " " + HALF * (in.rowStep() + out.rowStep()));
                entry[i + 1] = entry[i] + Math.PI / 4;
            }
        }
        line(anyExit(index, nodes[nodes.length - 1]), straight);
    }

    /** The heading with which a train leaves the n-th node of a route. */
    public static Heading exit(RailIndex index, int[] nodes, int nth) {
        return nth + 1 < nodes.length ? Heading.of(Nodes.heading(nodes[nth + 1])) : anyExit(index, nodes[nth]);
    }

    private static Heading anyExit(RailIndex index, int node) {
        int exits = Bits.exits(index.bits(node), Nodes.heading(node));
        return Heading.of(
                exits == 0 || Bits.allows(index.bits(node), Nodes.heading(node), Nodes.heading(node))
                        ? Nodes.heading(node)
                        : 3 - Integer.numberOfTrailingZeros(exits));
    }

    private void line(Heading along, int length) {
        if (length > 0) {
            data.append(along.rowStep() == 0 ? 'h' : 'v').append(length * (along.rowStep() + along.colStep()));
        }
    }

    /** The distance in cells to a point some share of the way through the route's n-th cell. */
    double distance(int nth, double share) {
        return entry[nth] + share * (entry[nth + 1] - entry[nth]);
    }

    Heading firstExit() {
        return firstExit;
    }

    double length() {
        return entry[entry.length - 1];
    }

    @Override
    public String toString() {
        return data.toString();
    }
}
