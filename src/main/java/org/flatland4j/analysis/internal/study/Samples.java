package org.flatland4j.analysis.internal.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.frames.Columns;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.analysis.internal.statistics.MeanInterval;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.TimetableReward;
import org.flatland4j.sim.internal.Gathering;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.StudyDesign;
import tech.tablesaw.api.Table;

/** The values of one measure in a study, by group and seed. A group is a scenario with its settings and a policy. */
public final class Samples {
    private static final Set<String> SHARES = Set.of("score", "arrivalrate", "loadarrivalrate", "punctuality");
    private static final Set<String> OF_TRAINS = Set.of("arrived", "ontime", "deadlocked");

    /** The study. */
    public final StudyRows rows;
    /** The measure's name. */
    public final String measure;

    private final double[] values;
    private final StudyDesign design;

    /** For a column of the episodes. */
    public Samples(StudyRows rows, String measure) {
        this(rows, Columns.named(rows.episodes(), measure).name(), Columns.numbers(rows.episodes(), measure));
    }

    /** For a value of each episode, which is NaN where there is none. */
    public Samples(StudyRows rows, String measure, double[] values) {
        this.rows = rows;
        this.measure = measure;
        this.values = values;
        design = rows.plan().design;
    }

    /** The groups that have been begun. */
    public List<Integer> groups() {
        return IntStream.range(0, design.groups())
                .filter(group -> first(group) < values.length)
                .boxed()
                .toList();
    }

    /** The first episode of a group. */
    public int first(int group) {
        return group * design.seeds().size();
    }

    /** A group's value for a seed, by its position. It is NaN if the episode failed or has not run. */
    public double at(int group, int seed) {
        return first(group) + seed < values.length ? values[first(group) + seed] : Double.NaN;
    }

    /** The values that a group has. */
    public double[] of(int group) {
        return bySeed(seed -> at(group, seed));
    }

    /** A value for each seed, where it is known. */
    public double[] bySeed(IntToDoubleFunction value) {
        return IntStream.range(0, design.seeds().size())
                .mapToDouble(value)
                .filter(Double::isFinite)
                .toArray();
    }

    /** A sentence on the episodes that have run but have no finite value, if there are any. They may well be the worst. */
    public Stream<String> leftOut() {
        long count =
                Arrays.stream(values).filter(value -> !Double.isFinite(value)).count();
        return count == 0
                ? Stream.empty()
                : Stream.of("Left out: " + Text.grouped(count) + " of " + Text.count(values.length, "episode")
                        + ", which failed or had no finite " + measure + ". The findings hold only for the rest.");
    }

    /** Whether chance has no part in a group. */
    public boolean isCertain(int group) {
        return StudyChecks.isCertain(rows.spec(first(group)), design.policies().get(design.policyOf(first(group))));
    }

    /** Whether a low value is the bad one, as for a score. */
    public boolean isLowBad() {
        String name = Text.normal(measure);
        return SHARES.contains(name) || Set.of("arrived", "ontime", "reward").contains(name);
    }

    /** What the measure cannot exceed in a group. A reward of the user's own can have any value. */
    public MeanInterval.Limits limits(int group) {
        String name = Text.normal(measure);
        ScenarioSpec spec = rows.spec(first(group));
        Optional<Gathering.Custom> own = design.gathering().measures().stream()
                .filter(custom -> custom.name().equals(measure))
                .findAny();
        Reward reward = spec.get(Settings.REWARD);
        boolean onlyCharges = reward.equals(Reward.standard()) || reward instanceof TimetableReward;
        if (own.isPresent()) {
            return new MeanInterval.Limits(own.get().least(), own.get().most());
        }
        return name.equals("reward")
                ? (onlyCharges
                        ? new MeanInterval.Limits((double) -spec.maxSteps() * spec.trainCount(), 0)
                        : MeanInterval.Limits.NONE)
                : SHARES.contains(name)
                        ? MeanInterval.Limits.SHARE
                        : OF_TRAINS.contains(name)
                                ? new MeanInterval.Limits(0, spec.trainCount())
                                : name.equals("steps")
                                        ? new MeanInterval.Limits(0, spec.maxSteps())
                                        : name.equals("passengerdelay")
                                                ? MeanInterval.Limits.NONE
                                                : MeanInterval.Limits.POSITIVE;
    }

    /** The mean over some groups, which is first taken within each seed. */
    public Estimate mean(List<Integer> groups) {
        double[] means = bySeed(seed -> groups.stream()
                .mapToDouble(group -> at(group, seed))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
        return estimate(means, limits(groups.get(0)), groups.stream().allMatch(this::isCertain));
    }

    /** The mean of some values, which is exact if chance has no part in them. */
    public static Estimate estimate(double[] values, MeanInterval.Limits limits, boolean isCertain) {
        return isCertain && Arrays.stream(values).distinct().count() == 1
                ? Estimate.exactly(values[0])
                : new MeanInterval(values, limits).estimate();
    }

    /** The names of all that the groups can differ in: the scenario, each setting, and the policy. */
    public List<String> dimensions() {
        return Stream.of(
                        Stream.of("scenario"),
                        design.factors().stream().map(StudyDesign.Factor::name),
                        Stream.of("policy"))
                .flatMap(names -> names)
                .toList();
    }

    /** The position of a dimension by its name, in any letter case. */
    public int dimension(String name) {
        List<String> names = dimensions();
        return IntStream.range(0, names.size())
                .filter(at -> names.get(at).equalsIgnoreCase(name) || (names.get(at) + "Asked").equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new FlatlandException(
                        "The study has no setting " + Text.quote(name) + ".", Text.suggest(name, names)));
    }

    /** The values that a dimension takes. */
    public List<?> levels(int dimension) {
        return dimension == 0
                ? rows.plan().scenarioNames
                : dimension > design.factors().size()
                        ? rows.plan().policyNames
                        : design.factors().get(dimension - 1).values();
    }

    /** How far apart the groups lie that differ by one level of a dimension. */
    public int stride(int dimension) {
        return IntStream.range(dimension + 1, dimensions().size())
                .map(later -> levels(later).size())
                .reduce(1, (one, other) -> one * other);
    }

    /** The position of a group's value among those of a dimension. */
    public int level(int group, int dimension) {
        return group / stride(dimension) % levels(dimension).size();
    }

    /** A group in words, by the dimensions that vary but one. It is empty if there are none. */
    public String label(int group, int without) {
        return IntStream.range(0, dimensions().size())
                .filter(dimension -> dimension != without && levels(dimension).size() > 1)
                .mapToObj(dimension -> word(dimension, level(group, dimension)))
                .collect(Collectors.joining(", "));
    }

    /** A level in words, such as "interval 400" or "planner". */
    public String word(int dimension, int level) {
        return (dimension == 0 || dimension > design.factors().size()
                        ? ""
                        : dimensions().get(dimension) + " ")
                + levels(dimension).get(level);
    }

    /** The columns that say which group each row is about. */
    public Table keys(String name, List<Integer> groups) {
        return rows.keys(name, groups.stream().map(this::first).toList(), false).table();
    }
}
