package org.flatland4j.sim;

import org.flatland4j.base.internal.Internal;

/**
 * A train that was found along the track: how many cells away, and whether it is coming this way.
 *
 * <pre>{@code
 * dataset("passing-loop").start().run(forward(), 5).situation().nextTrain(0, EAST).map(Sighting::distance)
 * }</pre>
 *
 * @param train the train that was found
 * @param distance how many cells away it is, along the track
 * @param isOncoming whether it heads towards the train that looked
 */
public record Sighting(TrainStatus train, int distance, boolean isOncoming) {
    /** Not for users. */
    @Internal
    public Sighting {}
}
