package org.flatland4j.sim.internal.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.scenario.internal.track.TrackPlan;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.track.TrackLog;

/** The effects of one episode, in the order in which they strike. */
public final class Effects {
    private final EffectScope scope;
    private Effect[] ordered;

    /** The effects of a scenario before the first step of the episode with these trains and this seed. */
    public Effects(CompiledScenario compiled, TrainArrays trains, long seed) {
        scope = new EffectScope(
                compiled,
                trains,
                new MalfunctionRisk(compiled, seed),
                new MalfunctionLog(compiled, trains),
                new TrackLog(compiled, trains),
                SharedGenerator.of(compiled, seed),
                seed);
        ordered = inOrder(scope).toArray(Effect[]::new);
    }

    /** A copy for a fork with these trains. */
    public Effects(Effects original, TrainArrays trains) {
        scope = original.scope.copyFor(trains);
        ordered = Arrays.stream(original.ordered)
                .map(effect -> effect.copy(scope))
                .toArray(Effect[]::new);
    }

    private static List<Effect> inOrder(EffectScope scope) {
        MalfunctionModel model = scope.risk().model;
        List<Effect> effects = new ArrayList<>();
        if (!model.scripted.isEmpty()) {
            effects.add(new ScriptedMalfunctions(scope));
        }
        model.rule.ifPresent(rule -> effects.add(new RuleMalfunctions(scope, rule)));
        int first = effects.size();
        model.effects.forEach(effect -> effects.add(new ConditionalMalfunctions(scope, effect)));
        int plainAfter = model.plainAfter.orElse(model.effects.size());
        if (plainAfter != MalfunctionModel.NO_PLAIN_DRAWS) {
            effects.add(first + plainAfter, new RandomMalfunctions(scope));
        } else if (model.rate > 0 || !model.trainRates.isEmpty()) {
            effects.add(new RandomMalfunctions(scope));
        }
        model.causes.forEach(cause -> effects.add(
                new CauseMalfunctions(scope, new CauseHazard(scope.compiled(), scope.risk(), cause, scope.seed()))));
        TrackPlan track = scope.compiled().spec.trackPlan();
        if (!track.scripted().isEmpty()) {
            effects.add(new ScriptedRestrictions(scope, track.scripted()));
        }
        track.random().ifPresent(failures -> effects.add(new RandomTrackFailures(scope, failures)));
        return effects;
    }

    /** Lets all strike at the start of a step. If a user's code throws, nothing has changed. */
    public void strike(int step) {
        for (Effect effect : ordered) {
            effect.prepare(step);
        }
        for (Effect effect : ordered) {
            effect.strike(step);
        }
        scope.track().wakeOnChange(step);
    }

    /** The malfunctions so far. */
    public MalfunctionLog log() {
        return scope.log();
    }

    /** Which trains can break down in this episode. */
    public MalfunctionRisk risk() {
        return scope.risk();
    }

    /** The restrictions of the track so far. */
    public TrackLog track() {
        return scope.track();
    }

    /** Lets nothing more strike unannounced, for a look ahead that knows only what a dispatcher knows. */
    public void calm() {
        ordered = new Effect[] {
            new ScriptedRestrictions(scope, scope.compiled().spec.trackPlan().announced())
        };
    }
}
