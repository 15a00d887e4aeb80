package org.flatland4j.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.flatland4j.Flatland.allStops;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.flatland3;
import static org.flatland4j.Flatland.flatland4;
import static org.flatland4j.Flatland.flatland43;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.named;
import static org.flatland4j.Flatland.perTrain;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.train;
import static org.flatland4j.sim.Action.FORWARD;
import static org.flatland4j.sim.Action.LEFT;
import static org.flatland4j.sim.Action.STOP;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.flatland4j.Desk;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.Panel;
import org.flatland4j.Scenario;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.scenario.Rules;
import org.flatland4j.signalling.SwitchPosition;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class DeskTest {
    /** One train with a choice: straight through row 1, or two cells longer through the siding. */
    private static final Scenario ALONE =
            Fixtures.loop().spawn(train("IC").from(1, 1).to(1, 10).arriveBy(14)).maxSteps(50);

    private static int arrival(Desk desk, int train) {
        return desk.episode().train(train).arrival().orElseThrow();
    }

    static Stream<Policy> policies() {
        return Stream.of(
                planner(),
                named("mine", planner()),
                avoidDeadlocks(),
                shortestPath(),
                allStops(),
                perTrain((train, now) -> train.towardsTarget()));
    }

    @ParameterizedTest
    @MethodSource("policies")
    void decisionsCostWhatTheyShouldUnderEveryPolicy(Policy policy) {
        int undisturbed = arrival(ALONE.start().desk(policy).run(), 0);
        assertThat(undisturbed).isEqualTo(11);
        assertThat(arrival(ALONE.start().desk(policy).runTo(4).hold("IC", 6).run(), 0))
                .isEqualTo(17);
        assertThat(arrival(
                        ALONE.start()
                                .desk(policy)
                                .runTo(4)
                                .hold("IC", 20)
                                .runTo(6)
                                .release("IC")
                                .run(),
                        0))
                .isEqualTo(13);
        Desk sent = ALONE.start().desk(policy).sendVia("IC", at(0, 5)).run();
        assertThat(arrival(sent, 0)).isEqualTo(13);
        assertThat(sent.episode().steps().intColumn("row").contains(0)).isTrue();
        assertThat(arrival(
                        ALONE.start()
                                .desk(policy)
                                .runTo(3)
                                .drive("IC", LEFT)
                                .runTo(6)
                                .release("IC")
                                .run(),
                        0))
                .isEqualTo(13);
    }

    @Test
    void withNoPolicyAnOrderHoldsUntilTheNext() {
        Desk desk = ALONE.start().desk().runTo(3);
        assertThat(desk.episode().train(0).position()).isEmpty();
        desk.drive(0, FORWARD).runTo(6).drive(0, STOP).runTo(9);
        assertThat(desk.episode().train(0).position()).contains(at(1, 3));
        assertThat(desk.drive(0, FORWARD)
                        .run()
                        .results()
                        .stringColumn("dispatcher")
                        .asList())
                .containsExactly("you", "planner alone");
    }

    @Test
    void theScoreSoFarCountsLatenessAsItBuildsUp() {
        for (Rules rules : List.of(flatland3(), flatland4(), flatland43())) {
            Desk desk = ALONE.rules(rules)
                    .spawn(train().from(1, 10).to(1, 9).departAt(30).arriveBy(49))
                    .start()
                    .desk(shortestPath());
            desk.runTo(4).hold("IC", 9);
            assertThat(desk.runTo(14).results().doubleColumn("score").get(0)).isEqualTo(1);
            assertThat(desk.runTo(17).results().doubleColumn("score").get(0)).isCloseTo(1 - 3.0 / 100, within(1e-12));
            double lost = arrival(desk.runTo(25), 0) - 14;
            assertThat(desk.results().doubleColumn("score").get(0)).isCloseTo(1 - lost / 100, within(1e-12));
            assertThat(desk.run().results().doubleColumn("score").asList())
                    .containsExactly(desk.episode().score(), 1.0);
            assertThat(desk.results().doubleColumn("stepsLate").asList()).containsExactly(lost, 0.0);
        }
    }

    @Test
    void aPreviewChangesNothingAndKnowsOfNoMalfunctionToCome() {
        Desk desk = ALONE.breakDown(0, 9, 20).start().desk(planner()).runTo(4);
        Table preview = desk.preview(trial -> trial.hold(0, 6));
        assertThat(Fixtures.content(preview)).contains("0,IC,14,11,17,6");
        assertThat(desk.interventions().rowCount()).isZero();
        assertThat(arrival(desk.run(), 0)).isGreaterThan(30);
    }

    @Test
    void priorityNeedsThePlannerAndOtherRefusalsSayWhy() {
        Scenario line = dataset("single-track");
        Table preview = line.start().desk(planner()).preview(trial -> trial.favour("Down 1"));
        assertThat(preview.intColumn("arrivalChange").get(line.train("Down 1").number()))
                .isNegative();
        assertThatThrownBy(() -> line.start().desk(avoidDeadlocks()).favour(0)).hasMessageContaining("Only planner()");
        assertThatThrownBy(() -> line.start().desk(signalling()).sendVia(0, at(0, 11)))
                .hasMessageContaining("Throw the switches");
        assertThatThrownBy(() -> line.start().desk(planner()).addTrain(0)).hasMessageContaining("no control panel");
        assertThatThrownBy(() -> ALONE.start().desk(planner()).drive(0, Action.BACK))
                .hasMessageContaining("cannot be told BACK");
        assertThatThrownBy(() -> ALONE.start().desk(planner()).runTo(7).sendVia(0, at(1, 2)))
                .hasMessageContaining("been there");
        assertThatThrownBy(() -> ALONE.start().desk(forward()).sendVia(0, at(1, 11)))
                .hasMessageContaining("no route");
        assertThatThrownBy(() -> ALONE.start().desk(planner()).run().hold(0, 1)).hasMessageContaining("Undo");
        assertThatThrownBy(() -> ALONE.start().desk(planner()).runTo(5).runTo(4))
                .hasMessageContaining("undoTo(4)");
        assertThatThrownBy(() -> ALONE.keepSteps(0).start().desk()).hasMessageContaining("keepSteps(0)");
    }

    @Test
    void underSignallingItIsTheControlPanel() {
        Desk desk =
                ALONE.start().desk(signalling().switchesByHand().trainsByHand()).runTo(5);
        assertThat(desk.episode().train(0).position()).isEmpty();
        Page page = Page.of(desk);
        assertThat(page.ask("{'do':'look'}").get("unadded")).hasToString("[0]");
        page.ask("{'do':'decide','decision':{'kind':'throwSwitch','cell':[1,3]}}");
        desk.throwSwitch(at(1, 8), SwitchPosition.CURVED).addTrain("IC").run();
        assertThat(desk.episode().steps().intColumn("row").contains(0)).isTrue();
        assertThat(desk.code()).contains(".runTo(5).throwSwitch(at(1, 3), SwitchPosition.CURVED)", ".addTrain(\"IC\")");
        Panel before = desk.episode().panel();
        desk.undoTo(5);
        assertThatThrownBy(() -> before.addTrain(0)).hasMessageContaining("episode.panel()");
        assertThat(desk.addTrain(0).run().episode().steps().intColumn("row").contains(0))
                .isFalse();
    }

    @Test
    void undoTakesBackADecisionBeforeAStep() {
        Desk desk = ALONE.start()
                .desk(planner())
                .runTo(4)
                .hold(0, 3)
                .breakDown(0, 2)
                .step();
        assertThat(desk.undo().episode().time()).isEqualTo(4);
        assertThat(desk.undo().interventions().stringColumn("kind").asList()).containsExactly("HOLD");
        assertThat(desk.episode().malfunctions().rowCount()).isZero();
        assertThat(desk.undo().undo().episode().time()).isEqualTo(3);
        assertThatThrownBy(() -> desk.undoTo(0).undo()).hasMessageContaining("nothing to undo");
    }

    @Test
    void undoGivesTheRecordedPastEvenIfThePolicyNowDecidesOtherwise() {
        Random outside = new Random(1);
        Desk desk = Fixtures.crowd(1, 9, 6)
                .start()
                .desk(perTrain((train, now) -> Action.of(outside.nextInt(5))))
                .runTo(60);
        String past = Fixtures.content(desk.episode().steps(1, 41));
        assertThat(Fixtures.content(desk.undoTo(41).episode().steps())).isEqualTo(past);
    }

    @Test
    void itFollowsWhatACellDoesToItsEpisode() {
        Episode episode = ALONE.start();
        Desk desk = episode.desk(planner()).runTo(2);
        episode.run(planner(), 3).breakDown(0, 4);
        assertThat(desk.runTo(8).code()).startsWith("// After step 2 something else");
        assertThat(desk.undoTo(6).episode().malfunctions().rowCount()).isEqualTo(1);
        assertThat(desk.undoTo(2).run().code()).isEqualTo("desk.undoTo(0)\n    .runTo(11);");
    }

    @Test
    void aWhatIfRepeatsThePlannersOrdersAndRefusesSteeringByHand() {
        Scenario broken = ALONE.breakDown(0, 3, 4);
        Episode planned = broken.start()
                .desk(planner())
                .runTo(2)
                .sendVia(0, at(0, 5))
                .run()
                .episode();
        assertThat(planned.whatIfNot(0).episode().train(0).arrival()).hasValue(13);
        Episode held =
                broken.start().desk(shortestPath()).runTo(9).hold(0, 2).run().episode();
        assertThatThrownBy(() -> held.whatIfNot(0)).hasMessageContaining("by hand");
    }

    @Test
    void aLongEpisodeWithNoStepLimitCanBeUndoneAsFarAsItIsRecorded() {
        Desk desk = dataset("ring")
                .noStepLimit()
                .keepSteps(300)
                .start()
                .desk(perTrain((train, now) -> STOP))
                .runTo(2000);
        assertThat(desk.undoTo(1900).episode().time()).isEqualTo(1900);
        assertThatThrownBy(() -> desk.undoTo(5)).hasMessageContaining("no longer recorded");
        assertThat(Page.of(desk).ask("{'do':'open'}").at("/update/steps/last").asInt())
                .isEqualTo(1900);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'do':'decide'}",
                "{'do':'decide','decision':{'kind':'explode'}}",
                "{'do':'decide','decision':{'kind':'hold','train':1,'steps':3}}",
                "{'do':'decide','decision':{'kind':'hold','train':0,'steps':0}}",
                "{'do':'decide','decision':{'kind':'hold','train':0,'steps':3},'steps':1e9}",
                "{'do':'decide','decision':{'kind':'drive','train':0,'action':'FLY'}}",
                "{'do':'decide','decision':{'kind':'failTrack','steps':3,'cell':[9,9]}}",
                "{'do':'decide','decision':{'kind':'sendVia','train':0,'cell':[-1,2]}}",
                "{'do':'decide','decision':{'kind':'breakDown','train':0,'steps':-4}}",
                "{'do':'undoTo','step':99}",
                "{'do':'look','steps':1,'seen':{'history':0}}",
                "{'do':'System.exit(0)'}"
            })
    void aBadRequestChangesNothing(String request) {
        Desk desk = ALONE.start().desk(planner()).runTo(3);
        assertThatThrownBy(() -> Page.of(desk).ask(request)).isInstanceOf(FlatlandException.class);
        assertThat(desk.code()).isEqualTo("desk.undoTo(0)\n    .runTo(3);");
        assertThat(arrival(desk.run(), 0)).isEqualTo(11);
    }
}
