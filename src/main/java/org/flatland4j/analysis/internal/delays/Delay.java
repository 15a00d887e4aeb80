package org.flatland4j.analysis.internal.delays;

/** Steps that one train lost in a row for one cause. The numbers of the other trains, the malfunction and the restriction of track are −1 where there are none. */
public record Delay(
        int train,
        Cause cause,
        int blockedBy,
        int headOfQueue,
        int malfunction,
        int restriction,
        int firstStep,
        int lastStep,
        int steps) {
    /** Why a train lost a step. */
    public enum Cause {
        /** It was broken, or restarting. */
        OWN_MALFUNCTION,
        /** Another train was in its way. */
        BLOCKED,
        /** It was deadlocked, or queued behind a train that was. */
        DEADLOCK,
        /** The policy did not let it go. */
        HELD,
        /** It took a longer way. */
        DETOUR,
        /** It stood at closed track or a stuck switch, or queued behind a train that did. */
        TRACK_CLOSED,
        /** A speed limit slowed it. */
        SPEED_LIMIT
    }

    boolean isContinuedBy(Delay next) {
        return cause == next.cause
                && blockedBy == next.blockedBy
                && headOfQueue == next.headOfQueue
                && malfunction == next.malfunction
                && restriction == next.restriction
                && lastStep + 1 == next.firstStep;
    }

    Delay plus(Delay next) {
        return new Delay(
                train,
                cause,
                blockedBy,
                headOfQueue,
                malfunction,
                restriction,
                firstStep,
                next.lastStep,
                steps + next.steps);
    }
}
