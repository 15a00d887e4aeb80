package org.flatland4j.scenario;

import java.util.List;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Waypoint;

/**
 * A call on the way: the train is to stand at one of the platforms, arriving by one step and not leaving before
 * another. Only the Flatland 4 rules reward it.
 */
public record Stop(List<Waypoint> platforms, int latestArrival, int earliestDeparture) {
    /** A stop needs a platform. */
    @Internal
    public Stop {
        platforms = List.copyOf(platforms);
        if (platforms.isEmpty() || latestArrival < 0 || earliestDeparture < 0) {
            throw new FlatlandException(
                    "A stop cannot have " + Text.count(platforms.size(), "platform") + " and the steps " + latestArrival
                            + " and " + earliestDeparture + ".",
                    "Give it a platform, and steps from 0 on.");
        }
    }
}
