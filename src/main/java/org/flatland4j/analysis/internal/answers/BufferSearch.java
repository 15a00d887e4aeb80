package org.flatland4j.analysis.internal.answers;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.frames.Call;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.analysis.internal.statistics.MeanInterval;
import org.flatland4j.analysis.internal.study.Samples;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.Stop;
import org.flatland4j.scenario.Train;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.Times;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.sim.internal.Gathering;
import org.flatland4j.sim.internal.StudyDesign;
import tech.tablesaw.api.Table;

/** Spreads a total of buffer time over a timetable's stops and targets. It chooses on a study's seeds, and is judged on as many others. */
public final class BufferSearch {
    private static final int FEWEST_SEEDS = 10;
    private static final long FRESH_STREAM = -40;
    /** Lateness counts up to this. No buffer absorbs more, and the luck of a few long breakdowns would drown all that buffers do. */
    private static final String CAP = "15 min";

    private static final int CAP_IN_STEPS = 60;

    /** A way to spread it, and the mean lateness of all arrivals: up to the cap on each day, and in full over all days. */
    public record Trial(String name, List<Double> days, double inFull, boolean hasChance) {
        /** The mean over the days. */
        public Estimate mean() {
            return new MeanInterval(
                            days.stream().mapToDouble(Double::doubleValue).toArray(), MeanInterval.Limits.POSITIVE)
                    .estimate();
        }

        Estimate minus(Trial other) {
            return Samples.estimate(
                    IntStream.range(0, days.size())
                            .mapToDouble(day -> days.get(day) - other.days.get(day))
                            .toArray(),
                    MeanInterval.Limits.NONE,
                    !hasChance);
        }
    }

    /** The scenario without buffers. */
    public final ScenarioSpec spec;
    /** Its calls. */
    public final List<Call> calls;
    /** No buffer, an even spread, and the chosen one. */
    public final List<Trial> trials;

    private final int[] chosen;
    private final int total;
    private final int cap;
    private final StudyDesign design;
    private final Function<StudyDesign, Days> run;

    /** For a study of one scenario and one policy, given the way to run one. */
    public BufferSearch(StudyDesign design, ToIntFunction<Times> amount, Function<StudyDesign, Days> run) {
        if (design.groups() != 1 || design.seeds().size() < FEWEST_SEEDS) {
            throw new FlatlandException(
                    "Buffer time cannot be placed by this study: " + design + ".",
                    "Give it one scenario, one policy and at least " + FEWEST_SEEDS + " seeds.");
        }
        this.design = design;
        this.run = run;
        spec = design.variant(0);
        total = amount.applyAsInt(spec.times());
        if (total < 1 || total > MalfunctionModel.MAX_DURATION) {
            throw new FlatlandException(
                    "There cannot be " + total + " steps of buffer time.",
                    "Give from 1 to " + Text.grouped(MalfunctionModel.MAX_DURATION) + " for all trains together.");
        }
        calls = Call.planned(spec);
        cap = spec.clock().map(clock -> clock.steps(CAP)).orElse(CAP_IN_STEPS);
        int[] none = new int[calls.size()];
        int[] even = BufferModel.even(calls, total);
        BufferModel model = new BufferModel(days(none, design.seeds()), cap);
        // Buffers at the targets alone move no train's path, which on a crowded line can be worth more than absorbing
        // delays early.
        List<int[]> proposals = Stream.concat(
                        Stream.of(0, total / 2)
                                .flatMap(evenly -> Stream.of(
                                        model.greedy(total, evenly, call -> true, 0),
                                        model.greedy(total, evenly, call -> true, 0.3),
                                        model.greedy(total, evenly, call -> true, 0.9),
                                        model.greedy(total, evenly, call -> call.kind() == Call.Kind.TARGET, 0.3))),
                        Stream.of(even))
                .map(IntArrayList::wrap)
                .distinct()
                .map(IntArrayList::toIntArray)
                .toList();
        double[] results = proposals.stream()
                .mapToDouble(
                        proposal -> trial("", proposal, design.seeds()).mean().value())
                .toArray();
        chosen = proposals.get(IntStream.range(0, results.length)
                .reduce((one, other) -> results[other] < results[one] ? other : one)
                .orElseThrow());
        List<Long> fresh = design.seeds().stream()
                .map(seed -> Seeds.derive(seed, FRESH_STREAM))
                .toList();
        trials = List.of(
                trial("no buffer", none, fresh),
                trial("even spread", even, fresh),
                trial("chosen spread", chosen, fresh));
    }

    private Days.Group days(int[] buffers, List<Long> seeds) {
        Days.Group group = run.apply(new StudyDesign(
                        List.of(with(buffers)),
                        List.of(),
                        design.policies(),
                        seeds,
                        Gathering.USUAL.withDetails(seeds.size())))
                .groups()
                .get(0);
        if (group.days().size() < seeds.size()) {
            throw new FlatlandException(
                    "Some episodes failed, so the spreads of buffer time cannot be compared.",
                    "Run the study, and look at the column \"error\" of episodes().");
        }
        return group;
    }

