package org.flatland4j.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.datasets;
import static org.flatland4j.Flatland.maze;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.train;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.render.internal.map.MapDrawing;
import org.flatland4j.render.internal.svg.Images;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Sketch;
import org.flatland4j.render.internal.svg.TrainSymbol;
import org.flatland4j.render.internal.xchart.ChartDrawing;
import org.flatland4j.render.internal.xchart.LineNames;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;

class LabelsTest {
    private static final Color LABEL_GROUND = Palette.translucent(Color.WHITE, 0.88);
    private static final Set<Color> NOT_TO_HIDE = Stream.concat(
                    Stream.of(Palette.RAIL, Palette.INK, Palette.GREEN),
                    Arrays.stream(TrainSymbol.values()).map(TrainSymbol::color))
            .collect(Collectors.toSet());

    /** Checks the exact shapes, and gives the number of labels. */
    private static int check(MapView map) {
        List<Sketch.Mark> marks = Sketch.of(((MapDrawing) map.drawing())::paint);
        List<Rectangle2D> labels = marks.stream()
                .filter(mark -> mark.color().equals(LABEL_GROUND))
                .map(mark -> mark.shape().getBounds2D())
                .toList();
        // The thin lines are those that lead to labels.
        List<Shape> things = marks.stream()
                .filter(mark -> mark.lettering() == null
                        && NOT_TO_HIDE.contains(mark.color())
                        && (mark.stroke() == null || mark.stroke().getLineWidth() > 0.71))
                .map(mark ->
                        mark.stroke() == null ? mark.shape() : mark.stroke().createStrokedShape(mark.shape()))
                .toList();
        assertThat(things).isNotEmpty();
        for (Rectangle2D label : labels) {
            assertThat(labels.stream().filter(label::intersects))
                    .as("labels at %s of %s", label, map)
                    .hasSize(1);
            assertThat(things)
                    .as("under the label at %s of %s", label, map)
                    .noneMatch(thing -> thing.intersects(label));
        }
        return labels.size();
    }

    @Test
    void noLabelHidesAnotherOrATrainOrTrackOrATargetOrAWall() {
        assertThat(check(dataset("passing-loop").map()))
                .as("two stations, two trains and two targets")
                .isEqualTo(6);
        for (String name : datasets().stringColumn("name")) {
            Episode episode = dataset(name).start().run(shortestPath(), 12);
            check(episode.scenario().map());
            check(episode.map());
        }
        for (int side : new int[] {4, 8, 16}) {
            assertThat(check(maze(side, side, 0.2, side)
                            .spawn(train("Theseus").from(1, 1).to(side - 2, side - 2))
                            .map()))
                    .isPositive();
        }
        assertThat(Fixtures.seeds(20)
                        .map(seed -> check(Fixtures.crowd(seed, 6 + seed % 20, 10)
                                .start()
                                .run(random(), seed)
                                .map()))
                        .sum())
                .isGreaterThan(100);
    }

    @Test
    void noNameOnALineOverlapsAnother() {
        Random dice = new Random(1);
        XYChart chart = new XYChart(700, 400);
        LineNames names = new LineNames(1);
        for (int line = 0; line < 90; line++) {
            double[] xs = dice.doubles(3).sorted().toArray();
            double[] ys = dice.doubles(3).toArray();
            chart.addSeries("line " + line, xs, ys);
            names.add("Train " + line, Color.BLUE, xs, ys);
        }
        chart.addAnnotation(names);
        Images.svg(new ChartDrawing(chart));
        List<Shape> written = Sketch.of(names::paint).stream()
                .filter(mark -> mark.lettering() != null)
                .map(Sketch.Mark::shape)
                .toList();
        assertThat(written).hasSizeGreaterThan(60);
        Area covered = new Area();
        for (Shape name : written) {
            Area overlap = new Area(name);
            overlap.intersect(covered);
            assertThat(overlap.isEmpty()).isTrue();
            covered.add(new Area(name));
        }
    }
}
