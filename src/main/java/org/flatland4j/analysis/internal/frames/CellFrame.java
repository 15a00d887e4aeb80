package org.flatland4j.analysis.internal.frames;

import java.util.stream.IntStream;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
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
        simulation.replay((rows, step) -> {
            for (int train = 0; train < simulation.compiled().trainCount; train++) {
                if (rows.isOnMap(train)) {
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
                .table();
    }
}
