package org.flatland4j.generate.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;
import org.flatland4j.generate.LineGenerator;
import org.flatland4j.generate.RailGenerator;
import org.flatland4j.generate.Timetable;
import org.flatland4j.generate.TimetableGenerator;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.TileKind;
import org.flatland4j.rail.internal.GridSize;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.Rules;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Train;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.jspecify.annotations.Nullable;

/** All that decides a generated scenario. Immutable: the fields are set only on a fresh copy, inside {@link #with}. */
public final class Recipe {
    /** The challenge's speed mix. */
    public static final Map<Double, Double> FOUR_SPEEDS = Map.of(1.0, 0.25, 0.5, 0.25, 0.33, 0.25, 0.25, 0.25);

    private static final int RAIL_STREAM = 0;
    private static final int LINE_STREAM = 1;
    private static final int TIMETABLE_STREAM = 2;
    private static final int BRIDGE_STREAM = 3;
    private static final int STOP_STREAM = 4;
    private static final int CELLS_PER_CITY = 500;
    private static final int LEAST_SIDE = 30;

    public String name = "";
    public CitySettings cities = new CitySettings(2, false, false, 2, 2);
    /** 0 for a size that suits the cities. */
    public int rows;

    public int columns;
    /** Negative for two per station. */
    public int trains = -1;

    public long seed;
    public int stops;
    public double bridges;

    /** The kinds of tile that the rails may have, if that is restricted. */
    public Optional<Set<TileKind>> tiles = Optional.empty();
    /** Null for the city generator. */
    public @Nullable RailGenerator rails;

    public LineGenerator lines = LineGenerator.betweenStations(Map.of(1.0, 1.0));
    public TimetableGenerator timetable = TimetableGenerator.standard();
    public Malfunctions malfunctions = Malfunctions.none();

    /** The defaults. */
    public Recipe() {}

    /** A changed copy. */
    public Recipe with(Consumer<Recipe> change) {
        Recipe copy = new Recipe();
        copy.name = name;
        copy.cities = cities;
        copy.rows = rows;
        copy.columns = columns;
        copy.trains = trains;
        copy.seed = seed;
        copy.stops = stops;
        copy.bridges = bridges;
        copy.tiles = tiles;
        copy.rails = rails;
        copy.lines = lines;
        copy.timetable = timetable;
        copy.malfunctions = malfunctions;
        change.accept(copy);
        return copy;
    }

    /** With this size. */
    public Recipe withSize(int height, int width) {
        GridSize.require(height, width);
        return with(copy -> {
            copy.rows = height;
            copy.columns = width;
        });
    }

    /** With so many trains. */
    public Recipe withTrains(int count) {
        requireTrains(count);
        return with(copy -> copy.trains = count);
    }

    /** Makes the scenario. Each generator has a random stream of its own, so other trains leave the rails as they are. */
    public ScenarioSpec generate() {
        return Network.keepingMaps(this::build);
    }

    private ScenarioSpec build() {
        int side = Math.min(GridSize.MAX_SIDE, Math.max(LEAST_SIDE, (int)
                (Math.sqrt(CELLS_PER_CITY * cities.cities()) * cities.radius() / 4)));
        Railway railway = railway(rows == 0 ? side : rows, rows == 0 ? side : columns);
        railway = bridges == 0 ? railway : Extras.withBridges(railway, bridges, stream(seed, BRIDGE_STREAM));
        int placed = railway.stations().size();
        ScenarioSpec spec =
                ScenarioSpec.on(railway).withName(name).withSeed(seed).withMalfunctions(malfunctions);
        if (rails == null && placed < cities.cities()) {
            spec = spec.plusWarning("Only " + placed + " of at most " + cities.cities()
                    + " cities found room. Use a larger size, or exactly() to insist.");
        }
        spec = newTrains(
                stops + bridges > 0 ? spec.withRules(Rules.flatland4()) : spec,
                trains < 0 ? 2 * Math.max(1, placed) : trains,
                lines,
                seed);
        return newTimetable(
                stops == 0 ? spec : Extras.withStops(spec, stops, stream(seed, STOP_STREAM)), timetable, seed);
    }

