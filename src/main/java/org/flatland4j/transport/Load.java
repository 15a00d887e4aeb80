package org.flatland4j.transport;

import java.util.OptionalInt;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Memory;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.rail.TrainKind;

/**
 * Passengers who travel together, or goods in tons, from one station to another. It is never split. Begin with
 * {@code passengers(n)} or {@code goods(tons)}.
 *
 * <pre>{@code
 * dataset("single-track").demand(passengers(3).from("Aston").to("Dale").readyAt(10).dueBy(90)).demand()
 * }</pre>
 *
 * @param kind whether it travels by passenger train or by freight train
 * @param size the number of passengers, or the tons
 * @param from the station at which it waits
 * @param to the station to which it travels
 * @param ready the step from which it can leave
 * @param due the step by which it should have arrived, if there is one
 * @param readyTime the clock time at which it is ready, until a scenario has turned that into a step, or an empty text
 *     (since 1.1)
 * @param dueTime the clock time by which it is due, until a scenario has turned that into a step, or an empty text
 *     (since 1.1)
 */
public record Load(
        TrainKind kind,
        double size,
        String from,
        String to,
        int ready,
        OptionalInt due,
        String readyTime,
        String dueTime) {
    /** Checks the values. */
    @Internal
    public Load {
        Memory.check();
        if (!(size > 0 && Double.isFinite(size)) || (kind == TrainKind.PASSENGER && size != Math.rint(size))) {
            throw new FlatlandException(
                    "A load cannot have a size of " + Text.number(size) + ".",
                    "Give a whole number of passengers, or tons, above 0.");
        }
        if (ready < 0 || due.orElse(ready) < ready) {
            throw new FlatlandException(
                    "A load cannot be ready at step " + ready
                            + due.stream()
                                    .mapToObj(step -> " and due at " + step)
                                    .findAny()
                                    .orElse("") + ".",
                    "Give steps from 0 on, and the earlier one first.");
        }
    }

    /** The load starts at this station. */
    public Load from(String station) {
        return new Load(kind, size, station, to, ready, due, readyTime, dueTime);
    }

    /** The load is bound for this station. */
    public Load to(String station) {
        return new Load(kind, size, from, station, ready, due, readyTime, dueTime);
    }

    /**
     * The load is ready from this step on. The default is 0.
     *
     * @throws FlatlandException if the step is negative or after the due step
     */
    public Load readyAt(int step) {
        return new Load(kind, size, from, to, step, due, "", dueTime);
    }

    /**
     * The load is due at its destination by this step.
     *
     * @throws FlatlandException if the step is before the load is ready
     */
    public Load dueBy(int step) {
        return new Load(kind, size, from, to, ready, OptionalInt.of(step), readyTime, "");
    }

    /**
     * The load is ready at a clock time such as {@code "07:05"}. The scenario must have a clock.
     *
     * @throws FlatlandException if the text is no clock time
     * @since 1.1
     */
    public Load readyAt(String time) {
        TimeText.requireClock(time);
        return new Load(kind, size, from, to, 0, due, time, dueTime);
    }

    /**
     * The load is due by a clock time such as {@code "08:00"}. The scenario must have a clock.
     *
     * @throws FlatlandException if the text is no clock time
     * @since 1.1
     */
    public Load dueBy(String time) {
        TimeText.requireClock(time);
        return new Load(kind, size, from, to, ready, OptionalInt.empty(), readyTime, time);
    }

    /** A load whose times are steps. */
    @Internal
    public Load(TrainKind kind, double size, String from, String to, int ready, OptionalInt due) {
        this(kind, size, from, to, ready, due, "", "");
    }

    @Override
    public String toString() {
        return "Load[kind=" + kind + ", size=" + size + ", from=" + from + ", to=" + to + ", ready="
                + (readyTime.isEmpty() ? Integer.toString(ready) : readyTime) + ", due="
                + (dueTime.isEmpty() ? due.toString() : dueTime) + "]";
    }
}
