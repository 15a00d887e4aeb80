package org.flatland4j.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.generate.LineGenerator;
import org.flatland4j.generate.internal.CitySettings;
import org.flatland4j.generate.internal.Recipe;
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
    private static final List<String> NAMES = List.of("name", "test_id", "env_id");
    private static final List<String> REQUIRED = List.of(TRAINS, WIDTH, HEIGHT, CITIES);
    private static final List<String> KNOWN = List.of(
            TRAINS,
            WIDTH,
            HEIGHT,
            CITIES,
            PAIRS,
            BETWEEN,
            GRID_MODE,
            SEED,
            INTERVAL,
            SHORTEST,
            LONGEST,
            SPEEDS,
            String.join("|", NAMES),
            "n_envs_run|unnamed0");
    private static final Pattern SHARE = Pattern.compile(
            "\\s*['\"]?(\\d*\\.?\\d+)\\.?(?:\\s*/\\s*(\\d+)\\.?)?['\"]?\\s*:\\s*(\\d*\\.?\\d+)\\.?\\s*");
    private static final int MAX_ROWS = 10_000;

    private final List<Recipe> recipes = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    private SettingsTable() {}

    /** The table in a file. */
    public static SettingsTable read(Path file) {
        return InputFiles.read(file, SettingsTable::read);
    }

    static SettingsTable read(InputStream in) throws IOException {
        SettingsTable table = new SettingsTable();
        TextTable.parse(TextDecoder.read(in), REQUIRED, table::add);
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
        long crowded = specs.stream().filter(spec -> !spec.warnings().isEmpty()).count();
        if (crowded > 0) {
            warnings.add("In " + crowded + " of " + Text.count(specs.size(), "scenario")
                    + " fewer cities found room than were asked for. Each one's warnings() says how many.");
        }
        warn.accept(List.copyOf(warnings));
        return specs;
    }

    private void add(TableRow row) {
        if (recipes.size() == MAX_ROWS) {
            throw new FlatlandException(
                    "The table has more than " + Text.grouped(MAX_ROWS) + " rows, which is the limit.", "Split it.");
        }
        if (recipes.isEmpty()) {
            warnings.addAll(row.warningsForOtherColumns(KNOWN));
        }
        String name =
                NAMES.stream().map(row::text).filter(part -> !part.isEmpty()).collect(Collectors.joining("/"));
        if (name.matches("(?i)(grand )?(total|sum)s?\\W*")) {
            throw row.wrong(String.join("|", NAMES), "a scenario's name: remove a row of sums");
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
                    if (row.has(INTERVAL)) {
                        Malfunctions base = Malfunctions.every(row.quantity(INTERVAL));
                        recipe.malfunctions = base.lasting(
                                row.has(SHORTEST) ? row.integer(SHORTEST) : base.minDuration(),
                                row.has(LONGEST) ? row.integer(LONGEST) : base.maxDuration());
                    }
                })));
    }

    private static Map<Double, Double> speeds(TableRow row) {
        Map<Double, Double> shares = new HashMap<>();
        for (String entry : row.text(SPEEDS).replaceAll("^\\{|,?\\s*}$", "").split("[,;]", -1)) {
            Matcher share = SHARE.matcher(Text.shorten(entry, 100));
            if (!share.matches()) {
                throw row.wrong(SPEEDS, "speeds with their shares, such as {1.0: 0.75, 0.5: 0.25}");
            }
            shares.merge(
                    Double.parseDouble(share.group(1))
                            / (share.group(2) == null ? 1 : Double.parseDouble(share.group(2))),
                    Double.parseDouble(share.group(3)),
                    Double::sum);
        }
        return shares;
    }
}
