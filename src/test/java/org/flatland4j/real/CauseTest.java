package org.flatland4j.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.flatland4j.Flatland.allTrains;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.cause;
import static org.flatland4j.Flatland.clock;
import static org.flatland4j.Flatland.departureDelays;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.flatland43;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.incidents;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.perDay;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.repairTimes;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.train;

import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.RuleSets;
import org.flatland4j.Scenario;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.MalfunctionCause;
import org.flatland4j.scenario.Rules;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.Reward;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Named causes: their rates against values worked out on paper, and their use with everything else. */
class CauseTest {
    @TempDir
    Path folder;

    /** Trains that are due and never depart are at risk in every step. */
    private static Scenario standing(int trains, int steps) {
        return grid(1, 9)
                .track(at(0, 0), at(0, 8))
                .station("Yard", at(0, 1))
                .clock(clock("00:00", "1 min", 1))
                .maxSteps(steps)
                .spawn(IntStream.range(0, trains)
                        .mapToObj(nth -> nth % 2 == 0
                                ? train("IC " + nth).from(0, 1).to(0, 7)
                                : train("Ore " + nth).from(0, 2).to(0, 7).tons(9))
                        .toList());
    }

    private static Table hits(Scenario scenario) {
        return scenario.run(allTrains((now, actions) -> {})).malfunctions();
    }

    private static void assertCount(long count, double expected) {
        assertThat((double) count).isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }

    @Test
    void factorsMultiplyTheRate() {
        MalfunctionCause usual = cause("x", every("1000 min").lasting(1));
        Scenario days = standing(200, 4 * 1440);
        Table night = hits(days.malfunctions(usual.during("22:00", "02:00", 5)));
        long inWindow = night.intColumn("start").asList().stream()
                .filter(step -> (step + 120) % 1440 < 240)
                .count();
        assertCount(inWindow, 200 * 4 * 240 * 5 / 1000.0);
        assertCount(night.rowCount() - inWindow, 200 * 4 * 1200 / 1000.0);
        for (MalfunctionCause cause : List.of(
                usual.at("Yard", 3),
                usual.forTrains("IC", 3),
                usual.forTrains(TrainKind.PASSENGER, 3),
                usual.at(List.of(at(0, 1)), 3))) {
            Table hits = hits(days.malfunctions(cause));
            assertCount(hits.stringColumn("name").startsWith("IC").size(), 3 * 576);
            assertCount(hits.stringColumn("name").startsWith("Ore").size(), 576);
        }
    }

    @Test
    void wearKeepsTheMeanAndMakesFailuresRegular() {
        MalfunctionCause worn = cause("x", every(300).lasting(1)).wear(3);
        assertCount(hits(standing(2000, 60).malfunctions(worn)).rowCount(), 2000 * 60 / 300.0);
        int[] starts =
                hits(standing(1, 300_000).malfunctions(worn)).intColumn("start").asIntArray();
        DoubleColumn gaps = DoubleColumn.create(
                "",
                IntStream.range(1, starts.length)
                        .mapToDouble(at -> starts[at] - starts[at - 1])
                        .toArray());
        // A Weibull distribution of shape 3 has a coefficient of variation of 0.363.
        assertThat(gaps.mean()).isCloseTo(300, within(12.0));
        assertThat(gaps.standardDeviation() / gaps.mean()).isCloseTo(0.363, within(0.03));
    }

    @Test
    void burstsCoverTheirShareOfTheTimeAndAreSharedByCauses() {
        Scenario calm = standing(2, 200_000)
                .malfunctions(cause("a", every(1e7).lasting(1)).bursts(1000, 100, 1e6))
                .trackFailures(cause("b", every(1e7).lasting(1)).bursts(1000, 100, 1e5));
        Episode episode = calm.run(allTrains((now, actions) -> {}));
        // A step lies in a burst with a chance of 1 - exp(-0.1), and a train is then struck with that chance too.
        assertThat(episode.malfunctions().rowCount() / 400_000.0).isCloseTo(0.0952 * 0.0952, withinPercentage(25));
        TreeSet<Integer> trainHits =
                new TreeSet<>(episode.malfunctions().intColumn("start").asList());
        assertThat(episode.trackFailures().table().intColumn("start").asList())
                .hasSizeGreaterThan(1000)
                .allMatch(step -> !trainHits.subSet(step - 100, step + 100).isEmpty());
    }

