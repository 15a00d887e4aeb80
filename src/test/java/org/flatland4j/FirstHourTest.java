package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.negotiate;
import static org.flatland4j.Flatland.plot;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.train;
import static org.flatland4j.Flatland.tree;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.flatland4j.dispatch.Protocol;
import org.flatland4j.render.internal.xchart.Captions;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** What a newcomer does first: break a train, find out who was delayed, and plot it. */
class FirstHourTest {
    private static final Scenario LINE =
            Fixtures.line(24).station("West", 0, 1).station("Mid", 0, 8).station("East", 0, 22);

    /** The second follows two steps behind the first, with one free cell between them. Each needs 21 moves. */
    private static final Scenario TWO = LINE.spawn(
                    train("IC").from("West").to("East"),
                    train("Local").from("West").to("East").departAt(3))
            .maxSteps(60);

    @TempDir
    Path folder;

    private static double[] finite(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).distinct().toArray();
    }

    @Test
    void aBreakdownByNameDelaysTheTrainBehindByAllButItsGap() {
        XYChart chart = TWO.breakDown("IC", 8, 10).run(forward()).whatIfNot(0).plot();
        assertThat(finite(chart.getSeries("earlier").getXData())).containsExactly(0, -10, -9);
        XYChart added = TWO.run(forward()).whatIf("Local", 8, 50).plot();
        assertThat(finite(added.getSeries("censored: does not arrive").getXData()))
                .containsExactly(0, 50);
    }

    @Test
    void aBreakdownLeavesTheRandomOnes() {
        Scenario both = TWO.malfunctions(every(10).lasting(3)).breakDown("Local", 2, 7);
        Table log = both.run(forward()).malfunctions();
        assertThat(log.intColumn("duration").asSet()).containsExactlyInAnyOrder(3, 7);
    }

    @Test
    void anEpisodeThatRanOutOfTimeSaysHowToGetMore() {
        assertThat(TWO.breakDown("IC", 8, 50).run(forward()).toString()).contains("maxSteps(n)");
        assertThat(TWO.run(forward()).toString()).doesNotContain("maxSteps(n)");
        assertThatThrownBy(() -> TWO.run(forward()).step(Action.FORWARD)).hasMessageContaining("is over");
    }

    @Test
    void aDeadlineThatCannotBeMetIsWarnedOf() {
        assertThat(LINE.spawn(train("X").from("West").to("East").departAt(10).arriveBy(12))
                        .warnings())
                .containsExactly(
                        "Train \"X\" cannot arrive by step 12: it departs at step 10 and runs for at least 21 steps.");
        assertThat(LINE.spawn(train("X").from("West").to("East").departAt(10).arriveBy(32))
                        .warnings())
                .isEmpty();
    }

    @Test
    void aTimetableSaysThatItLeavesOutTheStops() {
        PrintStream before = System.err;
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        System.setErr(new PrintStream(said, true, StandardCharsets.UTF_8));
        try {
            LINE.spawn(train().from("West").stopAt("Mid").to("East"))
                    .save(folder.resolve("day.csv").toString());
        } finally {
            System.setErr(before);
        }
        assertThat(said.toString(StandardCharsets.UTF_8)).contains("The stops and their times are not in the file");
        assertThatThrownBy(() -> load(folder.resolve("day.csv")))
                .hasMessageContaining("spawnFrom")
                .hasNoCause();
        assertThatThrownBy(() -> load(folder.resolve("day"))).hasMessageContaining("Did you mean \"day.csv\"");
    }

    @Test
    void trainsGoByNameAndBranchesByAction() {
        Episode episode = TWO.start().run(forward(), 6);
        assertThat(episode.situation().train("Local").number()).isEqualTo(1);
        assertThat(episode.map().only("Local").svg())
                .isEqualTo(episode.map().only(1).svg())
                .isNotEqualTo(episode.map().svg());
        assertThat(episode.observe("IC", tree(1)).children()).containsOnlyKeys(Action.FORWARD);
    }

    @Test
    void aSettingDoesNotTakeAFramesColumn() {
        Table log = study(TWO)
                .vary("duration", List.of(4), (scenario, steps) -> scenario.breakDown(0, 5, steps + 1))
                .policies(forward())
                .seeds(List.of(7))
                .run()
                .malfunctions();
        assertThat(List.of(
                        log.intColumn("durationAsked").get(0),
                        log.intColumn("duration").get(0),
                        log.intColumn("seed").get(0)))
                .containsExactly(4, 5, 7);
    }

    @Test
    void aSavedStudyIsNotTakenForThatOfOtherSettings() {
        Scenario ring = Fixtures.line(24).spawn(train().from(0, 1).to(0, 22));
        List<List<Policy>> pairs = List.of(
                List.of(signalling(), signalling().trainsByHand()),
                List.of(signalling(), signalling().switchesByHand()),
                List.of(signalling(), signalling().uncontrolled("Train 0")),
                List.of(
                        signalling().on(ring.layout().split(at(0, 5), at(0, 6))),
                        signalling().on(ring.layout().split(at(0, 9), at(0, 10)))),
                List.of(
                        negotiate(Protocol.giveWay()),
                        negotiate(Protocol.giveWay()).rounds(1)));
        for (int pair = 0; pair < pairs.size(); pair++) {
            Study saved = study(ring).saveTo(folder.resolve(pair + ".csv").toString());
            saved.policies(pairs.get(pair).get(0)).run();
            assertThatThrownBy(saved.policies(pairs.get(pair).get(1))::run).hasMessageContaining("policies");
        }
    }

    @Test
    void wholeNumbersServeAsSpeeds() {
        Table trains = cities(2)
                .size(30, 30)
                .trains(4)
                .speeds(Map.of(1, 1, 0.5, 0))
                .generate()
                .timetable();
        assertThat(trains.doubleColumn("speed").asList()).containsOnly(1.0);
    }

    @Test
    void perfectScoresAreNotDrawnAboveOne() {
        XYChart chart = plot(Table.create(DoubleColumn.create("score", 0.8, 0.93, 1, 1)))
                .histogram("score");
        assertThat(Arrays.stream(finite(chart.getSeries("score").getXData()))
                        .max()
                        .orElseThrow())
                .isBetween(0.999, 1.001);
    }

    @Test
    void aShortEpisodeIsDrawnWholeAndALongOneSaysWhatPart() {
        Scenario late =
                TWO.spawn(train("Night").from("West").to("East").departAt(150)).maxSteps(900);
        assertThat(late.run(forward()).plotTimeDistance("IC").getStyler().getXAxisMax())
                .isEqualTo(172);
        assertThat(Captions.of(late.breakDown("Night", 160, 100).run(forward()).plotTimeDistance("IC"))
                        .note())
                .endsWith("Steps 0 to 63 of 272 are shown.");
    }

    @Test
    void aLongLabelAtTheEdgeStaysOffTheTrack() {
        String svg = grid(7, 24)
                .track(at(2, 0), at(2, 23))
                .station("Aton", 2, 1)
                .spawn(
                        train("IC").from("Aton").to(2, 22),
                        train("Back").from(2, 22).to("Aton"),
                        train("Freight").from(2, 20).to("Aton"))
                .map()
                .svg();
        // The track runs along the middle of row 2, whose cells are 35 pixels from 52 on.
        assertThat(Math.abs(baseline(svg, "target of Back, Freight") - (52 + 2.5 * 35)))
                .isGreaterThan(14);
    }

    private static double baseline(String svg, String text) {
        return Double.parseDouble(Pattern.compile("<text[^>]* y=.([\\d.]+)[^>]*>" + text + "<")
                .matcher(svg)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    }
}
