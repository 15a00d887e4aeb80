package org.flatland4j.sim.internal.scoring;

/**
 * A rule set's own reward for one scenario, from which the score comes. It never changes. Its prices are positive
 * amounts, and a planner can ask for them beforehand.
 */
public interface Scoring {
    /** The price of arriving at the target so many steps after the deadline; none for 0 or fewer. */
    default double lateArrival(long steps) {
        return Math.max(0, steps);
    }

    /** The price of reaching a stop so many steps late; none for 0 or fewer. */
    double lateAtStop(long steps);

    /** The price of not serving a stop. */
    double missedStop();

    /** The price of never departing, for a train that would need so many steps. */
    double cancellation(double travelTime);

    /** The price of being under way at the end, for a train that would arrive so many steps after its deadline. */
    double notReached(long stepsLate);

    /** The price of a halt from a speed of one cell per step. It is wanted if the train was told to stop, and nothing else stopped it. */
    double halt(boolean wanted);

    /** The lowest total reward with which a train counts for the score. */
    double worstTotal();

    /** Charges a train that has arrived in this step. */
    void chargeArrival(Books books, int train, int step);

    /** Charges what a train still owes when the episode ends in this step. */
    void chargeEnd(Books books, int train, int step);
}
