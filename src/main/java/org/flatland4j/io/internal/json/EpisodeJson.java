package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.io.internal.codec.InputFiles;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.coupling.Coupling;

/**
 * Our own format for an episode: its scenario, the actions and the failures injected by hand. Opening it plays it
 * again, which keeps files small and lets an unfinished episode go on. A checksum tells if the replay differs.
 */
public final class EpisodeJson {
    private static final long MAX_TRAIN_STEPS = 200_000_000;
    /** A letter for each action, by its number. */
    private static final String LETTERS = "NLFRSB";

    private static final Pattern RUN = Pattern.compile("\\G\\s*(\\d{1,9})?([NLFRSB])");

    private EpisodeJson() {}

    /** Saves the episode, and returns the file. */
    public static Path write(Simulation simulation, Path file, Consumer<List<String>> warnings) {
        simulation.history().requireWholeRecording();
        ScenarioSpec spec = withRuleAsScript(simulation, warnings);
        warnings.accept(SettingsJson.losses(spec));
        requireSize(simulation.time(), simulation.compiled().trainCount);
        ObjectNode json = Format.EPISODE.begin().put("version", 1);
        json.set("scenario", ScenarioJson.write(spec));
        json.put("steps", simulation.time() - simulation.firstStep()).put("checksum", checksum(simulation));
        json.set("injectedMalfunctions", Json.list(simulation.injected(), MalfunctionsJson::write));
        InjectedTrackJson.write(simulation, json);
        CouplingsJson.write(simulation, json);
        json.set("actions", Json.list(actions(simulation), TextNode::valueOf));
        simulation.forfeit().ifPresent(penalty -> json.put("forfeit", penalty));
        PolicyLogJson.write(simulation, json);
        return Json.write(json, file);
    }

    /** The episode in a file. Warnings go to the consumer. */
    public static Simulation read(Path file, Consumer<List<String>> warnings) {
        return InputFiles.read(file, in -> {
            Value json = Format.EPISODE.open(
                    ScenarioFiles.decode(in),
                    "scenario",
                    "steps",
                    "checksum",
                    "injectedMalfunctions",
                    InjectedTrackJson.KEY,
                    CouplingsJson.KEY,
                    "actions",
                    "forfeit",
                    "policies");
            Simulation simulation = replay(json);
            PolicyLogJson.read(json.get("policies"), simulation);
            if (json.find("checksum")
                    .filter(saved -> !saved.asText().equals(checksum(simulation)))
                    .isPresent()) {
                warnings.accept(List.of("The trains do not run as they did when " + file
                        + " was saved. It has been edited, or a rule has been corrected since."));
            }
            return simulation;
        });
    }

    /** The episode's scenario as a file can hold it. A malfunction rule becomes the malfunctions that it gave, with a warning. */
    public static ScenarioSpec withRuleAsScript(Simulation simulation, Consumer<List<String>> warnings) {
        if (MalfunctionModel.of(simulation.spec().malfunctions()).rule.isEmpty()) {
            return simulation.spec();
        }
        warnings.accept(
                List.of(
                        "A malfunction rule of your own is code, which no file holds. The malfunctions that it gave so far are saved as scripted ones."));
        return simulation.spec().withMalfunctions(simulation.malfunctionsAsScript());
    }

