package org.flatland4j.sim.internal.scoring;

import java.util.Arrays;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.UserCode;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.TimetableReward;
import org.flatland4j.sim.internal.Calls;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.rules.Motion;
import org.jspecify.annotations.Nullable;

/** Pays the trains after each step: the scenario's reward, beside the rule set's own, from which the score comes. */
public final class Ledger {
    public final Payments payments;
    public final Penalties penalties;
    private final CompiledScenario compiled;
    private final Books books;
    private final Reward reward;
    private @Nullable PunctualityBook punctuality;

    /** The empty ledger of an episode with these trains and calls. */
    public Ledger(CompiledScenario compiled, TrainArrays trains, Calls calls) {
        this(new Books(compiled, trains, calls, new Penalties(compiled.trainCount)), new Payments(compiled.trainCount));
        punctuality = reward == PunctualityReward.INSTANCE ? new PunctualityBook(compiled, trains) : null;
    }

    /** A copy for a fork, which has these trains and calls. */
    public Ledger(Ledger original, TrainArrays trains, Calls calls) {
        this(
                new Books(original.compiled, trains, calls, new Penalties(original.penalties)),
                new Payments(original.payments));
        punctuality = original.punctuality == null ? null : new PunctualityBook(original.punctuality);
    }

    private Ledger(Books books, Payments payments) {
        this.books = books;
        this.payments = payments;
        compiled = books.compiled();
        penalties = books.penalties();
        reward = compiled.spec.get(Settings.REWARD);
    }

    /** Charges a moving train that halts, while it still has its speed. */
    public void chargeHalt(int train, boolean wanted) {
        double price = compiled.scoring.halt(wanted);
        if (price > 0) {
            Motion motion = compiled.motion;
            penalties.add(
                    train, Penalties.Kind.COLLISION, -price * motion.speed(books.trains(), train) / motion.unit[train]);
        }
    }

    /** Charges a train that has arrived in this step. */
    public void chargeArrival(int train, int step) {
        compiled.scoring.chargeArrival(books, train, step);
    }

    /** Charges what is due when the episode ends in this step. */
    public void chargeEnd(int step) {
        for (int train = 0; train < compiled.trainCount; train++) {
            compiled.scoring.chargeEnd(books, train, step);
        }
    }

    /** Takes a penalty off each train's reward too. */
    public void pay(Simulation simulation, double penalty) {
        payments.clear();
        if (punctuality != null) {
            punctuality.observe(books.trains(), simulation.time());
        }
        boolean standard = reward == StandardReward.INSTANCE || reward instanceof TimetableReward;
        for (int train = 0;
                (!standard || penalties.payments.any || penalty > 0) && train < compiled.trainCount;
                train++) {
            payments.pay(train, (standard ? penalties.payments.latest[train] : ask(simulation, train)) - penalty);
        }
    }

    private double ask(Simulation simulation, int train) {
        if (punctuality != null) {
            return simulation.isOver() ? punctuality.points(books.trains(), train) : 0;
        }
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

    /** The normalised score of the rule set's own reward so far. */
    public double score() {
        return 1
                + Arrays.stream(penalties.payments.total)
                                .map(total -> Math.max(total, compiled.scoring.worstTotal()))
                                .sum()
                        / ((double) compiled.maxSteps * compiled.trainCount);
    }

    /** The score with only what is lost for good after a step: what has been charged, and the lateness that has built up. */
    public double scoreSoFar(int step) {
        TrainArrays trains = books.trains();
        double total = 0;
        for (int train = 0; train < compiled.trainCount; train++) {
            boolean arrived = trains.state[train] == Codes.DONE;
            double late = compiled.scoring.lateArrival((long) (arrived ? trains.arrival[train] : step)
                    - compiled.spec.train(train).latestArrival());
            // Some rules charge a late arrival at once, and others at the end.
            double owed = late + penalties.of(train, Penalties.Kind.LATE_ARRIVAL);
            total += Math.max(penalties.payments.total[train] - owed, compiled.scoring.worstTotal());
        }
        return 1 + total / ((double) compiled.maxSteps * compiled.trainCount);
    }
}
