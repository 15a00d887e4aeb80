package org.flatland4j.scenario;

import java.util.List;
import java.util.OptionalInt;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.internal.Ratio;

/** A train in a scenario, with its number and with every default filled in. */
public final class ScheduledTrain {
    private final Placement placement;
    private final int latestArrival;

    ScheduledTrain(Placement placement, int latestArrival) {
        this.placement = placement;
        this.latestArrival = latestArrival;
    }

    /** Its place in the order of spawning, from 0: flatland-rl's handle. A lower number has the right of way. */
    public int number() {
        return placement.number();
    }

    /** Its name, unique in the scenario. */
    public String name() {
        return placement.name();
    }

    /** The cell where it comes onto the map. */
    public Cell start() {
        return placement.start().cell();
    }

    /** Its heading in the start cell. */
    public Heading startHeading() {
        return placement.start().heading();
    }

    /** The cell that it has to reach. */
    public Cell target() {
        return placement.target();
    }

    /** Its top speed in cells per step. */
    public double speed() {
        return placement.described().speed;
    }

    /** How many moving steps it spends in a cell: {@code floor(1 / speed)}. */
    public int stepsPerCell() {
        return (int) (1 / speed());
    }

    /** The step in which it becomes ready to depart. */
    public int earliestDeparture() {
        return placement.described().earliestDeparture;
    }

    /** The last step at which it arrives on time. */
    public int latestArrival() {
        return latestArrival;
    }

    /** The cells that it enters on the shortest route from its start; empty if the target cannot be reached. */
    public OptionalInt routeLength() {
        return placement.routeLength();
    }

    /** Its stops on the way. */
    public List<Stop> stops() {
        return placement.stops();
    }

    /** Its description with nothing left to defaults, to change and spawn again. */
    public Train toTrain() {
        return placement
                .described()
                .from(start())
                .facing(startHeading())
                .to(target())
                .arriveBy(latestArrival);
    }

    /** Its route, speed and timetable in one line. */
    @Override
    public String toString() {
        return name() + ": " + placement.start() + " to " + target() + ", speed " + Text.number(speed()) + ", steps "
                + earliestDeparture() + " to " + latestArrival;
    }

    /** The steps that the timetable formulas allow it for running through its stops to its target, or 0 with no route. */
    public double travelTime() {
        return placement.travelTime();
    }

    /** For Flatland4J's own packages: its speed as the Flatland 4 rules have it. */
    public Ratio exactSpeed() {
        return placement.described().exactSpeed;
    }

    /** Whether it is for passengers or for freight. */
    public TrainKind kind() {
        return placement.described().kind;
    }

    /** Its seats, or the tons that it can carry. */
    public double capacity() {
        return placement.described().capacity;
    }
}
