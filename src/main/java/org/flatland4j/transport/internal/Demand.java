package org.flatland4j.transport.internal;

import java.util.List;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.Setting;
import org.flatland4j.scenario.internal.Times;
import org.flatland4j.scenario.internal.TrainOrder;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.transport.JourneyChoice;
import org.flatland4j.transport.Load;

/** The settings of a scenario that concern its loads. */
public final class Demand {
    /** The most loads that a scenario can have. */
    public static final int MAX_LOADS = 1_000_000;

    /** The loads, by number. */
    public static final Setting<List<Load>> LOADS = new Setting<>(List.of());

    /** Cells per step on foot, or 0 if nobody walks. */
    public static final Setting<Double> WALKING = new Setting<>(0.0);

    /** Unless set, the chain that arrives first. */
    public static final Setting<JourneyChoice> CHOICE =
            new Setting<>((load, options) -> options.get(options.size() - 1));

    private Demand() {}

    /** The scenario with more loads. */
    public static ScenarioSpec plus(ScenarioSpec spec, List<Load> more) {
        requireCount((long) spec.get(LOADS).size() + more.size());
        more.forEach(load -> check(spec, load));
        List<Load> all = Stream.concat(spec.get(LOADS).stream(), more.stream().map(load -> inSteps(load, spec.times())))
                .toList();
        return spec.with(LOADS, all).with(Settings.CARRIES_LOADS, !all.isEmpty());
    }

    static void requireCount(long loads) {
        if (loads < 0 || loads > MAX_LOADS) {
            throw new FlatlandException(
                    "A scenario cannot have " + Text.count(loads, "load") + ".",
                    "Keep it from 0 to " + Text.grouped(MAX_LOADS) + ", with passengers in groups if need be.");
        }
    }

    /** Refuses a load that is not between two of the scenario's stations. */
    public static void check(ScenarioSpec spec, Load load) {
        if (load.from().isEmpty()
                || load.to().isEmpty()
                || spec.railway().station(load.from()).equals(spec.railway().station(load.to()))) {
            throw new FlatlandException(
                    "A load cannot go from " + Text.quote(load.from()) + " to " + Text.quote(load.to()) + ".",
                    "Give it two different stations with .from(name) and .to(name).");
        }
    }

    /** The scenario with passengers walking at a pace. */
    public static ScenarioSpec walking(ScenarioSpec spec, double cellsPerStep) {
        if (!(cellsPerStep == 0 || (cellsPerStep >= TrainOrder.MIN_SPEED && cellsPerStep <= 1))) {
            throw new FlatlandException(
                    "Passengers cannot walk " + Text.number(cellsPerStep) + " cells a step.",
                    "Give from " + TrainOrder.MIN_SPEED + " to 1, such as 0.1, or 0 for no walking.");
        }
        return spec.with(WALKING, cellsPerStep);
    }

    /** The scenario without a station, which is refused if a load starts or ends there. */
    public static ScenarioSpec withoutStation(ScenarioSpec spec, String name) {
        if (spec.get(LOADS).stream()
                .anyMatch(load -> load.from().equals(name) || load.to().equals(name))) {
            throw new FlatlandException(
                    "Station " + Text.quote(name) + " cannot be removed, since passengers or goods start or end there.",
                    "Remove it before adding the demand.");
        }
        return spec.withoutStation(name);
    }

    private static Load inSteps(Load load, Times times) {
        Load ready = load.readyTime().isEmpty() ? load : load.readyAt(times.step(load.readyTime()));
        return load.dueTime().isEmpty() ? ready : ready.dueBy(times.step(load.dueTime()));
    }
}
