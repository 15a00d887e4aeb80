package org.flatland4j.scenario;

import java.util.OptionalInt;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;

/**
 * Malfunctions that are drawn only for trains that meet a condition, as by flatland-rl's effect generators. It is
 * immutable. Add it to a model with {@link Malfunctions#plus(MalfunctionEffect)}:
 *
 * <pre>{@code
 * var model = every(540).plus(departureDelays(atRate(0.1).lasting(2, 5)));
 * dataset("single-track").malfunctions(model).run(planner()).malfunctions()
 * }</pre>
 *
 * <p>Which trains can be struck depends on what they do, so different policies meet different malfunctions.
 *
 * @param condition which trains draw in a step
 * @param rate the rate per draw, which strikes with the probability {@code 1 − exp(−rate)}
 * @param minDuration trains stand for at least this many steps plus one
 * @param maxDuration trains stand for at most this many steps plus one
 * @param firstStep the first step in which it draws
 * @param limit the most malfunctions that it causes in an episode, if it has such a limit
 * @since 1.1
 */
public record MalfunctionEffect(
        Condition condition, double rate, int minDuration, int maxDuration, int firstStep, OptionalInt limit) {
    /**
     * Which trains draw in a step.
     *
     * <pre>{@code
     * departureDelays(atRate(0.1).lasting(2, 5)).condition()
     * }</pre>
     */
    public enum Condition {
        /** Only trains that are {@code STOPPED} at their start or on a platform of one of their stops can be struck. */
        AT_STOP,
        /** Only trains that are under way on the map can be struck. */
        ON_MAP,
        /** All trains can be struck. */
        ALWAYS
    }

    /** Checks the values. Begin with {@code departureDelays(...)} or {@code whileOnMap(...)}. */
    @Internal
    public MalfunctionEffect {
        if (!(rate >= 0 && Double.isFinite(rate))) {
            throw new FlatlandException(
                    "The rate of an effect cannot be " + Text.number(rate) + ".", "Give 0 or more, such as 0.1.");
        }
        MalfunctionModel.requireDurations(minDuration, maxDuration);
        if (firstStep < 0) {
            throw new FlatlandException("An effect cannot begin at step " + firstStep + ".", "Give 0 or more.");
        }
        if (limit.orElse(0) < 0) {
            throw new FlatlandException(
                    "An effect cannot be limited to " + limit.getAsInt() + " malfunctions.", "Give 0 or more.");
        }
    }

    /**
     * An effect with the rate and the range of durations of a model, such as {@code atRate(0.1).lasting(2, 5)}.
     *
     * @throws FlatlandException if the model has any other setting
     */
    public static MalfunctionEffect of(Condition condition, Malfunctions draws) {
        MalfunctionModel model = MalfunctionModel.of(draws);
        if (!model.isPlain() || !model.effects.isEmpty()) {
            throw new FlatlandException(
                    "An effect takes only a rate and a range of durations, but was given: " + draws + ".",
                    "Give a model such as atRate(0.1).lasting(2, 5), whose trains stand for 3 to 6 steps. For one in real time, use cause(name, model.onlyAtStations()).");
        }
        return new MalfunctionEffect(
                condition, model.rate, model.minDuration, model.maxDuration, 0, OptionalInt.empty());
    }

    /**
     * With no draws before this step.
     *
     * @throws FlatlandException if the value is negative
     */
    public MalfunctionEffect fromStep(int step) {
        return new MalfunctionEffect(condition, rate, minDuration, maxDuration, step, limit);
    }

    /**
     * With no more draws once it has caused so many malfunctions in an episode.
     *
     * @throws FlatlandException if the value is negative
     */
    public MalfunctionEffect atMost(int malfunctions) {
        return new MalfunctionEffect(
                condition, rate, minDuration, maxDuration, firstStep, OptionalInt.of(malfunctions));
    }

    /** The kind under which this effect's malfunctions are listed. */
    public MalfunctionKind kind() {
        return condition == Condition.AT_STOP ? MalfunctionKind.DEPARTURE_DELAY : MalfunctionKind.CONDITIONAL;
    }

    /** The effect in words. */
    @Override
    public String toString() {
        String what =
                switch (condition) {
                    case AT_STOP -> "departure delays";
                    case ON_MAP -> "malfunctions on the map";
                    case ALWAYS -> "further malfunctions";
                };
        return what + " of " + (minDuration + 1) + " to " + (maxDuration + 1) + " steps at a rate of "
                + Text.number(rate)
                + (firstStep > 1 ? " from step " + firstStep : "")
                + (limit.isPresent() ? " (at most " + limit.getAsInt() + ")" : "");
    }
}
