package org.flatland4j.analysis.internal.delays;

import java.util.List;
import java.util.OptionalInt;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.Simulation;
import tech.tablesaw.api.Table;

/** The frame with a row for each run of lost steps. */
public final class DelayFrame {
    private DelayFrame() {}

    /** That of an episode. */
    public static Table of(Simulation simulation) {
        Attribution attribution = new Attribution(simulation);
        return of(attribution.delays(), simulation.spec(), new Places(simulation.spec()))
                .setName(
                        attribution.isCompared()
                                ? "Delays"
                                : "Delays, with no undisturbed day to compare (see drivenBy)");
    }

    /** That of some delays in a scenario. */
    public static Table of(List<Delay> delays, ScenarioSpec spec, Places places) {
        return Frame.of("Delays", delays)
                .ints("train", Delay::train)
                .texts("name", delay -> spec.train(delay.train()).name())
                .texts("cause", Delay::cause)
                .ints("firstStep", Delay::firstStep)
                .ints("lastStep", Delay::lastStep)
                .ints("stepsLost", Delay::steps)
                .optionalInts("blockedBy", delay -> number(delay.blockedBy()))
                .optionalInts("headOfQueue", delay -> number(delay.headOfQueue()))
                .optionalInts("malfunction", delay -> number(delay.malfunction()))
                .optionalInts("restriction", delay -> number(delay.restriction()))
                .texts("category", Delay::category)
                .optionalInts("waitsFor", delay -> number(delay.waitsFor()))
                .ints("row", delay -> places.cell(delay.cell()).row())
                .ints("col", delay -> places.cell(delay.cell()).col())
                .flags("onMap", Delay::onMap)
                .texts("place", delay -> places.name(delay.cell()))
                .table(spec);
    }

    static OptionalInt number(int value) {
        return value == RailIndex.NONE ? OptionalInt.empty() : OptionalInt.of(value);
    }
}
