package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.every;

import java.util.Arrays;
import java.util.Random;
import org.flatland4j.sim.Action;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The step skips trains that rest. A fork begins with all of them awake, so forking at every step gives the plain algorithm. */
class RestingTrainsTest {

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void skippingThemChangesNothing(RuleSets.Share share) {
        share.seeds(180).forEach(seed -> {
            Scenario crowd = share.crowd(seed, 8 + seed % 5, 5 + seed % 30)
                    .malfunctions(every(40).lasting(1, 6))
                    .maxSteps(150);
            Scenario scenario = seed % 3 == 0 ? crowd.stayAtTarget() : crowd;
            Episode skipping = scenario.start();
            Episode plain = scenario.start();
            Random dice = new Random(seed);
            Action[] actions = new Action[scenario.trainCount()];
            Arrays.fill(actions, Action.FORWARD);
            while (!plain.isOver()) {
                // Actions are mostly repeated, or no train would ever rest.
                Arrays.setAll(actions, train -> dice.nextInt(12) == 0 ? Action.of(dice.nextInt(5)) : actions[train]);
                skipping.step(actions);
                plain = plain.fork().step(actions);
                for (int train = 0; train < actions.length; train++) {
                    assertThat(skipping.train(train).stateSignals())
                            .isEqualTo(plain.train(train).stateSignals());
                }
            }
            assertThat(Fixtures.content(skipping.steps()))
                    .as("seed %d", seed)
                    .isEqualTo(Fixtures.content(plain.steps()));
        });
    }
}
