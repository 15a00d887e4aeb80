package org.flatland4j.sim.internal.effects;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.UserCode;
import org.flatland4j.rail.Cell;
import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.scenario.MalfunctionRule;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.scenario.internal.malfunctions.PlannedMalfunction;
import org.flatland4j.sim.internal.Codes;

/** The malfunctions that a user's lambda decides on. */
final class RuleMalfunctions implements Effect {
    private final EffectScope scope;
    private final MalfunctionRule rule;
    private final List<PlannedMalfunction> chosen = new ArrayList<>();

    RuleMalfunctions(EffectScope scope, MalfunctionRule rule) {
        this.scope = scope;
        this.rule = rule;
    }

    @Override
    public void prepare(int step) {
        chosen.clear();
        for (int train = 0; train < scope.compiled().trainCount; train++) {
            int duration = scope.isAtRisk(train, step) ? ask(train, step) : 0;
            if (duration > 0) {
                chosen.add(new PlannedMalfunction(train, step, duration));
            }
        }
    }

    private int ask(int train, int step) {
        ScheduledTrain schedule = scope.compiled().spec.train(train);
        Optional<Cell> position = Codes.isBeforeMap(scope.trains().state[train])
                ? Optional.empty()
                : Optional.of(scope.compiled().index.cell(scope.trains().node[train]));
        try {
            int duration = rule.duration(schedule, step, position, scope.dice(train, step));
            if (duration < 0 || duration > MalfunctionModel.MAX_DURATION) {
                throw new FlatlandException(
                        "It gave " + duration + " steps.",
                        "Give from 0 to " + Text.grouped(MalfunctionModel.MAX_DURATION) + ".");
            }
            return duration;
        } catch (RuntimeException failure) {
            throw UserCode.failed(
                    "The malfunction rule failed in step " + step + " for train " + Text.quote(schedule.name()),
                    failure,
                    "The step was not taken.");
        }
    }

    @Override
    public void strike(int step) {
        for (PlannedMalfunction planned : chosen) {
            if (scope.isAtRisk(planned.train(), step)) {
                scope.log().begin(planned.train(), step, planned.duration(), MalfunctionKind.RANDOM);
            }
        }
    }

    @Override
    public Effect copy(EffectScope forked) {
        return new RuleMalfunctions(forked, rule);
    }
}
