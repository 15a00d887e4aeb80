package org.flatland4j.analysis.internal.answers;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.flatland4j.analysis.internal.delays.Delay;
import org.flatland4j.analysis.internal.delays.Places;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.analysis.internal.statistics.MeanInterval;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import tech.tablesaw.api.Table;

/** Where trains lose steps to each other and to the track, on an average day. Their stops, haulage, and the standstill of a broken train itself do not count. */
public final class WaitingPlaces {
    /** A station or one cell of the open line, and the steps lost there on an average day. */
    public record Place(Cell cell, String name, Estimate steps, double share, double usual, double offMap) {}

    /** What they are about. */
    public final Days days;

    private final IdentityHashMap<Days.Group, List<Place>> ranked = new IdentityHashMap<>();

    /** Ranks the places of each group. */
    public WaitingPlaces(Days days) {
        this.days = days;
        days.groups().forEach(group -> ranked.put(group, rank(group)));
    }

    private static List<Place> rank(Days.Group group) {
        Places places = new Places(group.spec());
        int count = group.days().size();
        record Sums(DoubleArrayList daily, DoubleSummaryStatistics usual, DoubleSummaryStatistics offMap) {}
        Map<Integer, Sums> sums = new TreeMap<>();
        for (int day = 0; day < count; day++) {
            Interrupts.check();
            for (Delay delay : group.days().get(day).delays()) {
                if (delay.cause() != Delay.Cause.STOP
                        && delay.cause() != Delay.Cause.HAULAGE
                        && delay.cause() != Delay.Cause.OWN_MALFUNCTION) {
                    Sums own = sums.computeIfAbsent(
                            places.representative(delay.cell()),
                            cell -> new Sums(
                                    DoubleArrayList.wrap(new double[count]),
                                    new DoubleSummaryStatistics(),
                                    new DoubleSummaryStatistics()));
                    own.daily.set(day, own.daily.getDouble(day) + delay.steps());
                    own.usual.accept(delay.category() == Delay.Category.USUAL ? delay.steps() : 0);
                    own.offMap.accept(delay.onMap() ? 0 : delay.steps());
                }
            }
        }
        double all = sums.values().stream()
                .mapToDouble(own -> own.daily.doubleStream().sum())
                .sum();
        return sums.entrySet().stream()
                .map(place -> new Place(
                        places.cell(place.getKey()),
                        places.name(place.getKey()),
                        group.mean(place.getValue().daily.toDoubleArray(), MeanInterval.Limits.POSITIVE),
                        place.getValue().daily.doubleStream().sum() / all,
                        place.getValue().usual.getSum() / count,
                        place.getValue().offMap.getSum() / count))
                .sorted(Comparator.comparingDouble(place -> -place.steps.value()))
                .toList();
    }

    /** A group's places, the worst first. */
    public List<Place> of(Days.Group group) {
        return Objects.requireNonNull(ranked.get(group));
    }

    /** A row for each of so many of the worst places of each group. */
    public Table table(int most) {
        return days.table("Bottlenecks", group -> Frame.of(
                        "", of(group).stream().limit(most).toList())
                .texts("place", Place::name)
                .ints("row", place -> place.cell.row())
                .ints("col", place -> place.cell.col())
                .doubles("stepsLost", place -> place.steps.value())
                .doubles("stepsLow", place -> place.steps.low())
                .doubles("stepsHigh", place -> place.steps.high())
                .doubles("share", Place::share)
                .doubles("stepsUsual", Place::usual)
                .doubles("stepsOffMap", Place::offMap)
                .table(group.spec()));
    }

    /** The findings. */
    public List<String> sentences() {
        return days.sentences(group -> of(group).stream()
                .findFirst()
                .map(worst -> "trains wait longest "
                        + (worst.name.startsWith("near ") ? worst.name + ", at " + worst.cell : "at " + worst.name)
                        + ": "
                        + worst.steps.words(group::span) + " "
                        + group.spec().times().unit() + (group.days().size() > 1 ? " a day" : "") + ", which is "
                        + Text.percent(worst.share) + " of all waiting. "
                        + (group.isCompared()
                                ? "An undisturbed day has " + Text.percent(worst.usual / worst.steps.value())
                                        + " of that too."
                                : DelayShares.NOT_COMPARED))
                .orElse("no train waits anywhere."));
    }
}
