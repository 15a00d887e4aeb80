package org.flatland4j.scenario;

import java.util.List;
import java.util.OptionalInt;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.rail.Waypoint;

/**
 * A train in a scenario, with its number and with every default filled in. Only Flatland4J implements it.
 *
 * <pre>{@code
 * dataset("single-track").train("Up 1").routeLength()
 * }</pre>
 */
public interface ScheduledTrain {
    /**
     * The train's number in the order of spawning, from 0: flatland-rl's handle. A lower number has the right of way.
     */
    int number();

    /** The train's name, unique in the scenario. */
    String name();

    /** The cell where the train enters the map. */
    Cell start();

    /** The train's heading in the start cell. */
    Heading startHeading();

    /** The cell that the train has to reach; if it has several, the nearest to its start. */
    Cell target();

    /**
     * The cells and headings in which the train arrives, if it has several targets or must come with a certain heading.
     * Otherwise the list is empty.
     *
     * @since 1.1
     */
    default List<Waypoint> targetWays() {
        return List.of();
    }

    /** The train's top speed in cells per step. */
    double speed();

    /** How many moving steps the train spends in a cell: {@code floor(1 / speed)}. */
    int stepsPerCell();

    /** The step in which the train becomes ready to depart. */
    int earliestDeparture();

    /** The last step at which the train arrives on time. */
    int latestArrival();

    /** How many cells the train enters on the shortest route from its start; empty if the target cannot be reached. */
    OptionalInt routeLength();

    /** The train's stops on the way. */
    List<Stop> stops();

    /** The train's description with nothing left to defaults, to change and spawn again. */
    Train toTrain();

    /**
     * The steps that the timetable formulas allow the train for running through its stops to its target, or 0 with no
     * route.
     */
    double travelTime();

    /** Whether the train is for passengers or for freight. */
    TrainKind kind();

    /** The train's seats, or the tons that it can carry. */
    double capacity();

    /**
     * Whether this is a wagon, which has a speed of 0 and moves only while it is coupled to a train.
     *
     * @since 1.1
     */
    default boolean isWagon() {
        return speed() == 0;
    }
}
