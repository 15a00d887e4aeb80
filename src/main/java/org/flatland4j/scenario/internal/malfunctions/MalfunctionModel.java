package org.flatland4j.scenario.internal.malfunctions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.MalfunctionEffect;
import org.flatland4j.scenario.MalfunctionRule;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.RepairTimes;
import org.flatland4j.scenario.internal.Times;

/** All settings of a malfunction model. The fields are written only on a fresh copy, before it is handed out. */
public final class MalfunctionModel {
    /** The most steps that a malfunction may last. */
    public static final int MAX_DURATION = 1_000_000;

    /** The most effects in one model. */
    public static final int MAX_EFFECTS = 100;

    /** The value of {@link #plainAfter} for a model without plain draws. */
    public static final int NO_PLAIN_DRAWS = -1;

    /** Where a train is at risk. */
    public enum Place {
        /** On the map or off it. */
        ANYWHERE,
        /** On a platform. */
        STATIONS,
        /** In the first step in which it could enter the map. */
        DEPARTURE,
        /** Anywhere, but only once a train is due to depart. */
        SERVICE
    }

    public double rate;
    public int minDuration;
    public int maxDuration;
    public Optional<Durations> durations = Optional.empty();
    public double share = 1;
    public Place place = Place.ANYWHERE;
    public SortedMap<Integer, Double> trainRates = new TreeMap<>();
    public List<PlannedMalfunction> scripted = List.of();

    /** Draws that are let pass, by train and step. */
    public List<PlannedMalfunction> skipped = List.of();

    public Optional<MalfunctionRule> rule = Optional.empty();

    /** In the order in which they strike. */
    public List<MalfunctionEffect> effects = List.of();

    /**
     * How many effects strike before the plain draws, if not all do. A file of flatland-rl can also lack the plain draws,
     * which is {@link #NO_PLAIN_DRAWS}. Both change the numbers that the effects get.
     */
    public OptionalInt plainAfter = OptionalInt.empty();

    /** Per train, the platforms of stops that a file gives no times for. They are not scored, but departure delays strike there. */
    public SortedMap<Integer, List<Waypoint>> untimedStops = Collections.emptySortedMap();

    /** The causes, which draw after all else. */
    public List<CauseModel> causes = List.of();

    /** The rate in real time, until a scenario has turned it into steps. */
    public Optional<Frequency> frequency = Optional.empty();

    /** The durations in real time, until a scenario has turned them into steps. */
    public Optional<RepairTimes> repairTimes = Optional.empty();

    /** A model of no malfunctions. */
    public MalfunctionModel() {}

    /** A changed copy. */
    public MalfunctionModel with(Consumer<MalfunctionModel> change) {
        MalfunctionModel copy = new MalfunctionModel();
        copy.rate = rate;
        copy.minDuration = minDuration;
        copy.maxDuration = maxDuration;
        copy.durations = durations;
        copy.share = share;
        copy.place = place;
        copy.trainRates = new TreeMap<>(trainRates);
        copy.scripted = scripted;
        copy.skipped = skipped;
        copy.rule = rule;
        copy.causes = causes;
        copy.frequency = frequency;
        copy.repairTimes = repairTimes;
        copy.effects = effects;
        copy.untimedStops = untimedStops;
        copy.plainAfter = plainAfter;
        change.accept(copy);
        return copy;
    }

    /** Whether flatland-rl's three parameters say it all, apart from the effects. */
    public boolean isPlain() {
        return durations.isEmpty()
                && share == 1
                && place == Place.ANYWHERE
                && trainRates.isEmpty()
                && scripted.isEmpty()
                && skipped.isEmpty()
                && rule.isEmpty()
                && causes.isEmpty();
    }

    /** Whether it has nothing that speaks of single trains, and no effects. It may have a place and causes. */
    public boolean isRateAndDurations() {
        return effects.isEmpty()
                && with(copy -> {
                            copy.durations = Optional.empty();
                            copy.place = Place.ANYWHERE;
                            copy.causes = List.of();
                        })
                        .isPlain();
    }

    /** Whether it has causes, or strikes only trains in service. */
    public boolean isOfRealData() {
        return place == Place.SERVICE || !causes.isEmpty();
    }

