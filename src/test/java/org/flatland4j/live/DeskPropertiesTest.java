package org.flatland4j.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.allStops;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.flatland43;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.negotiate;
import static org.flatland4j.Flatland.noMalfunctions;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.signalling;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.flatland4j.Desk;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.RuleSets;
import org.flatland4j.Scenario;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.dispatch.Protocol;
import org.flatland4j.rail.Cell;
import org.flatland4j.scenario.Rules;
import org.flatland4j.signalling.Signalling;
import org.flatland4j.signalling.SwitchPosition;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

/** Random shifts at a desk, under every dispatcher and rule set. */
class DeskPropertiesTest {
    private static final List<Optional<Policy>> POLICIES = List.of(
            Optional.of(planner().iterations(5).replanIterations(2)),
            Optional.of(avoidDeadlocks()),
            Optional.of(signalling()),
            Optional.of(signalling().switchesByHand().trainsByHand()),
            Optional.of(shortestPath()),
            Optional.of(allStops()),
            Optional.of(random()),
            Optional.of(negotiate(Protocol.giveWay())),
            Optional.empty());

    @TempDir
    Path folder;

    /** One seed's scenario and policy. */
    private record Case(Scenario scenario, Optional<Policy> policy, int seed) {
        static Stream<Case> of(RuleSets.Share share, int sample) {
            return share.seeds(sample)
                    .mapToObj(seed -> of(seed, POLICIES.get(seed % POLICIES.size()), share.rules()))
                    // Signalling refuses trains that cannot halt at once.
                    .filter(each -> !(each.policy.orElse(null) instanceof Signalling)
                            || share.rules().braking() == 1);
        }

        /** Signalling also refuses a crowd, in which trains start on switches. */
        private static Case of(int seed, Optional<Policy> policy, Rules rules) {
            Scenario scenario = seed % 2 == 0 && !(policy.orElse(null) instanceof Signalling)
                    ? Fixtures.crowd(seed, 9, 5)
                    : dataset("single-track")
                            .malfunctions(every(40).lasting(1, 6))
                            .seed(seed);
            return new Case(scenario.rules(rules), policy, seed);
        }

        Desk open(Episode episode) {
            return policy.map(episode::desk).orElseGet(episode::desk);
        }

        /** A desk at which decisions were taken at random, up to a step. Those that are refused leave no trace. */
        Desk worked(int last) {
            Desk desk = open(scenario.start());
            Random dice = new Random(seed);
            while (desk.episode().time() < last && !desk.episode().isOver()) {
                if (dice.nextInt(3) == 0) {
                    attempt(decision(dice), desk);
                } else {
                    desk.step();
                }
            }
            return desk;
        }

        Consumer<Desk> decision(Random dice) {
            int train = dice.nextInt(scenario.trainCount());
            int steps = 1 + dice.nextInt(8);
            Action action = Action.of(dice.nextInt(5));
            Cell cell = Stream.generate(() -> at(
                            dice.nextInt(scenario.rails().rows()),
                            dice.nextInt(scenario.rails().columns())))
                    .filter(scenario.rails()::hasTrack)
                    .findFirst()
                    .orElseThrow();
            return List.<Consumer<Desk>>of(
                            desk -> desk.drive(train, action),
                            desk -> desk.release(train),
                            desk -> desk.hold(train, steps),
                            desk -> desk.favour(train),
                            desk -> desk.sendVia(train, cell),
                            desk -> desk.breakDown(train, steps),
                            desk -> desk.failTrack(steps, cell),
                            desk -> desk.throwSwitch(cell, SwitchPosition.CURVED),
                            desk -> desk.addTrain(train))
                    .get(dice.nextInt(9));
        }
    }

    private static boolean attempt(Consumer<Desk> decision, Desk desk) {
        try {
            decision.accept(desk);
            return true;
        } catch (FlatlandException refusal) {
            assertThat(refusal.fix()).isNotBlank();
            return false;
        }
    }

