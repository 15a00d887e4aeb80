package org.flatland4j.analysis.internal.answers;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.analysis.internal.study.Samples;
import org.flatland4j.analysis.internal.study.StudyRows;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import tech.tablesaw.api.Table;

/** The value of a setting at which the mean of a measure first crosses a threshold, for each combination of all else. */
public final class Crossings {
    /**
     * One series of groups along the setting.
     *
     * @param at where the mean crosses, between where the two edges of its band do. Each is NaN if that is outside the values that were tried.
     */
    public record Series(int group, String label, SortedMap<Double, Estimate> means, Estimate at) {}

    /** All series. */
    public final List<Series> series = new ArrayList<>();
    /** The values. */
    public final Samples samples;
    /** The setting's name. */
    public final String setting;
    /** The threshold. */
    public final double threshold;

    /** Along a setting whose values are numbers. */
    public Crossings(Samples samples, String setting, double threshold) {
        this.samples = samples;
        this.threshold = threshold;
        int dimension = samples.dimension(setting);
        this.setting = samples.dimensions().get(dimension);
        List<?> levels = samples.levels(dimension);
        if (levels.size() < 2 || !levels.stream().allMatch(Number.class::isInstance) || !Double.isFinite(threshold)) {
            throw new FlatlandException(
                    "The " + samples.measure + " cannot be followed to " + Text.number(threshold) + " along "
                            + Text.quote(setting) + ", which has the values " + Text.list(levels) + ".",
                    "Give a finite threshold, and vary that setting over at least two numbers.");
        }
        samples.groups().stream()
                .filter(group -> samples.level(group, dimension) == 0)
                .forEach(group -> {
                    SortedMap<Double, Estimate> means = new TreeMap<>();
                    IntStream.range(0, levels.size())
                            .forEach(level -> means.put(
                                    ((Number) levels.get(level)).doubleValue(),
                                    samples.mean(List.of(group + level * samples.stride(dimension)))));
                    means.values().removeIf(mean -> Double.isNaN(mean.value()));
                    series.add(new Series(
                            group,
                            samples.label(group, dimension),
                            means,
                            means.size() < 2 ? Estimate.UNKNOWN : crossing(means)));
                });
    }

    /** The interval runs from where the band first reaches the threshold to where it has left it behind. */
    private Estimate crossing(SortedMap<Double, Estimate> means) {
        double[] xs = means.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        List<Estimate> ys = List.copyOf(means.values());
        double start = ys.get(0).value();
        // A mean that crosses may come back, so its two ends give the direction only if it does not.
        boolean crosses = start != threshold
                && ys.stream().anyMatch(mean -> (mean.value() - threshold) * (start - threshold) <= 0);
        boolean rises = crosses ? start < threshold : ys.get(ys.size() - 1).value() > start;
        Function<ToDoubleFunction<Estimate>, Double> at = edge -> first(
                xs,
                ys.stream()
                        .mapToDouble(edge)
                        .map(y -> rises ? y - threshold : threshold - y)
                        .toArray());
        return new Estimate(
                at.apply(Estimate::value),
                at.apply(rises ? Estimate::high : Estimate::low),
                at.apply(rises ? Estimate::low : Estimate::high));
    }

    private static double first(double[] xs, double[] beyond) {
        int at = IntStream.range(0, xs.length)
                .filter(nth -> !(beyond[nth] < 0))
                .findFirst()
                .orElse(0);
        return at == 0
                ? Double.NaN
                : xs[at - 1] + (xs[at] - xs[at - 1]) * beyond[at - 1] / (beyond[at - 1] - beyond[at]);
    }

    /** A row for each series. */
    public Table table() {
        Table keys = samples.keys(
                "The " + setting + " at which " + samples.measure + " crosses " + Text.number(threshold),
                series.stream().map(Series::group).toList());
        keys.removeColumns(samples.dimension(setting));
        return StudyRows.keyed(
                keys,
                Frame.of("", series)
                        .doubles("crossing", each -> each.at.value())
                        .doubles("low", each -> each.at.low())
                        .doubles("high", each -> each.at.high())
                        .table());
    }

    /** The findings. */
    public List<String> sentences() {
        return Stream.of(
                        series.stream()
                                .limit(4)
                                .map(each -> (each.label.isEmpty() ? "The" : "With " + each.label + ", the") + " mean "
                                        + samples.measure + finding(each)),
                        Stream.of("Between two values of " + setting + " the mean is taken to be straight."),
                        samples.leftOut())
                .flatMap(sentences -> sentences)
                .toList();
    }

    private String finding(Series each) {
        if (each.means.size() < 2) {
            return " is known for fewer than two values of " + setting + ".";
        }
        if (Double.isNaN(each.at.value())) {
            boolean isInReach =
                    each.means.values().stream().anyMatch(mean -> mean.low() < threshold && threshold < mean.high());
            return " does not cross " + Text.number(threshold) + " among the values of " + setting + " that were tried"
                    + (isInReach ? ", but its interval reaches that far, so with more seeds it may." : ".");
        }
        double side = each.means.values().iterator().next().value() - threshold;
        boolean returns = each.means.values().stream()
                .mapToDouble(mean -> (mean.value() - threshold) * side)
                .dropWhile(product -> product > 0)
                .anyMatch(product -> product > 0);
        return " crosses " + Text.number(threshold) + " where " + setting + " is " + each.at.words(Text::rounded) + "."
                + (returns ? " At a higher " + setting + " it crosses back." : "");
    }
}
