package org.flatland4j;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;
import org.flatland4j.generate.LineGenerator;
import org.flatland4j.generate.RailGenerator;
import org.flatland4j.generate.TimetableGenerator;
import org.flatland4j.generate.internal.CitySettings;
import org.flatland4j.generate.internal.Recipe;
import org.flatland4j.rail.TileKind;
import org.flatland4j.scenario.Malfunctions;

/**
 * Settings for generating scenarios. It is immutable, and the same settings and seed give the same scenario.
 *
 * <pre>{@code
 * cities(3).size(30, 30).trains(6).speeds(1, 0.5).seed(7).generate()
 * }</pre>
 */
public final class Generator {
    private final Recipe recipe;

    Generator(Recipe recipe) {
        this.recipe = recipe;
    }

    /**
     * On a grid of this size. By default it is a square that suits the number of cities.
     *
     * @throws FlatlandException if a side is less than 1 or too large
     */
    public Generator size(int rows, int columns) {
        return new Generator(recipe.withSize(rows, columns));
    }

    /**
     * With exactly the requested number of cities. If they cannot fit, the error of {@link #generate} names a size that
     * would do.
     */
    public Generator exactly() {
        return cities(
                now -> new CitySettings(now.cities(), true, now.gridMode(), now.tracksBetween(), now.trackPairs()));
    }

    /** With the cities in rows and columns instead of scattered. */
    public Generator gridMode() {
        return cities(
                now -> new CitySettings(now.cities(), now.exactly(), true, now.tracksBetween(), now.trackPairs()));
    }

    /**
     * With at most so many tracks leaving each end of a city. The default is 2.
     *
     * @throws FlatlandException if the number is out of range
     */
    public Generator tracksBetweenCities(int most) {
        return cities(now -> new CitySettings(now.cities(), now.exactly(), now.gridMode(), most, now.trackPairs()));
    }

    /**
     * With at most so many pairs of platform tracks in a city. The default is 2.
     *
     * @throws FlatlandException if the number is out of range
     */
    public Generator trackPairsInCity(int most) {
        return cities(now -> new CitySettings(now.cities(), now.exactly(), now.gridMode(), now.tracksBetween(), most));
    }

    /**
     * With so many trains. The default is two for each city.
     *
     * @throws FlatlandException if the count is negative or too large
     */
    public Generator trains(int count) {
        return new Generator(recipe.withTrains(count));
    }

    /**
     * With these speeds, equally likely. By default all trains have speed 1.
     *
     * @throws FlatlandException if a speed is not above 0 and at most 1, or if none is given
     */
    public Generator speeds(double... speeds) {
        return speeds(
                Arrays.stream(speeds).boxed().collect(Collectors.toMap(speed -> speed, speed -> 1.0, Double::sum)));
    }

    /**
     * With a mix of speeds, given as a map from each speed to its share of the trains, such as
     * {@code Map.of(1.0, 0.75, 0.5, 0.25)}.
     *
     * @throws FlatlandException if a speed is not above 0 and at most 1, if a share is negative, or if the shares add
     *     up to 0
     */
    public Generator speeds(Map<? extends Number, ? extends Number> shares) {
        return lines(LineGenerator.betweenStations(shares));
    }

    /** With these malfunctions in the scenario. */
    public Generator malfunctions(Malfunctions malfunctions) {
        return with(copy -> copy.malfunctions = malfunctions);
    }

    /** With this seed, read as an unsigned number. It is also the scenario's seed. */
    public Generator seed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /**
     * With a seed in decimal digits, which can go up to 2^64 − 1.
     *
     * @throws FlatlandException if the text is not a whole number in that range
     */
    public Generator seed(String seed) {
        return seed(Seeds.parse(seed));
    }

    /** With a rail generator of your own in place of the cities. */
    public Generator rails(RailGenerator rails) {
        return with(copy -> copy.rails = rails);
    }

    /** With a line generator of your own, which then also decides the speeds. */
    public Generator lines(LineGenerator lines) {
        return with(copy -> copy.lines = lines);
    }

    /** With this timetable generator in place of {@link TimetableGenerator#standard()}. */
    public Generator timetable(TimetableGenerator timetable) {
        return with(copy -> copy.timetable = timetable);
    }

    /**
     * Makes the scenario. If fewer cities found room than were asked for, a warning says how many.
     *
     * @throws FlatlandException if the cities do not fit, if the map needs a tile that is not allowed, or if no two
     *     stations or cells have a route between them
     */
    public Scenario generate() {
        return Scenario.withWarningsShown(recipe.generate());
    }

    private Generator cities(UnaryOperator<CitySettings> change) {
        return with(copy -> copy.cities = change.apply(recipe.cities));
    }

    private Generator with(Consumer<Recipe> change) {
        return new Generator(recipe.with(change));
    }

    /** The main settings, and a reminder that nothing has been generated yet. */
    @Override
    public String toString() {
        return "Generator of " + (recipe.rails == null ? Text.count(recipe.cities.cities(), "city") : "your own rails")
                + (recipe.rows == 0 ? "" : " on " + recipe.rows + " by " + recipe.columns + " cells")
                + (recipe.trains < 0 ? "" : " with " + Text.count(recipe.trains, "train"))
                + ", seed " + Long.toUnsignedString(recipe.seed) + ". Call generate() for the scenario.";
    }

    /**
     * With each train stopping at up to so many of the stations on its way, under the Flatland 4 rules.
     *
     * @throws FlatlandException if the number is negative
     */
    public Generator stops(int most) {
        return new Generator(recipe.withExtras(most, recipe.bridges));
    }

    /**
     * With about this share of the crossings as bridges, under the Flatland 4 rules.
     *
     * @throws FlatlandException if the share is not from 0 to 1
     */
    public Generator bridges(double share) {
        return new Generator(recipe.withExtras(recipe.stops, share));
    }

    /**
     * With rails of only these kinds of tile. The lines between the cities are routed so as to need no others. The cities themselves need straights, curves, and left and right switches.
     *
     * @since 1.1
     */
    public Generator allowTiles(TileKind... kinds) {
        return with(copy -> copy.tiles = Optional.of(Set.copyOf(List.of(kinds))));
    }
}
