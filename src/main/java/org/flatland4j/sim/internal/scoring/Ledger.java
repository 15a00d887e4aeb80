package org.flatland4j.sim.internal.scoring;

import java.util.Arrays;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.UserCode;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.TimetableReward;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.Simulation;

/** Pays the trains after each step: the scenario's reward, beside the rule set's own, from which the score comes. */
public final class Ledger {
    public final Payments payments;
    public final Penalties penalties;
    private final CompiledScenario compiled;
    private final Reward reward;

    public Ledger(CompiledScenario compiled) {
        this(compiled, new Payments(compiled.trainCount), new Penalties(compiled.trainCount));
    }

    public Ledger(Ledger original) {
        this(original.compiled, new Payments(original.payments), new Penalties(original.penalties));
    }

    private Ledger(CompiledScenario compiled, Payments payments, Penalties penalties) {
        this.compiled = compiled;
        this.payments = payments;
        this.penalties = penalties;
        reward = compiled.spec.get(Settings.REWARD);
    }

    /** Takes a penalty off each train's reward too. */
    public void pay(Simulation simulation, double penalty) {
        payments.clear();
        boolean standard = reward == StandardReward.INSTANCE || reward instanceof TimetableReward;
        for (int train = 0;
                (!standard || penalties.payments.any || penalty > 0) && train < compiled.trainCount;
                train++) {
            payments.pay(train, (standard ? penalties.payments.latest[train] : ask(simulation, train)) - penalty);
        }
    }

    private double ask(Simulation simulation, int train) {
        try {
            double amount = reward.pay(simulation.train(train), simulation);
            if (!Double.isFinite(amount)) {
                throw new FlatlandException("It gave " + amount + ".", "Give a finite number.");
            }
            return amount;
        } catch (RuntimeException failure) {
            throw UserCode.failed(
                    "The reward failed in step " + simulation.time() + " for train "
                            + Text.quote(compiled.spec.train(train).name()),
                    failure,
                    "The step was taken, but this train and those after it were not paid.");
        }
    }

    /** Flatland 4 counts no train as worse than minus the step limit. */
    public double score() {
        return 1
                + Arrays.stream(penalties.payments.total)
                                .map(total -> compiled.kinematics == null ? total : Math.max(total, -compiled.maxSteps))
                                .sum()
                        / ((double) compiled.maxSteps * compiled.trainCount);
    }
}
