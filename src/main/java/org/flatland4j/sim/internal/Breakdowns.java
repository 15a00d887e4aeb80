package org.flatland4j.sim.internal;

import static org.flatland4j.sim.internal.Codes.DONE;

import java.util.Arrays;
import org.flatland4j.base.internal.MersenneTwister;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.ScenarioSpec;

/** Draws an episode's malfunctions from flatland-rl's random stream, and lists those that took effect. */
public final class Breakdowns {
    private static final int FIELDS = 3;

    private final Malfunctions settings;
    private final int keptSteps;
    private final long threshold;
    private final MersenneTwister stream;
    private int[] log;
    private int count;

    Breakdowns(ScenarioSpec spec, long seed) {
        this(spec.malfunctions(), Settings.keptSteps(spec), MersenneTwister.forSeed(seed), new int[16 * FIELDS], 0);
    }

    private Breakdowns(Malfunctions settings, int keptSteps, MersenneTwister stream, int[] log, int count) {
        this.settings = settings;
        this.keptSteps = keptSteps;
        this.stream = stream;
        this.log = log;
        this.count = count;
        threshold = MersenneTwister.threshold(settings.probability());
    }

    Breakdowns copy() {
        return new Breakdowns(settings, keptSteps, stream.copy(), log.clone(), count);
    }

    /** Every train takes its draw, whatever its state, so that all policies meet the same malfunctions. */
    void draw(TrainArrays trains, int step) {
        if (threshold == 0) {
            // Nothing else uses the stream, so nobody can tell that the draws were skipped.
            return;
        }
        for (int train = 0; train < trains.state.length; train++) {
            if (stream.chance(threshold)) {
                int duration = stream.between(settings.minDuration(), settings.maxDuration()) + 1;
                if (trains.malfunctionLeft[train] == 0 && trains.state[train] != DONE) {
                    begin(trains, train, step, duration);
                }
            }
        }
    }

    /** Keeps the log of an endless episode from growing for ever. */
    private void forgetBefore(int step) {
        int old = 0;
        while (old < count && start(old) + duration(old) < step) {
            old++;
        }
        count -= old;
        System.arraycopy(log, old * FIELDS, log, 0, count * FIELDS);
    }

    void begin(TrainArrays trains, int train, int step, int duration) {
        trains.malfunctionLeft[train] = duration;
        trains.malfunctionCount[train]++;
        if (count * FIELDS == log.length) {
            forgetBefore(step - keptSteps);
            log = Arrays.copyOf(log, (2 * count + 16) * FIELDS);
        }
        log[count * FIELDS] = train;
        log[count * FIELDS + 1] = step;
        log[count * FIELDS + 2] = duration;
        count++;
    }

    /** How many malfunctions have taken effect. They are numbered in the order in which they began. */
    public int count() {
        return count;
    }

    /** The train that a malfunction struck. */
    public int train(int malfunction) {
        return log[malfunction * FIELDS];
    }

    /** The first step in which its train was broken. */
    public int start(int malfunction) {
        return log[malfunction * FIELDS + 1];
    }

    /** For how many steps it stops its train. */
    public int duration(int malfunction) {
        return log[malfunction * FIELDS + 2];
    }
}
