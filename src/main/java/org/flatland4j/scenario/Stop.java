package org.flatland4j.scenario;

import java.util.List;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.internal.ScenarioSpec;

/**
 * A call on the way: the train is to stand at one of the platforms, arriving by one step and not leaving before
 * another. Only the Flatland 4 rules reward it.
 *
 * <pre>{@code
 * dataset("single-track").withoutTrains().rules(flatland43())
 *     .spawn(train().from("Aston").stopAt("Brook").to("Dale")).train(0).stops()
 * }</pre>
 *
 * @param platforms the platforms at which the train may call, each with its heading
 * @param latestArrival the last step at which the train arrives on time
 * @param earliestDeparture the first step at which it may leave
 * @param dwell the fewest steps from entering the platform to leaving it, which the built-in dispatchers keep also when
 *     the train is late (since 1.1)
 */
public record Stop(List<Waypoint> platforms, int latestArrival, int earliestDeparture, int dwell) {
    /** A stop needs a platform. */
    @Internal
    public Stop {
        platforms = List.copyOf(platforms);
        if (dwell < 0 || dwell > ScenarioSpec.MAX_STEPS) {
            throw new FlatlandException(
                    "A train cannot dwell for " + dwell + " steps.",
                    "Give from 0 to " + Text.grouped(ScenarioSpec.MAX_STEPS) + ".");
        }
        if (platforms.isEmpty() || latestArrival < 0 || earliestDeparture < 0) {
            throw new FlatlandException(
                    "A stop cannot have " + Text.count(platforms.size(), "platform") + " and the steps " + latestArrival
                            + " and " + earliestDeparture + ".",
                    "Give it a platform, and steps from 0 on.");
        }
    }

    /** A stop with no dwell time. */
    @Internal
    public Stop(List<Waypoint> platforms, int latestArrival, int earliestDeparture) {
        this(platforms, latestArrival, earliestDeparture, 0);
    }

    @Override
    public String toString() {
        return "Stop[platforms=" + platforms + ", latestArrival=" + latestArrival + ", earliestDeparture="
                + earliestDeparture + (dwell == 0 ? "" : ", dwell=" + dwell) + "]";
    }
}
