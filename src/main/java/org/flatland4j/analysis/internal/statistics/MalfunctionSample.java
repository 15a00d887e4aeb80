package org.flatland4j.analysis.internal.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Parallel;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.effects.Malfunction;
import org.flatland4j.sim.internal.effects.MalfunctionRisk;

/** What episodes show about their random malfunctions. Time counts only in steps at risk. Scripted malfunctions just interrupt it. */
public final class MalfunctionSample {
    /** So many steps at risk of one train, which ended in a malfunction of some duration, or were cut off (duration 0). */
    record Spell(int train, int length, int end, int duration) {
        boolean failed() {
            return duration > 0;
        }
    }

    final List<Spell> spells = new ArrayList<>();

    /** Per step of the episode, how many trains were at risk. */
    long[] atRisk = new long[1];

    int episodes;

    /** An empty sample. */
    public MalfunctionSample() {}

    /** The sample of one episode. */
    public static MalfunctionSample of(Simulation simulation) {
        MalfunctionSample sample = new MalfunctionSample();
        sample.episodes = 1;
        sample.atRisk = new long[simulation.time() + 1];
        Map<Integer, List<Malfunction>> starting =
                simulation.malfunctions().stream().collect(Collectors.groupingBy(Malfunction::start));
        int[] age = new int[simulation.trainCount()];
        MalfunctionRisk risk = simulation.malfunctionRisk();
        simulation.replay((rows, before) -> {
            int step = before + 1;
            List<Malfunction> malfunctions = starting.getOrDefault(step, List.of());
            for (int train = 0; train < age.length && step <= simulation.time(); train++) {
                if (risk.threatens(
                                train, step, rows.state(train).ordinal(), rows.node(train), rows.malfunctionLeft(train))
                        && !isScripted(malfunctions, train)) {
                    age[train]++;
                    sample.atRisk[step]++;
                }
            }
            for (Malfunction malfunction : malfunctions) {
                if (malfunction.kind() == MalfunctionKind.RANDOM) {
                    sample.spells.add(
                            new Spell(malfunction.train(), age[malfunction.train()], step, malfunction.duration()));
                    age[malfunction.train()] = 0;
                }
            }
        });
        IntStream.range(0, age.length)
                .filter(train -> age[train] > 0)
                .forEach(train -> sample.spells.add(new Spell(train, age[train], simulation.time(), 0)));
        return sample;
    }

    private static boolean isScripted(List<Malfunction> malfunctions, int train) {
        return !malfunctions.isEmpty()
                && malfunctions.stream()
                        .anyMatch(malfunction ->
                                malfunction.train() == train && malfunction.kind() != MalfunctionKind.RANDOM);
    }

    /** The pooled sample of the episodes with the seeds from 0 on. */
    public static MalfunctionSample of(ScenarioSpec spec, Policy policy, int episodes, Progress progress) {
        if (episodes < 1) {
            throw new FlatlandException(
                    "Statistics cannot come from " + episodes + " episodes.", "Give 1 or more, such as 100.");
        }
        CompiledScenario compiled = new CompiledScenario(Settings.keeping(spec.withSeed(0), Integer.MAX_VALUE));
        MalfunctionSample pooled = new MalfunctionSample();
        Parallel.inOrder(
                episodes,
                Runtime.getRuntime().availableProcessors(),
                seed -> of(new EpisodeRunner(new Simulation(compiled, seed)).run(policy)),
                (sample, seed) -> {
                    pooled.add(sample);
                    progress.update(seed + 1L, episodes);
                });
        return pooled;
    }

    private void add(MalfunctionSample other) {
        spells.addAll(other.spells);
        episodes += other.episodes;
        atRisk = Arrays.copyOf(atRisk, Math.max(atRisk.length, other.atRisk.length));
        for (int step = 0; step < other.atRisk.length; step++) {
            atRisk[step] += other.atRisk[step];
        }
    }

    /** The last step of the longest episode. */
    public int lastStep() {
        return atRisk.length - 1;
    }

    /** The drawn durations. */
    public double[] durations() {
        return durationsUpTo(lastStep());
    }

    private double[] durationsUpTo(int step) {
        return spells.stream()
                .filter(spell -> spell.failed() && spell.end <= step)
                .mapToDouble(Spell::duration)
                .toArray();
    }

    long stepsAtRisk(int upTo) {
        return Arrays.stream(atRisk, 0, upTo + 1).sum();
    }

    /** The chance of a malfunction per step at risk, from the steps up to one. */
    Estimate probability(int upTo) {
        return Estimate.ofProbability(durationsUpTo(upTo).length, stepsAtRisk(upTo));
    }

    /** The rate per step at risk, from the steps up to one. */
    public Estimate rate(int upTo) {
        return probability(upTo).map(probability -> -Math.log1p(-probability));
    }

    /** The share of time that trains at risk are in order. A malfunction counts whole even if the episode cut it short, or the share would be too high. */
    public Estimate availability(int upTo) {
        double[] durations = durationsUpTo(upTo);
        return Estimate.ofAvailability(
                (double) stepsAtRisk(upTo) - durations.length,
                Arrays.stream(durations).sum(),
                Arrays.stream(durations).map(duration -> duration * duration).sum());
    }

    /** The share of spells that outlast each length, after Kaplan and Meier; or, wrongly, with those that were cut off left out. */
    public double[] survival(boolean withCutOff) {
        List<Spell> used =
                spells.stream().filter(spell -> withCutOff || spell.failed()).toList();
        double[] survival =
                new double[used.stream().mapToInt(Spell::length).max().orElse(0) + 1];
        int[] failing = new int[survival.length];
        int[] leaving = new int[survival.length];
        used.forEach(spell -> {
            failing[spell.length] += spell.failed() ? 1 : 0;
            leaving[spell.length]++;
        });
        survival[0] = 1;
        for (int length = 1, left = used.size(); length < survival.length; left -= leaving[length++]) {
            survival[length] = survival[length - 1] * (1 - (double) failing[length] / left);
        }
        return survival;
    }

    /** Its size in words. */
    @Override
    public String toString() {
        return Text.count(durations().length, "malfunction") + " in " + Text.count(stepsAtRisk(lastStep()), "step")
                + " at risk, from " + Text.count(episodes, "episode");
    }
}
