package org.flatland4j.io.internal.trajectory;

import static org.flatland4j.io.internal.trajectory.LogValues.TIME;
import static org.flatland4j.io.internal.trajectory.LogValues.TRAIN;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.csv.TableRow;
import org.flatland4j.io.internal.csv.TextTable;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.Situation;
import org.jspecify.annotations.Nullable;

/** flatland-rl's action log, as a policy that plays it. The action at {@code env_time} 0 is that of step 1. */
public final class ActionLog implements Policy {
    private static final String EPISODE = "episodeid";
    private static final String ACTION = "action";
    private static final List<String> NAMES =
            List.of("donothing", "moveleft", "moveforward", "moveright", "stopmoving", "moveback");

    private final NavigableMap<Integer, Map<Integer, Action>> byTime = new TreeMap<>();
    private @Nullable String episode;

    ActionLog() {}

    /** The log in a file, for a scenario's trains. */
    public static ActionLog read(Path file, ScenarioSpec spec) {
        ActionLog log = new ActionLog();
        TrainIds trains = new TrainIds(spec);
        TextTable.read(file, List.of(TIME, TRAIN, ACTION), row -> log.add(row, trains));
        return log;
    }

    void add(TableRow row, TrainIds trains) {
        if (episode != null && !episode.equals(row.text(EPISODE))) {
            throw row.wrong("episode_id", Text.quote(episode) + " as in the rows above: keep only one episode's rows");
        }
        episode = row.text(EPISODE);
        int time = LogValues.time(row);
        int train = trains.in(row);
        Action action = action(row);
        Action earlier = byTime.computeIfAbsent(time, key -> new HashMap<>()).put(train, action);
        if (earlier != null && earlier != action) {
            throw row.wrong(ACTION, "the only one for this train and time, but an earlier row gives " + earlier);
        }
    }

    /** A number, a name of ours, or flatland-rl's: "RailEnvActions.MOVE_LEFT", even as Python prints it. */
    private static Action action(TableRow row) {
        if (!row.has(ACTION)) {
            return Action.NOTHING;
        }
        String text = row.text(ACTION);
        String word = Text.normal(text).replace("railenvactions", "").replaceAll("\\d", "");
        Optional<Action> named = Arrays.stream(Action.values())
                .filter(action -> word.equals(NAMES.get(action.ordinal())) || word.equalsIgnoreCase(action.name()))
                .findFirst();
        if (named.isEmpty()) {
            if (text.chars().noneMatch(Character::isDigit)) {
                throw row.wrong(ACTION, "a number from 0 to 4, or a name such as MOVE_FORWARD");
            }
            return row.within(() -> Action.of(LogValues.integer(row, ACTION)));
        }
        int number = named.get().ordinal();
        if (!text.matches("\\D*(" + number + "\\D*)?")) {
            throw row.wrong(ACTION, "a name or a number, or both of one action: " + named.get() + " is " + number);
        }
        return named.get();
    }

    /** The last step that has an action; 0 if there is none. */
    public int lastStep() {
        return byTime.isEmpty() ? 0 : byTime.lastKey() + 1;
    }

    @Override
    public Dispatcher start(Situation situation, long seed) {
        return (now, actions) -> byTime.getOrDefault(now.time(), Map.of()).forEach(actions::set);
    }
}
