package org.flatland4j.analysis.internal.delays;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.flatland4j.dispatch.internal.Policies;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.PolicyLog;
import org.flatland4j.sim.internal.Rerun;
import org.flatland4j.sim.internal.Simulation;

/** The steps that each train loses in an episode: in all up to a step, and by place. Immutable. */
public final class LostSteps {
    private final List<List<Delay>> delays;
    /** Per train, the steps lost before each of its delays, and last in all. */
    private final long[][] before;

    /** Those of the recorded steps. */
    public LostSteps(Simulation episode) {
        delays = Delays.byTrain(episode);
        before = new long[delays.size()][];
        Arrays.setAll(before, train -> LongStream.concat(
                        LongStream.of(0), delays.get(train).stream().mapToLong(Delay::steps))
                .toArray());
        Arrays.stream(before).forEach(sums -> Arrays.parallelPrefix(sums, Long::sum));
    }

    /** The undisturbed day of an episode, if its policies are known and may be run again. A policy of the user's may learn or count as it runs, so it needs their word. */
    public static Optional<LostSteps> undisturbed(Simulation episode) {
        PolicyLog log = episode.policies();
        boolean mayRun = log.isVouchedFor() || log.turns().stream().allMatch(turn -> mayRunAgain(turn.policy));
        return mayRun
                        && log.explains(episode.compiled().firstStep, episode.time())
                        && episode.firstStep() == episode.compiled().firstStep
                ? Optional.of(new LostSteps(Rerun.undisturbed(episode)))
                : Optional.empty();
    }

    /** Whether a policy may be run for an undisturbed day without the user's word. */
    public static boolean mayRunAgain(Policy policy) {
        return policy instanceof PolicyLog.Stored || Policies.isBuiltIn(policy);
    }

    /** The steps that a train has lost up to and including a step. */
    long lostUpTo(int train, int step) {
        List<Delay> own = delays.get(train);
        int begun = 0;
        for (int high = own.size(); begun < high; ) {
            int middle = (begun + high) >>> 1;
            if (own.get(middle).firstStep() > step) {
                high = middle;
            } else {
                begun = middle + 1;
            }
        }
        return before[train][begun]
                - (begun == 0
                        ? 0
                        : Math.max(
                                0,
                                Math.min(
                                        own.get(begun - 1).steps(),
                                        own.get(begun - 1).lastStep() - step)));
    }

    /** The steps that a train waits at each place, apart from its stops. */
    Map<Integer, Integer> waiting(int train) {
        Map<Integer, Integer> steps = new HashMap<>();
        delays.get(train).stream()
                .filter(delay -> delay.cause() != Delay.Cause.STOP && !delay.isDirect())
                .forEach(delay -> steps.merge(placeOf(delay), delay.steps(), Integer::sum));
        return steps;
    }

    static int placeOf(Delay delay) {
        return delay.onMap() ? delay.cell() : RailIndex.NONE;
    }

    /** The steps that planned works and speed limits cost a train. */
    long lostToTrack(int train) {
        return delays.get(train).stream()
                .filter(Delay::isDirect)
                .mapToLong(Delay::steps)
                .sum();
    }

    List<Delay> all() {
        return delays.stream().flatMap(List::stream).toList();
    }
}
