package org.flatland4j.sim.internal;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Action;

/** The actions that trains may be given: those for all, and those for a kind of train in their place. Telling a train nothing is always allowed. */
public record AllowedActions(Set<Action> forAll, Map<TrainKind, Set<Action>> byKind) {
    /** Those of a scenario. */
    public static AllowedActions of(ScenarioSpec spec) {
        return new AllowedActions(spec.get(Settings.ALLOWED_ACTIONS), spec.get(Settings.ACTIONS_BY_KIND));
    }

    /** Those of a kind of train. */
    public Set<Action> of(TrainKind kind) {
        return byKind.getOrDefault(kind, forAll);
    }

    /** Whether any action is left out. */
    public boolean restrict() {
        return forAll.size() <= Codes.BACK || !byKind.isEmpty();
    }

    /** Throws if some train's kind lacks an action that a policy of some name relies on. */
    public static void requireAllByKind(ScenarioSpec spec, String policy) {
        spec.get(Settings.ACTIONS_BY_KIND).forEach((kind, allowed) -> {
            List<Action> missing = Stream.of(Action.LEFT, Action.FORWARD, Action.RIGHT, Action.STOP)
                    .filter(action -> !allowed.contains(action))
                    .toList();
            if (!missing.isEmpty()
                    && spec.trains().stream().anyMatch(train -> train.kind() == kind && !train.isWagon())) {
                throw new FlatlandException(
                        policy + " must be able to steer and stop every train, but " + Text.words(kind)
                                + " trains may not be told " + Text.list(missing) + ".",
                        "Allow that, or use a policy of your own. To keep a kind of train off some track, use closeTo.");
            }
        });
    }

    void check(ScenarioSpec spec, ActionSheet actions, int step) {
        for (int number = 0; restrict() && number < spec.trainCount(); number++) {
            ScheduledTrain train = spec.train(number);
            if (!train.isWagon() && !of(train.kind()).contains(actions.get(number))) {
                throw new FlatlandException(
                        "Train " + Text.quote(train.name()) + " was told " + actions.get(number) + " for step " + step
                                + ", which this scenario does not allow"
                                + (byKind.containsKey(train.kind())
                                        ? " a " + Text.words(train.kind()) + " train."
                                        : "."),
                        "Use one of " + Text.list(of(train.kind())) + ".");
            }
        }
    }
}
