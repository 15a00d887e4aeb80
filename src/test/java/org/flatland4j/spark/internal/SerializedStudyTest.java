package org.flatland4j.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.maze;
import static org.flatland4j.Flatland.named;
import static org.flatland4j.Flatland.perTrain;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.portable;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.train;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.Generator;
import org.flatland4j.Scenario;
import org.flatland4j.analysis.internal.study.Outcome;
import org.flatland4j.analysis.internal.study.StudyPlan;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.signalling.Radio;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.StudyDesign;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What is sent to a cluster, without one. test_spark.py has the real cluster. */
class SerializedStudyTest {

    private record Hesitant(int fromStep) implements Policy, Serializable {
        @Override
        public Dispatcher start(Situation situation, long seed) {
            return (now, actions) -> actions.setAll(now.time() < fromStep ? Action.NOTHING : Action.FORWARD);
        }
    }

    private static StudyPlan plan(Scenario scenario, Policy... policies) {
        StudyDesign.Factor limit = new StudyDesign.Factor(
                "limit", List.of(60, 140), (spec, number) -> spec.withMaxSteps(60 + 80 * number));
        return new StudyPlan(new StudyDesign(
                List.of(Facades.behind(scenario)), List.of(limit), List.of(policies), List.of(3L, -1L)));
    }

    private static SerializedStudy sent(SerializedStudy serialized) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(serialized);
        }
        return (SerializedStudy) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    static Stream<Scenario> scenarios() {
        Generator country =
                cities(3).trains(6).speeds(1, 0.33).malfunctions(every(60).lasting(2, 9));
        return Stream.of(
                country.generate()
                        .stayAtTarget()
                        .reward(Reward.navigation())
                        .radio(Radio.perfect().losing(0.2)),
                country.stops(2)
                        .bridges(1)
                        .generate()
                        .changeTrains(train -> train.toTrain().seats(5))
                        .randomDemand(30, 0, 1),
                country.malfunctions(every(30)
                                .lasting(Map.of(2, 0.1, 7, 0.7))
                                .affecting(0.5)
                                .plus(1, 9, 4))
                        .generate(),
                country.generate().trackFailures(every(200).lasting(Map.of(2, 0.1, 17, 0.7))),
                load("datasets/three-cities.pkl"),
                maze(5, 5, 0.2, 1).spawn(train().from(0, 0).to(4, 4)));
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void aWorkerGetsTheSameOutcomes(Scenario scenario) throws Exception {
        int patience = 5;
        StudyPlan plan = plan(
                scenario,
                random(),
                named("careful", avoidDeadlocks()),
                planner().iterations(7).replanIterations(2).seed(4),
                signalling(),
                new Hesitant(20),
                portable(() ->
                        perTrain((train, now) -> now.time() % patience == 0 ? Action.STOP : train.towardsTarget())),
                portable(() -> perTrain((train, now) -> Action.of(now.time() < 9 ? 2 : 99))));
        int[] all = IntStream.range(0, plan.design.episodes()).toArray();
        assertThat(Arrays.stream(sent(new SerializedStudy(plan)).run(all)).map(Outcome::fromTexts))
                .containsExactlyElementsOf(
                        Arrays.stream(all).mapToObj(plan::run).toList());
    }

    @Test
    void whatCannotBeSentIsRefusedBeforeAnythingRuns() {
        Scenario loop = dataset("passing-loop");
        assertThatThrownBy(() -> new SerializedStudy(plan(loop, named("mine", perTrain((train, now) -> Action.STOP)))))
                .hasMessageContainingAll("\"mine\" cannot be sent", "portable(");
        assertThatThrownBy(() -> new SerializedStudy(
                        plan(loop, portable(() -> signalling().on(loop.layout())))))
                .hasMessageContaining("holds a org.flatland4j.Scenario");
        assertThatThrownBy(() -> new SerializedStudy(plan(loop.reward((train, now) -> 1), forward())))
                .hasMessageContaining("its reward is code of your own");
    }

    @Test
    void withoutSparkTheErrorSaysWhereToGetIt() {
        assertThatThrownBy(() ->
                        study(dataset("ring")).policies(forward()).onSpark().run())
                .hasMessageContainingAll("not on the class path", "spark-submit");
    }
}
