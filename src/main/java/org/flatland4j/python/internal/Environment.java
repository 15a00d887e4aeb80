package org.flatland4j.python.internal;

import java.nio.FloatBuffer;
import java.util.HashMap;
import java.util.Map;
import org.flatland4j.Episode;
import org.flatland4j.Scenario;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.observe.NumericObservation;
import org.flatland4j.observe.TreeObservation;
import org.flatland4j.observe.internal.TreeWalker;
import org.flatland4j.scenario.internal.RuleSet;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.NavigationReward;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.TimetableReward;
import org.flatland4j.sim.internal.ActionSheet;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.Watchful;
import org.flatland4j.sim.internal.record.StepRows;

/** One episode after another, which writes how its trains are into its part of the sheets. */
final class Environment {
    private final Episodes source;
    private final NumericObservation<?> observation;
    private final Sheets sheets;
    private final int number;
    private final int actionCount;
    private final FloatBuffer observations;
    private final float[] seen;
    private final Map<Policy, Advice> advisers = new HashMap<>();

    private Episode episode;
    private Simulation simulation;
    private ActionSheet actions;
    private ActionMasks masks;

    /** A dispatcher that is only asked, and what it has said for a step. */
    private static final class Advice {
        final Dispatcher dispatcher;
        final ActionSheet actions;
        int time = -1;

        Advice(Dispatcher dispatcher, ActionSheet actions) {
            this.dispatcher = dispatcher;
            this.actions = actions;
        }
    }

    Environment(Episodes source, NumericObservation<?> observation, Sheets sheets, int number, int actionCount) {
        this.source = source;
        this.observation = observation;
        this.sheets = sheets;
        this.number = number;
        this.actionCount = actionCount;
        enter(source.first().start());
        int size = observation.size(simulation) * simulation.trainCount();
        observations = sheets.observations.slice(number * size, size);
        seen = new float[observation instanceof TreeObservation ? 0 : size];
    }

    private void enter(Episode next) {
        episode = next;
        simulation = Simulation.behind(episode.situation());
        actions = new ActionSheet(simulation.spec());
        masks = new ActionMasks(simulation.compiled());
        advisers.clear();
    }

    /** Goes on from where another is, independently of it. */
    void copy(Environment other) {
        enter(other.episode.fork());
        other.advisers.forEach((policy, advice) -> {
            Advice own = new Advice(advice.dispatcher.fork(), new ActionSheet(simulation.spec()));
            own.time = advice.time;
            for (int train = 0; train < simulation.trainCount(); train++) {
                own.actions.set(train, advice.actions.get(train));
            }
            advisers.put(policy, own);
        });
    }

    Episode episode() {
        return episode;
    }

    void reset(Scenario scenario) {
        enter(scenario.start());
        describe();
    }

    /** Begins the episode whose seed follows from the present one's. */
    void resetToNext() {
        reset(source.of(Seeds.derive(simulation.seed(), 1)));
    }

    private int at(int train) {
        return number * simulation.trainCount() + train;
    }

    /** Takes in the actions, and throws if the step cannot be taken. */
    void readActions() {
        if (simulation.isOver()) {
            throw new FlatlandException("The episode is over.", "Call reset().");
        }
        for (int train = 0; train < simulation.trainCount(); train++) {
            int action = sheets.actions.get(at(train));
            if (action < 0 || action >= actionCount || !masks.allows(train, action)) {
                throw new FlatlandException(
                        "Train " + train + " of environment " + number + " cannot be given the action " + action + ".",
                        action < 0 || action >= actionCount
                                ? "Use 0 for nothing, 1 left, 2 forward, 3 right, 4 stop, or 5 back in a maze."
                                : "The scenario does not allow it: see the action mask.");
            }
            actions.set(train, Action.of(action));
        }
    }

