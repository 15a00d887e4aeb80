package org.flatland4j.sim.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.internal.coupling.Coupling;

/** The actions of one step, as numbers. */
public final class ActionSheet implements Actions {
    private final ScenarioSpec spec;
    final byte[] numbers;
    private OptionalDouble forfeit = OptionalDouble.empty();
    private final List<Coupling> couplings = new ArrayList<>(0);

    /** Nothing for each of the scenario's trains. */
    public ActionSheet(ScenarioSpec spec) {
        this.spec = spec;
        numbers = new byte[spec.trains().size()];
    }

    @Override
    public void set(int train, Action action) {
        numbers[train >= 0 && train < numbers.length ? train : spec.train(train).number()] = (byte) action.ordinal();
    }

    @Override
    public void set(String train, Action action) {
        set(spec.train(train).number(), action);
    }

    /** Gives each train its action from a list, which must have one for every train or be empty. */
    public void setInOrder(List<Action> actions) {
        if (!actions.isEmpty() && actions.size() != numbers.length) {
            throw new FlatlandException(
                    "The step has " + Text.count(actions.size(), "action") + " for "
                            + Text.count(numbers.length, "train") + ".",
                    "Give one for each train, or say which train is meant: step(0, " + actions.get(0) + ").");
        }
        for (int train = 0; train < actions.size(); train++) {
            set(train, actions.get(train));
        }
    }

    /** Gives some trains their actions. A key is a train's number or its name. */
    public void setByNumberOrName(Map<?, Action> actions) {
        for (Map.Entry<?, Action> entry : actions.entrySet()) {
            if (!(entry.getKey() instanceof Integer number)) {
                setWithNames(actions);
                return;
            }
            set(number, entry.getValue());
        }
    }

    private void setWithNames(Map<?, Action> actions) {
        Set<Integer> told = new HashSet<>();
        actions.forEach((key, action) -> {
            ScheduledTrain train = key instanceof Integer number ? spec.train(number) : spec.train(String.valueOf(key));
            if (!told.add(train.number())) {
                throw new FlatlandException(
                        "Train " + Text.quote(train.name()) + " has an action both by number and by name.",
                        "Remove one.");
            }
            set(train.number(), action);
        });
    }

    @Override
    public void setAll(Action action) {
        Arrays.fill(numbers, (byte) action.ordinal());
    }

    /** Flatland's number for a train's action. */
    public int number(int train) {
        return numbers[train];
    }

    @Override
    public Action get(int train) {
        return Action.of(numbers[spec.train(train).number()]);
    }

    @Override
    public void forfeit(double penalty) {
        if (!(penalty >= 0 && Double.isFinite(penalty))) {
            throw new FlatlandException(
                    "A penalty cannot be " + Text.number(penalty) + ".", "Give the amount to take off, such as 100.");
        }
        forfeit = OptionalDouble.of(penalty);
    }

    /** The penalty, if this step is to be the last. */
    public OptionalDouble forfeit() {
        return forfeit;
    }

    /** Tells every train nothing, and takes back a forfeit. */
    public void clear() {
        setAll(Action.NOTHING);
        couplings.clear();
        forfeit = OptionalDouble.empty();
    }

    @Override
    public void couple(int train, int other) {
        couplings.add(new Coupling(spec.train(other).number(), spec.train(train).number()));
    }

    @Override
    public void uncouple(int other) {
        couplings.add(new Coupling(spec.train(other).number(), Codes.NONE));
    }

    /** The orders to couple and uncouple, in the order in which they were given. */
    public List<Coupling> couplings() {
        return couplings;
    }

    /** Gives these orders to couple and uncouple in place of any others. */
    public void setCouplings(List<Coupling> orders) {
        couplings.clear();
        couplings.addAll(orders);
    }
}
