package org.flatland4j.signalling;

import java.util.random.RandomGenerator;

/**
 * How messages travel between devices.
 *
 * <pre>{@code
 * dataset("passing-loop").radio(Radio.perfect().losing(0.1)).run(signalling()).trains()
 * }</pre>
 */
@FunctionalInterface
public interface Radio {
    /**
     * How a message is sent.
     *
     * <pre>{@code
     * Radio slowAdvertising = (link, dice) -> new int[] {link == Radio.Link.ADVERTISING ? 2 : 0};
     * dataset("passing-loop").radio(slowAdvertising).run(signalling()).trains()
     * }</pre>
     */
    enum Link {
        /** To everyone in range. A device repeats its last message in every step. */
        ADVERTISING,
        /** Between the control panel and the one driver who relays for it. */
        CONNECTION
    }

    /** After how many steps each copy of one transmission reaches one receiver: none if it is lost, and 0 for at once. */
    int[] deliveries(Link link, RandomGenerator dice);

    /** A simulated radio that delivers everything at once, to which faults can be added. */
    static SimulatedRadio perfect() {
        return new SimulatedRadio(0, 0, 0);
    }
}
