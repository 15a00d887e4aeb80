package org.flatland4j.sim.internal.standstill;

import static org.flatland4j.sim.internal.Codes.DONE;

import java.util.List;
import java.util.stream.Stream;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Stop;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.Simulation;

/** The last steps of what standing trains may rightly be waiting for. Each is 0 if there is nothing. */
final class Scheduled {
    /** Track that stays closed for longer than this counts as closed for good. */
    private static final int LONGEST_CLOSURE = 100_000;

    private Scheduled() {}

    /** The step from which a train may leave its start, or the last of the stops that it has come to. */
    static int departure(Simulation simulation, int train) {
        ScheduledTrain schedule = simulation.spec().train(train);
        int state = simulation.arrays().state[train];
        if (state == DONE) {
            return 0;
        }
        return Codes.isBeforeMap(state)
                ? schedule.earliestDeparture()
                : schedule.stops().stream()
                        .limit(simulation.compiled().ruleSet.hasStops() ? simulation.stopsDone(train) + 1L : 0)
                        .mapToInt(Stop::earliestDeparture)
                        .max()
                        .orElse(0);
    }

    /** The end of the planned works, and of the failures that were scripted or injected and have begun. */
    static int trackOpens(Simulation simulation) {
        return end(
                Stream.concat(
                                simulation.spec().trackPlan().scripted().stream()
                                        .filter(set -> set.isAnnounced() || set.start() <= simulation.time()),
                                simulation.injectedTrack().stream())
                        .toList(),
                simulation.time());
    }

    /** The end of the last of these that bars a train, and not for good. */
    static int end(List<TrackRestriction> restrictions, int now) {
        return restrictions.stream()
                .filter(restriction -> restriction.kind() != TrackRestriction.Kind.SPEED_LIMIT)
                .filter(restriction -> restriction.lastStep() - Math.max(now, restriction.start()) <= LONGEST_CLOSURE)
                .mapToInt(TrackRestriction::lastStep)
                .max()
                .orElse(0);
    }
}
