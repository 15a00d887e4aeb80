package org.flatland4j.analysis.internal.delays;

import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.NOTHING;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.WaitReason;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.record.StepRows;
import org.flatland4j.sim.internal.rules.Motion;
import org.flatland4j.sim.internal.track.Barriers;
import org.flatland4j.sim.internal.track.PastBarriers;
import org.jspecify.annotations.Nullable;

/** Which restriction of track, if any, a train's lost step is due to. A restriction is given by its number, or NONE. */
final class TrackCauses {
    private final CompiledScenario compiled;
    private final PastBarriers past;
    private final IdentityHashMap<TrackRestriction, Integer> numbers = new IdentityHashMap<>();

    private final Map<TrackRestriction, Integer> wrongTurns = new HashMap<>();

    /** Per train, the speed limit that it is under or is still gathering speed after. */
    private final int[] slowedBy;

    TrackCauses(Simulation simulation) {
        compiled = simulation.compiled();
        past = new PastBarriers(simulation);
        List<TrackRestriction> log = simulation.trackLog();
        IntStream.range(0, log.size()).forEach(number -> numbers.put(log.get(number), number));
        IntStream.range(0, log.size())
                .filter(number -> log.get(number).kind() == TrackRestriction.Kind.WRONG_WAY)
                .forEach(number -> wrongTurns.put(log.get(number), number));
        slowedBy = new int[compiled.trainCount];
        Arrays.fill(slowedBy, NONE);
    }

    /** What a train stood in front of in a step, whether it tried to go on or its policy held it. */
    int closure(StepRows rows, int train, int step) {
        WaitReason reason = rows.waitReason(train);
        boolean held = reason == WaitReason.TOLD_TO_STOP || reason == WaitReason.NO_MOVE_GIVEN;
        Barriers barriers = past.after(step);
        if (!barriers.exist() || (!held && reason != WaitReason.TRACK_CLOSED)) {
            return NONE;
        }
        int node = rows.node(train);
        if (!rows.isOnMap(train)) {
            return number(barriers.barrier(NONE, node, step));
        }
        if (!held) {
            return number(barriers.barrier(
                    node,
                    compiled.motion.destination(
                            train, node, rows.effectiveAction(train).ordinal()),
                    step));
        }
        // A hold counts only if the train could not have left by any shortest way, had it been let go.
        long exit = step - 1 + Math.max(1, compiled.motion.steps(train, 1, rows.distanceUnits(train)));
        int[] ways = shortestWays(rows, train);
        return ways.length > 0 && Arrays.stream(ways).allMatch(next -> barriers.firstOpen(node, next, step) > exit)
                ? number(barriers.barrier(node, ways[0], step))
                : NONE;
    }

    private int[] shortestWays(StepRows rows, int train) {
        int node = rows.node(train);
        if (rows.storedMove(train) != NOTHING) {
            return new int[] {compiled.steering.destination(node, rows.storedMove(train))};
        }
        Distances distances = compiled.distances[train];
        return IntStream.range(0, 4)
                .map(exit -> compiled.index.successor(node, exit))
                .filter(next -> next != NONE && distances.from(next) < distances.from(node))
                .toArray();
    }

    /** The wrong turn by which a train left a node in a step. */
    int wrongTurn(StepRows rows, int train, int from, int step) {
        return wrongTurns.isEmpty() || from == NONE || rows.node(train) == from
                ? NONE
                : wrongTurns.getOrDefault(TrackRestriction.wrongWay(step, compiled.index.cell(from)), NONE);
    }

    /** The speed limit that slowed a train which began a step in a node. It must be asked about every step of the train. */
    int limit(StepRows rows, int train, int from, int step) {
        Motion motion = compiled.motion;
        if (!motion.limits.exist() || from == NONE) {
            return NONE;
        }
        Action action = rows.action(train);
        int limit;
        if (rows.waitReason(train) != null || (action == Action.STOP && compiled.ruleSet.hasVariableSpeed())) {
            limit = NONE;
        } else if (motion.topIn(train, from, step) < motion.top[train]
                || motion.lengthOf(train, from, step) > motion.unit[train]) {
            limit = number(motion.limits.restrictionAt(from, step));
        } else {
            limit = action == Action.NOTHING ? NONE : slowedBy[train];
        }
        slowedBy[train] = rows.speedUnits(train) < motion.top[train] ? limit : NONE;
        return limit;
    }

    private int number(@Nullable TrackRestriction restriction) {
        return numbers.getOrDefault(restriction, NONE);
    }
}
