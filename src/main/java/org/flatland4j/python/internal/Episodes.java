package org.flatland4j.python.internal;

import java.nio.file.Files;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import org.flatland4j.Flatland;
import org.flatland4j.Generator;
import org.flatland4j.Scenario;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.Datasets;
import org.flatland4j.observe.NumericObservation;
import org.flatland4j.scenario.Malfunctions;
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

    /** Those of a file, or of the bundled dataset of that name if there is no such file. */
    public static Episodes open(String fileOrDataset) {
        boolean isDataset =
                Datasets.descriptions().containsKey(fileOrDataset) && !Files.exists(FileNames.path(fileOrDataset));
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

    /** With the reward of a name, such as "navigation" or "ecml2026". */
    public Episodes reward(String name) {
        Reward reward =
                switch (Text.normal(name)) {
                    case "navigation" -> Reward.navigation();
                    case "cost" -> Reward.cost();
                    default -> RewardName.find(name);
                };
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
