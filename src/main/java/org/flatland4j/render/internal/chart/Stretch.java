package org.flatland4j.render.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.render.internal.svg.TrainHistory;

/** A route as an axis, on which any train that uses its track, or a loop beside it, has a place. */
final class Stretch {
    private final int[] nodes;
    private final Map<Integer, List<Integer>> placesOfCell = new HashMap<>();

    Stretch(int[] nodes) {
        this.nodes = nodes;
        IntStream.range(0, nodes.length).forEach(place -> placesOfCell
                .computeIfAbsent(Nodes.cell(nodes[place]), cell -> new ArrayList<>())
                .add(place));
    }

    /** The distances at which the route passes a rail cell. */
    List<Integer> places(int cell) {
        return placesOfCell.getOrDefault(cell, List.of());
    }

    /** A train's distance along the route at each step, or NaN where it is elsewhere. */
    double[] follow(TrainHistory train) {
        double[] distances = new double[train.length()];
        double[] travelled = new double[train.length()];
        Arrays.fill(distances, Double.NaN);
        int previous = -1;
        double cameFrom = Double.NaN;
        for (int at = 0, cells = 0; at < distances.length; at++) {
            cells += at > 0 && train.node[at] != train.node[at - 1] ? 1 : 0;
            travelled[at] = cells + train.share[at];
            if (train.isVisible(at) && !places(Nodes.cell(train.node[at])).isEmpty()) {
                cameFrom = previous >= 0 && train.node[previous] != train.node[at] ? distances[previous] : cameFrom;
                distances[at] = place(train.node[at], train.share[at], cameFrom);
                if (previous >= 0 && previous < at - 1) {
                    bridge(distances, travelled, previous, at);
                }
                previous = at;
            }
        }
        dropCrossings(distances, train.node);
        return distances;
    }

    /** Where the route passes a cell twice, the place nearest to the train's last one is meant. */
    private double place(int node, double share, double last) {
        int place = Collections.min(
                places(Nodes.cell(node)),
                Comparator.comparingDouble(candidate -> (Double.isNaN(last) ? candidate : Math.abs(candidate - last))
                        + (nodes[candidate] == node ? 0 : 2)));
        boolean against = Nodes.heading(nodes[Math.min(place + 1, nodes.length - 1)]) == Nodes.opposite(node);
        double direction = nodes[place] == node ? 1 : against ? -1 : Double.isNaN(last) ? 0 : Math.signum(place - last);
        return place + direction * (share - 0.5);
    }

    /** A way round that is not much longer than the route is a parallel track. */
    private static void bridge(double[] distances, double[] travelled, int from, int to) {
        double gap = distances[to] - distances[from];
        double way = travelled[to] - travelled[from];
        for (int at = from + 1; at < to && way <= 1.5 * Math.abs(gap) + 4; at++) {
            distances[at] = distances[from] + gap * (travelled[at] - travelled[from]) / way;
        }
    }

    /** A train that only runs across the route is not on it. */
    private static void dropCrossings(double[] distances, int[] node) {
        for (int from = 1, to = 1; from < distances.length; from = ++to) {
            while (to < distances.length && !Double.isNaN(distances[to])) {
                to++;
            }
            if (to > from
                    && to < distances.length
                    && to - from < 5
                    && node[from] == node[to - 1]
                    && Double.isNaN(distances[from - 1])) {
                Arrays.fill(distances, from, to, Double.NaN);
            }
        }
    }
}