    /** The steps of one malfunction, given a uniform random number. */
    public int duration(double uniform) {
        return durations.isPresent()
                ? durations.get().draw(uniform)
                : 1 + minDuration + (int) (uniform * (maxDuration - minDuration + 1));
    }

    /** The chance that a train which is at risk breaks down in a step. */
    public double probability(int train) {
        return 1 - StrictMath.exp(-trainRates.getOrDefault(train, rate));
    }

    /** The durations that trains really stand for. */
    public Durations realDurations() {
        return durations.orElseGet(() -> new Durations(IntStream.rangeClosed(minDuration + 1, maxDuration + 1)
                .boxed()
                .collect(Collectors.toMap(steps -> steps, steps -> 1.0))));
    }

    @Override
    public String toString() {
        return describe(Times.IN_STEPS);
    }

    /** In words, with the units of a scenario. */
    public String describe(Times times) {
        List<String> parts = new ArrayList<>();
        if (rule.isPresent()) {
            parts.add("malfunctions by a rule of your own");
        } else if (rate > 0 || !trainRates.isEmpty() || frequency.isPresent()) {
            parts.add(frequency
                            .map(Frequency::toString)
                            .orElse(
                                    rate > 0
                                            ? "a malfunction per train every " + span(1 / rate, times)
                                            : "malfunctions")
                    + ", of "
                    + repairTimes
                            .map(given -> given instanceof Record ? given.toString() : "durations from a log")
                            .or(() -> durations.map(
                                    table -> span(Math.round(table.mean() * 10) / 10.0, times) + " on average"))
                            .orElse((minDuration + 1) + " to " + (maxDuration + 1) + " steps"));
        }
        if (!trainRates.isEmpty()) {
            parts.add(Text.count(trainRates.size(), "train") + " with a rate apart");
        }
        if (share < 1) {
            parts.add("for " + Text.number(share * 100) + "% of the trains");
        }
        if (place != Place.ANYWHERE) {
            parts.add((place == Place.SERVICE ? "only in " : "only at ") + Text.words(place));
        }
        if (!scripted.isEmpty()) {
            parts.add(Text.count(scripted.size(), "scripted malfunction"));
        }
        effects.forEach(effect -> parts.add(effect.toString()));
        if (!causes.isEmpty()) {
            parts.add("malfunctions caused by "
                    + Text.list(causes.stream().map(CauseModel::name).toList()));
        }
        return parts.isEmpty() ? "no malfunctions" : String.join(", ", parts);
    }

    private static String span(double steps, Times times) {
        return times.clock().isPresent() ? times.span(Math.round(steps)) : Text.number(steps) + " steps";
    }

    /** The settings of some malfunctions, which must not be changed. */
    public static MalfunctionModel of(Malfunctions malfunctions) {
        return Facades.behind(malfunctions);
    }

    /** Throws unless these are possible settings for the shortest and the longest duration. */
    public static void requireDurations(int min, int max) {
        if (min < 0 || max < min || max > MAX_DURATION) {
            throw new FlatlandException(
                    "Malfunctions cannot last from " + min + " to " + max + " steps.",
                    "Give the shorter duration first, and both from 0 to " + Text.grouped(MAX_DURATION) + ".");
        }
    }

    /** Drops what it says about one train, and moves what it says about the later ones up by a number. */
    public void removeTrain(int gone) {
        IntUnaryOperator moved = train -> train > gone ? train - 1 : train;
        UnaryOperator<List<PlannedMalfunction>> renumbered = list -> list.stream()
                .filter(each -> each.train() != gone)
                .map(each -> new PlannedMalfunction(moved.applyAsInt(each.train()), each.start(), each.duration()))
                .toList();
        scripted = renumbered.apply(scripted);
        skipped = renumbered.apply(skipped);
        trainRates = renumbered(trainRates, gone, moved);
        untimedStops = renumbered(untimedStops, gone, moved);
    }

    private static <T> SortedMap<Integer, T> renumbered(Map<Integer, T> byTrain, int gone, IntUnaryOperator moved) {
        SortedMap<Integer, T> result = new TreeMap<>();
        byTrain.forEach((train, value) -> {
            if (train != gone) {
                result.put(moved.applyAsInt(train), value);
            }
        });
        return result;
    }
}
