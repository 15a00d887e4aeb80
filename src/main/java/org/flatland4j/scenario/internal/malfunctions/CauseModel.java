package org.flatland4j.scenario.internal.malfunctions;

import java.util.List;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.internal.ScenarioSpec;

/**
 * One cause of failures: its name, its usual rate and durations, and the factors by which that rate changes.
 *
 * @param wear the shape of the Weibull distribution of the time in service between failures, which is 1 without wear
 */
public record CauseModel(String name, Malfunctions draws, List<RateFactor> factors, double wear) {
    /** The most causes in a model. */
    public static final int MAX_CAUSES = 100;
    /** The most factors of a cause. */
    public static final int MAX_FACTORS = 1000;

    /** When a factor holds. */
    public sealed interface Condition {}

    /** From one step up to another, or from one second of each day up to another, which may lie past midnight. */
    public record During(int from, int until, boolean byClock) implements Condition {
        /** Checks the order. */
        public During {
            if (from < 0 || until < 0 || (!byClock && until <= from) || from == until) {
                throw new FlatlandException(
                        "A period cannot last from "
                                + (byClock
                                        ? TimeText.ofClock(from) + " to " + TimeText.ofClock(until)
                                        : "step " + from + " to step " + until)
                                + ".",
                        "Give the earlier time first.");
            }
        }
    }

    /** On the platforms of a station. */
    public record AtStation(String station) implements Condition {}

    /** In some cells. */
    public record InCells(List<Cell> cells) implements Condition {}

    /** For the trains of a kind. */
    public record ForKind(TrainKind kind) implements Condition {}

    /** For the trains whose names begin alike. */
    public record ForNames(String beginning) implements Condition {}

    /** In bursts of a fixed length that begin at random, at a mean interval. Both are steps, or else seconds. */
    public record InBursts(double interval, double length, boolean byClock) implements Condition {
        /** Checks the values. */
        public InBursts {
            if (!(length >= 1 && interval >= length && Double.isFinite(interval))) {
                throw new FlatlandException(
                        "Bursts of "
                                + (byClock
                                        ? TimeText.ofDuration(length) + " cannot come every "
                                                + TimeText.ofDuration(interval)
                                        : Text.number(length) + " steps cannot come every " + Text.number(interval)
                                                + " steps")
                                + ".",
                        "Give the mean interval first, and then a length that is above 0 and not longer.");
            }
        }
    }

    /** Checks the parts. */
    public CauseModel {
        MalfunctionModel model = MalfunctionModel.of(draws);
        if (name.isBlank() || name.length() > 200) {
            throw new FlatlandException(
                    "A cause cannot be called " + Text.quote(name) + ".", "Give it a name of 1 to 200 characters.");
        }
        if (!model.isRateAndDurations() || !model.causes.isEmpty() || model.place == MalfunctionModel.Place.DEPARTURE) {
            throw new FlatlandException(
                    "The cause " + Text.quote(name) + " takes only a rate and durations, but was given: " + draws + ".",
                    "Give a model such as every(\"40 h\").lasting(\"5 min\", \"20 min\").");
        }
        if (!(wear >= 1 && wear <= 10)) {
            throw new FlatlandException(
                    "The wear of a cause cannot be " + Text.number(wear) + ".",
                    "Give a Weibull shape from 1, for none, to 10. With 2 the rate grows in proportion to the time since the last repair.");
        }
        if (factors.size() > MAX_FACTORS) {
            throw new FlatlandException(
                    "A cause cannot have more than " + Text.grouped(MAX_FACTORS) + " factors.", "Join some of them.");
        }
        factors = List.copyOf(factors);
    }

    /** With one more factor. */
    public CauseModel plus(Condition condition, double factor) {
        return new CauseModel(
                name,
                draws,
                Stream.concat(factors.stream(), Stream.of(new RateFactor(condition, factor)))
                        .toList(),
                wear);
    }

    CauseModel withDraws(Malfunctions changed) {
        return new CauseModel(name, changed, factors, wear);
    }

    /** Whether it speaks of trains, so that track cannot fail by it. */
    public boolean isOfTrains() {
        return wear != 1
                || MalfunctionModel.of(draws).place == MalfunctionModel.Place.STATIONS
                || factors.stream()
                        .anyMatch(factor ->
                                factor.condition() instanceof ForKind || factor.condition() instanceof ForNames);
    }

    /** Refuses a factor that names what a scenario lacks. */
    public void requireFit(ScenarioSpec spec) {
        String title = "The cause " + Text.quote(name);
        for (RateFactor factor : factors) {
            Condition condition = factor.condition();
            if ((condition instanceof During during && during.byClock)
                    || (condition instanceof InBursts bursts && bursts.byClock)) {
                spec.times().clockFor(title);
            } else if (condition instanceof AtStation at) {
                spec.railway().station(at.station);
            } else if (condition instanceof InCells in && !in.cells.stream().allMatch(spec.rails()::hasTrack)) {
                throw new FlatlandException(
                        title + " names cells without track: "
                                + Text.list(in.cells.stream()
                                        .filter(cell -> !spec.rails().hasTrack(cell))
                                        .toList()) + ".",
                        "Cells are (row, column). Give those with track.");
            } else if (condition instanceof ForNames names
                    && spec.trainCount() > 0
                    && spec.trains().stream().noneMatch(train -> train.name().startsWith(names.beginning))) {
                throw new FlatlandException(
                        title + " is for trains whose names begin with " + Text.quote(names.beginning)
                                + ", and there are none.",
                        "Check the name, or spawn those trains first.");
            }
        }
    }
}