    /** A map that has only allowed tiles anyway stays as it is. */
    private Railway railway(int height, int width) {
        Railway free = (rails == null ? new CityRails(cities, AllowedTiles.ALL) : rails)
                .generate(height, width, stream(seed, RAIL_STREAM));
        if (tiles.isEmpty() || AllowedTiles.offender(free.rails(), tiles.get()).isEmpty()) {
            return free;
        }
        Railway steered = free;
        if (rails == null) {
            AllowedTiles.requireEnoughForCities(tiles.get());
            steered = new CityRails(cities, tiles.get()).generate(height, width, stream(seed, RAIL_STREAM));
        }
        AllowedTiles.require(steered.rails(), tiles.get());
        return steered;
    }

    /** With up to so many stops for each train, and about this share of the crossings as bridges. */
    public Recipe withExtras(int mostStops, double bridgeShare) {
        if (mostStops < 0 || !(bridgeShare >= 0 && bridgeShare <= 1)) {
            throw new FlatlandException(
                    "A generator cannot make " + mostStops + " stops and a share of " + Text.number(bridgeShare)
                            + " bridges.",
                    "Give 0 or more stops, and a share from 0 to 1.");
        }
        return with(copy -> {
            copy.stops = mostStops;
            copy.bridges = bridgeShare;
        });
    }

    /** The scenario with other trains, which have no timetable yet. */
    public static ScenarioSpec newTrains(ScenarioSpec spec, int count, LineGenerator lines, long seed) {
        requireTrains(count);
        List<Train> trains = lines.generate(spec.railway(), count, stream(seed, LINE_STREAM));
        if (trains.size() != count) {
            throw new FlatlandException(
                    "The line generator gave " + Text.count(trains.size(), "train") + " for the " + count + " asked.",
                    "Return as many as its second argument says.");
        }
        return spec.withoutTrains().plusTrains(trains);
    }

    /** The scenario with other times. */
    public static ScenarioSpec newTimetable(ScenarioSpec spec, TimetableGenerator timetable, long seed) {
        return spec.trains().isEmpty()
                ? spec
                : withTimes(spec, timetable.generate(spec.railway(), spec.trains(), stream(seed, TIMETABLE_STREAM)));
    }

    private static ScenarioSpec withTimes(ScenarioSpec spec, Timetable times) {
        int count = spec.trains().size();
        if (times.earliestDepartures().size() != count || times.latestArrivals().size() != count) {
            throw new FlatlandException(
                    "The timetable has " + Text.count(times.earliestDepartures().size(), "departure") + " and "
                            + Text.count(times.latestArrivals().size(), "arrival") + " for "
                            + Text.count(count, "train") + ".",
                    "Give one of each for every train.");
        }
        return spec.withMaxSteps(times.maxSteps())
                .withChangedTrains(spec.trains().stream()
                        .map(train -> train.toTrain()
                                .departAt(times.earliestDepartures().get(train.number()))
                                .arriveBy(times.latestArrivals().get(train.number())))
                        .toList());
    }

    /** Lines with the speed mix of a scenario's present trains. */
    public static LineGenerator linesLike(ScenarioSpec spec) {
        Map<Double, Double> shares = spec.trains().stream()
                .filter(train -> !train.isWagon())
                .collect(Collectors.toMap(ScheduledTrain::speed, train -> 1.0, Double::sum));
        return LineGenerator.betweenStations(shares.isEmpty() ? Map.of(1.0, 1.0) : shares);
    }

    private static void requireTrains(int count) {
        if (count < 0 || count > ScenarioSpec.MAX_TRAINS) {
            throw new FlatlandException(
                    "The number of trains cannot be " + count + ".",
                    "Give one from 0 to " + Text.grouped(ScenarioSpec.MAX_TRAINS) + ".");
        }
    }

    // Random, because its algorithm is fixed by its specification and so the same in every Java.
    private static Random stream(long seed, int number) {
        return new Random(Seeds.derive(seed, number));
    }
}
