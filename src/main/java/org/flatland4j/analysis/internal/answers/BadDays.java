package org.flatland4j.analysis.internal.answers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.analysis.internal.study.Samples;
import org.flatland4j.analysis.internal.study.StudyRows;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import tech.tablesaw.api.Table;

/** The bad tail of a measure in a study. */
public record BadDays(Samples samples, boolean isLowBad) {
    /** One day in so many is worse than each quantile that is given. */
    private static final List<Integer> ONE_IN = List.of(2, 10, 20, 100);

    private static final int MOST_GROUPS_IN_WORDS = 4;

    /** A group's values from the best to the worst, with their sign turned if low is bad. */
    public double[] badness(int group) {
        return Arrays.stream(samples.of(group)).map(this::signed).sorted().toArray();
    }

    /** A value with its sign turned if low is bad. */
    public double signed(double value) {
        return (isLowBad ? -value : value) + 0.0;
    }

    /** Whether all days of a group are the same, and not just those of its seeds. */
    private boolean isExact(int group) {
        return samples.isCertain(group)
                && Arrays.stream(badness(group)).distinct().count() == 1;
    }

    private Estimate quantile(int group, int oneIn) {
        if (isExact(group)) {
            return Estimate.exactly(samples.of(group)[0]);
        }
        Estimate bad = Estimate.ofQuantile(badness(group), 1 - 1.0 / oneIn);
        return isLowBad ? new Estimate(signed(bad.value()), signed(bad.high()), signed(bad.low())) : bad;
    }

    /** A row for each group and quantile. One that lies beyond the seeds has no value. */
    public Table quantiles() {
        record Row(int group, int oneIn, Estimate quantile) {}
        List<Row> rows = samples.groups().stream()
                .flatMap(group -> ONE_IN.stream().map(oneIn -> new Row(group, oneIn, quantile(group, oneIn))))
                .toList();
        return StudyRows.keyed(
                samples.keys(
                        "The " + samples.measure + " of bad days",
                        rows.stream().map(Row::group).toList()),
                Frame.of("", rows)
                        .ints("oneDayIn", Row::oneIn)
                        .doubles(
                                "value",
                                row -> samples.of(row.group).length < row.oneIn && !isExact(row.group)
                                        ? Double.NaN
                                        : row.quantile.value())
                        .doubles("low", row -> row.quantile.low())
                        .doubles("high", row -> row.quantile.high())
                        .table());
    }

    /** A row for each group, with the chance of a day that is worse than a value. */
    public Table chance(double value) {
        if (Double.isNaN(value)) {
            throw new FlatlandException("No day is worse or better than NaN.", "Give a number.");
        }
        Function<Integer, Integer> worse = group -> (int)
                Arrays.stream(badness(group)).filter(bad -> bad > signed(value)).count();
        Function<Integer, Estimate> chance = group -> isExact(group)
                ? Estimate.exactly(Math.min(1, worse.apply(group)))
                : Estimate.ofShare(worse.apply(group), samples.of(group).length);
        return StudyRows.keyed(
                samples.keys(
                        "Chance of a " + samples.measure + (isLowBad ? " below " : " above ") + Text.number(value),
                        samples.groups()),
                Frame.of("", samples.groups())
                        .ints("episodes", group -> samples.of(group).length)
                        .ints("worse", worse::apply)
                        .doubles("chance", group -> chance.apply(group).value())
                        .doubles("low", group -> chance.apply(group).low())
                        .doubles("high", group -> chance.apply(group).high())
                        .table());
    }

    /** The rows of the worst episodes, the worst first. */
    public Table worst(int count) {
        if (count < 1) {
            throw new FlatlandException("There cannot be " + count + " worst days.", "Give 1 or more.");
        }
        int seeds = samples.rows.plan().design.seeds().size();
        Function<Integer, Double> value = episode -> samples.at(episode / seeds, episode % seeds);
        List<Integer> episodes = IntStream.range(0, samples.rows.outcomes().size())
                .boxed()
                .filter(episode -> Double.isFinite(value.apply(episode)))
                .sorted(Comparator.comparingDouble(episode -> -signed(value.apply(episode))))
                .limit(count)
                .toList();
        return StudyRows.keyed(
                samples.rows.keys("The worst days", episodes, true).table(),
                Frame.of("", episodes).doubles(samples.measure, value::apply).table());
    }

    /** The findings. */
    public List<String> sentences() {
        List<Integer> groups = samples.groups().stream()
                .filter(group -> samples.of(group).length > 0)
                .toList();
        return Stream.of(
                        groups.stream()
                                .limit(MOST_GROUPS_IN_WORDS)
                                .map(group -> Days.says(samples.label(group, -1), finding(group))),
                        Stream.of("The table has the other groups.")
                                .filter(text -> groups.size() > MOST_GROUPS_IN_WORDS),
                        samples.leftOut())
                .flatMap(sentences -> sentences)
                .toList();
    }

    private String finding(int group) {
        double[] bad = badness(group);
        String worst = Text.rounded(signed(bad[bad.length - 1]));
        if (isExact(group)) {
            return "the " + samples.measure + " is " + worst + " on every day, since chance has no part in it.";
        }
        if (bad.length == 1) {
            return "the only day had a " + samples.measure + " of " + worst + ", which says nothing of bad days.";
        }
        int oneIn = ONE_IN.stream().filter(days -> 4 * days <= bad.length).reduce(2, (shorter, longer) -> longer);
        return "on one day in " + oneIn + " the " + samples.measure + " is "
                + quantile(group, oneIn).words(Text::rounded)
                + (isLowBad ? " or less" : " or more") + ". The worst of " + Text.count(bad.length, "day")
                + " had " + worst + ", and up to "
                + Text.percent(Estimate.ofShare(0, bad.length).high()) + " of all days may be worse still.";
    }
}
