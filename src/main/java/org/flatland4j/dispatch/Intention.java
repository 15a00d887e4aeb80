package org.flatland4j.dispatch;

import java.util.Optional;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.rail.Cell;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.TrainStatus;

/**
 * What a train means to do in the next step, and the cell that it would enter by that, if any.
 *
 * <pre>{@code
 * Protocol cautious = (own, others) -> others.stream().anyMatch(own::runsInto) ? STOP : own.action();
 * dataset("ring").run(negotiate(cautious)).trains()
 * }</pre>
 *
 * @param train the train
 * @param action the action that it means to take
 * @param enters the cell that it would enter, or empty if it would stay where it is
 */
public record Intention(TrainStatus train, Action action, Optional<Cell> enters) {
    /** Not for users. */
    @Internal
    public Intention {}

    /** Whether this train would run into the other: into a cell that both want, that the other does not leave, or past it head-on. */
    public boolean runsInto(Intention other) {
        return enters.isPresent()
                && (enters.equals(other.enters)
                        || (enters.equals(other.train.position())
                                && (other.enters.isEmpty() || other.enters.equals(train.position()))));
    }
}
