package org.flatland4j.observe;

import java.util.EnumSet;
import java.util.List;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.Simulation;

/**
 * Flatland 3's view of the whole map, with its rails, states and targets in one array of 23 numbers per cell. The DSL
 * has it as {@code globalView()}.
 *
 * <pre>{@code
 * dataset("passing-loop").start().observe(0, globalView())
 * }</pre>
 *
 * @param isNormalised whether every number is scaled to lie between minus 1 and 1
 */
public record GlobalObservation(boolean isNormalised) implements NumericObservation<GridView> {
    /** Not for users. */
    @Internal
    public GlobalObservation {}

    private static final List<GridView.Channel> CHANNELS =
            List.copyOf(EnumSet.complementOf(EnumSet.of(GridView.Channel.TO_TARGET)));

    @Override
    public GridView of(Situation situation, int train) {
        return window(situation).view(Simulation.behind(situation), train);
    }

    @Override
    public int size(Situation situation) {
        return window(situation).size();
    }

    @Override
    public void fill(Situation situation, int train, float[] into, int offset) {
        window(situation).fill(Simulation.behind(situation), train, into, offset, isNormalised);
    }

    @Override
    public GlobalObservation normalised() {
        return new GlobalObservation(true);
    }

    private static Window window(Situation situation) {
        RailGrid rails = situation.rails();
        return new Window(rails.rows(), rails.columns(), new Cell(0, 0), new Cell(0, 0), Heading.NORTH, CHANNELS);
    }

    @Override
    public String toString() {
        return "View of the whole map";
    }
}
