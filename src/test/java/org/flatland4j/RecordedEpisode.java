package org.flatland4j;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.flatland4j.observe.Tree;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.scoring.RewardName;

/**
 * An episode of record_flatland4.py, which describes its lines, and the same lines as they come out here. It needs only the
 * jar, so that test_flatland_rl.py can launch it as a source file.
 */
public final class RecordedEpisode {
    private static final List<Action> TURNS = List.of(Action.LEFT, Action.FORWARD, Action.RIGHT, Action.BACK);

    private final List<String> lines;
    private final Scenario scenario;

    RecordedEpisode(Path text) {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(text))) {
            lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Scenario saved = Flatland.load(text.toString().replace(".txt.gz", ".pkl.gz"));
        double[] settings = values(lines.get(0)).toArray();
        scenario = (settings[2] == 1 ? saved.stayAtTarget() : saved)
                .rules(saved.rules().acceleration(settings[0]).braking(settings[1]));
    }

    /** Writes our lines for each NAME.txt.gz into NAME.ours beside it. */
    public static void main(String[] files) throws IOException {
        for (String file : files) {
            RecordedEpisode episode = new RecordedEpisode(Path.of(file));
            List<String> ours = new ArrayList<>(episode.trains());
            ours.addAll(episode.trees());
            ours.addAll(episode.rewards());
            Files.write(Path.of(file.replace(".txt.gz", ".ours")), ours);
        }
    }

    /** flatland-rl's lines that begin with a word. */
    List<String> recorded(String kind) {
        return lines.stream().filter(line -> line.startsWith(kind + " ")).toList();
    }

    List<String> trains() {
        List<String> found = new ArrayList<>();
        Episode episode = scenario.start();
        for (String actions : recorded("actions")) {
            step(episode, actions);
            for (int number = 0; number < scenario.trainCount(); number++) {
                TrainStatus train = episode.train(number);
                found.add("train " + episode.time() + " " + number + " " + train.state() + " " + train.malfunctionLeft()
                        + train.position()
                                .map(cell -> " " + cell.row() + " " + cell.col() + " "
                                        + train.heading().ordinal())
                                .orElse(""));
            }
        }
        return found;
    }

    List<String> trees() {
        Set<String> roots = recorded("tree").stream()
                .map(line -> line.substring(0, line.indexOf('-') + 1))
                .collect(Collectors.toSet());
        List<String> found = new ArrayList<>();
        Episode episode = scenario.start();
        for (String actions : recorded("actions")) {
            step(episode, actions);
            for (int train = 0; train < scenario.trainCount(); train++) {
                String root = "tree " + episode.time() + " " + train + " -";
                if (roots.contains(root)) {
                    addNodes(episode.observe(train, Flatland.tree(2).asInFlatland4()), root, found);
                }
            }
        }
        return found;
    }

    List<String> rewards() {
        List<String> found = new ArrayList<>();
        for (String line : recorded("reward")) {
            String name = line.split(" ", 3)[1];
            Episode episode = scenario.reward(RewardName.find(name)).start();
            recorded("actions").forEach(actions -> step(episode, actions));
            found.add("reward " + name + " "
                    + text(IntStream.range(0, scenario.trainCount())
                            .mapToDouble(train -> episode.train(train).totalReward())));
        }
        return found;
    }

    private static void step(Episode episode, String actions) {
        episode.step(
                values(actions).mapToObj(code -> Action.values()[(int) code]).toArray(Action[]::new));
    }

    private static void addNodes(Tree node, String prefix, List<String> found) {
        found.add(prefix + " " + text(Arrays.stream(Tree.Feature.values()).mapToDouble(node::get)));
        for (Action turn : TURNS) {
            node.after(turn)
                    .ifPresent(child -> addNodes(child, prefix + turn.name().charAt(0), found));
        }
    }

    private static DoubleStream values(String line) {
        return Arrays.stream(line.split(" ", -1)).skip(1).mapToDouble(Double::parseDouble);
    }

    private static String text(DoubleStream values) {
        return values.mapToObj(
                        value -> String.format(Locale.ROOT, "%.3f", value + 0).replace(".000", ""))
                .collect(Collectors.joining(" "));
    }
}
