package org.flatland4j.analysis.internal.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.MalfunctionKind;

/** What episodes show about their malfunctions of one kind. Time counts only in steps at risk. Other kinds just interrupt it. */
public final class MalfunctionSample {
    /** So many steps at risk of one train, which ended in a malfunction of some duration, or were cut off (duration 0). */
    record Spell(int train, int length, int end, int duration) {
        boolean failed() {
            return duration > 0;
        }
    }

    final List<Spell> spells = new ArrayList<>();

    /** Per step of the episode, how many trains were at risk. */
    long[] atRisk;

    final MalfunctionKind kind;
    int episodes = 1;
    long stepsServed;

    /** False if the steps at risk depend on which of several sources struck, and the episode does not show that. */
    boolean riskIsKnown;

    /** Whether cells fail in place of trains. A spell's train is then the cell's number. */
    boolean ofTrack;

    private final boolean namesKind;

    /** The sample of one episode of so many steps, with nothing in it yet. */
    MalfunctionSample(MalfunctionKind kind, boolean namesKind, int steps) {
        this.kind = kind;
        this.namesKind = namesKind;
        atRisk = new long[steps + 1];
        riskIsKnown = kind != MalfunctionKind.SCRIPTED;
    }

    /** Takes in another sample, and returns this one. */
    MalfunctionSample add(MalfunctionSample other) {
        stepsServed += other.stepsServed;
        riskIsKnown &= other.riskIsKnown;
        spells.addAll(other.spells);
        episodes += other.episodes;
        atRisk = Arrays.copyOf(atRisk, Math.max(atRisk.length, other.atRisk.length));
        for (int step = 0; step < other.atRisk.length; step++) {
            atRisk[step] += other.atRisk[step];
        }
        return this;
    }

    /** Whether titles name the kind, as they do where the scenario has effects. */
    public boolean namesKind() {
        return namesKind;
    }

    /** What its malfunctions are called, such as "departure delays". */
    public String plural() {
        return noun() + "s";
    }

    /** What a malfunction does for its duration, such as "makes trains stand". */
    public String effect() {
        return ofTrack ? "closes a cell" : "makes trains stand";
    }

    private String noun() {
        if (ofTrack) {
            return "track failure";
        }
        if (!namesKind) {
            return "malfunction";
        }
        return Text.words(kind) + (kind == MalfunctionKind.DEPARTURE_DELAY ? "" : " malfunction");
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
        return riskIsKnown ? Estimate.ofProbability(durationsUpTo(upTo).length, stepsAtRisk(upTo)) : Estimate.UNKNOWN;
    }

    /** The rate per step at risk, from the steps up to one. */
    public Estimate rate(int upTo) {
        return probability(upTo).map(probability -> -Math.log1p(-probability));
    }

    /** The share of time that trains at risk are in order. A malfunction counts whole even if the episode cut it short, or the share would be too high. */
    public Estimate availability(int upTo) {
        if (!riskIsKnown) {
            return Estimate.UNKNOWN;
        }
        double[] durations = durationsUpTo(upTo);
        return Estimate.ofAvailability(
                (double) stepsAtRisk(upTo) - durations.length,
                Arrays.stream(durations).sum(),
                Arrays.stream(durations).map(duration -> duration * duration).sum());
    }

    /** The share of spells that outlast each length, after Kaplan and Meier; or, wrongly, with those that were cut off left out. */
    public double[] survival(boolean withCutOff) {
        List<Spell> used = spells.stream()
                .filter(spell -> riskIsKnown && (withCutOff || spell.failed()))
                .toList();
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
        return Text.count(durations().length, noun()) + " in "
                + (riskIsKnown
                        ? Text.count(stepsAtRisk(lastStep()), ofTrack ? "cell step" : "step")
                        : "an unknown number of steps")
                + " at risk, from " + Text.count(episodes, "episode");
    }
}
