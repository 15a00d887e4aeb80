package org.flatland4j.dispatch;

import java.util.List;
import org.flatland4j.sim.Action;

/**
 * How a train answers the intentions of the trains in its range, in one round of a negotiation.
 *
 * <pre>{@code
 * Protocol cautious = (own, others) -> others.stream().anyMatch(own::runsInto) ? STOP : own.action();
 * dataset("ring").run(negotiate(cautious)).trains()
 * }</pre>
 */
@FunctionalInterface
public interface Protocol {
    /** The train's new intention, which may be its old one. */
    Action revise(Intention own, List<Intention> others);

    /** An example: at a switch, turn away from a train that comes the other way; and stop for a train in the way or with a lower number. */
    static Protocol giveWay() {
        return new GiveWay();
    }
}
