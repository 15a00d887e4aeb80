package org.flatland4j.dispatch.internal.untangle;

import static org.flatland4j.rail.internal.RailIndex.NONE;
import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.NOTHING;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;

/**
 * Some trains as pieces that move one cell at a time, with no regard for time. A piece is known by its index, and its
 * position is one number: its node, or one of the codes here.
 */
final class Board {
    static final int WAITING = -1;
    private static final int GONE = -2;

    /** Added to the node of a piece that still has its stored move to make. */
    private static final int BOUND = 1 << 29;

    /** Added to the node of a piece that has arrived and stays. */
    private static final int PARKED = 1 << 30;

    /** The occupant of a cell that a train holds for good that is no piece. */
    static final int WALL = -2;

    private static final int[] MOVES = {Codes.FORWARD, Codes.LEFT, Codes.RIGHT, Codes.BACK};

    final CompiledScenario compiled;
    final int[] trains;
    final int[] position;

    /** Per cell, the piece in it, WALL or NONE. */
    final int[] occupant;

    private final int[] start;
    private final int[] stored;

    /** The pieces that wait off the map with a stored move. Each keeps those with a higher number out of its start. */
    private final int[] queued;

    /** The trains must be in the order of their numbers, and include all that are on the map and have not arrived. */
    Board(Simulation simulation, int[] trains) {
        this.trains = trains;
        compiled = simulation.compiled();
        TrainArrays now = simulation.arrays();
        start = Arrays.stream(trains).map(train -> now.node[train]).toArray();
        stored = Arrays.stream(trains).map(train -> now.storedMove[train]).toArray();
        occupant = Arrays.stream(now.occupant)
                .map(train -> train != NONE && now.state[train] == DONE ? WALL : NONE)
                .toArray();
        position = new int[trains.length];
        Arrays.fill(position, WAITING);
        show(IntStream.range(0, trains.length)
                .map(piece -> Codes.isBeforeMap(now.state[trains[piece]])
                        ? WAITING
                        : start[piece] + (stored[piece] == NOTHING ? 0 : BOUND))
                .toArray());
        queued = IntStream.range(0, trains.length)
                .filter(piece -> position[piece] == WAITING && stored[piece] != NOTHING)
                .toArray();
    }

    /** Puts all pieces in these positions. */
    void show(int[] positions) {
        for (int piece = 0; piece < position.length; piece++) {
            if (position[piece] >= 0) {
                occupant[cell(piece)] = NONE;
            }
        }
        System.arraycopy(positions, 0, position, 0, position.length);
        for (int piece = 0; piece < position.length; piece++) {
            if (position[piece] >= 0) {
                occupant[cell(piece)] = piece;
            }
        }
    }

    boolean hasArrived(int piece) {
        return position[piece] == GONE || position[piece] >= PARKED;
    }

    boolean isRunning(int piece) {
        return position[piece] >= 0 && position[piece] < PARKED;
    }

    /** Its node, or its start while it waits. */
    int node(int piece) {
        return position[piece] == WAITING ? start[piece] : position[piece] % BOUND;
    }

    private int cell(int piece) {
        return compiled.resource[node(piece)];
    }

    /** The cells still to enter from a node, or Distances.UNREACHABLE. */
    int distance(int piece, int node) {
        return compiled.distances[trains[piece]].from(node);
    }

    /** Writes the nodes that a piece that has not arrived could enter next, free or not, and returns their number. */
    int exits(int piece, int[] into) {
        if (position[piece] == WAITING || position[piece] >= BOUND) {
            into[0] = position[piece] == WAITING
                    ? start[piece]
                    : compiled.steering.destination(start[piece], stored[piece]);
            return position[piece] == WAITING
                            && distance(piece, start[piece]) == Distances.UNREACHABLE
                            && stored[piece] == NOTHING
                    ? 0
                    : 1;
        }
        return exits(piece, position[piece], into);
    }

    /** Writes the nodes that a piece could enter from a node, and returns their number. */
    int exits(int piece, int node, int[] into) {
        int count = 0;
        for (int move : MOVES) {
            int next = compiled.motion.destination(trains[piece], node, move);
            boolean isNew = next != NONE;
            for (int i = 0; i < count; i++) {
                isNew &= into[i] != next;
            }
            if (isNew) {
                into[count++] = next;
            }
        }
        return count;
    }

    /** Whether no waiting train's claim keeps a piece out of a node. */
    boolean isUnclaimed(int piece, int node) {
        for (int other : queued) {
            if (other < piece
                    && position[other] == WAITING
                    && compiled.resource[start[other]] == compiled.resource[node]) {
                return false;
            }
        }
        return true;
    }

    boolean canEnter(int piece, int node) {
        return occupant[compiled.resource[node]] == NONE && isUnclaimed(piece, node);
    }

    /** Moves a piece on. In a ring its cell may have been entered already. */
    void move(int piece, int node) {
        if (position[piece] >= 0 && occupant[cell(piece)] == piece) {
            occupant[cell(piece)] = NONE;
        }
        boolean arrives = compiled.isTarget(trains[piece], node);
        position[piece] = !arrives ? node : compiled.spec.staysAtTarget() ? node + PARKED : GONE;
        if (position[piece] >= 0) {
            occupant[compiled.resource[node]] = piece;
        }
    }
}
