package org.flatland4j.sim;

import java.util.Arrays;
import org.flatland4j.scenario.ScenarioSpec;

/** The actions of all trains for one step. A train that is not told anything gets {@link Action#NOTHING}. */
public final class Actions {
    private final ScenarioSpec spec;
    private final byte[] numbers;

    /** Nothing for each of the scenario's trains. */
    public Actions(ScenarioSpec spec) {
        this.spec = spec;
        numbers = new byte[spec.trains().size()];
    }

    /** Gives the train with this number an action. */
    public void set(int train, Action action) {
        numbers[train >= 0 && train < numbers.length ? train : spec.train(train).number()] = (byte) action.ordinal();
    }

    /** Gives every train the same action. */
    public void setAll(Action action) {
        Arrays.fill(numbers, (byte) action.ordinal());
    }

    /** Flatland's number for a train's action. */
    public int number(int train) {
        return numbers[train];
    }
}
