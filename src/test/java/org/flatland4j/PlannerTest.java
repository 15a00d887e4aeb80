package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.noMalfunctions;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.scripted;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.train;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.dispatch.Planner;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.Rules;
import org.flatland4j.scenario.internal.RuleSet;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
    static final Planner QUICK = planner().iterations(60).replanIterations(10);

    /** Where speeds are exact, every other train has one that is no unit fraction. */
    static Scenario crowd(RuleSets.Share share, int seed) {
        Scenario crowd = Fixtures.crowd(seed, 4 + seed % 8, 4 + seed % 17)
                .rules(share.rules())
                .maxSteps(400);
        if (RuleSet.of(share.rules()).hasVariableSpeed()) {
            crowd = Fixtures.scenario(crowd.withoutTrains()
                    .inside()
                    .plusUncheckedTrains(Facades.behind(crowd).trains().stream()
                            .map(train -> train.toTrain().speed(train.number() % 2 == 0 ? 0.6 : train.speed()))
                            .toList()));
        }
        return seed % 3 == 1 ? crowd.stayAtTarget() : crowd;
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void withoutMalfunctionsTheEpisodeIsThePlan(RuleSets.Share share) {
        share.seeds(60).forEach(seed -> {
            Episode episode = crowd(share, seed).malfunctions(noMalfunctions()).run(QUICK);
            List<String> entries = new ArrayList<>();
            Map<Integer, Waypoint> last = new HashMap<>();
            for (int step = 1; step <= episode.time(); step++) {
                for (TrainStatus train :
                        Simulation.behind(episode.situation()).history().trainsAt(step)) {
                    if (train.departure().isPresent()
                            && !train.waypoint().equals(last.put(train.number(), train.waypoint()))) {
                        entries.add(train.number() + " " + train.waypoint().cell() + " " + step);
                    }
                }
            }
            assertThat(entries)
                    .as("seed %d", seed)
                    .containsExactlyInAnyOrderElementsOf(episode.plan().stream()
                            .map(row -> row.getInt("train") + " " + at(row.getInt("row"), row.getInt("col")) + " "
                                    + row.getInt("enter"))
                            .toList());
        });
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void whateverBreaksEveryTrainThatLeavesArrives(RuleSets.Share share) {
        // With the added seed, gentle braking leaves no room to retime the plan for a step.
        IntStream.concat(share.seeds(90), IntStream.of(862)).forEach(seed -> {
            Scenario scenario = crowd(share, seed)
                    .malfunctions(every(6 + seed % 40).lasting(0, 7))
                    .maxSteps(1500);
            Episode episode = scenario.start().run(QUICK, 7);
            Episode fork = episode.fork();
            assertThat(episode.run(QUICK).situation().trains())
                    .as("seed %d", seed)
                    .allMatch(train ->
                            train.departure().isPresent() == train.arrival().isPresent());
            assertThat(Fixtures.content(fork.run(QUICK).trains())).isEqualTo(Fixtures.content(episode.trains()));
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 40, 60, 70, 80})
    void itLetsTrainsPassThatAlreadyRunTowardsEachOther(int step) {
        Episode episode = dataset("medium-country").start().run(shortestPath(), step);
        List<TrainStatus> running = episode.situation().trains().stream()
                .filter(train -> train.position().isPresent())
                .toList();
        episode.run(QUICK);
        assertThat(running)
                .hasSizeGreaterThan(3)
                .allMatch(train -> episode.train(train.number()).arrival().isPresent());
    }

    @Test
    void itKnowsNothingOfMalfunctionsToCome() {
        Scenario calm = dataset("small-country").malfunctions(noMalfunctions());
        assertThat(Fixtures.content(
                        calm.malfunctions(scripted(0, 60, 40)).run(planner()).steps(1, 59)))
                .isEqualTo(Fixtures.content(calm.run(planner()).steps(1, 59)));
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void tinyCasesAreNearlyAlwaysAsGoodAsExhaustiveSearchMakesThem(RuleSets.Share share) {
        long misses = share.seeds(8)
                .filter(seed -> {
                    Random dice = new Random(seed);
                    Scenario scenario = Fixtures.loop()
                            .rules(share.rules())
                            .spawn(IntStream.range(0, 2)
                                    .mapToObj(i -> train().from(1, i == 0 ? 1 : 10)
                                            .to(1, i == 0 ? 10 : 1)
                                            .speed(1.0 / (1 + dice.nextInt(2)))
                                            .departAt(dice.nextInt(9))
                                            .arriveBy(10))
                                    .toList())
                            .maxSteps(4000)
                            .reward(Reward.cost())
                            .keepSteps(0);
                    double best = best(scenario);
                    double found = scenario.run(planner()).reward();
                    assertThat(found).isBetween(best - 2, best);
                    return found < best;
                })
                .count();
        assertThat(misses).isLessThanOrEqualTo(share.seeds(8).count() / 4);
    }

    /** The least sum of arrival steps, over all actions of both trains. */
    private static double best(Scenario scenario) {
        double best = Double.NEGATIVE_INFINITY;
        Collection<Episode> open = List.of(scenario.start());
        for (int step = 0; step < 45; step++) {
            Map<String, Episode> next = new HashMap<>();
            for (Episode from : open) {
                for (int choice = 0; choice < 9; choice++) {
                    // The loop is to the left of the one train and to the right of the other.
                    Episode then = from.fork()
                            .step(
                                    List.of(Action.LEFT, Action.FORWARD, Action.STOP)
                                            .get(choice / 3),
                                    List.of(Action.RIGHT, Action.FORWARD, Action.STOP)
                                            .get(choice % 3));
                    if (then.isOver()) {
                        best = Math.max(best, then.reward());
                    } else {
                        next.merge(DeadlockTest.motionOf(then), then, (a, b) -> a.reward() >= b.reward() ? a : b);
                    }
                }
            }
            open = next.values();
        }
        return best;
    }

    @ParameterizedTest
    @MethodSource(RuleSets.WITH_STOPS)
    void itServesStops(RuleSets.Share share) {
        Scenario country = cities(9)
                .size(60, 60)
                .trains(15)
                .speeds(1, 0.6, 0.25)
                .stops(2)
                .bridges(1)
                .malfunctions(every(300).lasting(2, 9))
                .seed(1)
                .generate()
                .maxSteps(3000);
        for (Rules rules : List.of(
                share.rules(),
                share.rules().acceleration(0.3),
                share.rules().acceleration(0.3).braking(0.4))) {
            Episode episode = country.rules(rules).run(planner().servingAllStops());
            assertThat(episode.arrived()).isEqualTo(15);
            assertThat(episode.stops().booleanColumn("served").asList())
                    .hasSizeGreaterThan(10)
                    .containsOnly(true);
            assertThat(episode.penalties().doubleColumn("earlyFromStop").sum()).isZero();
        }
    }

    @Test
    void aStudyGivesWhatSingleRunsGive() {
        Scenario country = dataset("small-country");
        assertThat(study(country)
                        .policies(planner())
                        .seeds(4)
                        .run()
                        .episodes()
                        .doubleColumn("score")
                        .asList())
                .isEqualTo(IntStream.range(0, 4)
                        .mapToObj(seed -> country.seed(seed).run(planner()).score())
                        .toList());
    }
}
