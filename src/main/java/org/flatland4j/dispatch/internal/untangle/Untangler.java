package org.flatland4j.dispatch.internal.untangle;

import static org.flatland4j.rail.internal.RailIndex.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Searches the moves of several trains at once for an order that delivers the most, as in pebble motion on a directed
 * graph. Moves that cannot harm are made without branching. It is exhaustive until its budget ends, which suffices for a
 * few trains.
 */
public final class Untangler {
    /** Up to so many trains it takes the time to be exhaustive. */
    private static final int FEW_TRAINS = 4;

    private static final long WORK_FOR_FEW = 30_000_000;
    private static final long WORK_FOR_MANY = 10_000_000;

    /** Where many trains wait and none is on the map, nothing is tangled, and only the order of parking can gain. */
    private static final long WORK_FOR_PARKING = 500_000;

    /** What keeping a position counts as in work, for each piece. It bounds the memory. */
    private static final int WORK_PER_PIECE_KEPT = 12;

    /** Some moves as pairs of a piece and a node, made one after another or, in a ring, all at once. */
    private record Turn(IntList moves, boolean atOnce) {}

    /** A position, and the turn and the harmless moves that led to it. */
    private record Reached(@Nullable Reached before, Turn turn, IntList harmless, IntArrayList position) {}

    /** A turn that is still to be tried. The one that leaves the least to do goes first. */
    private record Option(Reached from, Turn turn, int waiting, int distance, long number) {}

    private record Solution(List<Way> ways, int delivered, boolean isBest) {}

    private final Board board;
    private final Paths paths;
    private final int pieces;
    private final long mostWork;

    /** Whether trains run to the end of their plain track unasked. That does no harm if all can arrive, but it can take the room where a lost train would be out of the way. */
    private final boolean runsOn;

    private final BitSet startsAndTargets = new BitSet();
    private final Set<IntList> seen = new HashSet<>();
    private final PriorityQueue<Option> open = new PriorityQueue<>(Comparator.comparingInt(Option::waiting)
            .thenComparingInt(Option::distance)
            .thenComparingLong(Option::number));
    private long options;
    private long work;

    private Untangler(Simulation simulation, int[] trains, boolean runsOn) {
        this.runsOn = runsOn;
        board = new Board(simulation, trains);
        paths = new Paths(board);
        pieces = trains.length;
        mostWork = pieces <= FEW_TRAINS
                ? WORK_FOR_FEW
                : IntStream.range(0, pieces).anyMatch(board::isRunning)
                        ? WORK_FOR_MANY / (runsOn ? 1 : 4)
                        : WORK_FOR_PARKING;
        for (int train : trains) {
            startsAndTargets.set(Nodes.cell(board.compiled.startNode[train]));
            Arrays.stream(board.compiled.targetCells[train]).forEach(startsAndTargets::set);
        }
    }

    /**
     * The ways of those of some trains that are on the map or get there. A way that does not end at the target ends where
     * its train is out of the way. The trains must be sorted, and include all on the map that have not arrived.
     */
    public static List<Way> solve(Simulation simulation, int[] trains) {
        Solution quick = new Untangler(simulation, trains, true).solve();
        if (quick.isBest) {
            return quick.ways;
        }
        Solution thorough = new Untangler(simulation, trains, false).solve();
        return thorough.delivered > quick.delivered ? thorough.ways : quick.ways;
    }

    private Solution solve() {
        int[] first = board.position.clone();
        int most = deliverable();
        Reached best = search(most);
        board.show(best.position.elements());
        int delivered = arrived();
        return new Solution(ways(first, best), delivered, delivered >= most);
    }

    private Reached search(int most) {
        Reached best = make(null, new Turn(IntList.of(), false));
        int delivered = arrived();
        branch(best);
        while (delivered < most && !open.isEmpty() && work + paths.work() < mostWork) {
            Interrupts.check();
            Option option = open.remove();
            board.show(option.from.position.elements());
            Reached next = make(option.from, option.turn);
            if (arrived() > delivered) {
                best = next;
                delivered = arrived();
            }
            if (seen.add(next.position) && deliverable() > delivered) {
                branch(next);
            }
        }
        return best;
    }

    private Reached make(@Nullable Reached before, Turn turn) {
        for (int i = 0; i < turn.moves.size(); i += 2) {
            board.move(turn.moves.getInt(i), turn.moves.getInt(i + 1));
        }
        IntList harmless = new IntArrayList();
        for (int made = -1; made != harmless.size(); ) {
            made = harmless.size();
            for (int piece = 0; piece < pieces; piece++) {
                makeHarmlessMoves(piece, harmless);
            }
        }
        work += (long) WORK_PER_PIECE_KEPT * pieces + harmless.size();
        return new Reached(before, turn, harmless, IntArrayList.wrap(board.position.clone()));
    }

    /** A train that can leave the map does so, and one that has no choice runs on to the end of its plain track. */
    private void makeHarmlessMoves(int piece, IntList made) {
        if (!board.hasArrived(piece) && !board.compiled.spec.staysAtTarget()) {
            for (int node : paths.free(piece)) {
                move(piece, node, made);
            }
        }
        int[] exits = new int[4];
        while (runsOn
                && board.isRunning(piece)
                && board.exits(piece, exits) == 1
                && isPlain(exits[0])
                && board.canEnter(piece, exits[0])
                && board.distance(piece, exits[0]) != Distances.UNREACHABLE) {
            move(piece, exits[0], made);
        }
    }

