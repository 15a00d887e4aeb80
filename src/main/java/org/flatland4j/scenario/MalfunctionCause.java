package org.flatland4j.scenario;

import java.util.List;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Facade;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.internal.malfunctions.CauseModel;

/**
 * A named cause of malfunctions or track failures, whose rate can depend on the time, the place, the train, wear and
 * bursts. It is data, so it is saved in files and runs on Spark. Factors that hold at once are multiplied.
 *
 * <pre>{@code
 * var doors = cause("doors", every("2 h").lasting("1 min", "5 min").onlyAtStations()).during("07:00", "09:00", 3);
 * var engine = cause("engine", every("3 h").lasting("10 min")).wear(2);
 * var day = dataset("single-track").clock(clock("07:00", "1 min", 1));
 * day.malfunctions(doors, engine).run(planner()).malfunctions()
 * }</pre>
 *
 * @since 1.1
 */
public final class MalfunctionCause extends Facade<CauseModel> {
    private final CauseModel model;

    /** The cause that has this behind it. */
    @Internal
    public MalfunctionCause(CauseModel model) {
        this.model = model;
    }

    /**
     * With the rate multiplied by a factor from one time of day up to another, such as {@code "07:00"} and
     * {@code "09:00"}, on every day.
     *
     * @throws FlatlandException if a text is no clock time, if the two times are equal, or if the factor is negative or
     *     too large
     */
    public MalfunctionCause during(String from, String until, double factor) {
        return plus(new CauseModel.During(TimeText.requireClock(from), TimeText.requireClock(until), true), factor);
    }

    /**
     * With the rate multiplied by a factor from one step up to, but not including, another.
     *
     * @throws FlatlandException if a step is negative, if the period is empty, or if the factor is negative or too
     *     large
     */
    public MalfunctionCause during(int fromStep, int untilStep, double factor) {
        return plus(new CauseModel.During(fromStep, untilStep, false), factor);
    }

    /**
     * With the rate multiplied by a factor on the platforms of a station.
     *
     * @throws FlatlandException if the factor is negative or too large
     */
    public MalfunctionCause at(String station, double factor) {
        return plus(new CauseModel.AtStation(station), factor);
    }

    /**
     * With the rate multiplied by a factor in some cells.
     *
     * @throws FlatlandException if the factor is negative or too large
     */
    public MalfunctionCause at(List<Cell> cells, double factor) {
        return plus(new CauseModel.InCells(List.copyOf(cells)), factor);
    }

    /**
     * With the rate multiplied by a factor for passenger trains, or for freight trains.
     *
     * @throws FlatlandException if the factor is negative or too large
     */
    public MalfunctionCause forTrains(TrainKind kind, double factor) {
        return plus(new CauseModel.ForKind(kind), factor);
    }

    /**
     * With the rate multiplied by a factor for the trains whose names begin with a text, such as those of the service
     * {@code "RE"}.
     *
     * @throws FlatlandException if the factor is negative or too large
     */
    public MalfunctionCause forTrains(String nameBegins, double factor) {
        return plus(new CauseModel.ForNames(nameBegins), factor);
    }

    /**
     * With a rate that grows with the time in service since the last repair. The times between failures then have a
     * Weibull distribution of this shape, and keep their mean. Each train begins the episode at a random age.
     *
     * @throws FlatlandException if the shape is not from 1 to 10
     */
    public MalfunctionCause wear(double shape) {
        return new MalfunctionCause(new CauseModel(model.name(), model.draws(), model.factors(), shape));
    }

    /**
     * With the rate multiplied by a factor during bursts such as storms, as in {@code bursts("20 d", "3 h", 50)}. They
     * begin at random, at a mean interval. Causes with the same interval and length have their bursts together.
     *
     * @throws FlatlandException if a text is no duration, if the interval is shorter than a burst, or if the factor is
     *     negative or too large
     */
    public MalfunctionCause bursts(String meanInterval, String length, double factor) {
        return plus(
                new CauseModel.InBursts(TimeText.requireDuration(meanInterval), TimeText.requireDuration(length), true),
                factor);
    }

    /**
     * With the rate multiplied by a factor during bursts of so many steps, which begin at random at a mean interval of
     * steps.
     *
     * @throws FlatlandException if a burst is shorter than 1 step, if the interval is shorter than a burst, or if the
     *     factor is negative or too large
     */
    public MalfunctionCause bursts(int meanInterval, int steps, double factor) {
        return plus(new CauseModel.InBursts(meanInterval, steps, false), factor);
    }

    private MalfunctionCause plus(CauseModel.Condition condition, double factor) {
        return new MalfunctionCause(model.plus(condition, factor));
    }

    @Override
    protected CauseModel inside() {
        return model;
    }

    @Override
    public String toString() {
        return model.name() + ": " + model.draws()
                + (model.factors().isEmpty()
                        ? ""
                        : ", with " + Text.count(model.factors().size(), "factor"))
                + (model.wear() == 1 ? "" : ", with wear of " + Text.number(model.wear()));
    }
}
