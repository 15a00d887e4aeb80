package org.flatland4j.analysis.internal.notices;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.scoring.Penalties;
import org.flatland4j.sim.internal.standstill.LastingClosures;

/** Where flatland-rl's formula, which the score keeps to, lets a train that never arrived off lightly or rewards it. */
public final class ScoreDoubts {
    private enum Doubt {
        NO_WAY(
                "flatland-rl's formula charges no travel time for a train with no way to its target",
                "Judge by arrivalRate too."),
        CUT_OFF(
                "it charges a train that closed track cuts off from its target only for the way that is left",
                "Judge by arrivalRate too: trackFailures() shows the closure."),
        GAIN(
                "under the Flatland 3 rules a train that is under way pays nothing if it could still be on time, and gains any time in hand, even to a score above 1",
                "Let the episode run past every deadline, or judge by arrivalRate."),
        NOT_DUE(
                "a train that is under way and could still be on time costs nothing",
                "Let the episode run past every deadline, or set the reward's notReachedMinimum."),
        FREE_CANCELLATION(
                "this reward charges nothing for a train that never departs",
                "Judge by arrivalRate too, or set the reward's cancellation factor.");

        final String why;
        final String fix;

        Doubt(String why, String fix) {
            this.why = why;
            this.fix = fix;
        }
    }

    private ScoreDoubts() {}

    /** The warnings about an episode's score; none while it has no score. */
    public static List<String> of(Simulation simulation) {
        return List.copyOf(find(simulation).values());
    }

    /** Adds the warnings to the episode's notices, each once. */
    public static void note(Simulation simulation) {
        find(simulation).forEach((doubt, text) -> simulation.notices().once(doubt, () -> text));
    }

    private static Map<Doubt, String> find(Simulation simulation) {
        Map<Doubt, String> found = new EnumMap<>(Doubt.class);
        if (simulation.score().isPresent()) {
            LastingClosures closures = new LastingClosures(simulation);
            simulation.spec().trains().stream()
                    .collect(Collectors.groupingBy(train -> doubt(simulation, closures, train.number())))
                    .forEach((doubt, trains) -> doubt.ifPresent(known -> found.put(known, text(known, trains))));
        }
        return found;
    }

    private static String text(Doubt doubt, List<ScheduledTrain> trains) {
        return "The score is too good: " + doubt.why + ". That holds for "
                + Text.quote(trains.get(0).name())
                + (trains.size() > 1 ? " and " + Text.count(trains.size() - 1, "more train") : "")
                + ", which did not arrive. " + doubt.fix;
    }

    private static Optional<Doubt> doubt(Simulation simulation, LastingClosures closures, int train) {
        int state = simulation.arrays().state[train];
        if (state == Codes.DONE) {
            return Optional.empty();
        }
        double paid = simulation.penalties().of(train, Penalties.Kind.CANCELLATION)
                + simulation.penalties().of(train, Penalties.Kind.TARGET_NOT_REACHED);
        if (paid > 0) {
            return Optional.of(Doubt.GAIN);
        }
        if (simulation.compiled().distanceToCharge(train, simulation.arrays().node[train]) == Distances.UNREACHABLE) {
            return Optional.of(Doubt.NO_WAY);
        }
        int deadline = simulation.spec().train(train).latestArrival();
        if (closures.cuttingOff(train)
                .filter(obstacle -> obstacle.barrier().start() <= deadline)
                .isPresent()) {
            return Optional.of(Doubt.CUT_OFF);
        }
        return paid < 0
                ? Optional.empty()
                : Optional.of(
                        Codes.isBeforeMap(state)
                                ? Doubt.FREE_CANCELLATION
                                : simulation.compiled().ruleSet.hasStops() ? Doubt.NOT_DUE : Doubt.GAIN);
    }
}
