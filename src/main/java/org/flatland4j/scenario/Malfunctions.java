package org.flatland4j.scenario;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Facade;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.internal.malfunctions.CauseModel;
import org.flatland4j.scenario.internal.malfunctions.Durations;
import org.flatland4j.scenario.internal.malfunctions.EvenRepairTimes;
import org.flatland4j.scenario.internal.malfunctions.Frequency;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.scenario.internal.malfunctions.PlannedMalfunction;

/**
 * A malfunction model: how often trains break down, and for how long. It is immutable. The draws depend only on the
 * seed, the train and the step, so that all policies meet the same ones, unless it has a {@link MalfunctionEffect}.
 *
 * <pre>{@code
 * dataset("single-track").malfunctions(every(50).lasting(5, 10)).run(planner()).malfunctions()
 * }</pre>
 */
public final class Malfunctions extends Facade<MalfunctionModel> {

    // The durations of the Flatland 3 challenge.
    private static final int DEFAULT_MIN_DURATION = 20;
    private static final int DEFAULT_MAX_DURATION = 50;

    private final MalfunctionModel model;

    private Malfunctions(MalfunctionModel model) {
        this.model = model;
    }

    /** No malfunctions. */
    @Internal
    public static Malfunctions none() {
        return new Malfunctions(new MalfunctionModel());
    }

    /**
     * Malfunctions that strike each train about once in so many steps.
     *
     * @throws FlatlandException if the interval is less than 1, which suggests that a rate was meant
     */
    public static Malfunctions every(double meanIntervalInSteps) {
        return atRate(rateOfInterval(meanIntervalInSteps));
    }

    /**
     * Malfunctions at a mean interval of time in service, such as {@code "40 h"}. The scenario must have a clock.
     *
     * @throws FlatlandException if the text is no duration
     * @since 1.1
     */
    public static Malfunctions every(String meanInterval) {
        return inRealTime(new Frequency(TimeText.requireDuration(meanInterval), false));
    }

    /**
     * So many malfunctions on an average day, shared among the scenario's trains by their time in service. The scenario
     * must have a clock.
     *
     * @throws FlatlandException if the count is negative or not finite
     * @since 1.1
     */
    public static Malfunctions perDay(double count) {
        if (!(count >= 0 && Double.isFinite(count))) {
            throw new FlatlandException(
                    "There cannot be " + Text.number(count) + " malfunctions a day.", "Give 0 or more.");
        }
        return inRealTime(new Frequency(count, true));
    }

    private static Malfunctions inRealTime(Frequency frequency) {
        return atRate(0).with(copy -> copy.frequency = Optional.of(frequency)).onlyInService();
    }

    /**
     * Malfunctions at a rate per train and step, such as 0.005.
     *
     * @throws FlatlandException if the rate is not from 0 to 1
     */
    public static Malfunctions atRate(double perTrainAndStep) {
        return none().with(copy -> copy.rate = checkedRate(perTrainAndStep))
                .lasting(DEFAULT_MIN_DURATION, DEFAULT_MAX_DURATION);
    }

    /** Malfunctions that a lambda decides on. */
    public static Malfunctions byRule(MalfunctionRule rule) {
        return none().with(copy -> copy.rule = Optional.of(rule));
    }

    /**
     * With flatland-rl's {@code min_duration} and {@code max_duration}. As there, trains stand one step longer: from
     * {@code min + 1} to {@code max + 1} steps.
     *
     * @throws FlatlandException if {@code min} is negative or above {@code max}, or if the model comes from
     *     {@link #byRule}
     */
    public Malfunctions lasting(int min, int max) {
        MalfunctionModel.requireDurations(min, max);
        return drawn("durations").with(copy -> {
            copy.minDuration = min;
            copy.maxDuration = max;
            copy.durations = Optional.empty();
            copy.repairTimes = Optional.empty();
        });
    }

    /**
     * With each malfunction lasting exactly so many steps.
     *
     * @throws FlatlandException if a duration is less than 1 or too large, or if the model comes from {@link #byRule}
     */
    public Malfunctions lasting(int steps) {
        return lasting(Map.of(steps, 1));
    }

