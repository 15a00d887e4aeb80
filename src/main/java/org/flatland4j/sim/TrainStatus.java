package org.flatland4j.sim;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.ScheduledTrain;

/** One train after one step. It is a snapshot: it does not change when the episode goes on. Only Flatland4J implements it. */
public interface TrainStatus {
    /** The train's number, from 0. */
    int number();

    /** The train's name. */
    String name();

    /** What never changes about it: start, target, speed and timetable. */
    ScheduledTrain schedule();

    /** Its state. */
    TrainState state();

    /** Its cell; empty before it enters the map and after it has left. */
    Optional<Cell> position();

    /** The direction in which it came into its cell. Off the map, its start heading or its last one. */
    Heading heading();

    /** The directions in which it can leave its cell, or its start cell while it is off the map. */
    List<Heading> exits();

    /** How many cells it still has to enter on the shortest route; empty if the target cannot be reached. */
    OptionalInt distanceToTarget();

    /** The shortest route from where it is, with both ends; empty if there is none. */
    List<Waypoint> route();

    /** How many moving steps it has spent in its cell, from 0 to {@code schedule().stepsPerCell() - 1}. */
    int speedCounter();

    /** Whether the speed counter is 0, which is when the way out of the cell is chosen. */
    boolean isAtCellEntry();

    /** Whether the speed counter is at its highest, so that the next move leaves the cell. */
    boolean isAtCellExit();

    /** For how many more steps it is broken down. */
    int malfunctionLeft();

    /** How many malfunctions it has had so far. */
    int malfunctionCount();

    /** flatland-rl's {@code action_required}: whether it is ready to depart, or at the entry of a cell under the Flatland 3 rules, at its exit under Flatland 4. */
    boolean isActionRequired();

    /** The action that it was given in the last step. */
    Action action();

    /** What that action meant where the train was, after the rules had interpreted it. */
    Action effectiveAction();

    /** The inputs of its state machine that were true in the last step. */
    Set<StateSignal> stateSignals();

    /** Why it made no progress in the last step; empty if it did, or has arrived. */
    Optional<WaitReason> waitReason();

    /** The number of the train that was in its way in the last step, if one was. */
    OptionalInt blockedBy();

    /** The step in which it came onto the map, if it has. */
    OptionalInt departure();

    /** The step in which it arrived, if it has. */
    OptionalInt arrival();

    /** What it was paid in this step. */
    double stepReward();

    /** What it has been paid up to and with this step. */
    double totalReward();

    /** What it is doing and why, in words. */
    String describe();

    /** Its cell and heading; off the map, those of its start or its target. */
    Waypoint waypoint();

    /** The move that keeps to its shortest route. */
    Action towardsTarget();

    /** Its shortest route if it leaves this cell by a move; empty if the move is impossible or loses the target. Any other action stands for the move that it would go on with. */
    List<Waypoint> routeVia(Action move);

    /** Up to so many of its routes, the shortest first. */
    List<List<Waypoint>> routes(int count);

    /** The cell that it would try to enter in the next step if it were told this, barring a new malfunction or failure. It is empty while that track is closed. */
    Optional<Cell> wouldEnter(Action action);

    /** How fast it is going, in cells per step: 0 unless it is moving. */
    double speed();

    /** How far it has come in its cell, from 0 to below 1. */
    double distanceInCell();

    /** The number of the train to which it is coupled, if it is.
     * @since 1.1 */
    default OptionalInt coupledTo() {
        return OptionalInt.empty();
    }
}
