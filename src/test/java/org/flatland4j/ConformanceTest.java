package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.sim.Action.STOP;
import static org.flatland4j.sim.TrainState.MALFUNCTION_OFF_MAP;
import static org.flatland4j.sim.TrainState.READY_TO_DEPART;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.rail.Cell;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.TrainStatus;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Plays flatland-rl's traces from the seed and the actions alone. */
class ConformanceTest {
    private static final Map<String, ToDoubleFunction<TrainStatus>> FIELDS = Map.of(
            "row", train -> train.position().map(Cell::row).orElse(-1),
            "col", train -> train.position().map(Cell::col).orElse(-1),
            "heading", train -> train.heading().ordinal(),
            "state", train -> train.state().ordinal(),
            "speedCounter", TrainStatus::speedCounter,
            "malfunctionLeft", TrainStatus::malfunctionLeft,
            "malfunctionCount", TrainStatus::malfunctionCount,
            "actionRequired", train -> train.isActionRequired() ? 1 : 0,
            "reward", TrainStatus::stepReward);

    @ParameterizedTest
    @MethodSource("org.flatland4j.Trace#all")
    void everyFieldMatchesAtEveryStep(Path file) {
        Trace trace = Trace.read(file);
        Episode episode = trace.scenario().start();
        for (JsonNode step : trace.json().get("steps")) {
            episode.step(Trace.actions(step));
            List<TrainStatus> trains = trains(episode);
            FIELDS.forEach((field, value) -> assertThat(
                            trains.stream().mapToDouble(value).toArray())
                    .as("%s at step %d", field, episode.time())
                    .isEqualTo(step.get(field)
                            .valueStream()
                            .mapToDouble(JsonNode::asDouble)
                            .toArray()));
        }
        assertThat(episode.isOver()).isEqualTo(trace.json().get("end").asText().equals("finished"));
        if (!episode.isOver()) {
            assertOurRuleForAnOccupiedStart(episode, Trace.actions(trace.json().get("nextStep")));
        }
    }

    private static void assertOurRuleForAnOccupiedStart(Episode episode, Action[] actions) {
        List<TrainStatus> before = trains(episode);
        List<TrainStatus> after = trains(episode.step(actions));
        assertThat(after.stream().flatMap(train -> train.position().stream())).doesNotHaveDuplicates();
        assertThat(after)
                .as("a train that was kept off the map")
                .anyMatch(train -> before.get(train.number()).state() == MALFUNCTION_OFF_MAP
                        && train.effectiveAction() == STOP
                        && train.state() == READY_TO_DEPART
                        && episode.trainAt(train.schedule().start()).isPresent());
    }

    @ParameterizedTest
    @MethodSource("org.flatland4j.Trace#all")
    void theFileGivesTheRecordedScenario(Path file) {
        Trace trace = Trace.read(file);
        JsonNode expected = trace.json().get("scenario");
        Scenario scenario = trace.scenario();
        assertThat(scenario.rails().toMatrix())
                .isDeepEqualTo(new ObjectMapper().convertValue(expected.get("grid"), int[][].class));
        assertThat(scenario.maxSteps()).isEqualTo(expected.get("maxSteps").asInt());
        for (ScheduledTrain train : Facades.behind(scenario).trains()) {
            JsonNode recorded = expected.get("trains").get(train.number());
            assertThat(train.routeLength().orElse(-1))
                    .isEqualTo(recorded.get("distance").asInt(-1));
            assertThat(train.speed()).isEqualTo(recorded.get("speed").asDouble());
            assertThat(train.latestArrival())
                    .isEqualTo(recorded.get("latestArrival").asInt());
        }
        assertThat(scenario.warnings().size())
                .isGreaterThanOrEqualTo(Facades.behind(scenario).unreachableTargets());
    }

    static List<TrainStatus> trains(Episode episode) {
        return IntStream.range(0, episode.scenario().trainCount())
                .mapToObj(episode::train)
                .toList();
    }
}
