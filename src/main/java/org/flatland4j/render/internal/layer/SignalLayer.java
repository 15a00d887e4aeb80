package org.flatland4j.render.internal.layer;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.render.MapView;
import org.flatland4j.render.internal.map.Legend;
import org.flatland4j.render.internal.map.MapContent;
import org.flatland4j.render.internal.map.MapFrame;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.signalling.Layout;
import org.flatland4j.signalling.internal.Blocks;
import org.flatland4j.signalling.internal.Hardware;
import org.flatland4j.signalling.internal.Violation;

/** Blocks, lights, switch positions and violations. A light is an arrow in the direction that it governs, and a red one has a bar across its tip, so that colour is not the only cue. */
public record SignalLayer(Blocks layout, List<Hardware.Change> changes, List<Violation> violations) implements Layer {
    private static final int STEPS_SHOWN = 6;
    private static final List<Color> TINTS = List.of(Palette.SKY, Palette.ORANGE, Palette.PURPLE, Palette.GREY);
    /** Well apart from the vermilion of a malfunction. */
    private static final Color CRIMSON = new Color(0xa8002c);

    private static final Look RED = new Look("red", (pen, cell) -> {
        lamp(pen, arrow(cell, 0.1), CRIMSON, cell);
        lamp(pen, new Rectangle2D.Double(0.1 * cell, -0.19 * cell, 0.11 * cell, 0.38 * cell), CRIMSON, cell);
    });
    private static final Look GREEN =
            new Look("green", (pen, cell) -> lamp(pen, arrow(cell, 0.22), Palette.GREEN, cell));
    private static final Look VIOLATION = new Look(
            "violation",
            (pen, cell) -> pen.stroke(
                    new Ellipse2D.Double(-0.7 * cell, -0.7 * cell, 1.4 * cell, 1.4 * cell),
                    Palette.VERMILION,
                    0.12 * cell));

    /** A layout with nothing happening on it. */
    public static MapView map(Layout layout) {
        return new MapView(MapContent.of(ScenarioSpec.on(Blocks.of(layout).rails))
                .withTitle(layout.toString())
                .withLayers(List.of(new SignalLayer(Blocks.of(layout), List.of(), List.of())), 0));
    }

    private static Shape arrow(double cell, double tip) {
        Path2D arrow = new Path2D.Double();
        arrow.moveTo(-0.17 * cell, -0.17 * cell);
        arrow.lineTo(tip * cell, 0);
        arrow.lineTo(-0.17 * cell, 0.17 * cell);
        arrow.closePath();
        return arrow;
    }

    private static void lamp(Pen pen, Shape shape, Color color, double cell) {
        pen.fill(shape, color);
        pen.stroke(shape, Color.WHITE, 0.03 * cell);
    }

    @Override
    public void paintGround(Pen pen, MapFrame frame) {
        for (int segment = 0; segment < layout.segments.size(); segment++) {
            List<Cell> cells =
                    layout.segments.get(segment).stream().filter(frame::shows).toList();
            Path2D squares = new Path2D.Double();
            cells.forEach(cell -> squares.append(frame.square(cell, 0), false));
            pen.fill(squares, Palette.translucent(TINTS.get(segment % TINTS.size()), 0.2));
        }
    }

    @Override
    public void paintLettering(Pen pen, MapFrame frame) {
        for (int segment = 0; segment < layout.segments.size(); segment++) {
            List<Cell> cells =
                    layout.segments.get(segment).stream().filter(frame::shows).toList();
            if (frame.cell() >= 36 && !cells.isEmpty()) {
                pen.text(
                        "B" + segment,
                        frame.x(cells.get(cells.size() / 2).col()) + 2,
                        frame.y(cells.get(cells.size() / 2).row()) + 7,
                        10,
                        Palette.MUTED,
                        Pen.Anchor.START);
            }
        }
    }

    @Override
    public List<Sprite> sprites() {
        List<Sprite> lights = layout.signals.stream()
                .map(signal -> {
                    Heading ahead = signal.heading();
                    return new Sprite(
                            signal.cell().col()
                                    + 0.5
                                    + 0.3 * ahead.colStep()
                                    + 0.36 * ahead.right().colStep(),
                            signal.cell().row()
                                    + 0.5
                                    + 0.3 * ahead.rowStep()
                                    + 0.36 * ahead.right().rowStep(),
                            90 * (ahead.ordinal() - 1),
                            new TreeMap<>(Map.of(0, RED)));
                })
                .toList();
        List<Sprite> switches = IntStream.range(0, layout.switches.size())
                .mapToObj(number -> centred(layout.switches.get(number), Map.of(0, blades(number, 0))))
                .toList();
        // A change is made between two steps, so it shows with the state that brought it about.
        changes.forEach(change -> (change.isSwitch() ? switches : lights)
                .get(change.number())
                .looks()
                .put(
                        change.step() - 1,
                        change.isSwitch()
                                ? blades(change.number(), change.value())
                                : change.value() == 1 ? GREEN : RED));
        return Stream.of(
                        switches.stream(),
                        lights.stream(),
                        violations.stream()
                                .map(violation -> centred(
                                        violation.cell(),
                                        Map.of(
                                                violation.step(),
                                                VIOLATION,
                                                violation.step() + STEPS_SHOWN,
                                                Look.NOTHING))))
                .flatMap(sprites -> sprites)
                .toList();
    }

    /** For each signal's cell and the heading that it governs, whether it was red during a step. */
    public Map<Waypoint, IntPredicate> redLights() {
        List<Sprite> lights = sprites().subList(layout.switches.size(), layout.switches.size() + layout.signals.size());
        Map<Waypoint, IntPredicate> red = new HashMap<>();
        for (int number = 0; number < lights.size(); number++) {
            Sprite light = lights.get(number);
            red.put(
                    new Waypoint(
                            layout.signals.get(number).cell(),
                            layout.signals.get(number).heading()),
                    step -> light.at(step - 1).equals(RED));
        }
        return red;
    }

    private static Sprite centred(Cell cell, Map<Integer, Look> looks) {
        return new Sprite(cell.col() + 0.5, cell.row() + 0.5, 0, new TreeMap<>(looks));
    }

    private Look blades(int number, int position) {
        Cell at = layout.switches.get(number);
        return new Look("blades" + layout.rails.tile(at).bits() + "-" + position, (pen, cell) -> {
            MapFrame frame = new MapFrame(at, 1, 1, cell, -cell / 2, -cell / 2);
            Path2D set = new Path2D.Double();
            for (Heading heading : layout.rails.tile(at).headings()) {
                layout.rails.exits(at, heading).stream()
                        .filter(exit ->
                                layout.position(Network.of(layout.rails).index().node(at, heading), exit.ordinal())
                                        == layout.positions(number).get(position))
                        .forEach(exit -> frame.link(set, at, heading.opposite(), exit));
            }
            pen.stroke(set, Palette.INK, 0.2 * cell);
        });
    }

    @Override
    public void explain(Legend legend) {
        legend.add(
                "block",
                (pen, x, y) ->
                        pen.fill(new Rectangle2D.Double(x - 10, y - 7, 20, 14), Palette.translucent(Palette.SKY, 0.3)));
        legend.add("red", RED, 36);
        legend.add("green", GREEN, 36);
        if (!layout.switches.isEmpty()) {
            legend.add(
                    "as the switch is set",
                    (pen, x, y) -> pen.stroke(new Line2D.Double(x - 10, y, x + 10, y), Palette.INK, 5));
        }
        if (!violations.isEmpty()) {
            legend.add("violation", VIOLATION, 11);
        }
    }
}
