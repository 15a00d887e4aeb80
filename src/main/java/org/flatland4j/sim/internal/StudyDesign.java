package org.flatland4j.sim.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.UserCode;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Policy;

/** Scenarios × the values of each factor × policies × seeds. The episodes are numbered in that order, with the seed changing fastest. */
public record StudyDesign(
        List<ScenarioSpec> scenarios,
        List<Factor> factors,
        List<Policy> policies,
        List<Long> seeds,
        Gathering gathering) {
    /** The most episodes that a study can have. */
    public static final int MAX_EPISODES = 10_000_000;

    /** A setting with its values, and how the value with some number changes a scenario. */
    public record Factor(String name, List<Object> values, BiFunction<ScenarioSpec, Integer, ScenarioSpec> change) {}

    /** Checks what can be checked before all parts are given. */
    public StudyDesign {
        requireDistinct(
                "setting",
                factors.stream()
                        .map(factor -> factor.name.toLowerCase(Locale.ROOT))
                        .toList());
        factors.forEach(factor -> requireDistinct(
                "value of " + Text.quote(factor.name),
                factor.values.stream().map(String::valueOf).toList()));
        requireDistinct("seed", seeds);
        double episodes = factors.stream()
                .mapToDouble(factor -> factor.values.size())
                .reduce((double) scenarios.size() * Math.max(1, policies.size()) * seeds.size(), (a, b) -> a * b);
        if (episodes == 0 || episodes > MAX_EPISODES) {
            throw new FlatlandException(
                    "The study would have " + Text.count((long) episodes, "episode") + ".",
                    "Give it at least one scenario, seed and value of each setting, and up to "
                            + Text.grouped(MAX_EPISODES) + " episodes.");
        }
    }

    /** A study that gathers what is usual. */
    public StudyDesign(List<ScenarioSpec> scenarios, List<Factor> factors, List<Policy> policies, List<Long> seeds) {
        this(scenarios, factors, policies, seeds, Gathering.USUAL);
    }

    /** With something else to gather. */
    public StudyDesign with(Gathering chosen) {
        return new StudyDesign(scenarios, factors, policies, seeds, chosen);
    }

    /** The number of combinations of a scenario, its settings and a policy. Each has an episode for every seed. */
    public int groups() {
        return variants() * policies.size();
    }

    /** The seeds from 0 on. */
    public static List<Long> firstSeeds(int count) {
        if (count < 1 || count > MAX_EPISODES) {
            throw new FlatlandException(
                    "A study cannot have " + count + " seeds.", "Give from 1 to " + Text.grouped(MAX_EPISODES) + ".");
        }
        return LongStream.range(0, count).boxed().toList();
    }

    private static <T> void requireDistinct(String what, List<T> items) {
        Set<T> seen = new HashSet<>();
        items.stream().filter(item -> !seen.add(item)).findFirst().ifPresent(twice -> {
            throw new FlatlandException(
                    "The study has the " + what + " " + Text.quote(String.valueOf(twice)) + " twice.", "Remove one.");
        });
    }

    /** With one more factor. */
    public StudyDesign plus(Factor factor) {
        return new StudyDesign(
                scenarios, Stream.concat(factors.stream(), Stream.of(factor)).toList(), policies, seeds, gathering);
    }

    /** With a change made to each of its scenarios. */
    public StudyDesign withEachScenario(UnaryOperator<ScenarioSpec> change) {
        return new StudyDesign(scenarios.stream().map(change).toList(), factors, policies, seeds, gathering);
    }

    /** With other policies. */
    public StudyDesign withPolicies(List<Policy> chosen) {
        return new StudyDesign(scenarios, factors, List.copyOf(chosen), seeds, gathering);
    }

    /** With other seeds. */
    public StudyDesign withSeeds(List<Long> chosen) {
        return new StudyDesign(scenarios, factors, policies, List.copyOf(chosen), gathering);
    }

    /** How many combinations of a scenario and settings there are. */
    public int variants() {
        return factors.stream().mapToInt(factor -> factor.values.size()).reduce(scenarios.size(), (a, b) -> a * b);
    }

    /** How many episodes there are. */
    public int episodes() {
        return variants() * policies.size() * seeds.size();
    }

    /** The number of an episode's variant. */
    public int variantOf(int episode) {
        return episode / seeds.size() / policies.size();
    }

    /** The number of an episode's policy. */
    public int policyOf(int episode) {
        return episode / seeds.size() % policies.size();
    }

    /** An episode's seed. */
    public long seedOf(int episode) {
        return seeds.get(episode % seeds.size());
    }

    /** The number of a variant's scenario. */
    public int scenarioOf(int variant) {
        return variant / (variants() / scenarios.size());
    }

    /** The number of the value that a factor has in a variant. */
    public int valueOf(int variant, int factor) {
        int rest = variant;
        for (int later = factor + 1; later < factors.size(); later++) {
            rest /= factors.get(later).values.size();
        }
        return rest % factors.get(factor).values.size();
    }

    /** A variant's scenario with its settings applied. */
    public ScenarioSpec variant(int variant) {
        ScenarioSpec spec = scenarios.get(scenarioOf(variant));
        for (int i = 0; i < factors.size(); i++) {
            Factor factor = factors.get(i);
            try {
                spec = factor.change.apply(spec, valueOf(variant, i));
            } catch (RuntimeException failure) {
                throw UserCode.failed(
                        "The setting " + Text.quote(factor.name) + " failed for "
                                + factor.values.get(valueOf(variant, i)),
                        failure,
                        "No episode was run.");
            }
        }
        return spec;
    }

    /** Its size in words. */
    @Override
    public String toString() {
        return "Study of " + Text.count(scenarios.size(), "scenario")
                + factors.stream()
                        .map(factor -> " × " + Text.count(factor.values.size(), "value") + " of " + factor.name)
                        .collect(Collectors.joining())
                + " × " + policies.size() + (policies.size() == 1 ? " policy" : " policies") + " × "
                + Text.count(seeds.size(), "seed");
    }
}
