package org.flatland4j.notebook.internal.desk;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.flatland4j.base.internal.Text;
import org.flatland4j.notebook.internal.widget.JavaCode;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.signalling.SwitchPosition;
import org.flatland4j.sim.Action;

/**
 * One decision of the user's, taken after a step and in force from the next one on.
 *
 * @param step the step after which it was taken
 * @param kind what was decided
 * @param train the train's number, or −1
 * @param steps how long it lasts, or 0
 * @param cells the cells that it is about
 * @param setting the action that a train is driven with, or the position of a switch
 */
public record Intervention(int step, Kind kind, int train, int steps, List<Cell> cells, Optional<Enum<?>> setting) {
    /** What can be decided. Each is named after the desk's method. */
    public enum Kind {
        /** A train is told one action until further notice. */
        DRIVE,
        /** A train is left to the policy again. */
        RELEASE,
        /** A train stands for some steps. */
        HOLD,
        /** Other trains give way to a train. */
        FAVOUR,
        /** A train passes a cell. */
        SEND_VIA,
        /** A train breaks down. */
        BREAK_DOWN,
        /** Track is closed. */
        FAIL_TRACK,
        /** The panel throws a switch. */
        THROW_SWITCH,
        /** The panel lets a train depart. */
        ADD_TRAIN
    }

    /** A decision of some kind with no details yet. */
    public static Intervention of(Kind kind) {
        return new Intervention(0, kind, RailIndex.NONE, 0, List.of(), Optional.empty());
    }

    /** For the train with this number. */
    public Intervention about(int number) {
        return new Intervention(step, kind, number, steps, cells, setting);
    }

    /** For so many steps. */
    public Intervention lasting(int duration) {
        return new Intervention(step, kind, train, duration, cells, setting);
    }

    /** In these cells. */
    public Intervention in(Cell... places) {
        return new Intervention(step, kind, train, steps, List.of(places), setting);
    }

    /** With an action or a switch's position. */
    public Intervention to(Enum<?> chosen) {
        return new Intervention(step, kind, train, steps, cells, Optional.of(chosen));
    }

    Intervention after(int time) {
        return new Intervention(time, kind, train, steps, cells, setting);
    }

    Action action() {
        return (Action) setting.orElseThrow();
    }

    Cell cell() {
        return cells.get(0);
    }

    int lastStep() {
        return step + steps;
    }

    /** As an order in words. */
    String describe(ScenarioSpec spec) {
        String name = train == RailIndex.NONE ? "" : spec.train(train).name();
        String duration = " for " + Text.count(steps, "step");
        return switch (kind) {
            case DRIVE -> "Drive " + name + ": " + Text.words(action());
            case RELEASE -> "Release " + name;
            case HOLD -> "Hold " + name + duration;
            case FAVOUR -> "Give " + name + " priority";
            case SEND_VIA -> "Send " + name + " via " + cell();
            case BREAK_DOWN -> "Break " + name + " down" + duration;
            case FAIL_TRACK -> "Close " + Text.list(cells) + duration;
            case THROW_SWITCH -> "Throw the switch at " + cell() + " to " + Text.words(setting.orElseThrow());
            case ADD_TRAIN -> "Add " + name;
        };
    }

    /** As a call of the desk's method. */
    String code(ScenarioSpec spec) {
        StringJoiner call = new StringJoiner(", ", "." + Text.camelCase(kind) + "(", ")");
        if (train != RailIndex.NONE) {
            call.add(JavaCode.text(spec.train(train).name()));
        }
        if (steps > 0) {
            call.add(Integer.toString(steps));
        }
        if (!cells.isEmpty()) {
            call.add(JavaCode.cells(cells));
        }
        setting.ifPresent(
                chosen -> call.add((chosen instanceof SwitchPosition ? "SwitchPosition." : "") + chosen.name()));
        return call.toString();
    }
}
