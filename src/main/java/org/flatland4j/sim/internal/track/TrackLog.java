package org.flatland4j.sim.internal.track;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.TrainArrays;

/** Restricts the track of one episode, and keeps the list of the restrictions that have begun. */
public final class TrackLog {
    private final TrainArrays trains;
    private final int keptSteps;
    private final List<TrackRestriction> entries;

    /** The steps in which the track changes, which no train may rest through. */
    private final NavigableSet<Integer> changes;

    private int failures;

    /** An empty log. */
    public TrackLog(CompiledScenario compiled, TrainArrays trains) {
        this.trains = trains;
        keptSteps = Settings.keptSteps(compiled.spec);
        entries = new ArrayList<>();
        changes = new TreeSet<>();
    }

    /** A copy for a fork with these trains. */
    public TrackLog(TrackLog original, TrainArrays trains) {
        this.trains = trains;
        keptSteps = original.keptSteps;
        entries = new ArrayList<>(original.entries);
        changes = new TreeSet<>(original.changes);
        failures = original.failures;
    }

    /** Lets a restriction hold from the step on that is taken next. */
    public void begin(TrackRestriction restriction, int step) {
        if (!restriction.isAnnounced()) {
            trains.barriers.add(restriction, step);
            failures++;
        }
        // An endless episode forgets them as it forgets its steps.
        if (Integer.bitCount(entries.size()) == 1 && entries.size() > 10_000) {
            entries.removeIf(old -> step - old.lastStep() > keptSteps);
        }
        entries.add(restriction);
        changes.add(step);
        changes.add(restriction.lastStep() + 1);
    }

    /** Wakes all trains if the track changes in a step. */
    public void wakeOnChange(int step) {
        if (!changes.isEmpty() && changes.first() <= step) {
            changes.headSet(step, true).clear();
            trains.agenda.wakeAll();
        }
    }

    /** The restrictions that have begun, in that order. */
    public List<TrackRestriction> entries() {
        return Collections.unmodifiableList(entries);
    }

    /** How many restrictions have come without notice, including any that the list has forgotten. */
    public int failures() {
        return failures;
    }
}
