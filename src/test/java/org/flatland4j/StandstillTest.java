package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.allStops;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.flatland4;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.perTrain;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.train;

import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.rail.Heading;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StandstillTest {
    private static final String MORE_TIME = "For more time";
    private static final Policy NEVER = perTrain((train, now) -> Action.NOTHING);

    private static Scenario line() {
        return Fixtures.line(12).spawn(train("A").from(0, 1).to(0, 10));
    }

    /** Going straight on misses the only way out. */
    private static Scenario roundabout() {
        return grid(4, 10)
                .track(at(0, 3), at(0, 7), at(3, 7), at(3, 0), at(0, 0), at(0, 3))
                .track(at(1, 7), at(2, 7), at(2, 9))
                .spawn(train("R").from(0, 1).facing(Heading.EAST).to(2, 8));
    }

    /** The one warning of a run that has to stop by itself. */
    private static String stopped(Scenario scenario, Policy policy) {
        Episode episode = scenario.noStepLimit().start();
        List<String> warnings = Warnings.of(() -> episode.runUntil(policy, now -> now.time() >= 20_000));
        assertThat(episode.time()).isLessThan(20_000);
        assertThat(episode.isOver()).isFalse();
        List<String> stops = warnings.stream()
                .filter(text -> text.contains("The run stopped"))
                .toList();
        assertThat(stops).hasSize(1);
        return stops.get(0);
    }

    @Test
    void aRunStopsAndNamesTheTrainsThatOnlyStand() {
        Scenario day = dataset("single-track");
        assertThat(stopped(day, signalling())).contains("no train has moved since step", "facing it");
        assertThat(stopped(day.stayAtTarget(), planner())).contains("parked on its route");
        stopped(dataset("small-country").rules(flatland4()), shortestPath());
        assertThat(stopped(day, forward())).contains("no train can move any more", "deadlocked");
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void randomFailuresDoNotKeepARunAlive(RuleSets.Share share) {
        Scenario failing = line().rules(share.rules())
                .malfunctions(every(2).lasting(20, 50))
                .trackFailures(every(30).lasting(20, 90));
        assertThat(stopped(failing, NEVER)).contains("\"A\" has not departed");
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void whatIsScheduledIsWaitedFor(RuleSets.Share share) {
        for (Scenario scenario : List.of(
                Fixtures.line(12).spawn(train().from(0, 1).to(0, 10).departAt(3000)),
                Fixtures.line(12).spawn(train().from(0, 1).to(0, 10).speed(1, 1000)),
                line().breakDown(0, 4, 3000),
                line().closeTrack(1, 3000, at(0, 6)),
                line().failTrack(3, 3000, at(0, 6)),
                line().failTrack(2, 900, at(0, 6)).breakDown(0, 800, 3000))) {
            Episode episode = scenario.rules(share.rules()).noStepLimit().run(forward());
            assertThat(episode.arrived()).as("%s", scenario).isOne();
            assertThat(episode.time()).isGreaterThan(3000);
        }
    }

    @Test
    void theDepartureFromAStopAndTheRepairOfRandomFailuresAreWaitedFor() {
        Scenario calling = Fixtures.line(12)
                .spawn(train().from(0, 1).to(0, 10).stopAt(at(0, 5)).window(9, 3000))
                .rules(flatland4());
        assertThat(calling.noStepLimit().run(allStops()).time()).isEqualTo(3004);
        Scenario failing = line().trackFailures(every(4).lasting(2000, 2000), at(0, 9));
        // A fixed sample: now and then the cell fails more often in a row than a run waits for.
        List<Episode> episodes = IntStream.range(0, 8)
                .mapToObj(seed -> failing.seed(seed).noStepLimit().run(forward()))
                .toList();
        assertThat(episodes).allMatch(Episode::isOver).anyMatch(episode -> episode.time() > 2000);
    }

    @Test
    void aPolicyThatMeansToWaitGoesOnWhenRunAgain() {
        Policy late = perTrain((train, now) -> now.time() < 1200 ? Action.NOTHING : Action.FORWARD);
        Episode episode = line().noStepLimit().run(late);
        assertThat(episode.time()).isEqualTo(500);
        assertThat(episode.run(late).arrived()).isOne();
        assertThat(episode.whatIf(0, 1203, 5).episode().time()).isEqualTo(episode.time() + 5);
        assertThat(line().noStepLimit().start().run(NEVER, 3000).time()).isEqualTo(3000);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void aTrainThatCirclesForEverIsStopped(RuleSets.Share share) {
        assertThat(stopped(roundabout().rules(share.rules()), forward())).contains("no train has come nearer");
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void aRunWithNoLimitDeliversAsManyAsOneWithAmpleTime(RuleSets.Share share) {
        share.seeds(18).forEach(seed -> {
            Scenario scenario = share.crowd(seed, 8, 5).malfunctions(every(20).lasting(0, seed % 2 * 300));
            Policy policy = seed % 3 == 0 ? shortestPath() : avoidDeadlocks();
            Episode episode = scenario.noStepLimit().keepSteps(0).run(policy);
            int arrived = episode.arrived();
            if (!episode.isOver()) {
                assertThat(episode.run(policy, 20_000).arrived())
                        .as("seed %d", seed)
                        .isEqualTo(arrived);
            }
        });
    }

    @Test
    void moreTimeIsNotAdvisedWhereItWouldNotHelp() {
        Scenario day = dataset("single-track").maxSteps(2000);
        Episode standoff = day.run(signalling());
        assertThat(standoff.toString()).doesNotContain(MORE_TIME).contains("would not help", "facing it");
        assertThatThrownBy(standoff::step).hasMessageNotContaining(MORE_TIME);
        for (Episode episode : List.of(
                day.malfunctions(every(200).lasting(20, 50)).run(signalling()),
                day.keepSteps(0).run(signalling()),
                day.stayAtTarget().run(planner()),
                line().maxSteps(100).run(NEVER),
                roundabout().maxSteps(200).run(forward()))) {
            assertThat(episode.html()).doesNotContain(MORE_TIME).contains("would not help");
        }
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void moreTimeIsAdvisedWhereItWouldHelp(RuleSets.Share share) {
        Scenario line = line().rules(share.rules()).maxSteps(50);
        for (Episode episode : List.of(
                line.maxSteps(6).run(forward()),
                line.maxSteps(6).run(planner()),
                line.breakDown(0, 4, 100).run(forward()),
                line.closeTrack(1, 100, at(0, 6)).run(forward()),
                line.spawn(train().from(0, 1).to(0, 10).departAt(45)).run(planner()))) {
            assertThat(episode.toString()).contains(MORE_TIME);
        }
    }
}
