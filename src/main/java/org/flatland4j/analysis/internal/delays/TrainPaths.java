package org.flatland4j.analysis.internal.delays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.internal.Simulation;

/** Where each train took up the track and when, by train and by cell. A wagon or a hauled train takes up none. */
public final class TrainPaths {
    /** A train's time in a node, from the step in which it entered up to that in which it left. */
    public record Visit(int train, int node, int enter, int leave) {}

    private final List<List<Visit>> ofTrain = new ArrayList<>();
    private final Map<Integer, List<Visit>> ofCell = new HashMap<>();

    /** Those of the recorded steps. A train that is still on the map leaves in the step after the last. */
    public TrainPaths(Simulation simulation) {
        int trains = simulation.trainCount();
        int[] node = new int[trains];
        int[] since = new int[trains];
        boolean[] wasPassive = new boolean[trains];
        Arrays.fill(node, RailIndex.NONE);
        IntStream.range(0, trains).forEach(train -> ofTrain.add(new ArrayList<>()));
        int[] arrival = simulation.arrays().arrival;
        simulation.replay((rows, step) -> {
            for (int train = 0; train < trains; train++) {
                boolean arrives = step == arrival[train] && step > 0;
                int now = rows.takesRoom(train) || (arrives && !wasPassive[train]) ? rows.node(train) : RailIndex.NONE;
                wasPassive[train] = rows.isPassive(train);
                if (now != node[train]) {
                    add(train, node[train], since[train], step);
                    node[train] = now;
                    since[train] = step;
                }
            }
        });
        IntStream.range(0, trains).forEach(train -> add(train, node[train], since[train], simulation.time() + 1));
    }

    private void add(int train, int node, int enter, int leave) {
        if (node != RailIndex.NONE) {
            Visit visit = new Visit(train, node, enter, leave);
            ofTrain.get(train).add(visit);
            ofCell.computeIfAbsent(Nodes.cell(node), cell -> new ArrayList<>()).add(visit);
        }
    }

    /** A train's visits in their order. */
    public List<Visit> of(int train) {
        return ofTrain.get(train);
    }

    /** The visits to a cell that end after a step, in their order. */
    List<Visit> in(int cell, int step) {
        return endingAfter(ofCell.getOrDefault(cell, List.of()), step);
    }

    /** Those of some visits in the order of their ends that end after a step. */
    static List<Visit> endingAfter(List<Visit> visits, int step) {
        int low = 0;
        for (int high = visits.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (visits.get(middle).leave > step) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return visits.subList(low, visits.size());
    }
}
