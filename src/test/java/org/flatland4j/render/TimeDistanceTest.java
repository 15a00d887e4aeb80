package org.flatland4j.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.train;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.RuleSets;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.render.internal.svg.Images;
import org.flatland4j.render.internal.xchart.Captions;
import org.flatland4j.render.internal.xchart.ChartDrawing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

class TimeDistanceTest {
    /** The height of a series at a step, or NaN where it has a gap. */
    private static double height(XYSeries series, int step) {
        double[] xs = series.getXData();
        double[] ys = series.getYData();
        for (int i = 0; i < xs.length; i++) {
            if (xs[i] == step && !Double.isNaN(ys[i])) {
                return ys[i];
            }
            if (i > 0 && xs[i - 1] < step && step < xs[i] && !Double.isNaN(ys[i - 1] + ys[i])) {
                return ys[i - 1] + (ys[i] - ys[i - 1]) * (step - xs[i - 1]) / (xs[i] - xs[i - 1]);
            }
        }
        return Double.NaN;
    }

    @Test
    void aBreakdownOnASecondPlatformAtTheStartIsDrawn() {
        Episode episode = dataset("single-track")
                .withoutTrains()
                .spawn(train("T").from(0, 3).facing(Heading.EAST).to(1, 29))
                .start()
                .runUntil(shortestPath(), now -> now.trainAt(at(0, 4)).isPresent())
                .breakDown(0, 5)
                .run(shortestPath());
        XYChart chart = episode.plotTimeDistance("Aston", "Dale");
        assertThat(IntStream.rangeClosed(2, episode.time()).mapToDouble(step -> height(chart.getSeries("T"), step)))
                .doesNotContain(Double.NaN)
                .startsWith(0.0, 1.0, 1.0);
        assertThat(IntStream.rangeClosed(3, 8).mapToDouble(step -> height(chart.getSeries("malfunction"), step)))
                .containsOnly(1.0);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void everyStepOnOrBesideTheRouteIsInTheChart(RuleSets.Share share) {
        int[] checked = new int[2];
        share.seeds(80).forEach(seed -> {
            Episode episode = share.crowd(seed, 9, 6).start().run(seed % 2 == 0 ? random() : avoidDeadlocks(), 150);
            Table steps = episode.steps();
            steps = steps.where(steps.intColumn("row").isNotMissing());
            Set<Cell> route = new HashSet<>();
            Set<Cell> beside = new HashSet<>();
            for (Row row : steps.where(steps.intColumn("train").isEqualTo(0))) {
                Cell cell = at(row.getInt("row"), row.getInt("col"));
                Heading along = Heading.valueOf(row.getString("heading"));
                RailGrid rails = episode.situation().rails();
                route.add(cell);
                Stream.of(along.left(), along.right())
                        .map(cell::neighbour)
                        .filter(other -> rails.hasTrack(other)
                                && rails.exits(other, along).contains(along))
                        .forEach(beside::add);
            }
            XYChart chart = episode.plotTimeDistance(0);
            for (Row row : steps) {
                Cell cell = at(row.getInt("row"), row.getInt("col"));
                if (route.contains(cell) || beside.contains(cell)) {
                    checked[route.contains(cell) ? 0 : 1]++;
                    assertThat(height(chart.getSeries(row.getString("name")), row.getInt("step")))
                            .as("seed %d, %s at step %d", seed, row.getString("name"), row.getInt("step"))
                            .isNotNaN();
                }
            }
        });
        assertThat(checked[0]).isPositive();
        assertThat(checked[1]).isPositive();
    }

    @Test
    void theLoopIsMarkedAndAClosureSaysWhichTrackItIsOn() {
        XYChart chart = Fixtures.loop()
                .spawn(train("T").from(1, 1).to(1, 10))
                .closeTrack(2, 3, at(0, 5))
                .closeTrack(2, 2, at(1, 9))
                .run(forward())
                .plotTimeDistance(0);
        assertThat(range(chart.getSeries("two or more tracks"))).containsExactly(1.5, 7.5);
        assertThat(range(chart.getSeries("works, other track"))).containsExactly(3.5, 4.5);
        assertThat(range(chart.getSeries("works"))).containsExactly(7.5, 8.5);
        XYChart single = Fixtures.line(9)
                .spawn(train().from(0, 1).to(0, 7))
                .run(forward())
                .plotTimeDistance(0);
        assertThat(single.getSeries("two or more tracks")).isNull();
        assertThat(Captions.of(single).note()).contains("All of it is single track");
    }

    @Test
    void aLoopThatLiesApartIsStillPartOfTheStretch() {
        Episode episode = grid(4, 14)
                .track(at(3, 0), at(3, 13))
                .track(at(3, 1), at(3, 2), at(0, 2), at(0, 11), at(3, 11), at(3, 12))
                .spawn(
                        train("Main").from(3, 1).to(3, 12).departAt(40),
                        train("Loop").from(0, 6).facing(Heading.WEST).to(3, 1))
                .run(shortestPath());
        XYSeries loop = episode.plotTimeDistance("Main").getSeries("Loop");
        double[] heights = IntStream.rangeClosed(
                        2, episode.train("Loop").arrival().orElseThrow())
                .mapToDouble(step -> -height(loop, step))
                .toArray();
        assertThat(heights).doesNotContain(Double.NaN).isSorted();
    }

    private static double[] range(XYSeries series) {
        return new double[] {series.getYMin(), series.getYMax()};
    }

    @Test
    void platformsShowWhoWasThereAndForHowLong() {
        // The first is at (1, 5) from step 6 and broken in steps 7 to 9. The second ends on the other platform in step
        // 4.
        Episode episode = Fixtures.loop()
                .station("Mid", at(0, 5), at(1, 5), at(1, 6))
                .spawn(
                        train("A").from(1, 1).to(1, 10),
                        train("B").from(0, 7).facing(Heading.WEST).to(0, 5))
                .start()
                .run(forward(), 6)
                .breakDown("A", 3)
                .run(forward());
        XYChart chart = episode.plotPlatforms("Mid");
        assertThat(IntStream.rangeClosed(1, 14).filter(step -> height(chart.getSeries("moving"), step) == -1))
                .containsExactly(6, 10);
        assertThat(IntStream.rangeClosed(1, 14).filter(step -> height(chart.getSeries("malfunction"), step) == -1))
                .containsExactly(7, 8, 9);
        assertThat(IntStream.rangeClosed(1, 14).filter(step -> height(chart.getSeries("arrived"), step) == 0))
                .containsExactly(4);
        assertThat(Images.svg(new ChartDrawing(chart))).contains(">A<", ">B<", ">(0, 5): 7%<", ">(1, 5)–(1, 6): 36%<");
        assertThatThrownBy(() -> episode.plotPlatforms("Mit")).hasMessageContaining("Mid");
    }

    @Test
    void aTrainWhoseRunIsNoLongerRecordedStillGivesItsLine() {
        XYChart chart = dataset("single-track").keepSteps(30).run(planner()).plotTimeDistance("Up 1");
        assertThat(chart.getStyler().getYAxisMax()).isGreaterThan(26);
        assertThat(Captions.of(chart).note()).contains("no longer recorded");
    }
}
