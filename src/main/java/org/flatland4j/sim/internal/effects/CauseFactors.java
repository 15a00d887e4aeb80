package org.flatland4j.sim.internal.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.rail.Cell;
import org.flatland4j.scenario.ScenarioClock;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.CauseModel;
import org.flatland4j.scenario.internal.malfunctions.RateFactor;
import org.flatland4j.sim.internal.CompiledScenario;

/** The factors of one cause in one episode, by step, cell and train. It remembers only how far it has looked for bursts. */
final class CauseFactors {
    private static final long BURST_STREAM = -21;

    private final List<RateFactor> periods;
    private final List<Bursts> bursts = new ArrayList<>();
    private final Optional<ScenarioClock> clock;
    private final Map<Integer, Double> ofCell;
    private final double[] ofTrain;

    /** Bursts begin as a Poisson process that was running before the episode, so any step is as likely to lie in one. */
    private static final class Bursts {
        final double interval;
        final double length;
        final double factor;
        final long stream;
        /** The beginning of the first burst that has not ended, and its number. */
        double begins;

        int number;

        Bursts(double interval, double length, double factor, long stream) {
            this.interval = interval;
            this.length = length;
            this.factor = factor;
            this.stream = stream;
            begins = -length + gap();
        }

        private double gap() {
            return -interval * StrictMath.log(1 - Seeds.uniform(stream, number++));
        }

        double at(int step) {
            while (begins + length <= step) {
                begins += gap();
            }
            return begins <= step ? factor : 1;
        }

        Bursts afresh() {
            return new Bursts(interval, length, factor, stream);
        }
    }

    CauseFactors(CompiledScenario compiled, CauseModel cause, long seed) {
        ScenarioSpec spec = compiled.spec;
        cause.requireFit(spec);
        clock = spec.clock();
        periods = cause.factors().stream()
                .filter(factor -> factor.condition() instanceof CauseModel.During)
                .toList();
        ofCell = new HashMap<>();
        ofTrain = new double[compiled.trainCount];
        Arrays.fill(ofTrain, 1);
        for (RateFactor factor : cause.factors()) {
            CauseModel.Condition condition = factor.condition();
            if (condition instanceof CauseModel.InBursts given) {
                double unit = given.byClock() ? clock.orElseThrow().stepSeconds() : 1;
                long stream = Seeds.derive(
                        Seeds.derive(Seeds.derive(seed, BURST_STREAM), (long) given.interval()), (long) given.length());
                bursts.add(new Bursts(given.interval() / unit, given.length() / unit, factor.value(), stream));
            }
            cellsOf(condition, spec).stream()
                    .distinct()
                    .forEach(cell ->
                            ofCell.merge(compiled.index.number(cell), factor.value(), (one, other) -> one * other));
            spec.trains().stream()
                    .filter(train -> isFor(condition, train))
                    .forEach(train -> ofTrain[train.number()] *= factor.value());
        }
    }

    CauseFactors(CauseFactors original) {
        periods = original.periods;
        clock = original.clock;
        ofCell = original.ofCell;
        ofTrain = original.ofTrain;
        original.bursts.forEach(each -> bursts.add(each.afresh()));
    }

    private static List<Cell> cellsOf(CauseModel.Condition condition, ScenarioSpec spec) {
        return condition instanceof CauseModel.AtStation at
                ? spec.railway().station(at.station()).platforms()
                : condition instanceof CauseModel.InCells in ? in.cells() : List.of();
    }

    private static boolean isFor(CauseModel.Condition condition, ScheduledTrain train) {
        return (condition instanceof CauseModel.ForKind kind && kind.kind() == train.kind())
                || (condition instanceof CauseModel.ForNames names
                        && train.name().startsWith(names.beginning()));
    }

    /** The steps must be asked for in their order. */
    double ofStep(int step) {
        double product = 1;
        for (RateFactor period : periods) {
            product *= holds((CauseModel.During) period.condition(), step) ? period.value() : 1;
        }
        for (Bursts each : bursts) {
            product *= each.at(step);
        }
        return product;
    }

    private boolean holds(CauseModel.During period, int step) {
        if (!period.byClock()) {
            return step >= period.from() && step < period.until();
        }
        int length = period.until() > period.from()
                ? period.until() - period.from()
                : Math.floorMod(period.until() - period.from(), TimeText.DAY);
        return Math.floorMod(clock.orElseThrow().second(step) - period.from(), TimeText.DAY) < length;
    }

    double ofCell(int cell) {
        return ofCell.isEmpty() ? 1 : ofCell.getOrDefault(cell, 1.0);
    }

    double highestOfCells() {
        return ofCell.values().stream().reduce(1.0, Math::max);
    }

    double ofTrain(int train) {
        return ofTrain[train];
    }
}
