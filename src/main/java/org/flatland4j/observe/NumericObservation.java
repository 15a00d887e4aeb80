package org.flatland4j.observe;

import org.flatland4j.base.FlatlandException;
import org.flatland4j.observe.internal.FlatArrays;
import org.flatland4j.sim.Situation;

/**
 * An observation that can also be written into a flat array, for learning.
 *
 * <pre>{@code
 * Situation now = dataset("single-track").start().situation();
 * tree(1).normalised().toArray(now, 0)
 * }</pre>
 */
public interface NumericObservation<T> extends Observation<T> {
    /** How many numbers one train's observation has. */
    int size(Situation situation);

    /** Writes one train's numbers into an array, from an offset on. */
    void fill(Situation situation, int train, float[] into, int offset);

    /** This observation with its flat array scaled to the range from −1 to 1. */
    NumericObservation<T> normalised();

    /**
     * Writes the numbers of all trains into an array, one train after another.
     *
     * @throws FlatlandException if the array is too short
     */
    default void fillAll(Situation situation, float[] into) {
        int size = size(situation);
        FlatArrays.requireRoom(into, 0, (long) size * situation.trainCount());
        for (int train = 0; train < situation.trainCount(); train++) {
            fill(situation, train, into, train * size);
        }
    }

    /** The observation of the train with this number, as a new flat array. */
    default float[] toArray(Situation situation, int train) {
        float[] numbers = new float[size(situation)];
        fill(situation, train, numbers, 0);
        return numbers;
    }
}