    private Trial trial(String name, int[] buffers, List<Long> seeds) {
        Days.Group group = days(buffers, seeds);
        List<int[]> late = group.days().stream()
                .map(day -> Call.lateAtLeast(day.calls(group.timetable()), day.time()))
                .toList();
        IntFunction<List<Double>> upTo = most -> late.stream()
                .map(day -> IntStream.range(0, day.length)
                        .filter(at -> calls.get(at).kind() != Call.Kind.START)
                        .map(at -> Math.min(most, day[at]))
                        .average()
                        .orElseThrow())
                .toList();
        return new Trial(
                name,
                upTo.apply(cap),
                upTo.apply(Integer.MAX_VALUE).stream()
                        .mapToDouble(Double::doubleValue)
                        .average()
                        .orElseThrow(),
                group.hasChance());
    }

    /** The scenario with the chosen spread. */
    public ScenarioSpec scenario() {
        return with(chosen);
    }

    /** A buffer before a call makes that call, and all later ones of its train, so much later. The step limit stays, unless a deadline passes it. */
    private ScenarioSpec with(int[] buffers) {
        List<Train> trains = new ArrayList<>();
        List<Stop> stops = new ArrayList<>();
        int shift = 0;
        int limit = spec.maxSteps();
        for (int at = 0; at < calls.size(); at++) {
            Call call = calls.get(at);
            shift = call.kind() == Call.Kind.START ? 0 : shift + buffers[at];
            if (call.kind() == Call.Kind.STOP) {
                Stop stop = call.train().stops().get(call.number() - 1);
                stops.add(new Stop(
                        stop.platforms(),
                        stop.latestArrival() + shift,
                        stop.earliestDeparture() + shift,
                        stop.dwell()));
            } else if (call.kind() == Call.Kind.TARGET) {
                Train later = call.train().toTrain().arriveBy(call.due() + shift);
                trains.add(stops.isEmpty() ? later : later.stops(stops));
                limit = call.due() <= spec.maxSteps() ? Math.max(limit, call.due() + shift) : limit;
                stops.clear();
            }
        }
        return (spec.hasStepLimit() ? spec.withMaxSteps(limit) : spec).withChangedTrains(trains);
    }

    /** The chosen steps before a call, by its position. */
    public int buffer(int call) {
        return chosen[call];
    }

    /** A row for each call that gets some. */
    public Table table() {
        return Frame.of(
                        "Buffer time before each call",
                        IntStream.range(0, chosen.length)
                                .filter(at -> chosen[at] > 0)
                                .boxed()
                                .toList())
                .ints("train", at -> calls.get(at).train().number())
                .texts("name", at -> calls.get(at).train().name())
                .ints("call", at -> calls.get(at).number())
                .texts("station", at -> calls.get(at).station())
                .ints("buffer", at -> chosen[at])
                .table(spec);
    }

    /** A row for each way to spread it. */
    public Table comparison() {
        Function<Trial, Estimate> difference =
                trial -> trial.days.equals(trials.get(1).days) ? Estimate.exactly(0) : trial.minus(trials.get(1));
        return Frame.of(
                        "Mean lateness of all arrivals on "
                                + Text.count(design.seeds().size(), "fresh seed"),
                        trials)
                .texts("spread", Trial::name)
                .doubles("meanStepsLate", Trial::inFull)
                .doubles("cappedStepsLate", trial -> trial.mean().value())
                .doubles("stepsAboveEven", trial -> difference.apply(trial).value())
                .doubles("stepsLow", trial -> difference.apply(trial).low())
                .doubles("stepsHigh", trial -> difference.apply(trial).high())
                .table(spec);
    }

    /** The findings. */
    public List<String> sentences() {
        Times times = spec.times();
        DoubleFunction<String> span = steps -> Text.rounded(times.amount(steps));
        Estimate gain = trials.get(1).minus(trials.get(2));
        return List.of(
                "On " + Text.count(design.seeds().size(), "seed") + " that it was not chosen on, an arrival is "
                        + span.apply(trials.get(2).mean().value()) + " " + times.unit()
                        + " late on average with the chosen spread of " + times.span(total) + ", "
                        + span.apply(trials.get(1).mean().value()) + " with an even one, and "
                        + span.apply(trials.get(0).mean().value()) + " with none. Lateness counts up to "
                        + times.span(cap) + ".",
                Arrays.equals(chosen, BufferModel.even(calls, total))
                        ? "No spread was found that beats the even one."
                        : "It gains " + gain.words(span) + " " + times.unit() + " on the even spread"
                                + (gain.low() > 0 || gain.low() == gain.high() ? "." : ", which may be chance."));
    }
}