    void step(boolean resets) {
        simulation.step(actions);
        advisers.values().forEach(advice -> {
            if (advice.dispatcher instanceof Watchful watchful) {
                watchful.watch(simulation);
            }
        });
        boolean over = simulation.isOver();
        settle(over);
        sheets.over.put(number, Sheets.flag(over));
        sheets.scores.put(number, simulation.score().orElse(Double.NaN));
        sheets.arrivalRates.put(number, over ? (double) simulation.arrived() / simulation.trainCount() : Double.NaN);
        if (over && resets) {
            observe();
            sheets.finalObservations.put(number * observations.capacity(), observations, 0, observations.capacity());
            resetToNext();
        } else {
            describe();
        }
    }

    /**
     * A train that has terminated can be paid no more. So the lateness that Flatland 3 charges at the end is charged on arrival,
     * and under a reward that may pay an arrived train later, none terminates before the end.
     */
    private void settle(boolean over) {
        Reward reward = simulation.spec().get(Settings.REWARD);
        boolean isStandard = reward.equals(Reward.standard()) || reward instanceof TimetableReward;
        boolean endsAlone = isStandard || (reward instanceof NavigationReward navigation && !navigation.group());
        boolean chargesLate = isStandard && simulation.compiled().ruleSet == RuleSet.FLATLAND_3;
        TrainArrays trains = simulation.arrays();
        for (int train = 0; train < trains.state.length; train++) {
            boolean arrived = trains.state[train] == Codes.DONE;
            double paid = simulation.stepReward(train);
            if (arrived && chargesLate) {
                paid = trains.arrival[train] < simulation.time()
                        ? 0
                        : 0
                                - simulation
                                        .compiled()
                                        .scoring
                                        .lateArrival((long) simulation.time()
                                                - simulation.spec().train(train).latestArrival());
            }
            sheets.rewards.put(at(train), paid);
            sheets.terminated.put(at(train), Sheets.flag(arrived && (over || endsAlone)));
            sheets.truncated.put(at(train), Sheets.flag(over && !arrived));
        }
    }

    /** Trees stay in the sheets from step to step, since copying them would take longer than bringing them up to date. */
    private void observe() {
        if (observation instanceof TreeObservation tree) {
            TreeWalker.of(simulation, tree)
                    .flatIn(observations, tree.depth(), tree.isNormalised())
                    .updateAll();
        } else {
            observation.fillAll(simulation, seen);
            observations.put(0, seen);
        }
    }

    private void describe() {
        observe();
        TrainArrays trains = simulation.arrays();
        CompiledScenario compiled = simulation.compiled();
        StepRows rows = simulation.rowsNow();
        for (int train = 0; train < trains.state.length; train++) {
            int state = trains.state[train];
            sheets.states.put(at(train), (byte) state);
            sheets.malfunctions.put(at(train), trains.malfunctionLeft[train]);
            sheets.speeds.put(
                    at(train),
                    compiled.ruleSet.hasVariableSpeed()
                            ? (double) trains.speed[train] / compiled.motion.unit[train]
                            : compiled.spec.train(train).speed());
            sheets.actionRequired.put(at(train), Sheets.flag(rows.isActionRequired(train)));
            int mask = masks.of(train, state, trains.node[train]);
            for (int action = 0; action < actionCount; action++) {
                sheets.actionMasks.put(at(train) * actionCount + action, (byte) (mask >> action & 1));
            }
        }
    }

    /** Writes what a policy would do in the next step in place of the actions. */
    void advise(Policy policy) {
        if (simulation.isOver()) {
            throw new FlatlandException("The episode is over.", "Call reset().");
        }
        Advice advice = advisers.computeIfAbsent(
                policy,
                key -> new Advice(policy.start(simulation, simulation.seed()), new ActionSheet(simulation.spec())));
        if (advice.time != simulation.time()) {
            advice.actions.clear();
            advice.dispatcher.decide(simulation, advice.actions);
            advice.time = simulation.time();
        }
        for (int train = 0; train < simulation.trainCount(); train++) {
            sheets.actions.put(at(train), asInTheMask(train, advice.actions.number(train)));
        }
    }

    /** A train that must still wait, or has arrived, heeds no action. On rails, "back" halts a train. */
    private int asInTheMask(int train, int action) {
        int state = simulation.arrays().state[train];
        if (state == Codes.WAITING || state == Codes.DONE) {
            return Codes.NOTHING;
        }
        return action < actionCount ? action : Codes.STOP;
    }
}
