package org.flatland4j.io.internal.trajectory;

import static org.flatland4j.io.internal.trajectory.LogValues.TRAIN;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.csv.TableRow;
import org.flatland4j.scenario.internal.ScenarioSpec;

/** Finds the train that a log's row means: by its position, as agent_3, or by its name. */
public final class TrainIds {
    private static final Pattern PREFIXED = Pattern.compile("(?i)(?:agent|train)[ _-]?(\\d{1,9})");

    private final ScenarioSpec spec;
    private final Map<String, Integer> byName = new HashMap<>();

    /** Whether some train's name is the position of another, as with the names 1, 2 and 3. */
    private final boolean namesLookLikePositions;

    /** Knows the numbers and names of a scenario's trains. */
    public TrainIds(ScenarioSpec spec) {
        this.spec = spec;
        spec.trains().forEach(train -> byName.put(train.name(), train.number()));
        namesLookLikePositions = spec.trains().stream()
                .anyMatch(train ->
                        byName.getOrDefault(Integer.toString(train.number()), train.number()) != train.number());
    }

    /** The number of the train that a log's row is about. */
    public int in(TableRow row) {
        return row.within(() -> find(row));
    }

    private int find(TableRow row) {
        String text = row.text(TRAIN);
        Integer named = text.startsWith("agent_") ? null : byName.get(TableRow.unguarded(text));
        Matcher prefixed = PREFIXED.matcher(text);
        if (prefixed.matches()) {
            return named != null
                    ? named
                    : spec.train(Integer.parseInt(prefixed.group(1))).number();
        }
        try {
            return spec.train(LogValues.integer(row, TRAIN)).number();
        } catch (FlatlandException noPosition) {
            if (named == null) {
                throw row.wrong(
                        TRAIN,
                        "a train's name or its number from 0 to " + (spec.trainCount() - 1) + ", such as 0 or agent_0");
            }
            if (namesLookLikePositions && text.matches("\\d+")) {
                throw row.refusal(
                        Text.quote(text) + " is a train's name, but the smaller numbers of a log are positions from 0,"
                                + " and here those are the names of other trains.",
                        "Give every train by its position: this one is " + named + ", or agent_" + named + ".");
            }
            return named;
        }
    }
}
