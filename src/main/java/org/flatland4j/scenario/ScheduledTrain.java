package org.flatland4j.scenario;

import java.util.List;
import java.util.OptionalInt;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.rail.Waypoint;

/** A train in a scenario, with its number and with every default filled in. Only Flatland4J implements it. */
public interface ScheduledTrain {
    /** Its place in the order of spawning, from 0: flatland-rl's handle. A lower number has the right of way. */
    int number();

    /** Its name, unique in the scenario. */
    String name();

    /** The cell where it comes onto the map. */
    Cell start();

    /** Its heading in the start cell. */
    Heading startHeading();

    /** The cell that it has to reach; if it has several, the nearest to its start. */
    Cell target();

    /** The cells and headings in which it arrives, if it has several targets or must come with a certain heading. Otherwise the list is empty. */
    default List<Waypoint> targetWays() {
        return List.of();
    }

    /** Its top speed in cells per step. */
    double speed();

    /** How many moving steps it spends in a cell: {@code floor(1 / speed)}. */
    int stepsPerCell();

    /** The step in which it becomes ready to depart. */
    int earliestDeparture();

    /** The last step at which it arrives on time. */
    int latestArrival();

    /** The cells that it enters on the shortest route from its start; empty if the target cannot be reached. */
    OptionalInt routeLength();

    /** Its stops on the way. */
    List<Stop> stops();

    /** Its description with nothing left to defaults, to change and spawn again. */
    Train toTrain();

    /** The steps that the timetable formulas allow it for running through its stops to its target, or 0 with no route. */
    double travelTime();

    /** Whether it is for passengers or for freight. */
    TrainKind kind();

    /** Its seats, or the tons that it can carry. */
    double capacity();

    /** Whether it is a wagon, which has a speed of 0 and moves only while it is coupled to a train.
     * @since 1.1 */
    default boolean isWagon() {
        return speed() == 0;
    }
}
