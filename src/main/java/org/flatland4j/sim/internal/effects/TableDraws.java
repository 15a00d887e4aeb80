package org.flatland4j.sim.internal.effects;

import java.util.Objects;
import java.util.Optional;
import org.flatland4j.base.internal.MersenneTwister;
import org.flatland4j.scenario.internal.malfunctions.SavedStream;
import org.jspecify.annotations.Nullable;

/**
 * Flatland 4's draws. At its first draw an effect fills a table with a million uniform numbers, and goes round it from
 * its second entry. Here the table is never stored, but made again on each round.
 */
final class TableDraws implements Draws {
    private static final int SIZE = SharedGenerator.TABLE_SIZE;

    private final SharedGenerator generator;
    private final Optional<SavedStream> saved;
    private @Nullable MersenneTwister tableStart;
    private @Nullable MersenneTwister table;
    private int left;

    /** A snapshot may hold the table, and how far it has been read. */
    TableDraws(SharedGenerator generator, Optional<SavedStream> saved) {
        this.generator = generator;
        this.saved = saved;
    }

    @Override
    public void open() {
        if (table == null) {
            tableStart = saved.flatMap(SavedStream::table)
                    .map(SharedGenerator::twister)
                    .orElseGet(generator::takeTable);
            int next = Math.floorMod(saved.map(SavedStream::tableIndex).orElse(0) + 1, SIZE);
            table = tableStart.after(2 * next);
            left = SIZE - next;
        }
    }

    @Override
    public boolean chance(long threshold) {
        if (left-- == 0) {
            table = Objects.requireNonNull(tableStart).copy();
            left = SIZE - 1;
        }
        return Objects.requireNonNull(table).chance(threshold);
    }

    @Override
    public int skipMisses(long threshold, int most) {
        int skipped = Objects.requireNonNull(table).skipMisses(threshold, Math.min(most, left));
        left -= skipped;
        return skipped;
    }

    @Override
    public int between(int min, int max) {
        return generator.between(min, max);
    }

    @Override
    public Draws copy(SharedGenerator forked) {
        TableDraws copy = new TableDraws(forked, saved);
        copy.tableStart = tableStart;
        copy.table = table == null ? null : table.copy();
        copy.left = left;
        return copy;
    }
}
