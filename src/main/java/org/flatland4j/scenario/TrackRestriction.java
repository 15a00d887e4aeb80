package org.flatland4j.scenario;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.internal.Bits;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.TrainOrder;

/**
 * Some cells that are closed, stuck or slow for a while.
 *
 * <pre>{@code
 * dataset("single-track").closeTrack(5, 20, at(1, 16)).start().situation().trackRestrictions()
 * }</pre>
 *
 * @param kind what is wrong with them
 * @param start the first step in which it holds
 * @param duration for how many steps it holds
 * @param cells the cells
 * @param speedLimit the highest speed there, in cells per step; 1 unless it is a speed limit
 * @param openBits the transitions that trains can still take, as a cell's 16 bits: none for closed track, those of its
 *     position for a stuck switch, and all under a speed limit
 * @since 1.1
 */
public record TrackRestriction(Kind kind, int start, int duration, List<Cell> cells, double speedLimit, int openBits) {
    private static final int ALL_BITS = 0xffff;

    /**
     * What is wrong with some track.
     *
     * <pre>{@code
     * dataset("single-track").closeTrack(5, 20, at(1, 16)).start().situation().trackRestrictions().get(0).kind()
     * }</pre>
     */
    public enum Kind {
        /** Track is closed for planned works, which dispatchers know of beforehand. */
        WORKS,
        /** Track is closed without notice, by a script or by hand. */
        FAILURE,
        /** Track is closed without notice by a random failure. */
        RANDOM_FAILURE,
        /** A switch is stuck in one position, without notice. */
        STUCK_SWITCH,
        /** Track has a speed limit, which dispatchers know of beforehand. */
        SPEED_LIMIT,
        /** A signal has failed and shows red, so no train passes it.
         * @since 1.1 */
        SIGNAL_FAILURE,
        /** A sensor has failed and reports a train, so none enters its cell, and no signal leads into its segment.
         * @since 1.1 */
        SENSOR_FAILURE,
        /** An unreliable switch has sent a train the wrong way in one step.
         * @since 1.1 */
        WRONG_WAY
    }

    /** Checks the values. A scenario and an episode have methods that make them, such as {@code closeTrack}. */
    @Internal
    public TrackRestriction {
        cells = List.copyOf(new LinkedHashSet<>(cells));
        if (start < 0 || duration < 1 || start > ScenarioSpec.MAX_STEPS || duration > ScenarioSpec.MAX_STEPS) {
            throw new FlatlandException(
                    "Track cannot be restricted from step " + start + " for " + duration + " steps.",
                    "Give a step from 0 on and at least 1 step, both up to " + Text.grouped(ScenarioSpec.MAX_STEPS)
                            + ".");
        }
        if (cells.isEmpty()) {
            throw new FlatlandException("No cell was given to restrict.", "Give at least one, such as at(1, 16).");
        }
        if (!(speedLimit >= TrainOrder.MIN_SPEED && speedLimit <= 1)) {
            throw new FlatlandException(
                    "A speed limit cannot be " + Text.number(speedLimit) + ".",
                    "Give it in cells per step, from " + TrainOrder.MIN_SPEED + " to 1, such as 0.25.");
        }
    }

    /** Closed track of one of the kinds that close it. */
    @Internal
    public static TrackRestriction closing(Kind kind, int start, int duration, List<Cell> cells) {
        return new TrackRestriction(kind, start, duration, cells, 1, 0);
    }

    /** A switch that leaves only some transitions open. */
    @Internal
    public static TrackRestriction stuck(int start, int duration, Cell cell, int openBits) {
        return new TrackRestriction(Kind.STUCK_SWITCH, start, duration, List.of(cell), 1, openBits);
    }

    /** A speed limit. */
    @Internal
    public static TrackRestriction slowing(int start, int duration, List<Cell> cells, double speedLimit) {
        return new TrackRestriction(Kind.SPEED_LIMIT, start, duration, cells, speedLimit, ALL_BITS);
    }

    /** A failed signal for the trains that leave a cell in one direction. */
    @Internal
    public static TrackRestriction failedSignal(int start, int duration, Cell cell, Heading heading, RailGrid rails) {
        if (!rails.hasTrack(cell)
                || Integer.bitCount(rails.bits(cell.row(), cell.col())) > 2
                || !Bits.leavesBy(rails.bits(cell.row(), cell.col()), heading.ordinal())) {
            throw new FlatlandException(
                    "There can be no signal at " + cell + " for trains heading " + heading + ".",
                    "Signals stand on plain track. Take one from scenario.layout().signals().");
        }
        int open = IntStream.range(0, 4)
                .map(facing -> ~(0x8000 >> (4 * facing + heading.ordinal())))
                .reduce(ALL_BITS, (one, other) -> one & other);
        return new TrackRestriction(Kind.SIGNAL_FAILURE, start, duration, List.of(cell), 1, open);
    }

    /** The direction in which a failed signal lets no train leave its cell. */
    @Internal
    public Heading signalHeading() {
        return Arrays.stream(Heading.values())
                .filter(exit -> !Bits.allows(openBits, 0, exit.ordinal()))
                .findFirst()
                .orElseThrow();
    }

    /** A wrong turn at a switch, which restricts nothing. */
    @Internal
    public static TrackRestriction wrongWay(int step, Cell cell) {
        return new TrackRestriction(Kind.WRONG_WAY, step, 1, List.of(cell), 1, ALL_BITS);
    }

    /** The last step in which the restriction holds. */
    public int lastStep() {
        return start + duration - 1;
    }

    /** Whether the restriction holds in a step. */
    public boolean holdsIn(int step) {
        return step >= start && step <= lastStep();
    }

    /** Whether dispatchers know of the restriction before it begins. */
    public boolean isAnnounced() {
        return kind == Kind.WORKS || kind == Kind.SPEED_LIMIT;
    }

    /** Whether no train can enter the restricted cells. */
    public boolean closesTrack() {
        return openBits == 0;
    }

    /** What, where and when, in words. */
    @Override
    public String toString() {
        return Text.words(kind) + (kind == Kind.SPEED_LIMIT ? " of " + Text.number(speedLimit) : "") + " at "
                + Text.list(cells) + " in steps " + start + " to " + lastStep();
    }
}
