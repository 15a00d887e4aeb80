package org.flatland4j.sim;

import org.flatland4j.base.internal.Internal;

/** A train that was found along the track: how many cells away, and whether it is coming this way. */
public record Sighting(TrainStatus train, int distance, boolean isOncoming) {
    /** Not for users. */
    @Internal
    public Sighting {}
}
