package org.flatland4j.signalling;

import java.util.random.RandomGenerator;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;

/**
 * A radio whose advertising is lost, delayed and doubled by chance, from the episode's seed. Its connection has no
 * faults.
 *
 * <pre>{@code
 * dataset("passing-loop").radio(Radio.perfect().losing(0.1).delaying(2)).run(signalling()).trains()
 * }</pre>
 *
 * @param loss the share of the transmissions that a receiver misses
 * @param maxDelay the most steps by which a copy is late
 * @param duplication the share of the transmissions that arrive twice
 */
public record SimulatedRadio(double loss, int maxDelay, double duplication) implements Radio {
    /** Checks the values. */
    @Internal
    public SimulatedRadio {
        if (!(loss >= 0 && loss <= 1 && duplication >= 0 && duplication <= 1) || maxDelay < 0 || maxDelay > 1000) {
            throw new FlatlandException(
                    "A radio cannot have a loss of " + Text.number(loss) + ", a delay of " + maxDelay
                            + " and a duplication of " + Text.number(duplication) + ".",
                    "Give shares from 0 to 1, and 0 to 1,000 steps.");
        }
    }

    /**
     * With this share of the transmissions lost, independently for each receiver.
     *
     * @throws FlatlandException if the share is not from 0 to 1
     */
    public SimulatedRadio losing(double share) {
        return new SimulatedRadio(share, maxDelay, duplication);
    }

    /**
     * With each copy late by 0 to so many steps.
     *
     * @throws FlatlandException if the number is not from 0 to 1,000
     */
    public SimulatedRadio delaying(int steps) {
        return new SimulatedRadio(loss, steps, duplication);
    }

    /**
     * With this share of the transmissions arriving twice.
     *
     * @throws FlatlandException if the share is not from 0 to 1
     */
    public SimulatedRadio duplicating(double share) {
        return new SimulatedRadio(loss, maxDelay, share);
    }

    @Override
    public int[] deliveries(Link link, RandomGenerator dice) {
        if (link == Link.CONNECTION) {
            return new int[1];
        }
        int[] delays = new int
                [loss > 0 && dice.nextDouble() < loss ? 0 : duplication > 0 && dice.nextDouble() < duplication ? 2 : 1];
        for (int copy = 0; maxDelay > 0 && copy < delays.length; copy++) {
            delays[copy] = dice.nextInt(maxDelay + 1);
        }
        return delays;
    }
}
