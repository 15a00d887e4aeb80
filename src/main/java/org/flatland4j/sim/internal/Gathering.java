package org.flatland4j.sim.internal;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/**
 * What a study notes of its episodes beyond the usual totals.
 *
 * @param detailedSeeds for how many seeds the details are kept, or -1 for as many as fit
 */
public record Gathering(List<Gathering.Custom> measures, int detailedSeeds) implements Serializable {
    /** No measure of the user's. */
    public static final Gathering USUAL = new Gathering(List.of(), -1);

    /** What gives a number for an episode that is over. */
    public interface Gauge extends Serializable {
        /** The number, or NaN. */
        double of(EpisodeRunner episode);
    }

    /** A measure of the user's, and the limits of its values. */
    public record Custom(String name, double least, double most, Gauge gauge) implements Serializable {
        /** Checks the limits. */
        public Custom {
            if (!(least < most)) {
                throw new FlatlandException(
                        "The measure " + Text.quote(name) + " cannot lie between " + Text.number(least) + " and "
                                + Text.number(most) + ".",
                        "Give the lower limit first.");
            }
        }
    }

    /** With one more measure. */
    public Gathering plus(Custom measure) {
        return new Gathering(
                Stream.concat(measures.stream(), Stream.of(measure)).toList(), detailedSeeds);
    }

    /** With the details of so many seeds. */
    public Gathering withDetails(int seeds) {
        if (seeds < 0) {
            throw new FlatlandException("A study cannot keep the details of " + seeds + " seeds.", "Give 0 or more.");
        }
        return new Gathering(measures, seeds);
    }
}