    @Test
    void perDayIsSharedAmongTheTrainsInService() {
        Scenario morning = Valley.morning().malfunctions(perDay(2).lasting(1));
        Table hits = study(morning).policies(avoidDeadlocks()).seeds(1).run().malfunctions();
        assertThat(hits.columnNames()).contains("startClock");
        int inService = IntStream.range(0, 10)
                .map(train -> morning.train(train).latestArrival()
                        - morning.train(train).earliestDeparture())
                .sum();
        assertThat(morning.malfunctions().rate() * inService).isCloseTo(2, within(1e-9));
        Table all = Valley.morning()
                .malfunctions(every("20 min").lasting("10 s"))
                .run(planner())
                .malfunctions();
        assertThat(all.rowCount()).isPositive();
        all.forEach(hit -> assertThat(hit.getInt("start"))
                .isGreaterThan(morning.train(hit.getInt("train")).earliestDeparture()));
    }

    private static Scenario disturbed(Rules rules) {
        MalfunctionCause storm = cause("storm", every("2000 h").lasting("1 min", "5 min"))
                .bursts("3 h", "1 h", 50)
                .at("Dunholm", 4);
        return Valley.morning()
                .reward(Reward.standard())
                .rules(rules)
                .trackFailures(storm)
                .malfunctions(every("9 h")
                        .lasting(repairTimes("broken down train"))
                        .plus(cause("doors", every("20 min").lasting("1 min").onlyAtStations())
                                .during("06:30", "07:30", 3)
                                .forTrains("S", 2))
                        .plus(cause(
                                        "engine",
                                        every("3 h")
                                                .lasting(incidents(Valley.LOG).censoredAt("10 min")))
                                .wear(2)
                                .forTrains(TrainKind.FREIGHT, 2)
                                .at(List.of(at(3, 20)), 2)));
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void causesSurviveForksFilesAndWhatIfs(RuleSets.Share share) {
        Scenario scenario = disturbed(share.rules()).seed(share.index());
        for (Policy policy : List.of(planner(), avoidDeadlocks(), signalling())) {
            Episode half = scenario.start().run(policy, "07:00");
            Episode fork = half.fork();
            Episode loaded = loadEpisode(half.save(folder + "/e.json"));
            String whole = Fixtures.content(half.run(policy).malfunctions())
                    + Fixtures.content(half.trackFailures().table());
            for (Episode other : List.of(fork.run(policy), loaded.run(policy))) {
                assertThat(Fixtures.content(other.malfunctions())
                                + Fixtures.content(other.trackFailures().table()))
                        .isEqualTo(whole);
            }
            Row first = half.malfunctions().row(0);
            assertThat(half.whatIfNot(0).episode().malfunctions().stream()
                            .filter(hit -> hit.getInt("train") == first.getInt("train")
                                    && hit.getInt("start") == first.getInt("start"))
                            .count())
                    .isZero();
        }
    }

    @Test
    void statisticsCompareEachCauseWithItsExpectation() {
        for (Row cause : disturbed(flatland43())
                .malfunctionStatistics(avoidDeadlocks(), 60)
                .causes()) {
            assertThat(cause.getDouble("expected")).isGreaterThan(50);
            assertCount(cause.getInt("malfunctions"), cause.getDouble("expected"));
        }
    }

    @Test
    void whatCannotBeMeantIsRefused() {
        Scenario morning = Valley.morning();
        MalfunctionCause usual = cause("x", every("9 h"));
        assertThatThrownBy(() -> morning.malfunctions(usual.at("Dunhom", 2))).hasMessageContaining("Dunholm");
        assertThatThrownBy(() -> morning.malfunctions(usual.forTrains("ICE", 2)))
                .hasMessageContaining("ICE");
        assertThatThrownBy(() -> morning.malfunctions(usual, usual)).hasMessageContaining("name of its own");
        assertThatThrownBy(() -> morning.trackFailures(usual.wear(2))).hasMessageContaining("wear");
        assertThatThrownBy(() -> usual.bursts("3 h", "20 d", 5)).hasMessageContaining("interval first");
        assertThatThrownBy(() -> departureDelays(every("9 h"))).hasMessageContaining("cause(");
    }
}
