package org.flatland4j.io.internal.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.generate.LineGenerator;
import org.flatland4j.generate.internal.CitySettings;
import org.flatland4j.generate.internal.Recipe;
import org.flatland4j.io.internal.codec.InputFiles;
import org.flatland4j.io.internal.codec.TextDecoder;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.internal.ScenarioSpec;

/** A table of generator settings with flatland-rl's column names, one scenario to a row. */
public final class SettingsTable {
    private static final String TRAINS = "n_agents|trains|number_of_agents";
    private static final String WIDTH = "x_dim|width";
    private static final String HEIGHT = "y_dim|height";
    private static final String CITIES = "n_cities|cities|max_num_cities";
    private static final String PAIRS = "max_rail_pairs_in_city";
    private static final String BETWEEN = "max_rails_between_cities";
    private static final String GRID_MODE = "grid_mode";
    private static final String SEED = "seed|random_seed";
    private static final String INTERVAL = "malfunction_interval";
    private static final String SHORTEST = "malfunction_duration_min";
    private static final String LONGEST = "malfunction_duration_max";
    private static final String SPEEDS = "speed_ratios";
    private static final String TEST = "test_id";
    private static final String LEVEL = "env_id";
    private static final String RUNS = "n_envs_run";
    private static final List<String> NAMES = List.of("name", TEST, LEVEL);
    private static final TableColumns COLUMNS = new TableColumns(
            List.of(TRAINS, WIDTH, HEIGHT, CITIES),
            List.of("name", TEST, LEVEL, GRID_MODE, SPEEDS),
            List.of(TRAINS, WIDTH, HEIGHT, CITIES, PAIRS, BETWEEN, SEED, INTERVAL, SHORTEST, LONGEST, RUNS),
            List.of());
    private static final int MAX_ROWS = 10_000;
    private static final String OTHER_MAPS = "The table has flatland-rl's columns, but these maps come from"
            + " Flatland4J's own generator with the same settings. They are not the official maps of these names and"
            + " seeds, and can be a little easier. For the official maps, load(...) the .pkl files that flatland-rl generates"
            + " or that the Flatland Association publishes.";

    private final List<Recipe> recipes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, Integer> rowsOfTest = new HashMap<>();
    private final List<TableRow> rows = new ArrayList<>();

    private SettingsTable() {}

    /** The table in a file. */
    public static SettingsTable read(Path file) {
        return InputFiles.read(file, SettingsTable::read);
    }

    /** The table in a stream of CSV or TSV text. Its rows become recipes, and no map is generated yet. */
    public static SettingsTable read(InputStream in) throws IOException {
        SettingsTable table = new SettingsTable();
        table.warnings.addAll(TextTable.parse(TextDecoder.read(in), COLUMNS, table::add));
        table.warnOfAllRows();
        return table;
    }

    /** The settings of each row. */
    public List<Recipe> recipes() {
        return recipes;
    }

    /** Generates every row's scenario. The warnings are summed up, so that a long table does not flood the notebook. */
    public List<ScenarioSpec> generate(Consumer<List<String>> warn) {
        List<ScenarioSpec> specs = new ArrayList<>();
        for (Recipe recipe : recipes) {
            try {
                specs.add(recipe.generate());
            } catch (FlatlandException e) {
                throw e.at(recipe.name);
            }
        }
        List<String> all = new ArrayList<>(warnings);
        int crowded = 0;
        List<String> others = new ArrayList<>();
        for (int i = 0; i < specs.size(); i++) {
            ScenarioSpec spec = specs.get(i);
            // The generator's warning on its cities comes first.
            int ofCities = spec.stations().size() < recipes.get(i).cities.cities() ? 1 : 0;
            crowded += ofCities;
            spec.warnings().stream()
                    .skip(ofCities)
                    .findFirst()
                    .ifPresent(warning -> others.add(spec.name() + ": " + warning));
        }
        String ofAll = " of " + Text.count(specs.size(), "scenario");
        if (crowded > 0) {
            all.add("In " + crowded + ofAll
                    + " fewer cities found room than were asked for. Each one's warnings() says how many.");
        }
        if (!others.isEmpty()) {
            all.add("There are warnings() for " + others.size() + ofAll + ". The first is for " + others.get(0));
        }
        warn.accept(List.copyOf(all));
        return specs;
    }

