package org.flatland4j.analysis.internal.capacity;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The trains of one section, pushed as close together as their blocking times allow, in their order and with their running times.
 *
 * @param occupied the steps until the same trains could follow again
 */
public record Compression(LineSection section, List<Stairway> asRun, List<Stairway> compressed, double occupied) {
    private static final int ROUNDS = 3;

    /** Compresses some trains' stairways, from a step on. */
    static Compression of(LineSection section, List<Stairway> stairways, int start) {
        Map<Stairway.Track, Double> free = new HashMap<>();
        List<Stairway> firstRound = List.of();
        double[] ends = new double[ROUNDS];
        // The first round begins on an empty line, so only a later one shows how soon the pattern can repeat.
        for (int round = 0; round < ROUNDS; round++) {
            List<Stairway> placed = stairways.stream()
                    .map(stairway -> place(stairway, free, start))
                    .toList();
            firstRound = round == 0 ? placed : firstRound;
            ends[round] = free.values().stream()
                    .mapToDouble(Double::doubleValue)
                    .max()
                    .orElse(start);
        }
        return new Compression(section, stairways, firstRound, ends[ROUNDS - 1] - ends[ROUNDS - 2]);
    }

    /** Whether a train used some track before one that had entered the section earlier. */
    boolean changesOrder() {
        Map<Stairway.Track, Double> left = new HashMap<>();
        for (Stairway stairway : asRun) {
            for (Stairway.Block block : stairway.blocks()) {
                for (Stairway.Track track : block.tracks()) {
                    if (left.merge(track, block.until(), Math::max) > block.until()) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private static Stairway place(Stairway stairway, Map<Stairway.Track, Double> free, double start) {
        Stairway placed = stairway.later(stairway.blocks().stream()
                .flatMapToDouble(block ->
                        block.tracks().stream().mapToDouble(track -> free.getOrDefault(track, start) - block.from()))
                .max()
                .orElseThrow());
        placed.blocks().forEach(block -> block.tracks().forEach(track -> free.merge(track, block.until(), Math::max)));
        return placed;
    }
}
