package org.flatland4j.sim;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.ScheduledTrain;

/**
 * The state of one train after one step. It is a snapshot: it does not change when the episode goes on. Only Flatland4J
 * implements it.
 *
 * <pre>{@code
 * TrainStatus status = dataset("single-track").start().run(planner(), 10).train("Up 1");
 * status.describe()
 * }</pre>
 */
public interface TrainStatus {
    /** The train's number, from 0. */
    int number();

    /** The train's name. */
    String name();

    /** The train's fixed data: start, target, speed and timetable. */
    ScheduledTrain schedule();

    /** The train's state, such as {@code MOVING} or {@code MALFUNCTION}. */
    TrainState state();

    /** The train's cell; empty before it enters the map and after it has left. */
    Optional<Cell> position();

    /**
     * The direction in which the train entered its cell. Off the map, this is its start heading or its last heading.
     */
    Heading heading();

    /** The directions in which the train can leave its cell, or its start cell while it is off the map. */
    List<Heading> exits();

    /** How many cells the train still has to enter on the shortest route; empty if the target cannot be reached. */
    OptionalInt distanceToTarget();

    /** The shortest route from the train's position to its target, with both ends; empty if there is none. */
    List<Waypoint> route();

    /** How many moving steps the train has spent in its cell, from 0 to {@code schedule().stepsPerCell() - 1}. */
    int speedCounter();

    /** Whether the speed counter is 0, which is when the way out of the cell is chosen. */
    boolean isAtCellEntry();

    /** Whether the speed counter is at its highest, so that the next move leaves the cell. */
    boolean isAtCellExit();

    /** For how many more steps the train is broken down. */
    int malfunctionLeft();

    /** How many malfunctions the train has had so far. */
    int malfunctionCount();

    /**
     * flatland-rl's {@code action_required}: whether the train is ready to depart, or is at the entry of a cell
     * (Flatland 3 rules) or at its exit (Flatland 4 rules).
     */
    boolean isActionRequired();

    /** The action that the train was given in the last step. */
    Action action();

    /**
     * The action of the last step as the rules interpreted it. For example, {@code LEFT} on plain track becomes
     * {@code FORWARD}.
     */
    Action effectiveAction();

    /** The inputs of the train's state machine that were true in the last step. */
    Set<StateSignal> stateSignals();

    /** Why the train made no progress in the last step; empty if it made progress or has arrived. */
    Optional<WaitReason> waitReason();

    /** The number of the train that blocked this train in the last step, if any. */
    OptionalInt blockedBy();

    /** The step in which the train entered the map; empty until then. */
    OptionalInt departure();

    /** The step in which the train arrived; empty until then. */
    OptionalInt arrival();

    /** The train's reward in this step. */
    double stepReward();

    /** The train's total reward up to and including this step. */
    double totalReward();

    /** What the train is doing and why, in words. */
    String describe();

    /** The train's cell and heading; off the map, those of its start or its target. */
    Waypoint waypoint();

    /** The action that keeps the train on its shortest route. */
    Action towardsTarget();

    /**
     * The train's shortest route if it leaves its cell by this move; empty if the move is impossible or makes the
     * target unreachable. An action that is no move stands for the move with which the train would continue.
     */
    List<Waypoint> routeVia(Action move);

    /**
     * Up to so many routes from the train's position to its target, the shortest first.
     *
     * @throws FlatlandException if the count is less than 1 or too large
     */
    List<List<Waypoint>> routes(int count);

    /**
     * The cell that the train would try to enter in the next step under this action, barring a new malfunction or
     * failure. It is empty while that track is closed.
     */
    Optional<Cell> wouldEnter(Action action);

    /** The train's current speed in cells per step: 0 unless it is moving. */
    double speed();

    /** How far the train has come in its cell, from 0 to below 1. */
    double distanceInCell();

    /**
     * The number of the train to which this train or wagon is coupled, if any.
     *
     * @since 1.1
     */
    default OptionalInt coupledTo() {
        return OptionalInt.empty();
    }
}