    private static String steps(Desk desk) {
        return Fixtures.content(desk.episode().steps());
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void leftAloneItRunsAsThePolicyDoesAndAFinishedEpisodeCanBeTakenUpAgain(RuleSets.Share share) {
        Case.of(share, 27).filter(each -> each.policy.isPresent()).forEach(each -> {
            Episode plain = each.scenario.run(each.policy.get());
            String expected = Fixtures.content(plain.steps());
            Desk desk = each.open(each.scenario.start()).run();
            assertThat(steps(desk)).as("%s", each).isEqualTo(expected);
            assertThat(desk.results().doubleColumn("score").asList()).containsExactly(plain.score(), plain.score());
            assertThat(steps(each.open(plain).undoTo(plain.time() / 3).run()))
                    .as("%s", each)
                    .isEqualTo(expected);
        });
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void afterUndoItGoesOnAsIfTheLaterStepsHadNeverBeen(RuleSets.Share share) {
        Case.of(share, 36).forEach(each -> {
            int step = 1 + each.seed % 37;
            Desk undone = each.worked(45);
            Desk straight = each.worked(step);
            undone.undoTo(straight.episode().time());
            assertThat(undone.code()).isEqualTo(straight.code());
            assertThat(steps(undone.runTo(70))).as("%s", each).isEqualTo(steps(straight.runTo(70)));
        });
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void withoutMalfunctionsAPreviewComesTrue(RuleSets.Share share) {
        Case.of(share, 45).forEach(disturbed -> {
            Case each = new Case(disturbed.scenario.malfunctions(noMalfunctions()), disturbed.policy, disturbed.seed);
            Random dice = new Random(each.seed);
            Desk desk = each.open(each.scenario.start()).runTo(dice.nextInt(8));
            Consumer<Desk> decision = Stream.generate(() -> each.decision(dice))
                    .filter(candidate -> attempt(trial -> trial.preview(candidate), desk))
                    .findFirst()
                    .orElseThrow();
            Table preview = desk.preview(decision);
            decision.accept(desk);
            assertThat(desk.run().episode().trains().intColumn("arrival").asList())
                    .as("%s", each)
                    .isEqualTo(preview.intColumn("arrivalWith").asList());
        });
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void aSavedEpisodeLoadsAndGoesOnLikeAFork(RuleSets.Share share) {
        Case.of(share, 27).forEach(each -> {
            Episode episode = each.worked(25).episode();
            Episode loaded =
                    loadEpisode(episode.save(folder.resolve("episode.json").toString()));
            assertThat(Fixtures.content(loaded.steps())).isEqualTo(Fixtures.content(episode.steps()));
            if (each.policy.isPresent()
                    && !episode.isOver()
                    && !each.policy.get().equals(random())) {
                assertThat(Fixtures.content(loaded.run(each.policy.get()).steps()))
                        .as("%s", each)
                        .isEqualTo(Fixtures.content(
                                episode.fork().run(each.policy.get()).steps()));
            }
        });
    }

    @Test
    void thePrintedCodeRepeatsTheShift() {
        try (Cells cells = new Cells()) {
            Case.of(new RuleSets.Share(flatland43(), 0, 1), 9).forEach(each -> {
                Desk desk = each.worked(40);
                Desk again = (Desk) cells.run("desk", each.open(each.scenario.start()), desk.code(), "desk");
                assertThat(Fixtures.content(again.interventions())).isEqualTo(Fixtures.content(desk.interventions()));
                assertThat(steps(again)).isEqualTo(steps(desk));
            });
        }
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void thePageGetsTheRoutesThatTheTrainsThenTake(RuleSets.Share share) {
        Desk desk = dataset("single-track")
                .rules(share.rules())
                .start()
                .desk(planner())
                .runTo(3)
                .sendVia("Up 1", at(0, 11));
        String promised = Page.of(desk)
                .ask("{'do':'open'}")
                .at("/update/steps/trains/0/motion/headings")
                .asText();
        assertThat(Page.of(desk.run())
                        .ask("{'do':'open'}")
                        .at("/update/steps/trains/0/motion/headings")
                        .asText())
                .isEqualTo(promised);
    }
}
