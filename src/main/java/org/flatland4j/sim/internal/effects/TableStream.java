package org.flatland4j.sim.internal.effects;

import java.util.Optional;
import org.flatland4j.base.internal.MersenneTwister;
import org.flatland4j.scenario.internal.malfunctions.SavedStream;
import org.jspecify.annotations.Nullable;

/**
 * Flatland 4's random stream. It fills a table with a million uniform numbers, goes round it from its second entry, and takes durations from the generator as the table left it. Here the table is never stored, but made again on each round.
 */
final class TableStream {
    private static final int SIZE = 1_000_000;

    private final MersenneTwister tableStart;
    private MersenneTwister table;
    private int left;

    /** Found only when it is first needed, since that takes as long as a small episode. */
    private @Nullable MersenneTwister generator;

    TableStream(Optional<SavedStream> saved, long seed) {
        tableStart = saved.map(stream -> twister(stream.table().orElse(stream.generator())))
                .orElseGet(() -> MersenneTwister.forSeed(seed));
        generator = saved.filter(stream -> stream.table().isPresent())
                .map(stream -> twister(stream.generator()))
                .orElse(null);
        int next = Math.floorMod(saved.map(SavedStream::tableIndex).orElse(0) + 1, SIZE);
        table = tableStart.after(2 * next);
        left = SIZE - next;
    }

    TableStream(TableStream original) {
        tableStart = original.tableStart;
        table = original.table.copy();
        left = original.left;
        generator = original.generator == null ? null : original.generator.copy();
    }

    private static MersenneTwister twister(SavedStream.State state) {
        return MersenneTwister.of(state.words(), state.position());
    }

    boolean chance(long threshold) {
        if (left-- == 0) {
            table = tableStart.copy();
            left = SIZE - 1;
        }
        return table.chance(threshold);
    }

    int skipMisses(long threshold, int most) {
        int skipped = table.skipMisses(threshold, Math.min(most, left));
        left -= skipped;
        return skipped;
    }

    int between(int min, int max) {
        if (generator == null) {
            generator = tableStart.after(2 * SIZE);
        }
        return generator.between(min, max);
    }
}
