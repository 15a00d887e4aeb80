package org.flatland4j.sim.internal.scoring;

import java.util.Arrays;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.sim.Reward;

/** The rewards that files and the command line can name without any settings. */
public enum RewardName {
    /** The rule set's own. */
    STANDARD,
    /** That of the ECML 2026 competition. */
    ECML2026,
    /** Lateness at the target alone. */
    DELAY,
    /** Points for being on time. */
    PUNCTUALITY;

    /** The reward of this name. */
    public Reward reward() {
        return switch (this) {
            case STANDARD -> Reward.standard();
            case ECML2026 -> Reward.ecml2026();
            case DELAY -> Reward.delay();
            case PUNCTUALITY -> Reward.punctuality();
        };
    }

    /** The reward with a name in any letter case. */
    public static Reward find(String name) {
        return Arrays.stream(values())
                .filter(known -> Text.normal(known.name()).equals(Text.normal(name)))
                .findFirst()
                .orElseThrow(() -> new FlatlandException(
                        "There is no reward " + Text.quote(name) + ".",
                        "Choose one of "
                                + Text.list(
                                        Arrays.stream(values()).map(Text::words).toList()) + "."))
                .reward();
    }
}
