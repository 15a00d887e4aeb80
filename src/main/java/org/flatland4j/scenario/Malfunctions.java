package org.flatland4j.scenario;

import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/**
 * How trains break down: in every step each train does so with the probability {@code 1 − exp(−rate)}. Immutable.
 *
 * <p>As in flatland-rl, a malfunction lasts one step longer than the number drawn: {@code lasting(10, 30)} stops a
 * train for 11 to 31 steps.
 */
public final class Malfunctions {
    /** The longest duration that can be set. */
    public static final int MAX_DURATION = 1_000_000;

    private static final Malfunctions NONE = new Malfunctions(0, 0, 0);
    // The durations of the Flatland 3 challenge.
    private static final int DEFAULT_MIN_DURATION = 20;
    private static final int DEFAULT_MAX_DURATION = 50;

    private final double rate;
    private final int minDuration;
    private final int maxDuration;

    private Malfunctions(double rate, int minDuration, int maxDuration) {
        this.rate = rate;
        this.minDuration = minDuration;
        this.maxDuration = maxDuration;
    }

    /** No train ever breaks down by chance. */
    public static Malfunctions none() {
        return NONE;
    }

    /** Each train breaks down about once in so many steps, lasting 20 to 50 unless told otherwise. */
    public static Malfunctions every(double meanIntervalInSteps) {
        if (!(meanIntervalInSteps >= 1)) {
            throw new FlatlandException(
                    "Malfunctions cannot come every " + Text.number(meanIntervalInSteps) + " steps.",
                    meanIntervalInSteps > 0
                            ? "That looks like a rate: use atRate(" + Text.number(meanIntervalInSteps) + ")."
                            : "Give the mean number of steps between them, such as every(200), or use noMalfunctions().");
        }
        return atRate(1 / meanIntervalInSteps);
    }

    /** Each train breaks down at this rate per step, the inverse of the mean interval. */
    public static Malfunctions atRate(double perTrainAndStep) {
        if (!(perTrainAndStep >= 0 && perTrainAndStep <= 1)) {
            throw new FlatlandException(
                    "The malfunction rate cannot be " + Text.number(perTrainAndStep) + ".",
                    perTrainAndStep > 1
                            ? "That looks like an interval: use every(" + Text.number(perTrainAndStep) + ")."
                            : "Give a rate per train and step from 0 to 1, such as atRate(0.005).");
        }
        return new Malfunctions(perTrainAndStep, DEFAULT_MIN_DURATION, DEFAULT_MAX_DURATION);
    }

    /** With flatland-rl's {@code min_duration} and {@code max_duration}: trains stand for min + 1 to max + 1 steps. */
    public Malfunctions lasting(int min, int max) {
        if (min < 0 || max < min || max > MAX_DURATION) {
            throw new FlatlandException(
                    "Malfunctions cannot last from " + min + " to " + max + " steps.",
                    "Give the shorter duration first, and both from 0 to " + Text.grouped(MAX_DURATION) + ".");
        }
        return new Malfunctions(rate, min, max);
    }

    /** The rate per train and step. */
    public double rate() {
        return rate;
    }

    /** The probability that a train breaks down in one step. */
    public double probability() {
        return 1 - StrictMath.exp(-rate);
    }

    /** The smallest number drawn; the shortest malfunction is one step longer. */
    public int minDuration() {
        return minDuration;
    }

    /** The largest number drawn; the longest malfunction is one step longer. */
    public int maxDuration() {
        return maxDuration;
    }

    /** The interval and the true durations. */
    @Override
    public String toString() {
        return rate == 0
                ? "no malfunctions"
                : "a malfunction per train every " + Text.number(1 / rate) + " steps, of " + (minDuration + 1) + " to "
                        + (maxDuration + 1) + " steps";
    }
}
