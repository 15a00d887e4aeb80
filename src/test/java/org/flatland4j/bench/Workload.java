package org.flatland4j.bench;

import static org.flatland4j.Flatland.allTrains;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.random;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flatland4j.Episode;
import org.flatland4j.Scenario;
import org.flatland4j.io.internal.json.JsonLine;
import org.flatland4j.scenario.Rules;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import tech.tablesaw.api.StringColumn;

/** The scenarios and actions that we and flatland-rl both run. The same numbers are in time_reference.py. */
public final class Workload {
    static final int TRAINS = 425;
    static final int FIRST_STEP = 700;
    static final int STEPS = 300;
    static final int STEPS_WITH_TREES = 10;
    static final Path FOLDER = Path.of("target/speed");

    private Workload() {}

    static Scenario scenario(String work, int rules) {
        return load(FOLDER.resolve(work + ".pkl")).rules(new Rules(rules, 1, 1));
    }

    /** Plays a file with a line per step and a digit per train. */
    static Policy recorded(String work) throws IOException {
        return playing(Files.readAllLines(FOLDER.resolve(work + ".actions")), 0);
    }

    static List<String> record(Episode episode, Policy policy, int steps) {
        return Stream.generate(() -> episode.run(policy, 1).situation().trains().stream()
                        .map(train -> Integer.toString(train.action().ordinal()))
                        .collect(Collectors.joining()))
                .limit(steps)
                .toList();
    }

    static Policy playing(List<String> lines, int firstStep) {
        Action[][] steps = lines.stream()
                .map(line ->
                        line.chars().mapToObj(digit -> Action.of(digit - '0')).toArray(Action[]::new))
                .toArray(Action[][]::new);
        return allTrains((now, actions) -> {
            Action[] step = steps[now.time() - firstStep];
            for (int train = 0; train < step.length; train++) {
                actions.set(train, step[train]);
            }
        });
    }

    /** Writes the actions beside the scenarios, and prints the share of trains that are moving in the timed steps. */
    public static void main(String[] arguments) throws IOException {
        JsonLine shares = new JsonLine();
        for (String work : List.of("forward", "flowing", "random")) {
            Policy policy = work.equals("forward")
                    ? forward()
                    : work.equals("random") ? random() : planner().iterations(1000);
            Files.write(
                    FOLDER.resolve(work + ".actions"),
                    record(scenario(work, 3).start(), policy, FIRST_STEP + STEPS + STEPS_WITH_TREES));
            for (int rules : new int[] {3, 4}) {
                StringColumn states = scenario(work, rules)
                        .start()
                        .run(recorded(work), FIRST_STEP + STEPS)
                        .steps(FIRST_STEP + 1, FIRST_STEP + STEPS)
                        .stringColumn("state");
                shares.put("moving " + work + " " + rules, (double) states.countOccurrences("MOVING") / states.size());
            }
        }
        System.out.println(shares);
    }
}