    private void move(int piece, int node, IntList made) {
        board.move(piece, node);
        made.add(piece);
        made.add(node);
    }

    private boolean isPlain(int node) {
        return Integer.bitCount(board.compiled.index.bits(node)) <= 2
                && board.compiled.index.exitCount(node) == 1
                && !startsAndTargets.get(Nodes.cell(node));
    }

    private int arrived() {
        int arrived = 0;
        for (int piece = 0; piece < pieces; piece++) {
            arrived += board.hasArrived(piece) ? 1 : 0;
        }
        return arrived;
    }

    /** No more pieces than these can be delivered from here, since the others are cut off by pieces that will never move. */
    private int deliverable() {
        boolean[] fixed = new boolean[pieces];
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int piece = 0; piece < pieces; piece++) {
                if (!fixed[piece] && (board.hasArrived(piece) || isStuck(piece, fixed))) {
                    fixed[piece] = changed = true;
                }
            }
        }
        return (int) IntStream.range(0, pieces)
                .filter(piece -> board.hasArrived(piece) || (!fixed[piece] && paths.avoids(piece, fixed)))
                .count();
    }

    private boolean isStuck(int piece, boolean[] fixed) {
        int[] exits = new int[4];
        int count = board.exits(piece, exits);
        for (int i = 0; i < count; i++) {
            int other = board.occupant[board.compiled.resource[exits[i]]];
            if (other == NONE || (other != Board.WALL && !fixed[other] && !(count == 1 && facesOnly(other, piece)))) {
                return false;
            }
        }
        return true;
    }

    private boolean facesOnly(int facing, int faced) {
        int[] exits = new int[4];
        return board.isRunning(facing)
                && board.exits(facing, exits) == 1
                && board.occupant[board.compiled.resource[exits[0]]] == faced;
    }

    private void branch(Reached from) {
        int[] exits = new int[4];
        for (int piece = 0; piece < pieces; piece++) {
            if (board.hasArrived(piece)) {
                continue;
            }
            for (int i = board.exits(piece, exits) - 1; i >= 0; i--) {
                if (board.canEnter(piece, exits[i])) {
                    offer(from, new Turn(IntList.of(piece, exits[i]), false));
                }
            }
            if (board.isRunning(piece)) {
                offerRings(from, piece, piece, new IntArrayList());
            }
            IntList home = new IntArrayList();
            for (int node : board.compiled.spec.staysAtTarget() ? paths.free(piece) : new int[0]) {
                home.addAll(IntList.of(piece, node));
            }
            if (!home.isEmpty()) {
                offer(from, new Turn(home, false));
            }
        }
    }

    /** Follows the pieces that stand in each other's next cells, and offers each ring in which the first has the lowest index. */
    private void offerRings(Reached from, int first, int piece, IntList moves) {
        int[] exits = new int[4];
        for (int i = board.exits(piece, exits) - 1; i >= 0 && work < mostWork; i--, work++) {
            int ahead = board.occupant[board.compiled.resource[exits[i]]];
            if (ahead < first || !board.isRunning(ahead) || !board.isUnclaimed(piece, exits[i])) {
                continue;
            }
            IntList longer = new IntArrayList(moves);
            longer.addAll(IntList.of(piece, exits[i]));
            if (ahead == first && longer.size() > 4) {
                offer(from, new Turn(longer, true));
            } else if (IntStream.range(0, longer.size() / 2).noneMatch(move -> longer.getInt(2 * move) == ahead)) {
                offerRings(from, first, ahead, longer);
            }
        }
    }

    private void offer(Reached from, Turn turn) {
        int[] nodes = new int[pieces];
        Arrays.setAll(nodes, piece -> board.hasArrived(piece) ? NONE : board.node(piece));
        for (int i = 0; i < turn.moves.size(); i += 2) {
            nodes[turn.moves.getInt(i)] = turn.moves.getInt(i + 1);
        }
        int waiting = 0;
        int distance = 0;
        for (int piece = 0; piece < pieces; piece++) {
            int cells = nodes[piece] == NONE ? 0 : board.distance(piece, nodes[piece]);
            waiting += cells > 0 ? 1 : 0;
            distance += Math.min(cells, board.compiled.index.nodeCount());
        }
        work += WORK_PER_PIECE_KEPT + pieces;
        open.add(new Option(from, turn, waiting, distance, options++));
    }

    private List<Way> ways(int[] first, Reached last) {
        board.show(first);
        List<Way> ways = IntStream.range(0, pieces)
                .mapToObj(piece -> board.isRunning(piece)
                        ? new Way(board.trains[piece], IntArrayList.of(board.node(piece)), IntArrayList.of(0))
                        : new Way(board.trains[piece], new IntArrayList(), new IntArrayList()))
                .toList();
        Deque<Turn> turns = new ArrayDeque<>();
        for (Reached reached = last; reached != null; reached = reached.before) {
            turns.push(new Turn(reached.harmless, false));
            turns.push(reached.turn);
        }
        int number = 0;
        for (Turn turn : turns) {
            for (int i = 0; i < turn.moves.size(); i += 2) {
                number += turn.atOnce && i > 0 ? 0 : 1;
                ways.get(turn.moves.getInt(i)).nodes().add(turn.moves.getInt(i + 1));
                ways.get(turn.moves.getInt(i)).turns().add(number);
            }
        }
        return ways.stream().filter(way -> !way.nodes().isEmpty()).toList();
    }
}
