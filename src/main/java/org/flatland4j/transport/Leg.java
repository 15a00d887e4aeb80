package org.flatland4j.transport;

import java.util.OptionalInt;
import org.flatland4j.base.internal.Internal;

/** A part of a journey between two stations: in the train of some number, or on foot if there is none. */
public record Leg(OptionalInt train, String from, String to, int departure, int arrival) {
    /** Not for users. */
    @Internal
    public Leg {}
}
