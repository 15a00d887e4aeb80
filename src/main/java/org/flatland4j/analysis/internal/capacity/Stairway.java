package org.flatland4j.analysis.internal.capacity;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.flatland4j.analysis.internal.delays.TrainPaths;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.internal.Nodes;

/**
 * The blocking times of one train on one section. A block is closed to others from before the train enters the block ahead of it, where
 * it passes the distant signal, until after it has left the block itself.
 */
public record Stairway(int train, boolean isForward, List<Stairway.Block> blocks) {
    /** The track that the train uses from one position to another, and the steps between which that is blocked. */
    public record Block(int near, int far, List<Track> tracks, double from, double until) {}

    /** What two trains cannot use at once: a cell, or the whole of a block, for one direction or with 0 for both. */
    public record Track(boolean isCell, int number, int direction) {}

    /**
     * What the signals need.
     *
     * @param blockCells the length of a block
     * @param margin the steps for setting a route and sighting its signal, and again for clearing and releasing it
     */
    public record Signals(int blockCells, double margin) {
        /** Checks the length. */
        public Signals {
            if (blockCells < 1) {
                throw new FlatlandException(
                        "A block cannot be " + blockCells + " cells long.", "Give a length of at least one cell.");
            }
        }
    }

    /** The stairways of a train's passages. */
    static List<Stairway> of(List<TrainPaths.Visit> path, LineSection section, Signals signals) {
        List<Stairway> found = new ArrayList<>();
        for (int first = 0, end = 0; first < path.size(); first = end + 1) {
            for (end = first;
                    end < path.size()
                            && section.positions()
                                    .containsKey(Nodes.cell(path.get(end).node())); ) {
                end++;
            }
            if (end > first) {
                found.add(passage(path, first, end, section, signals));
            }
        }
        return found;
    }

    private static Stairway passage(
            List<TrainPaths.Visit> path, int first, int end, LineSection section, Signals signals) {
        int count = Math.max(1, Math.round((float) section.length() / signals.blockCells));
        IntUnaryOperator position =
                at -> section.positions().getOrDefault(Nodes.cell(path.get(at).node()), 0);
        IntUnaryOperator block = at -> position.applyAsInt(at) * count / section.length();
        boolean isForward = end - first > 1
                ? position.applyAsInt(end - 1) >= position.applyAsInt(first)
                : 2 * position.applyAsInt(first) < section.length();
        int direction = isForward ? 1 : -1;
        boolean hasManyTracks = section.hasManyTracks();
        List<Block> blocks = new ArrayList<>();
        for (int from = first, to = first; from < end; from = to) {
            while (to < end && block.applyAsInt(to) == block.applyAsInt(from)) {
                to++;
            }
            int number = block.applyAsInt(from);
            blocks.add(new Block(
                    number * section.length() / count,
                    (number + 1) * section.length() / count,
                    path.subList(from, to).stream()
                            .map(visit -> Nodes.cell(visit.node()))
                            // A dispatcher runs trains on whichever track is free. On double track that would tie the
                            // two directions together.
                            .map(cell -> section.single().contains(cell)
                                    ? new Track(true, cell, 0)
                                    : new Track(hasManyTracks, hasManyTracks ? cell : number, direction))
                            .distinct()
                            .toList(),
                    approach(path, from, signals.blockCells) - signals.margin,
                    path.get(to - 1).leave() + signals.margin));
        }
        return new Stairway(path.get(first).train(), isForward, blocks);
    }

    /** The step at which the train is a block's length before a cell. One that starts or has stood on that way needs the block only as it moves off. */
    private static int approach(List<TrainPaths.Visit> path, int at, int blockCells) {
        int quickest = path.subList(Math.max(0, at - blockCells), Math.min(path.size() - 1, at + blockCells)).stream()
                .mapToInt(visit -> visit.leave() - visit.enter())
                .min()
                .orElse(1);
        int begins = at;
        while (begins > Math.max(1, at - blockCells)
                && path.get(begins - 1).leave() - path.get(begins - 1).enter() <= quickest + 1) {
            begins--;
        }
        return path.get(begins).enter();
    }

    /** The step at which its first block is blocked. */
    public double begins() {
        return blocks.stream().mapToDouble(Block::from).min().orElseThrow();
    }

    Stairway later(double steps) {
        return new Stairway(
                train,
                isForward,
                blocks.stream()
                        .map(block ->
                                new Block(block.near, block.far, block.tracks, block.from + steps, block.until + steps))
                        .toList());
    }
}
