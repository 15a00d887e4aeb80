package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.flatland4;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.globalView;
import static org.flatland4j.Flatland.localView;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.train;
import static org.flatland4j.Flatland.tree;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.observe.GridView;
import org.flatland4j.observe.NumericObservation;
import org.flatland4j.observe.Predictor;
import org.flatland4j.observe.Tree;
import org.flatland4j.observe.TreeObservation;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.TrainStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObservationTest {
    private static final double FAR = Double.POSITIVE_INFINITY;

    private final Scenario passing = Fixtures.loop()
            .spawn(
                    train("East").from(1, 1).to(1, 10),
                    train("West").from(1, 7).to(1, 1).speed(0.5));

    @Test
    void everyRecordedObservationMatches() {
        Map<Integer, Integer> checkedPerDepth = new HashMap<>();
        for (Path file : Trace.all()) {
            Trace trace = Trace.read(file);
            Episode episode = trace.scenario().start();
            for (JsonNode step : trace.json().get("steps")) {
                episode.step(Trace.actions(step));
                if (step.has("observations")) {
                    int depth = step.at("/observations/depth").asInt(2);
                    check(episode, step.get("observations"), depth, file.getFileName() + " at step " + episode.time());
                    checkedPerDepth.merge(depth, 1, Integer::sum);
                }
            }
        }
        assertThat(checkedPerDepth).containsKey(3);
    }

    private static void check(Episode episode, JsonNode recorded, int depth, String where) {
        Situation now = episode.situation();
        TreeObservation trees = tree(depth).predicting(30);
        for (TrainStatus train : now.trains()) {
            List<Double> expected = new ArrayList<>();
            flatten(recorded.get("tree").get(train.number()), depth, expected);
            float[] flat = new float[expected.size()];
            IntStream.range(0, flat.length)
                    .forEach(i -> flat[i] = expected.get(i).floatValue());
            assertThat(trees.toArray(now, train.number()))
                    .as("%s, %s", where, train)
                    .isEqualTo(flat);
            assertThat(flatten(trees.of(now, train.number()), depth)).as(where).isEqualTo(expected);
            assertThat(Predictor.shortestPath(30).predict(train, now).stream()
                            .map(at -> "[" + at.cell().row() + "," + at.cell().col() + ","
                                    + at.heading().ordinal() + "]")
                            .collect(Collectors.joining(",", "[", "]")))
                    .as(where)
                    .isEqualTo(recorded.get("predictions").get(train.number()).toString());
        }
        GridView view = episode.observe(0, globalView());
        JsonNode global = recorded.get("globalOfTrain0");
        assertThat(sparse(view, 0, 4, -1)).as(where).isEqualTo(entries(global.get("states")));
        assertThat(sparse(view, 4, 1, 0)).as(where).isEqualTo(entries(global.get("readyToDepart")));
        assertThat(sparse(view, 5, 2, 0)).as(where).isEqualTo(entries(global.get("targets")));
        assertThat(view.seenCells())
                .allMatch(
                        cell -> view.bits(cell.row(), cell.col()) == now.rails().bits(cell.row(), cell.col()));
    }

    private static void flatten(JsonNode node, int levels, List<Double> into) {
        for (int i = 0; i < 12; i++) {
            into.add(node.isObject() ? node.get("f").get(i).asDouble(FAR) : -FAR);
        }
        for (String side : levels == 0 ? List.<String>of() : List.of("L", "F", "R", "B")) {
            flatten(node.path(side), levels - 1, into);
        }
    }

    private static List<Double> flatten(Tree node, int levels) {
        List<Double> numbers = new ArrayList<>(Arrays.stream(Tree.Feature.values())
                .map(feature -> node == null ? -FAR : node.get(feature))
                .toList());
        for (int side = 0; side < 4 && levels > 0; side++) {
            numbers.addAll(flatten(
                    node == null
                            ? null
                            : node.children()
                                    .get(List.of(Action.LEFT, Action.FORWARD, Action.RIGHT, Action.BACK)
                                            .get(side)),
                    levels - 1));
        }
        return numbers;
    }

    private static List<List<Float>> entries(JsonNode list) {
        return list.valueStream()
                .map(entry -> entry.valueStream().map(JsonNode::floatValue).toList())
                .toList();
    }

    private static List<List<Float>> sparse(GridView view, int firstChannel, int channels, int background) {
        List<List<Float>> entries = new ArrayList<>();
        for (Cell cell : view.seenCells()) {
            for (int channel = 0; channel < channels; channel++) {
                float value =
                        (float) view.get(cell.row(), cell.col(), view.channels().get(firstChannel + channel));
                float row = cell.row();
                float col = cell.col();
                if (value != background) {
                    entries.add(channels == 1 ? List.of(row, col, value) : List.of(row, col, (float) channel, value));
                }
            }
        }
        return entries;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 63, 64, 150})
    void aPredictorAsALambdaGivesTheSameTreesAndNormalisedNumbersAreBounded(int horizon) {
        Episode episode = Fixtures.crowd(horizon, 12, 15).start();
        Predictor same = (train, now) -> Predictor.shortestPath(horizon).predict(train, now);
        float[] expected = new float[15 * tree(3).size(episode.situation())];
        float[] actual = new float[expected.length];
        while (episode.run(random(), 7).time() < 100) {
            tree(3).predicting(horizon).fillAll(episode.situation(), expected);
            tree(3).predicting(same).fillAll(episode.situation(), actual);
            assertThat(actual).isEqualTo(expected);
            for (NumericObservation<?> observation :
                    List.of(tree(2).predicting(horizon), globalView(), localView(3, 4))) {
                float[] numbers = observation.normalised().toArray(episode.situation(), 0);
                assertThat(IntStream.range(0, numbers.length)).allMatch(i -> Math.abs(numbers[i]) <= 1);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void treesThatAreKeptFromStepToStepEqualFreshOnes(int seed) {
        Scenario crowd = Fixtures.crowd(seed, 12, 15).malfunctions(every(40).lasting(2, 6));
        Episode episode = (seed % 2 == 0 ? crowd.rules(flatland4()) : crowd).start();
        List<TreeObservation> kinds = List.of(tree(2), tree(2).asInFlatland4(), tree(2).predicting(20));
        float[] kept = new float[15 * 252];
        float[] fresh = new float[kept.length];
        while (!episode.isOver() && episode.time() < 150) {
            episode.run(episode.time() % 20 < 10 ? random() : shortestPath(), 1 + episode.time() % 7 / 6);
            for (TreeObservation kind : kinds) {
                kind.fillAll(episode.situation(), kept);
                kind.fillAll(episode.fork().situation(), fresh);
                assertThat(kept).isEqualTo(fresh);
            }
        }
    }

    @Test
    void aTurnedViewHasTheTrainHeadingUp() {
        Episode episode = passing.start().run(forward(), 4);
        GridView view = episode.observe("East", localView(5, 3).trainAt(4, 1).turned());
        assertThat(episode.train("East").position()).contains(at(1, 3));
        assertThat(view.get(4, 1, GridView.Channel.OWN_HEADING)).isZero();
        assertThat(view.get(1, 1, GridView.Channel.OTHER_HEADING)).isEqualTo(2);
        assertThat(view.get(1, 1, GridView.Channel.SPEED)).isEqualTo(0.5);
        assertThat(view.get(3, 1, GridView.Channel.TO_TARGET)).isEqualTo(6);
        assertThat(List.of(view.bits(2, 0), view.bits(2, 1), view.bits(2, 2)))
                .as("the loop on the left, the line, and nothing")
                .containsExactly(0x8020, 0x8020, 0);
        assertThat(episode.observe("East", localView(3, 7)).get(1, 6, GridView.Channel.OTHER_HEADING))
                .isEqualTo(3);
    }

    @Test
    void theNextTrainIsFoundOnEachSide() {
        Episode episode = passing.start().run(forward(), 4);
        assertThat(episode.situation().nextTrain(0, Heading.EAST))
                .hasValueSatisfying(seen -> assertThat(List.of(seen.train().name(), seen.distance(), seen.isOncoming()))
                        .isEqualTo(List.of("West", 3, true)));
        assertThat(episode.situation().nextTrain(0, Heading.WEST)).isEmpty();
        assertThat(episode.situation().nextTrain(0, Heading.SOUTH)).isEmpty();
        assertThat(episode.observe(0, tree(1))
                        .after(Action.FORWARD)
                        .orElseThrow()
                        .get(Tree.Feature.MALFUNCTION_LEFT))
                .isZero();
        assertThat(episode.breakDown(1, 9)
                        .observe(0, tree(1))
                        .after(Action.FORWARD)
                        .orElseThrow()
                        .get(Tree.Feature.MALFUNCTION_LEFT))
                .isEqualTo(9);
    }

    @Test
    void theShortestRoutesAreThoseOfAPlainSearch() {
        Fixtures.seeds(15).forEach(seed -> {
            Scenario scenario = Fixtures.crowd(seed, 5, 1);
            TrainStatus train = scenario.start().train(0);
            List<List<Waypoint>> routes = train.routes(12);
            List<Integer> lengths = new ArrayList<>();
            walk(
                    scenario,
                    new ArrayList<>(List.of(train.waypoint())),
                    routes.size() < 12 ? 100 : routes.get(11).size(),
                    lengths);
            assertThat(routes)
                    .doesNotHaveDuplicates()
                    .map(List::size)
                    .isEqualTo(lengths.stream().sorted().limit(12).toList());
        });
    }

    private static void walk(Scenario scenario, List<Waypoint> route, int longest, List<Integer> lengths) {
        Waypoint last = route.get(route.size() - 1);
        if (last.cell().equals(scenario.train(0).target())) {
            lengths.add(route.size());
            return;
        }
        for (Heading exit : scenario.rails().exits(last.cell(), last.heading())) {
            Waypoint next = new Waypoint(last.cell().neighbour(exit), exit);
            if (route.size() < longest && !route.contains(next)) {
                route.add(next);
                walk(scenario, route, longest, lengths);
                route.remove(route.size() - 1);
            }
        }
    }

    @Test
    void aShortArrayIsRefused() {
        assertThatThrownBy(() -> tree(2).fillAll(passing.start().situation(), new float[252]))
                .hasMessageContaining("504 numbers");
    }
}
