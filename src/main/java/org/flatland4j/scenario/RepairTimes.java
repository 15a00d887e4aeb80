package org.flatland4j.scenario;

import java.util.Map;

/**
 * How long repairs take in real time, such as a fit to a log. {@link Malfunctions#lasting(RepairTimes)} draws from
 * them, and the scenario's clock turns them into steps.
 *
 * <pre>{@code
 * var day = dataset("single-track").clock(clock("06:00", "1 min", 1));
 * day.malfunctions(every("5 h").lasting(repairTimes("broken down train"))).run(planner()).malfunctions()
 * }</pre>
 *
 * @since 1.1
 */
public interface RepairTimes {
    /** The durations in the steps of a clock, each with a weight above 0. */
    Map<Integer, Double> inSteps(ScenarioClock clock);
}
