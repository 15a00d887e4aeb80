package org.flatland4j.base.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MersenneTwisterTest {
    @Test
    void givesTheOutputsOfCommonsMath() {
        int[] key = {0x123, -0x234};
        var theirs = new org.apache.commons.math3.random.MersenneTwister(key);
        MersenneTwister ours = MersenneTwister.forKey(key);
        for (int i = 0; i < 2000; i++) {
            assertThat(ours.nextInt()).isEqualTo(theirs.nextInt());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-3, 0.5, 1})
    void chanceComparesNumPysUniformNumber(double probability) {
        MersenneTwister plain = MersenneTwister.forSeed(7);
        MersenneTwister quick = plain.copy();
        for (int i = 0; i < 20_000; i++) {
            double uniform = ((plain.nextInt() >>> 5) * 0x1p26 + (plain.nextInt() >>> 6)) / 0x1p53;
            assertThat(quick.chance(MersenneTwister.threshold(probability))).isEqualTo(uniform < probability);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.002, 0.3, 1})
    void skippingMissesFindsTheSameHitsAsDrawingEachNumber(double probability) {
        long threshold = MersenneTwister.threshold(probability);
        MersenneTwister plain = MersenneTwister.forSeed(5);
        MersenneTwister skipping = plain.copy();
        for (int round = 0; round < 2000; round++) {
            int skipped = skipping.skipMisses(threshold, round % 700);
            assertThat(skipped).isBetween(0, round % 700);
            assertThat(IntStream.range(0, skipped).noneMatch(number -> plain.chance(threshold)))
                    .isTrue();
            // One output more, so that numbers also straddle two fillings of the state.
            assertThat(skipping.nextInt()).isEqualTo(plain.nextInt());
        }
    }
}
