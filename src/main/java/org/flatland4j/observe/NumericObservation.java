package org.flatland4j.observe;

import org.flatland4j.observe.internal.FlatArrays;
import org.flatland4j.sim.Situation;

/** An observation that can also be written into a flat array, for learning. */
public interface NumericObservation<T> extends Observation<T> {
    /** How many numbers one train's observation has. */
    int size(Situation situation);

    /** Writes one train's numbers into an array, from an offset on. */
    void fill(Situation situation, int train, float[] into, int offset);

    /** The same observation, with the numbers that it fills in all from −1 to 1. */
    NumericObservation<T> normalised();

    /** Writes the numbers of all trains into an array, one train after another. */
    default void fillAll(Situation situation, float[] into) {
        int size = size(situation);
        FlatArrays.requireRoom(into, 0, (long) size * situation.trainCount());
        for (int train = 0; train < situation.trainCount(); train++) {
            fill(situation, train, into, train * size);
        }
    }

    /** One train's numbers in a new array. */
    default float[] toArray(Situation situation, int train) {
        float[] numbers = new float[size(situation)];
        fill(situation, train, numbers, 0);
        return numbers;
    }
}
