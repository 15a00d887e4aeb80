package org.flatland4j;

import java.io.Serializable;

/**
 * A number of your own for each episode of a study. In a compiled class it also runs on Spark.
 *
 * <pre>{@code
 * study(dataset("single-track").malfunctions(every(100).lasting(5, 10)))
 *         .policies(planner())
 *         .seeds(5)
 *         .measure("worst", episode -> episode.trains().intColumn("stepsLateAtLeast").max())
 *         .run()
 *         .summary("worst")
 * }</pre>
 *
 * @since 1.1
 */
@FunctionalInterface
public interface EpisodeMeasure extends Serializable {
    /** The number for an episode that is over, or NaN if it has none. */
    double of(Episode episode);
}
