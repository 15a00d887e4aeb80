package org.flatland4j.io.internal.trajectory;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.io.internal.codec.InputFiles;
import org.flatland4j.io.internal.codec.TextDecoder;
import org.flatland4j.io.internal.csv.TableRow;
import org.flatland4j.io.internal.csv.TextTable;
import org.flatland4j.io.internal.flatlandrl.FlatlandRlReader;
import org.flatland4j.scenario.Rules;
import org.flatland4j.scenario.internal.RuleSet;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.jspecify.annotations.Nullable;

/** The files of one episode in flatland-rl's trajectory layout, in a folder or a zip, at any depth up to a few levels. */
public final class TrajectoryFolder implements AutoCloseable {
    static final String STATES = "serialised_state";

    /** The path of the log of actions within a trajectory. */
    public static final String ACTIONS = "event_logs/ActionEvents.discrete_action.tsv";

    /** The path of the log of positions within a trajectory. */
    public static final String POSITIONS = "event_logs/TrainMovementEvents.trains_positions.tsv";

    static final String ARRIVALS = "event_logs/TrainMovementEvents.trains_arrived.tsv";

    /** The path of the log of rewards and states within a trajectory. */
    public static final String RESULTS = "event_logs/TrainMovementEvents.trains_rewards_dones_infos.tsv";

    /** Beside the pickle, our own scenario file has what that cannot hold. */
    static final String OWN_ENDING = ".flatland4j.json";

    private static final int MAX_DEPTH = 5;
    private static final int MAX_ENTRIES = 200_000;

    final String id;
    private final Path given;
    private final @Nullable FileSystem zip;
    private final Path state;
    private final Path root;

    TrajectoryFolder(Path given, Optional<String> episode) {
        this.given = given;
        if (!Files.exists(given)) {
            throw new FlatlandException("There is no folder or zip " + given + ".", "Check the path.");
        }
        try {
            zip = Files.isDirectory(given) ? null : FileSystems.newFileSystem(given);
        } catch (IOException | ProviderNotFoundException e) {
            throw new FlatlandException(
                    given + " is no folder and no whole zip.",
                    "Give a trajectory, which holds " + STATES + " and event_logs.",
                    e);
        }
        try {
            state = choose(zip == null ? given : zip.getPath("/"), episode);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        id = idOf(state);
        root = Objects.requireNonNull(state.getParent()).resolveSibling("");
    }

    private Path choose(Path top, Optional<String> episode) {
        SortedMap<String, Path> earliest = new TreeMap<>();
        try (Stream<Path> files = Files.walk(top, MAX_DEPTH)) {
            files.limit(MAX_ENTRIES)
                    .filter(file ->
                            file.toString().replace('\\', '/').matches("(?i)(.*/)?" + STATES + "/[^./][^/]*\\.pkl"))
                    .sorted()
                    .forEach(file -> earliest.putIfAbsent(file.getParent() + "/" + idOf(file), file));
        } catch (IOException | UncheckedIOException e) {
            throw new FlatlandException(
                    "Cannot look into " + given + " (" + e + ").", "Check that you may read it.", e);
        }
        List<Path> found = earliest.values().stream()
                .filter(file -> episode.map(idOf(file)::equals).orElse(true))
                .toList();
        if (found.size() != 1) {
            throw earliest.isEmpty()
                    ? new FlatlandException(
                            given + " is no trajectory: it has no " + STATES + "/*.pkl.",
                            "Give the folder that holds " + STATES + " and event_logs.")
                    : new FlatlandException(
                            given + " holds the episodes "
                                    + Text.list(earliest.values().stream()
                                            .map(TrajectoryFolder::idOf)
                                            .toList()) + ".",
                            "Name one of them, or give the folder of just one.");
        }
        return found.get(0);
    }

    private static String idOf(Path state) {
        return state.getFileName().toString().replaceFirst("(?i)(_step\\d+)?\\.pkl$", "");
    }

    /**
     * What its scenario may have been. That is one scenario, unless flatland-rl 4.3 would load the file with other targets
     * than the environment had that saved it. Either of the two may have run.
     */
    List<ScenarioSpec> scenarios() {
        Path own = state.resolveSibling(id + OWN_ENDING);
        if (Files.exists(own)) {
            return List.of(scenario(own, ScenarioFiles::read));
        }
        ScenarioSpec loaded = scenario(state, ScenarioFiles::read);
        if (!loaded.ruleSet().hasTargetSets()) {
            // Trajectories came with Flatland 4, whatever the age of the file that they began from.
            return List.of(loaded.ruleSet() == RuleSet.FLATLAND_3 ? loaded.withRules(Rules.flatland4()) : loaded);
        }
        return List.of(loaded, scenario(state, in -> FlatlandRlReader.readAsSaved(ScenarioFiles.decode(in))));
    }

    private ScenarioSpec scenario(Path file, InputFiles.Parser<ScenarioSpec> reader) {
        ScenarioSpec spec =
                InputFiles.read(given + ": " + file.getFileName(), () -> Files.newInputStream(file), reader);
        return spec.name().isEmpty() ? spec.withName(id) : spec;
    }

    boolean has(String log) {
        return Files.exists(root.resolve(log));
    }

    /** Visits this episode's rows of a log. */
    void read(String log, List<String> required, Consumer<TableRow> visitor) {
        if (!has(log)) {
            throw new FlatlandException(given + " lacks " + log + ".", "Copy the whole trajectory.");
        }
        InputFiles.read(given + ": " + log, () -> Files.newInputStream(root.resolve(log)), in -> {
            TextTable.parse(TextDecoder.read(in), required, row -> {
                if (!row.has("episode_id") || row.text("episode_id").equals(id)) {
                    visitor.accept(row);
                }
            });
            return log;
        });
    }

    @Override
    public void close() {
        try {
            if (zip != null) {
                zip.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
