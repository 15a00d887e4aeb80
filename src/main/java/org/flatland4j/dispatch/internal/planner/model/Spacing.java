package org.flatland4j.dispatch.internal.planner.model;

import static org.flatland4j.sim.internal.Codes.MOVING;
import static org.flatland4j.sim.internal.Codes.STOP;

import java.util.Arrays;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.rules.Motion;

/**
 * The room that each train needs. Where a collision costs, it enters only a cell that it sees to be free. A train that
 * cannot halt at once may have to stand some cells short of where it may go, so its cells stay reserved until the plan
 * has taken it that much further. Such room is counted in straight moves, since a train cannot brake while it turns.
 */
public final class Spacing {
    private final CompiledScenario compiled;
    private final Motion motion;
    private final int[] headway;

    /** Per train, the straight moves that its shortest run from a standstill can take, or 0 if it can creep. */
    private final int[] hop;

    /** Per train, the straight moves that it needs for halting as it comes onto the map at its top speed. */
    private final int[] afterDeparture;

    Spacing(CompiledScenario compiled) {
        this.compiled = compiled;
        motion = compiled.motion;
        headway = new int[compiled.trainCount];
        hop = new int[compiled.trainCount];
        afterDeparture = new int[compiled.trainCount];
        for (int train = 0; train < hop.length; train++) {
            boolean keepsDistance = !motion.haltsAtOnce(train) || compiled.scoring.halt(false) > 0;
            headway[train] = keepsDistance ? 1 : 0;
            long first = motion.firstSpeed(train);
            hop[train] = first <= motion.braking[train]
                    ? 0
                    : (int) Math.ceil((first + brakingDistance(train, first)) / motion.unit[train]);
            afterDeparture[train] = reach(train, 0, motion.top[train]);
        }
    }

    /** The steps that a cell must have been free before a train enters it from another. */
    public int headway(int train) {
        return headway[train];
    }

    /**
     * The steps that the cell at a place must have been free. A train that is told to depart cannot be held back, so it
     * must see its start free.
     */
    public int lead(int train, Route route, int place) {
        return place == 0 && route.departs() ? 1 : headway[train];
    }

    /** Whether a train could not brake in the step in which it makes this move. */
    public boolean isTurn(int train, int from, int to) {
        return motion.destination(train, from, STOP) != to;
    }

    /** The straight moves that a train would still make if it braked from now on. */
    public int reach(TrainArrays trains, int train) {
        return trains.state[train] == MOVING
                ? reach(train, motion.distance(trains, train), motion.speed(trains, train))
                : 0;
    }

    private int reach(int train, long distance, long speed) {
        return speed <= motion.braking[train]
                ? 0
                : (int) ((distance + brakingDistance(train, speed)) / motion.unit[train] + 1e-9);
    }

    private double brakingDistance(int train, long speed) {
        long steps = speed / motion.braking[train];
        return (double) steps * speed - motion.braking[train] * (steps * (steps + 1.0) / 2);
    }

    /** After how many straight moves in all a cell is free that a train entered after so many. */
    public int clearing(int train, boolean departs, int straightMoves) {
        return Math.max(straightMoves + hop[train], departs ? afterDeparture[train] : 0);
    }

    /** Per place, the place whose entering frees its cell; the route's length where none does. */
    public int[] freedBy(int train, Route route) {
        int length = route.nodes.length;
        int[] freedBy = new int[length];
        Arrays.setAll(freedBy, place -> place + 1);
        if (motion.haltsAtOnce(train)) {
            return freedBy;
        }
        if (!route.arrives && route.held == length) {
            Arrays.fill(freedBy, length);
            return freedBy;
        }
        int[] straight = new int[length];
        for (int place = 1; place < length; place++) {
            straight[place] = straight[place - 1] + (isTurn(train, route.nodes[place - 1], route.nodes[place]) ? 0 : 1);
        }
        int last = route.arrives ? length - 1 : length;
        for (int place = 0; place < length; place++) {
            int enough = clearing(train, route.departs(), straight[place]);
            while (freedBy[place] < last
                    && straight[freedBy[place]] < enough
                    && !returnsTo(route, place, freedBy[place] + 1)) {
                freedBy[place]++;
            }
        }
        return freedBy;
    }

    /** A train that comes back to a cell holds it by its later visit. */
    private boolean returnsTo(Route route, int place, int later) {
        return later < route.nodes.length
                && compiled.resource[route.nodes[later]] == compiled.resource[route.nodes[place]];
    }
}
