package org.flatland4j.transport;

import java.util.OptionalInt;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Memory;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.TrainKind;

/** Passengers who travel together, or goods in tons, from one station to another. It is never split. Begin with {@code passengers(n)} or {@code goods(tons)}. */
public record Load(TrainKind kind, double size, String from, String to, int ready, OptionalInt due) {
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

    /** Starting at this station. */
    public Load from(String station) {
        return new Load(kind, size, station, to, ready, due);
    }

    /** Bound for this station. */
    public Load to(String station) {
        return new Load(kind, size, from, station, ready, due);
    }

    /** Ready from this step on, in place of 0. */
    public Load readyAt(int step) {
        return new Load(kind, size, from, to, step, due);
    }

    /** Due at its destination by this step. */
    public Load dueBy(int step) {
        return new Load(kind, size, from, to, ready, OptionalInt.of(step));
    }
}
