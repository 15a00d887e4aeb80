package org.flatland4j.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.localView;
import static org.flatland4j.Flatland.picture;
import static org.flatland4j.Flatland.plot;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.save;
import static org.flatland4j.Flatland.train;
import static org.flatland4j.Flatland.tree;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.Scenario;
import org.flatland4j.render.internal.svg.Images;
import org.flatland4j.render.internal.xchart.ChartDrawing;
import org.flatland4j.sim.Action;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Chart;
import org.w3c.dom.NodeList;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

class EpisodePicturesTest {
    private static final List<String> NAMES = List.of("<b>&\"</script>", "Zürich", "東京", "大阪");

    @TempDir
    Path folder;

    /** On the map from step 2, broken in steps 4 to 6, and at its target in step 11. */
    private static Episode broken() {
        return Fixtures.line(9)
                .station("West", at(0, 1))
                .station("East", at(0, 7))
                .spawn(train("IC").from("West").to("East").arriveBy(9))
                .maxSteps(20)
                .start()
                .run(forward(), 3)
                .breakDown(0, 3)
                .run(forward());
    }

    @Test
    void restrictionsShowWhereAndWhileTheyHold() throws IOException {
        Scenario line = Fixtures.line(9).spawn(train("IC").from(0, 1).to(0, 7)).maxSteps(40);
        Scenario works = line.closeTrack(3, 4, at(0, 4), at(0, 5)).closeTrack(5, 5, at(0, 4));
        Episode episode =
                works.start().run(forward(), 11).failTrack(2, at(0, 7)).run(forward());
        String grey = "fill:rgb(102,112,122);fill-opacity";
        String red = "fill:rgb(213,94,0);fill-opacity";
        // One of each is the legend's.
        assertThat(IntStream.of(2, 3, 6, 7, 9, 10)
                        .map(step -> episode.map(step).svg().split(Pattern.quote(grey)).length - 2))
                .containsExactly(0, 2, 2, 1, 1, 0);
        assertThat(IntStream.of(10, 11, 13, 14)
                        .map(step -> episode.map(step).svg().split(Pattern.quote(red)).length - 2))
                .containsExactly(0, 1, 1, 0);
        assertThat(works.map().svg()).contains(">works<");
        assertThat(line.map().svg()).doesNotContain(">works<");
        assertThat(episode.trackFailures().map().svg()).contains(">#0,1<", ">#2<");
        assertThat(points(episode.plotTimeDistance(0), "track failure"))
                .containsExactly(
                        List.of(11.5, 5.5),
                        List.of(13.5, 5.5),
                        List.of(13.5, 6.5),
                        List.of(11.5, 6.5),
                        List.of(11.5, 5.5));
        assertThat(points(episode.plotTimeline(), "waits for closed track"))
                .containsExactly(List.of(5.0, 0.0), List.of(10.0, 0.0), List.of(13.0, 0.0), List.of(14.0, 0.0));
        assertThat(Files.readString(episode.play().save(folder.resolve("p.svg").toString())))
                .contains("#nothing;#works;#nothing");
        assertThat(Files.readString(episode.save(folder.resolve("r.html").toString())))
                .contains("<h2>Track</h2>", "trainsHeld");
    }

    private static List<List<Double>> points(XYChart chart, String name) {
        XYSeries series = chart.getSeries(name);
        return IntStream.range(0, series.getXData().length)
                .filter(i -> !Double.isNaN(series.getYData()[i]))
                .mapToObj(i -> List.of(series.getXData()[i], series.getYData()[i] + 0))
                .toList();
    }

    @Test
    void theTimeDistanceDiagramIsTheOneOnPaper() {
        for (XYChart chart : List.of(broken().plotTimeDistance("IC"), broken().plotTimeDistance("West", "East"))) {
            assertThat(points(chart, "IC"))
                    .containsExactly(List.of(2.0, 0.0), List.of(3.0, 1.0), List.of(6.0, 1.0), List.of(11.0, 6.0));
            assertThat(points(chart, "malfunction")).containsExactly(List.of(3.0, 1.0), List.of(6.0, 1.0));
        }
    }

    @Test
    void aTrainOnThePassingLoopStaysInTheDiagram() {
        Episode episode = Fixtures.loop()
                .spawn(
                        train("Main").from(1, 1).to(1, 10).departAt(30),
                        train("Loop").from(1, 10).to(1, 1))
                .start();
        episode.run((start, seed) -> (now, actions) -> {
            actions.setAll(Action.FORWARD);
            actions.set(1, Action.RIGHT);
        });
        assertThat(episode.steps().intColumn("row").asList()).contains(0);
        double[] distances = episode.plotTimeDistance("Main").getSeries("Loop").getYData();
        assertThat(Arrays.stream(distances).takeWhile(Double::isFinite).toArray())
                .startsWith(9)
                .endsWith(0);
    }

