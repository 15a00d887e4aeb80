package org.flatland4j.analysis.internal.statistics;

import java.util.Arrays;
import java.util.Optional;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.scenario.internal.track.RandomFailures;
import org.flatland4j.sim.internal.Simulation;

/** Turns an episode's random failures of track into a sample, in which a cell is at risk unless its last one still lasts. */
public final class TrackExposure {
    private TrackExposure() {}

    /** The failures in the recorded steps beside the scenario's model. It refuses a scenario that has none. */
    public static ModelFit fit(Simulation simulation) {
        RandomFailures model = simulation
                .spec()
                .trackPlan()
                .random()
                .orElseThrow(() -> new FlatlandException(
                        "The scenario's track does not fail at random, so there is no rate to estimate.",
                        "Give it a model, such as trackFailures(every(5000).lasting(20, 50))."));
        RailIndex index = simulation.compiled().index;
        int first = simulation.firstStep() + 1;
        int now = simulation.time();
        MalfunctionSample sample = new MalfunctionSample(MalfunctionKind.RANDOM, true, now);
        sample.ofTrack = true;
        int[] atRiskFrom = new int[index.cellCount()];
        Arrays.fill(atRiskFrom, first);
        for (TrackRestriction failure : simulation.trackLog()) {
            if (failure.kind() == TrackRestriction.Kind.RANDOM_FAILURE) {
                int cell = index.number(failure.cells().get(0));
                addSpell(sample, cell, atRiskFrom[cell], failure.start(), failure.duration());
                atRiskFrom[cell] = Math.max(first, failure.lastStep() + 1);
            }
        }
        for (int cell : model.cellsAtRisk(index)) {
            addSpell(sample, cell, atRiskFrom[cell], now, 0);
        }
        Arrays.parallelPrefix(sample.atRisk, Long::sum);
        return new ModelFit(
                sample, Optional.of(MalfunctionModel.of(model.draws())).filter(plain -> plain.causes.isEmpty()));
    }

    /** Notes only where the number at risk changes, which is summed up at the end. */
    private static void addSpell(MalfunctionSample sample, int cell, int first, int last, int duration) {
        if (first <= last) {
            sample.spells.add(new MalfunctionSample.Spell(cell, last - first + 1, last, duration));
            sample.atRisk[first]++;
            if (last < sample.lastStep()) {
                sample.atRisk[last + 1]--;
            }
        }
    }
}
