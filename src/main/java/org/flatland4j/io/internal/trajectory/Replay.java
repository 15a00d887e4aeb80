package org.flatland4j.io.internal.trajectory;

import static org.flatland4j.io.internal.trajectory.LogValues.POSITION;
import static org.flatland4j.io.internal.trajectory.LogValues.REWARD;
import static org.flatland4j.io.internal.trajectory.LogValues.TIME;
import static org.flatland4j.io.internal.trajectory.LogValues.TRAIN;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.csv.TableRow;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.record.StepRows;
import org.jspecify.annotations.Nullable;

/** A trajectory's actions run again, and how that differs from what the trajectory recorded. */
public final class Replay {
    private static final Pattern STATE = Pattern.compile("state\\W+(?:TrainState\\.\\w+: )?(\\d)");
    private static final Pattern MALFUNCTION = Pattern.compile("malfunction\\W+(?:np\\.\\w+\\()?(\\d{1,9})");

    /** A step and train at which the two differ. */
    public record Mismatch(int step, int train, String what) {
        @Override
        public String toString() {
            return "At step " + step + ", train " + train + " " + what + ".";
        }
    }

    private final Simulation simulation;
    private final TrainIds trains;
    private final SortedMap<Long, Mismatch> mismatches = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable StepRows rows;
    private int rowsStep = -1;

    /** Replays a trajectory. The change is for what flatland-rl does not save, such as acceleration or the reward. */
    public static Replay of(Path path, Optional<String> episode, UnaryOperator<ScenarioSpec> change) {
        try (TrajectoryFolder folder = new TrajectoryFolder(path, episode)) {
            List<ScenarioSpec> readings = folder.scenarios();
            Replay best = new Replay(path, folder, change.apply(readings.get(0)));
            for (int i = 1; i < readings.size() && !best.mismatches.isEmpty(); i++) {
                Replay other = new Replay(path, folder, change.apply(readings.get(i)));
                best = other.mismatches.size() < best.mismatches.size() ? other : best;
            }
            return best;
        }
    }

    private Replay(Path path, TrajectoryFolder folder, ScenarioSpec spec) {
        warnings.addAll(spec.warnings());
        simulation = new Simulation(new CompiledScenario(spec), spec.seed());
        trains = new TrainIds(spec);
        ActionLog actions = new ActionLog();
        folder.read(TrajectoryFolder.ACTIONS, List.of(TIME, TRAIN, "action"), row -> actions.add(row, trains));
        int[] last = {actions.lastStep()};
        Map<Long, String> positions = new TreeMap<>();
        folder.read(TrajectoryFolder.POSITIONS, List.of(TIME, TRAIN, POSITION), row -> {
            put(
                    positions,
                    row,
                    POSITION,
                    LogValues.position(row).map(place -> "at " + place).orElse("off the map"));
            last[0] = Math.max(last[0], LogValues.time(row));
        });
        if (positions.isEmpty() && actions.lastStep() > 0) {
            throw new FlatlandException(
                    path + " has no positions for the episode " + Text.quote(folder.id) + ".",
                    "Check that the logs and the .pkl belong together.");
        }
        run(actions, last[0]);
        positions.forEach((key, recorded) -> compare(
                key,
                (now, train) -> position(now, train).equals(recorded)
                        ? ""
                        : "is " + position(now, train) + ", but was recorded " + recorded));
        if (folder.has(TrajectoryFolder.RESULTS)) {
            compareResults(folder);
        }
    }

    private void run(ActionLog actions, int lastStep) {
        EpisodeRunner runner = new EpisodeRunner(simulation);
        Dispatcher log = actions.start(simulation, 0);
        while (simulation.time() < lastStep && !simulation.isOver()) {
            // As in flatland-rl's evaluator, a train with no action in the log goes forward.
            runner.step(chosen -> {
                chosen.setAll(Action.FORWARD);
                log.decide(simulation, chosen);
            });
        }
    }

    private void compareResults(TrajectoryFolder folder) {
        boolean isPunctuality = simulation.spec().get(Settings.REWARD).equals(Reward.punctuality());
        Map<Long, Double> rewards = new TreeMap<>();
        Map<Long, String> infos = new TreeMap<>();
        folder.read(TrajectoryFolder.RESULTS, List.of(TIME, TRAIN), row -> {
            if (row.has(REWARD)) {
                // Adding 0 makes -0.0 equal to 0.0.
                put(rewards, row, REWARD, (isPunctuality ? LogValues.points(row) : LogValues.reward(row)) + 0);
            }
            if (row.has("info")) {
                put(infos, row, "info", row.text("info"));
            }
        });
        infos.forEach((key, info) -> compare(
                key,
                (now, train) -> differs("state", STATE, info, now.state(train).ordinal())
                        + differs("malfunction", MALFUNCTION, info, now.malfunctionLeft(train))));

        rewards.forEach((key, recorded) -> compare(
                key,
                (now, train) -> Math.abs(now.reward(train) - recorded) <= 1e-6 * Math.max(1, Math.abs(recorded))
                        ? ""
                        : "is paid " + Text.number(now.reward(train)) + ", but " + Text.number(recorded)
                                + " was recorded"));
    }

    private static String differs(String what, Pattern field, String info, int ours) {
        Matcher recorded = field.matcher(info);
        return !recorded.find() || Integer.parseInt(recorded.group(1)) == ours
                ? ""
                : "has the " + what + " " + ours + ", but " + recorded.group(1) + " was recorded ";
    }

    private void compare(long key, BiFunction<StepRows, Integer, String> difference) {
        int step = (int) (key >> 32);
        int train = (int) key;
        if (step < simulation.firstStep()) {
            return;
        }
        if (step <= simulation.time() && (rows == null || rowsStep != step)) {
            rows = simulation.recording().at(step);
            rowsStep = step;
        }
        String what = rows == null || step > simulation.time()
                ? "has a record, but the episode ended at step " + simulation.time()
                : difference.apply(rows, train).strip();
        if (!what.isEmpty()) {
            mismatches.putIfAbsent(key, new Mismatch(step, train, what));
        }
    }

    /** A row may come twice, but not with two values. */
    private <T> void put(Map<Long, T> values, TableRow row, String column, T value) {
        T earlier = values.put(((long) LogValues.time(row) << 32) | trains.in(row), value);
        if (earlier != null && !earlier.equals(value)) {
            throw row.refusal(
                    row.describe(column) + ", but an earlier row for this train and time has another.",
                    "Keep only one run's rows in the log.");
        }
    }

    private String position(StepRows now, int train) {
        return now.isOnMap(train) ? "at " + simulation.compiled().index.waypoint(now.node(train)) : "off the map";
    }

    /** The episode as it ran here. */
    public Simulation simulation() {
        return simulation;
    }

    /** Each step and train that differs, the earliest first. */
    public List<Mismatch> mismatches() {
        return List.copyOf(mismatches.values());
    }

    /** What the user should know, with the first mismatch if there is one. */
    public List<String> warnings() {
        return Stream.concat(
                        mismatches.values().stream()
                                .limit(1)
                                .map(
                                        first -> "The trains do not run as recorded, in "
                                                + Text.count(mismatches.size(), "row") + ". " + first
                                                + " flatland-rl does not save acceleration, braking, the reward or staying at the target: give them if they were set."),
                        warnings.stream())
                .toList();
    }
}
