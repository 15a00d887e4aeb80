package org.flatland4j.sim;

import java.util.List;
import org.flatland4j.base.FlatlandException;

/**
 * What a train is told in one step. The ordinals 0 to 4 are Flatland's numbers; {@link #BACK} is for mazes.
 *
 * <pre>{@code
 * dataset("single-track").start().step("Up 1", FORWARD).step("Up 1", FORWARD).train("Up 1").describe()
 * }</pre>
 */
public enum Action {
    /** Carry on: a moving train goes forward, and a standing one follows its stored move, if it has one. */
    NOTHING,
    /** Take the left branch of a switch. Where there is none, it means {@link #FORWARD}. */
    LEFT,
    /** Follow the track, and go straight on at a switch. */
    FORWARD,
    /** Take the right branch of a switch. Where there is none, it means {@link #FORWARD}. */
    RIGHT,
    /** Stand still. */
    STOP,
    /** Turn round and go back. Only a maze allows that; on rails it is impossible, and flatland-rl does not have it. */
    BACK;

    private static final List<Action> ALL = List.of(values());

    /**
     * The action with Flatland's number.
     *
     * @throws FlatlandException if the number is not from 0 to 5
     */
    public static Action of(int number) {
        if (number < 0 || number >= ALL.size()) {
            throw new FlatlandException(
                    "There is no action " + number + ".",
                    "Use 0 for nothing, 1 left, 2 forward, 3 right, 4 stop, or 5 back in a maze.");
        }
        return ALL.get(number);
    }
}
