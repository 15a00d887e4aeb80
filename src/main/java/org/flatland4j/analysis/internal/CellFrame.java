package org.flatland4j.analysis.internal;

import java.util.stream.IntStream;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.internal.Simulation;
import tech.tablesaw.api.Table;

/** What happened in each rail cell. */
public final class CellFrame {
    private CellFrame() {}

    /** A row per rail cell, over all recorded steps. */
    public static Table of(Simulation simulation) {
        RailIndex index = simulation.plant().index;
        int[] occupied = new int[index.cellCount()];
        int[] waited = new int[index.cellCount()];
        int[] broken = new int[index.cellCount()];
        simulation.breakdowns().log().stream()
                .filter(incident -> incident.onMap() && incident.start() >= simulation.firstStep())
                .forEach(incident -> broken[incident.node() >> 2]++);
        simulation.replay((rows, step) -> {
            for (int train = 0; train < simulation.plant().trainCount; train++) {
                if (rows.isOnMap(train)) {
                    occupied[rows.node(train) >> 2]++;
                    waited[rows.node(train) >> 2] += rows.state(train) == TrainState.STOPPED ? 1 : 0;
                }
            }
        });
        return Frame.of("Cells", IntStream.range(0, index.cellCount()).boxed().toList())
                .ints("row", cell -> index.row(cell * 4))
                .ints("col", cell -> index.col(cell * 4))
                .ints("occupancy", cell -> occupied[cell])
                .ints("stopped", cell -> waited[cell])
                .ints("malfunctions", cell -> broken[cell])
                .table();
    }
}
