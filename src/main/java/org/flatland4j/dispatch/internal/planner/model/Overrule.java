package org.flatland4j.dispatch.internal.planner.model;

import java.util.Optional;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.rail.Cell;
import org.flatland4j.scenario.internal.ScenarioSpec;

/**
 * What the user has decided for one train, which the planner plans around.
 *
 * @param train the train's name as a string, or its number as an integer
 * @param kind what is decided
 * @param untilStep the last step of a hold, and otherwise 0
 * @param via the cell that the train is sent by
 */
public record Overrule(Object train, Kind kind, int untilStep, Optional<String> untilTime, Optional<Cell> via) {

    /** What can be decided. */
    public enum Kind {
        /** The train stays where it is. */
        HOLD,
        /** Other trains give way to it. */
        PRIORITY,
        /** It passes a cell. */
        VIA
    }

    /** Refuses a missing train. */
    public Overrule {
        if (train == null) {
            throw new FlatlandException(
                    "An overrule needs a train, and null is none.", "Give the train's name or number.");
        }
    }

    /** A train that does not move on before the step after this one. */
    public static Overrule hold(Object train, int untilStep) {
        if (untilStep < 0 || untilStep > ScenarioSpec.MAX_STEPS) {
            throw new FlatlandException(
                    "A train cannot be held until step " + untilStep + ".",
                    "Give a step from 0 to " + Text.grouped(ScenarioSpec.MAX_STEPS) + ".");
        }
        return new Overrule(train, Kind.HOLD, untilStep, Optional.empty(), Optional.empty());
    }

    /** A train is to stay where it is up to a clock time. */
    public static Overrule hold(Object train, String untilTime) {
        TimeText.requireClock(untilTime);
        return new Overrule(train, Kind.HOLD, 0, Optional.of(untilTime), Optional.empty());
    }

    /** The last step of a hold in a scenario, and otherwise 0. */
    public int untilStepIn(ScenarioSpec spec) {
        return untilTime.map(spec.times()::step).orElse(untilStep);
    }

    /** A train that others give way to. */
    public static Overrule priority(Object train) {
        return new Overrule(train, Kind.PRIORITY, 0, Optional.empty(), Optional.empty());
    }

    /** A train that passes a cell. */
    public static Overrule via(Object train, Cell cell) {
        return new Overrule(train, Kind.VIA, 0, Optional.empty(), Optional.of(cell));
    }

    /** Throws if the scenario has no such train. */
    int numberIn(ScenarioSpec spec) {
        return (train instanceof Integer number ? spec.train(number) : spec.train(train.toString())).number();
    }

    /** As in the planner's name. */
    @Override
    public String toString() {
        return switch (kind) {
            case HOLD -> "holding " + train + " until " + untilTime.orElse(Integer.toString(untilStep));
            case PRIORITY -> "favouring " + train;
            case VIA -> "sending " + train + " via " + via.orElseThrow();
        };
    }
}
