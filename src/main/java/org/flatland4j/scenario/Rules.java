package org.flatland4j.scenario;

import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.internal.RuleSet;
import org.flatland4j.scenario.internal.TrainOrder;

/**
 * A rule set, named after the version of flatland-rl that has it. For example, {@code flatland43().braking(0.25)}.
 *
 * <pre>{@code
 * dataset("single-track").rules(flatland43().acceleration(0.5).braking(0.5)).run(planner()).trains()
 * }</pre>
 *
 * @param version 3 or 4
 * @param minorVersion 0 for flatland-rl 3.0.15, 2 for 4.2.6, and 3 for 4.3.0 (since 1.1)
 * @param acceleration the speed that a train gains in a step, in cells per step; 1 is at once
 * @param braking the speed that a train loses in a step; 1 is at once
 */
public record Rules(int version, int minorVersion, double acceleration, double braking) {
    /** Checks the values. */
    @Internal
    public Rules {
        RuleSet set = RuleSet.of(version, minorVersion);
        if (!(acceleration >= TrainOrder.MIN_SPEED
                && acceleration <= 1
                && braking >= TrainOrder.MIN_SPEED
                && braking <= 1)) {
            throw new FlatlandException(
                    "Trains cannot accelerate by " + Text.number(acceleration) + " and brake by " + Text.number(braking)
                            + ".",
                    "Give both as positive amounts from " + TrainOrder.MIN_SPEED + " to 1, such as 0.25.");
        }
        if (!set.hasVariableSpeed() && acceleration + braking < 2) {
            throw new FlatlandException(
                    "Under the Flatland 3 rules trains start and stop at once.",
                    "Use flatland4() for acceleration and braking.");
        }
    }

    /** The rules that are called 3 or 4. */
    @Internal
    public Rules(int version, double acceleration, double braking) {
        this(version, RuleSet.named(Integer.toString(version)).minorVersion(), acceleration, braking);
    }

    /** The rules of flatland-rl 3.0.15. */
    public static Rules flatland3() {
        return RuleSet.FLATLAND_3.rules();
    }

    /** The rules of flatland-rl 4.2.6, with exact speeds, stops and bridges. */
    public static Rules flatland4() {
        return RuleSet.FLATLAND_4.rules();
    }

    /**
     * The rules of flatland-rl 4.3.0. Trains move as in 4.2.6, but a wanted halt is no collision, and a stop is judged
     * by where the train stood.
     *
     * @since 1.1
     */
    public static Rules flatland43() {
        return RuleSet.FLATLAND_4_3.rules();
    }

    /**
     * With this much speed gained in a step.
     *
     * @throws FlatlandException if the amount is above 1, if it is 0 or nearly so, or if it is below 1 under the
     *     Flatland 3 rules
     */
    public Rules acceleration(double perStep) {
        return new Rules(version, minorVersion, perStep, braking);
    }

    /**
     * With this much speed lost in a step.
     *
     * @throws FlatlandException if the amount is above 1, if it is 0 or nearly so, or if it is below 1 under the
     *     Flatland 3 rules
     */
    public Rules braking(double perStep) {
        return new Rules(version, minorVersion, acceleration, perStep);
    }

    @Override
    public String toString() {
        return "Flatland " + RuleSet.of(version, minorVersion).label() + " rules"
                + (acceleration + braking < 2
                        ? " accelerating by " + Text.number(acceleration) + " and braking by " + Text.number(braking)
                        : "");
    }
}
