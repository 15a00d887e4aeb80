package org.flatland4j.sim.internal;

/** Carries a failure in the decision for one train to the runner, which reports it with the step. */
public final class TrainFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int train;
    final Throwable failure;

    /** The decision for the train with this number threw. */
    public TrainFailure(int train, Throwable failure) {
        super(failure);
        this.train = train;
        this.failure = failure;
    }
}
