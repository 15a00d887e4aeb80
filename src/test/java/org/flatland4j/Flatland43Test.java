package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.allStops;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.flatland4;
import static org.flatland4j.Flatland.flatland43;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.perTrain;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.train;

import java.nio.file.Path;
import java.util.List;
import org.flatland4j.scenario.Rules;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.TrainState;
import org.junit.jupiter.api.Test;

/** What the rules of flatland-rl 4.3.0 score otherwise than those of 4.2.6, and the named rewards. */
class Flatland43Test {
    private static final Path SAMPLES = Path.of("src/test/resources/samples");

    private static double collisions(Episode episode) {
        return episode.penalties().doubleColumn("collision").sum();
    }

    @Test
    void aWantedHaltIsACollisionOnlyBefore43() {
        Scenario scenario = load(SAMPLES.resolve("wanted-halt.json"));
        assertThat(scenario.rules()).isEqualTo(flatland4());
        assertThat(scenario.run(allStops()).reward()).isEqualTo(-250);
        assertThat(scenario.rules(flatland43()).run(allStops()).reward()).isZero();
    }

    @Test
    void thePlannerStopsBehindABrokenTrainWhereRunningIntoItWouldCost() {
        Scenario scenario = load(SAMPLES.resolve("planner-bump.json")).rules(flatland43());
        assertThat(collisions(scenario.run(forward()))).isEqualTo(-250);
        Episode planned = scenario.run(planner());
        assertThat(planned.arrived()).isEqualTo(2);
        assertThat(collisions(planned)).isZero();
    }

    @Test
    void aTrainThatBrakesTooLateStillCollides() {
        Scenario scenario = Fixtures.line(9)
                .spawn(train().from(0, 3).to(0, 7), train().from(0, 1).to(0, 7))
                .rules(flatland43().braking(0.5))
                .reward(Reward.flatland4().collisionFactor(10))
                .breakDown(0, 3, 20);
        // The follower enters (0, 2) in step 3, is half through it in step 4 at half speed, and stands in step 5.
        Episode inTime = scenario.start().run(forward(), 3).step(1, Action.STOP).step(1, Action.STOP);
        assertThat(inTime.train(1).state()).isEqualTo(TrainState.STOPPED);
        assertThat(collisions(inTime)).isZero();
        assertThat(collisions(scenario.start().run(forward(), 4))).isEqualTo(-10);
    }

    @Test
    void onlyThePlatformOnWhichTheTrainStoodGivesItsTimes() {
        // It enters (0, 3) in step 4, on time, and (0, 4) in step 5, where it halts.
        Scenario scenario = Fixtures.line(9)
                .spawn(train().from(0, 1)
                        .stopAt(at(0, 3), at(0, 4))
                        .window(4, 0)
                        .to(0, 7)
                        .arriveBy(30));
        Policy haltsLate = perTrain((train, now) -> now.time() == 5 ? Action.STOP : Action.FORWARD);
        assertThat(scenario.rules(flatland4()).run(haltsLate).reward()).isZero();
        assertThat(scenario.rules(flatland43()).run(haltsLate).reward()).isEqualTo(-0.2);
    }

    @Test
    void theNamedRewardsPayWhatIsWorkedOutOnPaper() {
        // The first train passes its stop in step 4 without halting, and arrives in step 8, two steps late. The second
        // would need 3 steps, and is never due.
        Scenario scenario = Fixtures.line(9)
                .spawn(
                        train().from(0, 1)
                                .stopAt(at(0, 3))
                                .window(9, 0)
                                .to(0, 7)
                                .arriveBy(6),
                        train().from(0, 5).to(0, 7).departAt(99))
                .rules(flatland43())
                .maxSteps(20);
        assertThat(scenario.reward(Reward.ecml2026()).run(forward()).reward()).isEqualTo(-2 - 50 - 5 * 3);
        assertThat(scenario.reward(Reward.delay()).run(forward()).reward()).isEqualTo(-2);
        Episode punctual = scenario.reward(Reward.punctuality()).start().run(forward(), 4);
        assertThat(punctual.fork().run(forward()).reward()).isEqualTo(2);
        assertThat(punctual.run(perTrain((train, now) -> Action.STOP)).reward()).isEqualTo(1);
        assertThat(punctual.score())
                .isEqualTo(scenario.start()
                        .run(forward(), 4)
                        .run(perTrain((train, now) -> Action.STOP))
                        .score());
    }

    @Test
    void theRulesKeepTheirVersionThroughChanges() {
        assertThat(flatland43().braking(0.5).acceleration(0.25))
                .hasToString("Flatland 4.3 rules accelerating by 0.25 and braking by 0.5")
                .isNotEqualTo(flatland4().braking(0.5).acceleration(0.25));
        assertThat(new Rules(4, 1, 1)).isEqualTo(flatland4());
    }

    @Test
    void aStudyLabelsTheNamedRewardsByName() {
        List<Reward> rewards = List.of(Reward.ecml2026(), Reward.delay(), Reward.punctuality(), Reward.flatland4());
        StudyResult result = study(
                        Fixtures.line(9).spawn(train().from(0, 1).to(0, 7)).rules(flatland43()))
                .vary("pay", rewards, Scenario::reward)
                .policies(allStops())
                .seeds(1)
                .run();
        assertThat(result.episodes().stringColumn("pay").asList())
                .containsExactly(
                        "ecml2026",
                        "delay",
                        "punctuality",
                        "TimetableReward[cancellationFactor=1.0, cancellationBuffer=0.0, notReachedMinimum=0.0, notServedPenalty=1.0, lateAtStopFactor=0.2, earlyFromStopFactor=0.5, collisionFactor=0.0]");
    }
}
