package org.flatland4j.scenario;

import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.internal.TrainOrder;

/** A rule set. Under Flatland 4 a train gains and loses so much speed in a step, in cells per step; 1 is at once. */
public record Rules(int version, double acceleration, double braking) {
    /** Checks the values. */
    @Internal
    public Rules {
        if (version != 3 && version != 4) {
            throw new FlatlandException("There are no rules " + version + ".", "Choose 3 or 4.");
        }
        if (!(acceleration >= TrainOrder.MIN_SPEED
                && acceleration <= 1
                && braking >= TrainOrder.MIN_SPEED
                && braking <= 1)) {
            throw new FlatlandException(
                    "Trains cannot accelerate by " + Text.number(acceleration) + " and brake by " + Text.number(braking)
                            + ".",
                    "Give both as positive amounts from " + TrainOrder.MIN_SPEED + " to 1, such as 0.25.");
        }
        if (version == 3 && acceleration + braking < 2) {
            throw new FlatlandException(
                    "Under the Flatland 3 rules trains start and stop at once.",
                    "Use flatland4() for acceleration and braking.");
        }
    }

    /** The rules of flatland-rl 3.0.15. */
    public static Rules flatland3() {
        return new Rules(3, 1, 1);
    }

    /** The rules of flatland-rl 4.2.6, with exact speeds, stops and bridges. */
    public static Rules flatland4() {
        return new Rules(4, 1, 1);
    }

    /** With this much speed gained in a step. */
    public Rules acceleration(double perStep) {
        return new Rules(version, perStep, braking);
    }

    /** With this much speed lost in a step. */
    public Rules braking(double perStep) {
        return new Rules(version, acceleration, perStep);
    }

    @Override
    public String toString() {
        return "Flatland " + version + " rules"
                + (acceleration + braking < 2
                        ? " accelerating by " + Text.number(acceleration) + " and braking by " + Text.number(braking)
                        : "");
    }
}
