package org.flatland4j.sim.internal.record;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.scoring.Payments;
import org.jspecify.annotations.Nullable;

/**
 * Every train's row at every step, from step 0 on. A row costs 12 bytes, or 28 where speeds vary, if it differs from the
 * step before, and one bit if not. Steps are kept in blocks that each begin with full rows, so any step is quick to reach, and finished blocks
 * are shared between forks.
 */
public final class Recording {
    private static final int BLOCK_STEPS = 64;
    private static final int BLOCK_OVERHEAD_BYTES = 64;

    private final CompiledScenario compiled;
    private final List<Block> finished;
    private final int[] latest;
    private final Block open;
    private final int kept;
    private int steps;
    private int droppedBlocks;

    /** The rows that changed, and a bit for each step and train that says which those are. */
    private static final class Block {
        final long[] changed;
        int[] words;
        int used;
        double @Nullable [] rewards;

        Block(long[] changed, int[] words, int used) {
            this.changed = changed;
            this.words = words;
            this.used = used;
        }

        Block trimmedCopy() {
            Block copy = new Block(changed.clone(), Arrays.copyOf(words, used), used);
            copy.rewards = rewards == null ? null : rewards.clone();
            return copy;
        }
    }

    /** An empty recording. */
    public Recording(CompiledScenario compiled) {
        this.compiled = compiled;
        finished = new ArrayList<>();
        kept = Settings.keptSteps(compiled.spec);
        latest = new int[compiled.trainCount * StepRows.width(compiled)];
        open = new Block(new long[compiled.trainCount * BLOCK_STEPS / Long.SIZE], new int[0], 0);
    }

    /** A copy for a fork, which shares the finished blocks. */
    public Recording(Recording original) {
        compiled = original.compiled;
        finished = new ArrayList<>(original.finished);
        latest = original.latest.clone();
        open = original.open.trimmedCopy();
        steps = original.steps;
        kept = original.kept;
        droppedBlocks = original.droppedBlocks;
    }

    /** Adds the rows and the payments of the step just taken. */
    public void append(TrainArrays trains, Payments payments) {
        if (kept == 0) {
            return;
        }
        if (open.used + latest.length > open.words.length) {
            open.words =
                    Arrays.copyOf(open.words, Math.min(2 * (open.used + latest.length), BLOCK_STEPS * latest.length));
        }
        boolean full = steps % BLOCK_STEPS == 0;
        int firstBit = steps % BLOCK_STEPS * compiled.trainCount;
        int[] words = open.words;
        int used = open.used;
        int width = StepRows.width(compiled);
        // A resting train's row is as it was.
        int[] awake = trains.agenda.trains;
        for (int i = 0, count = full ? compiled.trainCount : trains.agenda.count; i < count; i++) {
            int train = full ? i : awake[i];
            int at = train * width;
            int place = RowLayout.place(trains, train);
            int counters = RowLayout.counters(trains, train);
            int outcome = trains.outcome[train];
            boolean moved = width > StepRows.WIDTH && StepRows.putMotion(trains, train, latest, at);
            if (full
                    || moved
                    || ((place ^ latest[at]) | (counters ^ latest[at + 1]) | (outcome ^ latest[at + 2])) != 0) {
                words[used++] = latest[at] = place;
                words[used++] = latest[at + 1] = counters;
                words[used++] = latest[at + 2] = outcome;
                for (int word = StepRows.WIDTH; word < width; word++) {
                    words[used++] = latest[at + word];
                }
                open.changed[(firstBit + train) >> 6] |= 1L << (firstBit + train);
            }
        }
        open.used = used;
        if (payments.any) {
            open.rewards = open.rewards == null ? new double[BLOCK_STEPS * compiled.trainCount] : open.rewards;
            System.arraycopy(payments.latest, 0, open.rewards, firstBit, compiled.trainCount);
        }
        if (++steps % BLOCK_STEPS == 0) {
            closeBlock();
        }
    }

    /** A copy of the rows that were added last, which are those after a step. The recording must be on. */
    public StepRows latestRows(int step) {
        StepRows rows = new StepRows(compiled, latest.clone());
        rows.step = step;
        return rows;
    }

    private void closeBlock() {
        finished.add(open.trimmedCopy());
        Arrays.fill(open.changed, 0);
        open.used = 0;
        open.rewards = null;
        if ((finished.size() - 1L) * BLOCK_STEPS > kept) {
            finished.remove(0);
            droppedBlocks++;
        }
    }

    /** The earliest step that can be looked at, when the episode is at a step. */
    public int firstStep(int time) {
        return Math.max(compiled.firstStep, time - kept);
    }

    /** Whether no step is kept. */
    public boolean isOff() {
        return kept == 0;
    }

    /** The memory that the recorded steps take. */
    public long bytes() {
        return Stream.concat(finished.stream(), Stream.of(open))
                .mapToLong(block -> BLOCK_OVERHEAD_BYTES
                        + 8L * block.changed.length
                        + 4L * block.used
                        + (block.rewards == null ? 0 : 8L * block.rewards.length))
                .sum();
    }

    /** The rows of one step. */
    public StepRows at(int step) {
        return replay(step, step, (rows, ignored) -> {});
    }

    /** Hands over the rows of each step from first to last. They are overwritten in between, and the last returned. */
    public StepRows replay(int first, int last, ObjIntConsumer<StepRows> visitor) {
        if (isOff()) {
            throw new FlatlandException(
                    "This episode is not recorded, so its steps cannot be looked at.",
                    "Start it from a scenario without keepSteps(0).");
        }
        StepRows rows = new StepRows(compiled, new int[latest.length]);
        int read = 0;
        int width = StepRows.width(compiled);
        int origin = compiled.firstStep;
        for (int step = first - origin - (first - origin) % BLOCK_STEPS; step <= last - origin; step++) {
            if (step % BLOCK_STEPS == 0) {
                Interrupts.check();
                read = 0;
            }
            int number = step / BLOCK_STEPS - droppedBlocks;
            Block block = number < finished.size() ? finished.get(number) : open;
            int firstBit = step % BLOCK_STEPS * compiled.trainCount;
            for (int train = 0; train < compiled.trainCount; train++) {
                if ((block.changed[(firstBit + train) >> 6] & (1L << (firstBit + train))) != 0) {
                    for (int word = 0; word < width; word++) {
                        rows.words[train * width + word] = block.words[read++];
                    }
                }
            }
            if (step + origin >= first) {
                rows.step = step + origin;
                rows.rewards = block.rewards;
                rows.rewardOffset = firstBit;
                visitor.accept(rows, step + origin);
            }
        }
        return rows;
    }
}
