package org.flatland4j.render.internal.layer;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.render.internal.map.Legend;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.Settings;

/** What is special about some cells for good: that they hold several trains, or that their switch is unreliable. The legend also has the actions of each kind of train. */
record CellLayer(ScenarioSpec spec) implements Layer {
    private static final Look SHARED = new Look("shared", (pen, cell) -> {
        Shape box = new RoundRectangle2D.Double(-0.5 * cell, -0.5 * cell, cell, cell, 0.3 * cell, 0.3 * cell);
        pen.fill(box, Palette.translucent(Palette.SKY, 0.22));
        pen.stroke(box, Palette.BLUE, Math.max(1, 0.04 * cell));
    });

    private static final Look UNRELIABLE = new Look(
            "unreliable",
            (pen, cell) -> pen.stroke(
                    new Ellipse2D.Double(-0.44 * cell, -0.44 * cell, 0.88 * cell, 0.88 * cell),
                    Palette.ORANGE,
                    Math.max(1.4, 0.07 * cell)));

    /** With more cells than these, their numbers would hide the map. */
    private static final int MOST_TAGS = 24;

    /** That of a scenario, if it has anything to show. */
    static Optional<Layer> of(ScenarioSpec spec) {
        return spec.capacities().cells().isEmpty()
                        && spec.trackPlan().switches().chances().isEmpty()
                        && spec.get(Settings.ACTIONS_BY_KIND).isEmpty()
                ? Optional.empty()
                : Optional.of(new CellLayer(spec));
    }

    @Override
    public List<Sprite> sprites() {
        List<Sprite> sprites = new ArrayList<>();
        add(sprites, spec.capacities().cells(), SHARED, trains -> "×" + trains);
        add(sprites, spec.trackPlan().switches().chances(), UNRELIABLE, Text::percent);
        return sprites;
    }

    private static <T> void add(List<Sprite> sprites, Map<Cell, T> cells, Look look, Function<T, String> words) {
        cells.forEach((cell, value) -> {
            sprites.add(always(cell, look));
            if (cells.size() <= MOST_TAGS) {
                sprites.add(always(cell, TrackLayer.tag(words.apply(value), 1)));
            }
        });
    }

    private static Sprite always(Cell cell, Look look) {
        return new Sprite(cell.col() + 0.5, cell.row() + 0.5, 0, new TreeMap<>(Map.of(0, look)));
    }

    @Override
    public double leastCell() {
        return 7;
    }

    @Override
    public void explain(Legend legend) {
        if (!spec.capacities().cells().isEmpty()) {
            legend.add("holds several trains", SHARED, 17);
        }
        if (!spec.trackPlan().switches().chances().isEmpty()) {
            legend.add("unreliable switch", UNRELIABLE, 17);
        }
        spec.get(Settings.ACTIONS_BY_KIND)
                .forEach((kind, actions) -> legend.add(
                        Text.words(kind) + " trains: only "
                                + actions.stream().map(Text::words).collect(Collectors.joining(", ")),
                        Look.NOTHING,
                        17));
    }
}