    /**
     * With durations from a distribution, rounded up to at least one whole step. No step is added.
     *
     * @throws FlatlandException if the distribution gives extremely long durations too often, or if the model comes
     *     from {@link #byRule}
     */
    public Malfunctions lasting(RealDistribution steps) {
        return drawnFrom(Durations.of(steps::cumulativeProbability));
    }

    /**
     * With durations from a distribution of whole steps, where anything below one counts as one.
     *
     * @throws FlatlandException if the distribution gives extremely long durations too often, or if the model comes
     *     from {@link #byRule}
     */
    public Malfunctions lasting(IntegerDistribution steps) {
        return drawnFrom(Durations.of(steps::cumulativeProbability));
    }

    /**
     * With durations drawn from observed ones, such as a table's column, rounded up to whole steps. Missing values are
     * left out.
     *
     * @throws FlatlandException if the model comes from {@link #byRule}
     */
    public Malfunctions lasting(Iterable<? extends Number> observed) {
        return drawnFrom(Durations.of(observed));
    }

    /**
     * With durations drawn from a map of steps to weights, such as {@code Map.of(5, 3, 20, 1)}.
     *
     * @throws FlatlandException if a duration is less than 1 or too large, or if the model comes from {@link #byRule}
     */
    public Malfunctions lasting(Map<Integer, ? extends Number> weights) {
        return drawnFrom(new Durations(
                weights.entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue()
                        .doubleValue()))));
    }

    /**
     * With durations in real time, such as a fit to a log. The scenario must have a clock, and only trains in service
     * are struck.
     *
     * @throws FlatlandException if the model comes from {@link #byRule}
     * @since 1.1
     */
    public Malfunctions lasting(RepairTimes times) {
        Malfunctions timed = drawn("durations").with(copy -> copy.repairTimes = Optional.of(times));
        return model.place == MalfunctionModel.Place.ANYWHERE ? timed.onlyInService() : timed;
    }

    /**
     * With one duration, such as {@code "10 min"}. The scenario must have a clock, and only trains in service are
     * struck.
     *
     * @throws FlatlandException if the text is no duration, or if the model comes from {@link #byRule}
     * @since 1.1
     */
    public Malfunctions lasting(String duration) {
        return lasting(duration, duration);
    }

    /**
     * With durations spread evenly over a range, such as {@code "5 min"} to {@code "20 min"}. The scenario must have a
     * clock, and only trains in service are struck.
     *
     * @throws FlatlandException if a text is no duration, if the longest is below the shortest, or if the model
     *     comes from {@link #byRule}
     * @since 1.1
     */
    public Malfunctions lasting(String shortest, String longest) {
        return lasting(new EvenRepairTimes(TimeText.requireDuration(shortest), TimeText.requireDuration(longest)));
    }

    private Malfunctions drawnFrom(Durations table) {
        return drawn("durations").with(copy -> {
            copy.durations = Optional.of(table);
            copy.repairTimes = Optional.empty();
        });
    }

    /** With the rate of another model, such as {@code every(100)}, and all else as it is. A model of none takes its durations too. */
    @Internal
    public Malfunctions withRateOf(Malfunctions other) {
        Malfunctions base = isBlank() ? lasting(other.minDuration(), other.maxDuration()) : this;
        return base.drawn("rates").with(copy -> {
            copy.rate = other.model.rate;
            copy.frequency = other.model.frequency;
        });
    }

    private boolean isBlank() {
        return model.rate == 0 && model.maxDuration == 0 && model.durations.isEmpty() && model.trainRates.isEmpty();
    }

    /**
     * With only this share of the trains able to break, rounded to whole trains and chosen by the seed.
     *
     * @throws FlatlandException if the share is not from 0 to 1
     */
    public Malfunctions affecting(double shareOfTrains) {
        if (!(shareOfTrains >= 0 && shareOfTrains <= 1)) {
            throw new FlatlandException(
                    "The share of trains that can break cannot be " + Text.number(shareOfTrains) + ".",
                    "Give one from 0 to 1, such as 0.5 for half of them.");
        }
        return with(copy -> copy.share = shareOfTrains);
    }

    /**
     * With a mean interval of its own for the train with this number.
     *
     * @throws FlatlandException if the interval is less than 1, which suggests that a rate was meant, or if the model
     *     comes from {@link #byRule}
     */
    public Malfunctions trainEvery(int train, double meanIntervalInSteps) {
        return trainAtRate(train, rateOfInterval(meanIntervalInSteps));
    }

    /**
     * With a rate of its own for the train with this number.
     *
     * @throws FlatlandException if the rate is not from 0 to 1, or if the model comes from {@link #byRule}
     */
    public Malfunctions trainAtRate(int train, double perStep) {
        Malfunctions base = isBlank() ? lasting(DEFAULT_MIN_DURATION, DEFAULT_MAX_DURATION) : this;
        return base.drawn("rates").with(copy -> copy.trainRates.put(train, checkedRate(perStep)));
    }

    /** With trains at risk only on a platform. Where the scenario names no stations, all starts, stops and targets are platforms. */
    public Malfunctions onlyAtStations() {
        return with(copy -> copy.place = MalfunctionModel.Place.STATIONS);
    }

    /** With trains at risk only once they are due to depart, and not while they wait for that. A model in real time has this already.
     * @since 1.1 */
    public Malfunctions onlyInService() {
        return with(copy -> copy.place = MalfunctionModel.Place.SERVICE);
    }

    /** With each train at risk just once, in the first step in which it could depart. So {@code every(10)} delays about one departure in ten. */
    public Malfunctions onlyAtDeparture() {
        return with(copy -> copy.place = MalfunctionModel.Place.DEPARTURE);
    }

    /**
     * With a scripted malfunction added: the train with this number stands for exactly so many steps from a step on,
     * unless it has arrived.
     *
     * @throws FlatlandException if the step or the duration is less than 1
     */
    public Malfunctions plus(int train, int atStep, int forSteps) {
        if (atStep < 1 || forSteps < 1 || forSteps > MalfunctionModel.MAX_DURATION) {
            throw new FlatlandException(
                    "A train cannot break down at step " + atStep + " for " + forSteps + " steps.",
                    "Give a step from 1 on, and from 1 to " + Text.grouped(MalfunctionModel.MAX_DURATION) + " steps.");
        }
        return plusAll(List.of(new PlannedMalfunction(train, atStep, forSteps)));
    }

    /** With many scripted malfunctions at once. */
    @Internal
    public Malfunctions plusAll(List<PlannedMalfunction> script) {
        return with(copy -> copy.scripted =
                Stream.concat(model.scripted.stream(), script.stream()).toList());
    }

    /**
     * With an effect that strikes too, such as {@code departureDelays(atRate(0.1).lasting(2, 5))}. The other settings
     * do not apply to it.
     *
     * @throws FlatlandException if the model has too many effects
     * @since 1.1
     */
    public Malfunctions plus(MalfunctionEffect effect) {
        if (model.effects.size() == MalfunctionModel.MAX_EFFECTS) {
            throw new FlatlandException(
                    "A model cannot have more than " + MalfunctionModel.MAX_EFFECTS + " effects.", "Leave some out.");
        }
        return with(copy -> copy.effects =
                Stream.concat(model.effects.stream(), Stream.of(effect)).toList());
    }

    /**
     * With a further cause of malfunctions, which draws by itself and leaves the other draws as they are.
     *
     * @throws FlatlandException if the model has a cause of that name already, or if it has too many causes
     * @since 1.1
     */
    public Malfunctions plus(MalfunctionCause cause) {
        CauseModel added = Facades.behind(cause);
        if (model.causes.size() == CauseModel.MAX_CAUSES
                || model.causes.stream().anyMatch(other -> other.name().equals(added.name()))) {
            throw new FlatlandException(
                    "The cause " + Text.quote(added.name()) + " cannot be added to "
                            + Text.list(
                                    model.causes.stream().map(CauseModel::name).toList()) + ".",
                    "Give up to " + CauseModel.MAX_CAUSES + " causes, each with a name of its own.");
        }
        return with(copy -> copy.causes =
                Stream.concat(model.causes.stream(), Stream.of(added)).toList());
    }

    /**
     * The model's effects, in the order in which they strike.
     *
     * @since 1.1
     */
    public List<MalfunctionEffect> effects() {
        return model.effects;
    }

    /** With the plain draws after so many of the effects, as a file has them; with −1 they are not made. */
    @Internal
    public Malfunctions withPlainDrawsAfter(int effects) {
        return with(copy -> copy.plainAfter = effects == model.effects.size() || model.effects.isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(effects));
    }

    /** With further platforms, by train number, on which its departure delays strike, if it has any. */
    @Internal
    public Malfunctions withUntimedStops(Map<Integer, List<Waypoint>> platforms) {
        return model.effects.stream().anyMatch(effect -> effect.kind() == MalfunctionKind.DEPARTURE_DELAY)
                ? with(copy -> copy.untimedStops = new TreeMap<>(platforms))
                : this;
    }

    /**
     * Without any malfunction that would strike the train with this number in this step. All other draws stay the same.
     */
    public Malfunctions except(int train, int atStep) {
        return with(copy -> {
            copy.scripted = model.scripted.stream()
                    .filter(planned -> planned.train() != train || planned.start() != atStep)
                    .toList();
            copy.skipped = copy.scripted.size() < model.scripted.size()
                    ? model.skipped
                    : Stream.concat(model.skipped.stream(), Stream.of(new PlannedMalfunction(train, atStep, 0)))
                            .toList();
        });
    }

    /**
     * The rate per train and step.
     *
     * @throws FlatlandException if the model is in real time, and no scenario's clock has converted it yet
     */
    public double rate() {
        if (model.frequency.isPresent()) {
            throw new FlatlandException(
                    "A model in real time has no rate per step until a clock converts it.",
                    "Give it to a scenario, and ask scenario.malfunctions().rate().");
        }
        return model.rate;
    }

    /**
     * The chance that a train at risk breaks down in a step, which is {@code 1 − exp(−rate)}.
     *
     * @throws FlatlandException if the model is in real time, and no scenario's clock has converted it yet
     */
    public double probability() {
        return 1 - StrictMath.exp(-rate());
    }

    /** The first setting of {@link #lasting(int, int)}. */
    @Internal
    public int minDuration() {
        return model.minDuration;
    }

    /** The second setting of {@link #lasting(int, int)}. */
    @Internal
    public int maxDuration() {
        return model.maxDuration;
    }

    @Override
    protected MalfunctionModel inside() {
        return model;
    }

    /** With a change to what is behind it. */
    @Internal
    public Malfunctions with(Consumer<MalfunctionModel> change) {
        return new Malfunctions(model.with(change));
    }

    private Malfunctions drawn(String what) {
        if (model.rule.isPresent()) {
            throw new FlatlandException(
                    "A rule of your own decides its " + what + " itself.", "Put them into its lambda.");
        }
        return this;
    }

    private static double rateOfInterval(double steps) {
        if (!(steps >= 1)) {
            throw new FlatlandException(
                    "Malfunctions cannot come every " + Text.number(steps) + " steps.",
                    steps > 0
                            ? "That looks like a rate: use atRate(" + Text.number(steps) + ")."
                            : "Give the mean number of steps between them, such as every(200), or use noMalfunctions().");
        }
        return 1 / steps;
    }

    private static double checkedRate(double rate) {
        if (!(rate >= 0 && rate <= 1)) {
            throw new FlatlandException(
                    "The malfunction rate cannot be " + Text.number(rate) + ".",
                    rate > 1
                            ? "That looks like an interval: use every(" + Text.number(rate) + ")."
                            : "Give a rate per train and step from 0 to 1, such as atRate(0.005).");
        }
        return rate;
    }

    /** The model in words. */
    @Override
    public String toString() {
        return model.toString();
    }

    /** Not for users: for a scenario from which the train with this number has been removed. */
    @Internal
    public Malfunctions withoutTrain(int train) {
        return with(model -> model.removeTrain(train));
    }
}