    private void add(TableRow row) {
        if (recipes.size() == MAX_ROWS) {
            throw new FlatlandException(
                    "The table has more than " + Text.grouped(MAX_ROWS) + " rows, which is the limit.", "Split it.");
        }
        String name = NAMES.stream()
                .map(row::text)
                .filter(part -> !part.isEmpty())
                .map(TableRow::unguarded)
                .collect(Collectors.joining("/"));
        if (TableRow.isWordForSums(name)) {
            throw row.refusal(
                    "The scenario is called " + Text.quote(name) + ".",
                    "Remove a row of sums, or choose another name.");
        }
        recipes.add(row.within(() -> new Recipe()
                .withSize(row.integer(HEIGHT), row.integer(WIDTH))
                .withTrains(row.integer(TRAINS))
                .with(recipe -> {
                    recipe.name = name.isEmpty() ? "Scenario " + recipes.size() : name;
                    recipe.cities = new CitySettings(
                            row.integer(CITIES),
                            false,
                            row.has(GRID_MODE) && row.flag(GRID_MODE),
                            row.has(BETWEEN) ? row.integer(BETWEEN) : 2,
                            row.has(PAIRS) ? row.integer(PAIRS) : 2);
                    recipe.seed = row.has(SEED) ? row.seed(SEED) : recipes.size();
                    recipe.lines = row.has(SPEEDS) ? LineGenerator.betweenStations(speeds(row)) : recipe.lines;
                    recipe.malfunctions = malfunctions(row);
                })));
        rows.add(row);
        rowsOfTest.merge(row.text(TEST), 1, Integer::sum);
    }

    private static Malfunctions malfunctions(TableRow row) {
        if (!row.has(INTERVAL)) {
            if (row.has(SHORTEST) || row.has(LONGEST)) {
                row.warn(
                        "durations",
                        row.describe(INTERVAL) + ", so there are no malfunctions and their durations are not used.");
            }
            return Malfunctions.none();
        }
        double interval = row.text(INTERVAL).matches("(?i)inf(inity)?") ? 0 : row.quantity(INTERVAL);
        if (interval == 0) {
            return Malfunctions.none();
        }
        if (interval < 1) {
            throw row.wrong(
                    INTERVAL, "the mean steps between malfunctions and not their rate: 1 or more, or 0 for none");
        }
        Malfunctions base = Malfunctions.every(interval);
        return base.lasting(
                row.has(SHORTEST) ? row.integer(SHORTEST) : base.minDuration(),
                row.has(LONGEST) ? row.integer(LONGEST) : base.maxDuration());
    }

    private static Map<Double, Double> speeds(TableRow row) {
        return Shares.bySpeed(row.text(SPEEDS))
                .orElseThrow(() -> row.wrong(SPEEDS, "speeds with their shares, such as {1.0: 0.75, 0.5: 0.25}"));
    }

    private void warnOfAllRows() {
        if (rows.isEmpty()) {
            warnings.add("The table has no rows, so no scenario was generated.");
            return;
        }
        TableRow last = rows.get(rows.size() - 1);
        if (last.hasColumn(TEST + "|" + LEVEL)
                || (last.hasColumn(SEED) && last.hasColumn("n_agents|number_of_agents|x_dim|y_dim"))) {
            warnings.add(0, OTHER_MAPS);
        }
        // In flatland-rl's tables this column counts the rows of a test.
        rows.stream()
                .filter(row -> row.has(RUNS)
                        && !List.of("1", String.valueOf(rowsOfTest.get(row.text(TEST))))
                                .contains(TableRow.withoutZeroDecimals(row.text(RUNS))))
                .findFirst()
                .ifPresent(
                        row -> warnings.add(row.describe(RUNS) + ", which is not used: each row gives one scenario."));
        if (rows.size() > 2 && COLUMNS.required().stream().allMatch(this::endsInItsSum)) {
            warnings.add("The last row has the sums of the rows above. Remove it, unless it is meant as a scenario.");
        }
    }

    private boolean endsInItsSum(String column) {
        int last = rows.size() - 1;
        return IntStream.range(0, last)
                        .map(row -> rows.get(row).integer(column))
                        .sum()
                == rows.get(last).integer(column);
    }
}