    @Test
    void theOtherChartsShowTheSameEpisode() {
        assertThat(points(broken().plotTimeline(), "malfunction"))
                .containsExactly(List.of(4.0, 0.0), List.of(7.0, 0.0));
        assertThat(points(broken().plotTimeline(), "timetable window"))
                .containsExactly(List.of(0.0, 0.0), List.of(9.0, 0.0));
        assertThat(points(broken().plotArrivals(), "actual")).contains(List.of(11.0, 0.0), List.of(11.0, 1.0));
        assertThat(points(broken().plotArrivals(), "planned (deadline)"))
                .contains(List.of(9.0, 0.0), List.of(9.0, 1.0));
        assertThat(points(broken().plotStates(), "malfunction"))
                .containsSequence(List.of(3.0, 0.0), List.of(4.0, 1.0), List.of(6.0, 1.0), List.of(7.0, 0.0));
        assertThat(broken().cells().intColumn("occupancy").asList()).containsExactly(0, 1, 4, 1, 1, 1, 1, 0, 0);
        assertThat(broken().cells().intColumn("malfunctions").asList()).containsExactly(0, 0, 1, 0, 0, 0, 0, 0, 0);
    }

    @Test
    void theNamesOfRowsEndBeforeThePlot() {
        XYChart timeline = broken().plotTimeline();
        timeline.getStyler().setXAxisMin(0.0).setXAxisMax(20.0).setPlotContentSize(1);
        Matcher name = Pattern.compile("<text x=.([\\d.]+)[^>]*>IC<").matcher(Images.svg(new ChartDrawing(timeline)));
        assertThat(name.find()).isTrue();
        double border = timeline.getScreenXFromChart(0);
        assertThat(Double.parseDouble(name.group(1))).isBetween(border - 10, border - 2);
    }

    @Test
    void aHeatMapHasItsRangeAndRefusesCellsOutside() {
        assertThat(broken().mapOccupancy().svg()).contains(">4 steps occupied<");
        assertThat(broken().map().distancesTo(at(0, 7)).svg()).contains(">7 cells to (0, 7)<");
        Table outside =
                Table.create("t", IntColumn.create("row", new int[] {3}), IntColumn.create("col", new int[] {1}));
        assertThatThrownBy(() -> broken().map().heat(outside, "col")).hasMessageContaining("(3, 1)");
    }

    @Test
    void namesStayText() throws Exception {
        Episode episode = Fixtures.line(9)
                .spawn(NAMES.stream()
                        .map(name -> train(name).from(0, 1).to(0, 7))
                        .toList())
                .run(forward());
        for (String svg : List.of(
                episode.play().svg(),
                svg(episode.plotTimeline()),
                svg(episode.plotTimeDistance(0)),
                svg(plot(episode.trains()).bar("name")))) {
            NodeList texts = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)))
                    .getElementsByTagName("text");
            assertThat(IntStream.range(0, texts.getLength())
                            .mapToObj(i -> texts.item(i).getTextContent()))
                    .containsAll(NAMES);
        }
        assertThat(Files.readString(episode.save(folder.resolve("report.html").toString())))
                .containsOnlyOnce("</script>")
                .doesNotContain("<b>&");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 40, 150})
    void everythingCanBeDrawnAtAnyStepAndRepeatsByteForByte(int steps) throws IOException {
        List<String> files = new ArrayList<>();
        for (int run = 0; run < 2; run++) {
            Episode episode = Fixtures.crowd(steps, 8, 12).start().run(random(), steps);
            files.add(
                    Files.readString(episode.save(folder.resolve("report.html").toString()))
                            + episode.filmstrip().svg()
                            + episode.mapMalfunctions().svg());
            assertThat(episode.play().save(folder.resolve("last.png").toString()))
                    .isNotEmptyFile();
        }
        assertThat(files.get(0)).isEqualTo(files.get(1));
    }

    @Test
    void aPlayerKeepsItsEpisodeAndSaysWhenItIsCut() {
        Episode episode = Fixtures.line(5)
                .spawn(train().from(0, 1).to(0, 3).departAt(200_000))
                .start()
                .run(forward(), 10);
        Player early = episode.play();
        String before = early.svg();
        episode.run(forward());
        assertThat(early.svg()).isEqualTo(before);
        assertThat(early.html()).doesNotContain("To stay small");
        assertThat(episode.play().html()).contains("only the steps up to 100000");
    }

    @Test
    void observationsAndLayoutsArePicturesToo() {
        Episode episode = dataset("passing-loop").start().run(forward(), 5);
        assertThat(picture(episode.observe(0, tree(2).predicting(30))).svg()).contains(">conflict at 4<", ">left<");
        assertThat(picture(episode.observe(0, localView(3, 5))).svg()).contains("this train");
        assertThat(picture(episode.scenario().layout()).svg()).contains("4 segments, 6 signals and 2 switches");
    }

    private String svg(Chart<?, ?> chart) throws IOException {
        return Files.readString(save(chart, folder.resolve("chart.svg").toString()));
    }
}
