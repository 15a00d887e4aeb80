package org.flatland4j.python.internal;

import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import org.flatland4j.Flatland;
import org.flatland4j.Generator;
import org.flatland4j.Scenario;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.base.internal.Text;
import org.flatland4j.observe.NumericObservation;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.Rules;
import org.flatland4j.scenario.internal.RuleSet;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.internal.scoring.RewardName;

/** Where the episodes of a Python environment come from: one scenario, or a generator that makes a new map for each seed. Each method gives a new one. */
public final class Episodes {
    private final Scenario first;
    private final LongFunction<Scenario> bySeed;

    private Episodes(Scenario first, LongFunction<Scenario> bySeed) {
        this.first = first;
        this.bySeed = bySeed;
    }

    /** Those of a scenario. */
    public static Episodes of(Scenario scenario) {
        return new Episodes(scenario, scenario::seed);
    }

    /** Those of a generator. Its warnings show only for its own seed. */
    public static Episodes of(Generator generator) {
        return new Episodes(Quietly.get(generator::generate), seed -> Quietly.get(generator.seed(seed)::generate));
    }

    /** Those of a file, or of the bundled dataset of that name if it is a bare word and there is no such file. */
    public static Episodes open(String fileOrDataset) {
        boolean isDataset = fileOrDataset.matches("[\\w-]+") && !Files.exists(FileNames.path(fileOrDataset));
        return of(Quietly.get(() -> isDataset ? Flatland.dataset(fileOrDataset) : Flatland.load(fileOrDataset)));
    }

    private Episodes with(UnaryOperator<Scenario> change) {
        return new Episodes(
                Quietly.get(() -> change.apply(first)), seed -> Quietly.get(() -> change.apply(bySeed.apply(seed))));
    }

    /** Under the rules of a name, such as "4.3". */
    public Episodes rules(String name) {
        return with(scenario -> scenario.rules(RuleSet.named(name).replacing(scenario.rules())));
    }

    /** Under some rules. */
    public Episodes rules(Rules rules) {
        return with(scenario -> scenario.rules(rules));
    }

    /** With the reward of a name, such as "navigation" or "ecml2026". */
    public Episodes reward(String name) {
        Map<String, Reward> named = new LinkedHashMap<>();
        named.put("navigation", Reward.navigation());
        named.put("cost", Reward.cost());
        for (RewardName known : RewardName.values()) {
            named.put(Text.normal(known.name()), known.reward());
        }
        Reward reward = named.get(Text.normal(name));
        if (reward == null) {
            throw new FlatlandException(
                    "There is no reward " + Text.quote(name) + ".", Text.suggest(name, named.keySet()));
        }
        return reward(reward);
    }

    /** With a reward. */
    public Episodes reward(Reward reward) {
        return with(scenario -> scenario.reward(reward));
    }

    /** With a step limit. */
    public Episodes maxSteps(int steps) {
        return with(scenario -> scenario.maxSteps(steps));
    }

    /** With some malfunctions. */
    public Episodes malfunctions(Malfunctions model) {
        return with(scenario -> scenario.malfunctions(model));
    }

    /** With no recording. */
    public Episodes unrecorded() {
        return with(scenario -> scenario.keepSteps(0));
    }

    /** The scenario with its own seed, and with the random state that its file may hold. */
    public Scenario first() {
        return first;
    }

    Scenario of(long seed) {
        return bySeed.apply(seed);
    }

    /** A tree as the scenario's version of flatland-rl gives it. That of version 3 finds conflicts 30 steps ahead, and that of version 4 none. */
    public NumericObservation<?> tree(int depth) {
        return Facades.behind(first).ruleSet() == RuleSet.FLATLAND_3
                ? Flatland.tree(depth).predicting(30)
                : Flatland.tree(depth).asInFlatland4();
    }
}
