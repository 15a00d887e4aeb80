package org.flatland4j.sim.internal.effects;

import static org.flatland4j.sim.internal.Codes.DONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.MersenneTwister;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.UserCode;
import org.flatland4j.scenario.MalfunctionRule;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.scenario.internal.malfunctions.PlannedMalfunction;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.TrainArrays;
import org.jspecify.annotations.Nullable;

/** Draws an episode's malfunctions, and keeps their log. */
public final class MalfunctionLog {
    private static final long DICE_STREAM = -2;

    private final CompiledScenario compiled;
    private final MalfunctionRisk risk;
    private final long seed;
    private final int keptSteps;
    private final boolean drawing;
    private final long highest;
    private final MersenneTwister stream;
    private final List<Malfunction> log;

    /** Takes the place of the stream under the Flatland 4 rules. */
    private @Nullable TableStream table;

    private int nextScripted;

    public MalfunctionLog(CompiledScenario compiled, long seed) {
        this(compiled, new MalfunctionRisk(compiled, seed), seed, MersenneTwister.forSeed(seed), List.of());
        table = compiled.kinematics != null && drawing ? new TableStream(compiled.spec.savedStream(), seed) : null;
    }

    private MalfunctionLog(
            CompiledScenario compiled, MalfunctionRisk risk, long seed, MersenneTwister stream, List<Malfunction> log) {
        this.compiled = compiled;
        this.risk = risk;
        this.seed = seed;
        this.stream = stream;
        this.log = new ArrayList<>(log);
        keptSteps = Settings.keptSteps(compiled.spec);
        highest = Arrays.stream(risk.thresholds).max().orElse(0);
        // Nothing else uses the stream, so nobody can tell if draws that never strike are skipped.
        drawing = highest > 0;
    }

    public MalfunctionLog copy() {
        MalfunctionLog copy = new MalfunctionLog(compiled, risk, seed, stream.copy(), log);
        copy.nextScripted = nextScripted;
        copy.table = table == null ? null : new TableStream(table);
        return copy;
    }

    /** Every train takes its draws whatever its state, so that the stream does not depend on the policy. */
    public void draw(TrainArrays trains, int step) {
        List<PlannedMalfunction> byRule =
                risk.model.rule.isPresent() ? ask(risk.model.rule.get(), trains, step) : List.of();
        for (;
                nextScripted < risk.scripted.size()
                        && risk.scripted.get(nextScripted).start() <= step;
                nextScripted++) {
            PlannedMalfunction planned = risk.scripted.get(nextScripted);
            if (planned.start() == step
                    && trains.state[planned.train()] != DONE
                    && trains.malfunctionLeft[planned.train()] < planned.duration()) {
                begin(trains, planned.train(), step, planned.duration(), false);
            }
        }
        for (int i = 0; i < byRule.size(); i++) {
            strike(trains, byRule.get(i).train(), step, byRule.get(i).duration());
        }
        long[] thresholds = risk.thresholds;
        for (int train = 0; drawing && train < thresholds.length; train++) {
            int left = thresholds.length - train;
            train += table == null ? stream.skipMisses(highest, left) : table.skipMisses(highest, left);
            if (train < thresholds.length
                    && (table == null ? stream.chance(thresholds[train]) : table.chance(thresholds[train]))) {
                strike(trains, train, step, duration(train, step));
            }
        }
    }

    private int duration(int train, int step) {
        MalfunctionModel model = risk.model;
        // The stream gives its number in any case, so that the durations do not change when malfunctions come.
        int uniform = 1
                + (table == null
                        ? stream.between(model.minDuration, model.maxDuration)
                        : table.between(model.minDuration, model.maxDuration));
        return model.durations.isPresent()
                ? model.durations.get().draw(dice(train, step).nextDouble())
                : uniform;
    }

    /** Nothing has changed if the rule throws. */
    private List<PlannedMalfunction> ask(MalfunctionRule rule, TrainArrays trains, int step) {
        List<PlannedMalfunction> chosen = new ArrayList<>();
        for (int train = 0; train < compiled.trainCount; train++) {
            try {
                int duration = !isAtRisk(trains, train, step)
                        ? 0
                        : rule.duration(
                                compiled.spec.train(train),
                                step,
                                Codes.isBeforeMap(trains.state[train])
                                        ? Optional.empty()
                                        : Optional.of(compiled.index.cell(trains.node[train])),
                                dice(train, step));
                if (duration < 0 || duration > MalfunctionModel.MAX_DURATION) {
                    throw new FlatlandException(
                            "It gave " + duration + " steps.",
                            "Give from 0 to " + Text.grouped(MalfunctionModel.MAX_DURATION) + ".");
                }
                if (duration > 0) {
                    chosen.add(new PlannedMalfunction(train, step, duration));
                }
            } catch (RuntimeException failure) {
                throw UserCode.failed(
                        "The malfunction rule failed in step " + step + " for train "
                                + Text.quote(compiled.spec.train(train).name()),
                        failure,
                        "The step was not taken.");
            }
        }
        return chosen;
    }

    private RandomGenerator dice(int train, int step) {
        return new SplittableRandom(Seeds.derive(Seeds.derive(Seeds.derive(seed, DICE_STREAM), train), step));
    }

    private boolean isAtRisk(TrainArrays trains, int train, int step) {
        return risk.threatens(train, step, trains.state[train], trains.node[train], trains.malfunctionLeft[train]);
    }

    private void strike(TrainArrays trains, int train, int step, int duration) {
        if (isAtRisk(trains, train, step)) {
            begin(trains, train, step, duration, true);
        } else if (table != null
                && trains.state[train] == DONE
                && trains.malfunctionLeft[train] == 0
                && risk.model.isPlain()) {
            // It is no malfunction, but Flatland 4 counts it down, and its evaluator compares that.
            trains.malfunctionLeft[train] = duration;
            trains.agenda.wake(train);
        }
    }

    public void begin(TrainArrays trains, int train, int step, int duration, boolean drawn) {
        trains.malfunctionLeft[train] = duration;
        trains.malfunctionCount[train]++;
        trains.agenda.wake(train);
        // An endless episode forgets its malfunctions as it forgets its steps.
        if (Integer.bitCount(log.size()) == 1 && log.size() > 10_000) {
            log.removeIf(old -> step - old.start() - old.duration() > keptSteps);
        }
        log.add(new Malfunction(
                train, step, duration, trains.node[train], !Codes.isBeforeMap(trains.state[train]), drawn));
    }

    /** The malfunctions so far, by start. */
    public List<Malfunction> log() {
        return Collections.unmodifiableList(log);
    }

    /** Who can break in this episode. */
    public MalfunctionRisk risk() {
        return risk;
    }
}
