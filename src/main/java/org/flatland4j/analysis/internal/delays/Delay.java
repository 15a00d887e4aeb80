package org.flatland4j.analysis.internal.delays;

import java.util.List;
import org.flatland4j.rail.internal.RailIndex;

/**
 * Steps in a row that one train lost in one cell for one reason. A number is NONE where there is nothing to name.
 *
 * @param cell the number of the cell, which for a train that waits off the map is its start
 * @param waitsFor the train that was in its way, or for which it was held
 * @param steps how far its earliest arrival slipped
 */
public record Delay(
        int train,
        Cause cause,
        int cell,
        boolean onMap,
        int waitsFor,
        int headOfQueue,
        Incident root,
        Category category,
        int firstStep,
        int lastStep,
        int steps) {
    /** What the train was doing. */
    public enum Cause {
        OWN_MALFUNCTION,
        BLOCKED,
        DEADLOCK,
        HELD,
        DETOUR,
        TRACK_CLOSED,
        SPEED_LIMIT,
        STOP,
        WRONG_WAY,
        HAULAGE
    }

    /** What the steps are to be put down to. */
    public enum Category {
        /** A stop, its dwell time, and the way to its platform. */
        TIMETABLE,
        /** Waiting that an undisturbed day has too. */
        USUAL,
        /** The train's own malfunction, and all that follows from it. */
        OWN_FAILURE,
        /** Closed or slow track in the train's own way. */
        TRACK,
        /** An incident elsewhere, by which the train arrives later. */
        KNOCK_ON,
        /** An incident elsewhere, which the train makes up for by waiting less later on. */
        ABSORBED
    }

    /** A malfunction or a restriction of track, by its number. */
    public record Incident(int malfunction, int restriction) {
        /** No incident. */
        public static final Incident NEITHER = new Incident(RailIndex.NONE, RailIndex.NONE);

        boolean exists() {
            return !equals(NEITHER);
        }
    }

    /** The malfunction that it goes back to, or NONE. */
    public int malfunction() {
        return category == Category.ABSORBED ? RailIndex.NONE : root.malfunction;
    }

    /** The restriction that it goes back to, or NONE. */
    public int restriction() {
        return category == Category.ABSORBED && cause != Cause.TRACK_CLOSED ? RailIndex.NONE : root.restriction;
    }

    /** The train that stood in its next cell, or NONE. */
    public int blockedBy() {
        return cause == Cause.HELD || cause == Cause.DETOUR || cause == Cause.HAULAGE ? RailIndex.NONE : waitsFor;
    }

    /** Whether the train itself, or the track before it, was at fault. */
    boolean isDirect() {
        return cause == Cause.OWN_MALFUNCTION
                || cause == Cause.SPEED_LIMIT
                || cause == Cause.WRONG_WAY
                || (cause == Cause.TRACK_CLOSED && waitsFor == RailIndex.NONE);
    }

    Delay as(Category chosen, Incident incident) {
        return new Delay(
                train, cause, cell, onMap, waitsFor, headOfQueue, incident, chosen, firstStep, lastStep, steps);
    }

    Delay waitingFor(int other) {
        return new Delay(train, cause, cell, onMap, other, headOfQueue, root, category, firstStep, lastStep, steps);
    }

    /** The part after so many lost steps and up to so many. Several steps can be lost in one, as by a wrong turn. */
    Delay part(int from, int to) {
        int length = lastStep - firstStep + 1;
        return new Delay(
                train,
                cause,
                cell,
                onMap,
                waitsFor,
                headOfQueue,
                root,
                category,
                firstStep + (int) ((long) from * length / steps),
                firstStep + (int) (((long) to * length - 1) / steps),
                to - from);
    }

    /** Adds it to a train's delays, joined with the last one if it goes on with that. */
    void addTo(List<Delay> delays) {
        Delay last = delays.isEmpty() ? null : delays.get(delays.size() - 1);
        if (last != null
                && last.lastStep + 1 == firstStep
                && last.cause == cause
                && last.cell == cell
                && last.onMap == onMap
                && last.waitsFor == waitsFor
                && last.headOfQueue == headOfQueue
                && last.category == category
                && last.root.equals(root)) {
            delays.set(
                    delays.size() - 1,
                    new Delay(
                            train,
                            cause,
                            cell,
                            onMap,
                            waitsFor,
                            headOfQueue,
                            root,
                            category,
                            last.firstStep,
                            lastStep,
                            last.steps + steps));
        } else {
            delays.add(this);
        }
    }
}
