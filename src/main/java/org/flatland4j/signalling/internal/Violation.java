package org.flatland4j.signalling.internal;

import org.flatland4j.rail.Cell;

/** Something that signalling is there to prevent. The other train is −1 where there is none. */
public record Violation(int step, Kind kind, int train, int otherTrain, Cell cell) {
    /** What went wrong. */
    public enum Kind {
        /** A controlled train passed a red light. */
        PASSED_RED,
        /** A controlled train entered a segment that another was in. */
        SHARED_SEGMENT,
        /** A switch moved under a train. */
        SWITCH_UNDER_TRAIN
    }
}
