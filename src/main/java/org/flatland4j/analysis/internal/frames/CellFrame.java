package org.flatland4j.analysis.internal.frames;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.internal.Simulation;
import tech.tablesaw.api.Table;

/** What happened in each rail cell. */
public final class CellFrame {
    private CellFrame() {}

    /** A row per rail cell, over all recorded steps. */
    public static Table of(Simulation simulation) {
        RailIndex index = simulation.compiled().index;
        int[] occupied = new int[index.cellCount()];
        int[] waited = new int[index.cellCount()];
        int[] broken = new int[index.cellCount()];
        simulation.malfunctions().stream()
                .filter(malfunction -> malfunction.onMap() && malfunction.start() >= simulation.firstStep())
                .forEach(malfunction -> broken[Nodes.cell(malfunction.node())]++);
        int[] closed = new int[index.cellCount()];
        int[] closedUpTo = new int[index.cellCount()];
        int[] failed = new int[index.cellCount()];
        Arrays.fill(closedUpTo, simulation.firstStep());
        int firstCounted = simulation.firstStep() > simulation.compiled().firstStep ? simulation.firstStep() : 0;
        // The log is in the order of the starts, so overlapping closures count once.
        for (TrackRestriction restriction : simulation.trackLog()) {
            int last = Math.min(restriction.lastStep(), simulation.time());
            for (Cell at : restriction.cells()) {
                int cell = index.number(at);
                failed[cell] += !restriction.isAnnounced() && restriction.start() >= firstCounted ? 1 : 0;
                if (restriction.closesTrack() && last > closedUpTo[cell]) {
                    closed[cell] += last - Math.max(closedUpTo[cell], restriction.start() - 1);
                    closedUpTo[cell] = last;
                }
            }
        }
        simulation.replay((rows, step) -> {
            for (int train = 0; train < simulation.compiled().trainCount; train++) {
                if (rows.takesRoom(train)) {
                    occupied[Nodes.cell(rows.node(train))]++;
                    waited[Nodes.cell(rows.node(train))] += rows.state(train) == TrainState.STOPPED ? 1 : 0;
                }
            }
        });
        return Frame.of("Cells", IntStream.range(0, index.cellCount()).boxed().toList())
                .ints("row", cell -> index.row(Nodes.firstOf(cell)))
                .ints("col", cell -> index.col(Nodes.firstOf(cell)))
                .ints("occupancy", cell -> occupied[cell])
                .ints("stopped", cell -> waited[cell])
                .ints("malfunctions", cell -> broken[cell])
                .ints("closed", cell -> closed[cell])
                .ints("trackFailures", cell -> failed[cell])
                .ints("capacity", cell -> simulation.compiled().shared.capacityAt(Nodes.firstOf(cell)))
                .doubles("wrongWayChance", cell -> simulation
                        .spec()
                        .trackPlan()
                        .switches()
                        .chances()
                        .getOrDefault(index.cell(Nodes.firstOf(cell)), 0.0))
                .table();
    }
}
