package org.flatland4j;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.scenario.Rules;
import org.flatland4j.scenario.internal.RuleSet;

/** Runs a property under every rule set. A test names a constant of this class in {@code @MethodSource}, and takes a {@link Share}. */
public final class RuleSets {
    /** Every rule set, with trains that start and stop at once. */
    public static final String ALL = "org.flatland4j.RuleSets#all";

    /** Every rule set, and again with gentle acceleration and braking where speeds are variable. */
    public static final String ALL_AND_GENTLE = "org.flatland4j.RuleSets#allAndGentle";

    /** The rule sets under which trains call at stops. */
    public static final String WITH_STOPS = "org.flatland4j.RuleSets#withStops";

    private RuleSets() {}

    /** The rules of one run of a test, which is the one at an index among so many runs. */
    public record Share(Rules rules, int index, int runs) {
        /** This run's part of {@link Fixtures#seeds}, so that one more rule set does not make a test slower. */
        public IntStream seeds(int sample) {
            // Each round is dealt from a random start, or a test's own "seed % 2" would go with the rule set.
            return Fixtures.seeds(sample)
                    .filter(seed -> (seed + new SplittableRandom(seed / runs).nextInt(runs)) % runs == index);
        }

        /** A {@link Fixtures#crowd} under these rules. */
        public Scenario crowd(int seed, int side, int trains) {
            return Fixtures.crowd(seed, side, trains).rules(rules);
        }

        @Override
        public String toString() {
            return rules.toString();
        }
    }

    static List<Share> all() {
        return shares(plain());
    }

    static List<Share> allAndGentle() {
        return shares(Stream.concat(
                plain(),
                plain().filter(rules -> RuleSet.of(rules).hasVariableSpeed())
                        .map(rules -> rules.acceleration(0.3).braking(0.4))));
    }

    static List<Share> withStops() {
        return shares(plain().filter(rules -> RuleSet.of(rules).hasStops()));
    }

    private static Stream<Rules> plain() {
        return Arrays.stream(RuleSet.values()).map(RuleSet::rules);
    }

    private static List<Share> shares(Stream<Rules> rules) {
        List<Rules> list = rules.toList();
        return IntStream.range(0, list.size())
                .mapToObj(index -> new Share(list.get(index), index, list.size()))
                .toList();
    }
}
