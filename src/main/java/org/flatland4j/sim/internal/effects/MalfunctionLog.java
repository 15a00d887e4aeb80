package org.flatland4j.sim.internal.effects;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.TrainArrays;

/** Breaks the trains of one episode down, and keeps the list of those malfunctions. */
public final class MalfunctionLog {
    private final TrainArrays trains;
    private final int keptSteps;
    private final List<Malfunction> entries;

    MalfunctionLog(CompiledScenario compiled, TrainArrays trains) {
        this.trains = trains;
        keptSteps = Settings.keptSteps(compiled.spec);
        entries = new ArrayList<>();
    }

    MalfunctionLog(MalfunctionLog original, TrainArrays trains) {
        this.trains = trains;
        keptSteps = original.keptSteps;
        entries = new ArrayList<>(original.entries);
    }

    /** Makes a train stand for so many steps from a step on. */
    public void begin(int train, int step, int duration, MalfunctionKind kind) {
        begin(train, step, duration, kind, "");
    }

    void begin(int train, int step, int duration, MalfunctionKind kind, String cause) {
        setCounter(train, duration);
        trains.malfunctionCount[train]++;
        // An endless episode forgets its malfunctions as it forgets its steps.
        if (Integer.bitCount(entries.size()) == 1 && entries.size() > 10_000) {
            entries.removeIf(old -> step - old.start() - old.duration() > keptSteps);
        }
        entries.add(new Malfunction(
                train, step, duration, trains.node[train], !Codes.isBeforeMap(trains.state[train]), kind, cause));
    }

    /** For an arrived train this is no malfunction, but Flatland 4 counts it down, and its evaluator compares that. */
    void setCounter(int train, int duration) {
        trains.malfunctionLeft[train] = duration;
        trains.agenda.wake(train);
    }

    /** The malfunctions so far, by start. */
    public List<Malfunction> entries() {
        return Collections.unmodifiableList(entries);
    }
}
