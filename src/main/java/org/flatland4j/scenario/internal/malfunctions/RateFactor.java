package org.flatland4j.scenario.internal.malfunctions;

import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/** What a cause's rate is multiplied by, wherever and whenever a condition holds. */
public record RateFactor(CauseModel.Condition condition, double value) {
    private static final int MAX_VALUE = 1_000_000;

    /** Checks the value. */
    public RateFactor {
        if (!(value >= 0 && value <= MAX_VALUE)) {
            throw new FlatlandException(
                    "A rate cannot be multiplied by " + Text.number(value) + ".",
                    "Give a factor from 0 to " + Text.grouped(MAX_VALUE) + ", such as 2 for twice as often.");
        }
    }
}
