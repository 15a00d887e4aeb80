package org.flatland4j.sim.internal.effects;

import java.util.function.Supplier;
import org.flatland4j.base.internal.MersenneTwister;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.scenario.internal.malfunctions.SavedStream;
import org.flatland4j.sim.internal.CompiledScenario;
import org.jspecify.annotations.Nullable;

/** Flatland 4's one generator, from which each effect takes its table, and all take their durations. */
final class SharedGenerator {
    static final int TABLE_SIZE = 1_000_000;
    private static final long EFFECTS_STREAM = -7;

    private final Supplier<MersenneTwister> seeding;
    private @Nullable MersenneTwister state;

    /** Passing over a table takes as long as a small episode, so it is put off until a number is needed. */
    private boolean owesTable;

    private SharedGenerator(Supplier<MersenneTwister> seeding) {
        this.seeding = seeding;
    }

    /** Under Flatland 3 only effects use it, and it must not repeat the numbers of the plain malfunctions. */
    static SharedGenerator of(CompiledScenario compiled, long seed) {
        if (!compiled.ruleSet.drawsFromTables()) {
            return new SharedGenerator(() -> MersenneTwister.forSeed(Seeds.derive(seed, EFFECTS_STREAM)));
        }
        return new SharedGenerator(() -> compiled.spec
                .savedStream()
                .map(saved -> twister(saved.generator()))
                .orElseGet(() -> MersenneTwister.forSeed(seed)));
    }

    static MersenneTwister twister(SavedStream.State saved) {
        return MersenneTwister.of(saved.words(), saved.position());
    }

    SharedGenerator copy() {
        SharedGenerator copy = new SharedGenerator(seeding);
        copy.state = state == null ? null : state.copy();
        copy.owesTable = owesTable;
        return copy;
    }

    /** The state from which the next table is made. The generator goes on behind that table. */
    MersenneTwister takeTable() {
        MersenneTwister start = current().copy();
        owesTable = true;
        return start;
    }

    int between(int min, int max) {
        return current().between(min, max);
    }

    private MersenneTwister current() {
        state = state == null ? seeding.get() : owesTable ? state.after(2 * TABLE_SIZE) : state;
        owesTable = false;
        return state;
    }
}