    private static Simulation replay(Value json) {
        ScenarioSpec spec = ScenarioJson.read(json.get("scenario"));
        int steps = json.get("steps").asInt();
        requireSize(steps, spec.trains().size());
        List<byte[]> actions = json.get("actions").map(spec.trains().size(), runs -> expand(runs, steps));
        if (actions.size() != spec.trains().size()) {
            throw json.get("actions").expected("a list with one entry for each train");
        }
        Simulation simulation = new Simulation(new CompiledScenario(spec), spec.seed());
        int origin = simulation.time();
        Map<Integer, List<Value>> injected = json
                .get("injectedMalfunctions")
                .mapIfPresent(1_000_000, item -> item.allowing("train", "start", "duration"))
                .stream()
                .collect(Collectors.groupingBy(item -> item.get("start").asIntIn(origin + 1, origin + steps + 1)));
        EpisodeRunner runner = new EpisodeRunner(simulation);
        InjectedTrackJson track = new InjectedTrackJson(json, simulation, steps);
        Map<Integer, List<Coupling>> couplings = CouplingsJson.read(json, simulation, steps);
        for (int step = 0; step <= steps; step++) {
            track.injectDue(simulation);
            for (Value item : injected.getOrDefault(origin + step + 1, List.of())) {
                simulation.breakDown(
                        item.get("train").asInt(), item.get("duration").asInt());
            }
            if (step < steps) {
                runner.step(chosen -> {
                    IntStream.range(0, actions.size())
                            .forEach(train ->
                                    chosen.set(train, Action.of(actions.get(train)[simulation.time() - origin])));
                    chosen.setCouplings(couplings.getOrDefault(simulation.time() + 1, List.of()));
                    if (simulation.time() == origin + steps - 1) {
                        json.find("forfeit").map(Value::asDouble).ifPresent(chosen::forfeit);
                    }
                });
            }
        }
        return simulation;
    }

    private static List<String> actions(Simulation simulation) {
        int trains = simulation.compiled().trainCount;
        byte[][] actions = new byte[trains][simulation.time() - simulation.firstStep() + 1];
        simulation.replay((rows, step) -> {
            for (int train = 0; train < trains; train++) {
                actions[train][step - simulation.firstStep()] =
                        (byte) rows.action(train).ordinal();
            }
        });
        return Arrays.stream(actions).map(EpisodeJson::runs).toList();
    }

    /** The actions from step 1 on, such as "12F L 3S". */
    private static String runs(byte[] actions) {
        StringJoiner runs = new StringJoiner(" ");
        for (int first = 1, step = 1; step < actions.length; step++) {
            if (step + 1 == actions.length || actions[step + 1] != actions[first]) {
                runs.add((step > first ? Integer.toString(step - first + 1) : "") + LETTERS.charAt(actions[first]));
                first = step + 1;
            }
        }
        return runs.toString();
    }

    private static byte[] expand(Value json, int steps) {
        byte[] actions = new byte[steps];
        String text = json.asText().strip();
        int filled = 0;
        int read = 0;
        for (Matcher run = RUN.matcher(text); filled <= steps && run.find(); read = run.end()) {
            int end = filled + (run.group(1) == null ? 1 : Integer.parseInt(run.group(1)));
            Arrays.fill(actions, filled, Math.min(end, steps), (byte) LETTERS.indexOf(run.group(2)));
            filled = end;
        }
        if (filled != steps || read != text.length()) {
            throw json.expected(Text.count(steps, "action") + " in runs of N, L, F, R and S, such as \"12F L 3S\"");
        }
        return actions;
    }

    private static String checksum(Simulation simulation) {
        CRC32 checksum = new CRC32();
        RailIndex index = simulation.compiled().index;
        ByteBuffer step = ByteBuffer.allocate(6 * simulation.compiled().trainCount);
        simulation.replay((rows, time) -> {
            step.clear();
            for (int train = 0; step.hasRemaining(); train++) {
                int node = rows.node(train);
                step.putShort((short) index.row(node))
                        .putShort((short) index.col(node))
                        .put((byte) Nodes.heading(node))
                        .put((byte) rows.state(train).ordinal());
            }
            checksum.update(step.array());
        });
        return HexFormat.of().toHexDigits((int) checksum.getValue());
    }

    private static void requireSize(int steps, int trains) {
        if (steps < 0 || (long) steps * trains > MAX_TRAIN_STEPS) {
            throw new FlatlandException(
                    "An episode file cannot hold " + Text.count(steps, "step") + " of " + Text.count(trains, "train")
                            + ".",
                    "Keep steps times trains from 0 to " + Text.grouped(MAX_TRAIN_STEPS) + ".");
        }
    }
}
