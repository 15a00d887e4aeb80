package org.flatland4j.analysis.internal.frames;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.signalling.internal.Blocks;
import org.flatland4j.signalling.internal.Devices;
import org.flatland4j.signalling.internal.Event;
import org.flatland4j.signalling.internal.Hardware;
import org.flatland4j.signalling.internal.Message;
import org.flatland4j.signalling.internal.SignalDispatcher;
import org.flatland4j.signalling.internal.Store;
import org.flatland4j.signalling.internal.Violation;
import org.flatland4j.sim.internal.EpisodeRunner;
import tech.tablesaw.api.Table;

/** Signalling as tables. A step is the one that an action was sent for. */
public final class SignalFrames {
    private SignalFrames() {}

    /** The signalling that drove an episode last, if any did. */
    public static Optional<SignalDispatcher> of(EpisodeRunner runner) {
        return runner.dispatcher().filter(SignalDispatcher.class::isInstance).map(SignalDispatcher.class::cast);
    }

    /** A row per action. */
    public static Table log(Devices devices, ScenarioSpec spec) {
        return Frame.of("Actions", devices.log())
                .ints("step", Message::step)
                .texts("sender", message -> devices.device(message.sender()))
                .ints("sequence", Message::sequence)
                .texts("action", message -> message.event().getClass().getSimpleName())
                .texts("details", message -> details(message.event(), spec, devices.layout))
                .table(spec);
    }

    private static String details(Event event, ScenarioSpec spec, Blocks layout) {
        if (event instanceof Event.TrainAdd add) {
            return spec.train(add.train()).name() + " in segment " + add.segment()
                    + (add.uncontrolled() ? ", uncontrolled" : "");
        }
        if (event instanceof Event.TrainPosition at) {
            return spec.train(at.train()).name()
                    + (at.segment() < 0
                            ? " has left the layout"
                            : " in segment " + at.segment()
                                    + (at.enteringSegment() < 0 ? "" : ", entering " + at.enteringSegment()));
        }
        if (event instanceof Event.TrainSpeed speed) {
            return spec.train(speed.train()).name() + " to speed " + Text.number(speed.speed());
        }
        if (event instanceof Event.Switch thrown) {
            return "switch at " + layout.switches.get(thrown.number()) + " to " + thrown.position();
        }
        if (event instanceof Event.SignalLight light) {
            return "signal " + light.signal() + " to " + aspect(light.green());
        }
        if (event instanceof Event.MilestoneHit hit) {
            return spec.train(hit.train()).name() + " at signal " + hit.signal() + ", " + aspect(hit.green());
        }
        if (event instanceof Event.Route route) {
            return spec.train(route.train()).name() + " from signal " + route.signal() + " into segment "
                    + layout.paths.get(route.signal()).get(route.path()).segment();
        }
        if (event instanceof Event.Fault fault) {
            return (fault.isSensor() ? "sensor at signal " : "signal ")
                    + fault.signal()
                    + (fault.failed() ? " has failed" : " is repaired");
        }
        Event.TrainSensor sensor = (Event.TrainSensor) event;
        return "sensor at signal " + sensor.signal() + (sensor.on() ? " on" : " off");
    }

    private static String aspect(boolean green) {
        return green ? "GREEN" : "RED";
    }

    /** A row for each change of a real light. All begin red. */
    public static Table aspects(Devices devices, ScenarioSpec spec) {
        return signal(
                        Frame.of(
                                        "Aspects",
                                        devices.changes().stream()
                                                .filter(change -> !change.isSwitch())
                                                .toList())
                                .ints("step", Hardware.Change::step),
                        devices.layout,
                        Hardware.Change::number)
                .texts("aspect", change -> aspect(change.value() == 1))
                .table(spec);
    }

    private static <T> Frame<T> signal(Frame<T> frame, Blocks layout, ToIntFunction<T> number) {
        Function<T, Waypoint> place = item -> layout.signals.get(number.applyAsInt(item));
        return frame.ints("signal", number)
                .ints("segment", item -> layout.segmentOfSignal(number.applyAsInt(item)))
                .ints("row", item -> place.apply(item).cell().row())
                .ints("col", item -> place.apply(item).cell().col())
                .texts("heading", item -> place.apply(item).heading());
    }

    /** A row per train, switch and signal, as a store has them. */
    public static Table state(Store store, Blocks layout, ScenarioSpec spec) {
        List<List<String>> rows = new ArrayList<>();
        for (ScheduledTrain train : spec.trains()) {
            Store.Entry entry = store.train(train.number());
            if (entry != null) {
                rows.add(List.of(
                        "train",
                        train.name(),
                        "in segment " + entry.segment()
                                + (entry.path() == null
                                        ? ""
                                        : ", entering " + entry.path().segment()) + ", speed "
                                + Text.number(entry.speed())));
            }
        }
        IntStream.range(0, layout.switches.size())
                .forEach(number -> rows.add(List.of(
                        "switch",
                        layout.switches.get(number).toString(),
                        store.position(number) + (store.isEnabled(number) ? "" : ", locked"))));
        IntStream.range(0, layout.signals.size())
                .forEach(
                        number -> rows.add(List.of("signal", Integer.toString(number), aspect(store.isGreen(number)))));
        return Frame.of("The panel's state", rows)
                .texts("kind", row -> row.get(0))
                .texts("id", row -> row.get(1))
                .texts("state", row -> row.get(2))
                .table();
    }

    /** A row per violation. */
    public static Table violations(List<Violation> violations, ScenarioSpec spec) {
        return Frame.of("Violations", violations)
                .ints("step", Violation::step)
                .texts("violation", Violation::kind)
                .ints("train", Violation::train)
                .texts("name", violation -> spec.train(violation.train()).name())
                .optionalInts("otherTrain", violation -> IntStream.of(violation.otherTrain())
                        .filter(other -> other >= 0)
                        .findAny())
                .ints("row", violation -> violation.cell().row())
                .ints("col", violation -> violation.cell().col())
                .table(spec);
    }
}
