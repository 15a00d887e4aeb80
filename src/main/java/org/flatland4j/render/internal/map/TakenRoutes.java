package org.flatland4j.render.internal.map;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.sim.internal.Simulation;

/** The ways that trains took: a coloured line for each of a few, and for many one line whose width tells how many came by. */
public final class TakenRoutes {
    private static final List<Color> COLORS =
            List.of(Palette.BLUE, Palette.ORANGE, Palette.GREEN, Palette.PURPLE, Palette.SKY, Palette.INK);
    private static final int WIDTHS = 5;

    private final RailIndex index;
    private final Map<ScheduledTrain, int[]> routes;
    private final String since;

    private TakenRoutes(RailIndex index, Map<ScheduledTrain, int[]> routes, String since) {
        this.index = index;
        this.routes = routes;
        this.since = since;
    }

    /** Those of an episode's recorded steps. */
    public static TakenRoutes of(Simulation simulation) {
        if (simulation.recording().isOff()) {
            return new TakenRoutes(simulation.compiled().index, Map.of(), "");
        }
        List<IntArrayList> nodes = Stream.generate(IntArrayList::new)
                .limit(simulation.trainCount())
                .toList();
        simulation.replay((rows, step) -> {
            for (int train = 0; train < nodes.size(); train++) {
                IntArrayList passed = nodes.get(train);
                if (passed.isEmpty() || passed.topInt() != rows.node(train)) {
                    passed.add(rows.node(train));
                }
            }
        });
        Map<ScheduledTrain, int[]> routes = new LinkedHashMap<>();
        simulation
                .spec()
                .trains()
                .forEach(train -> routes.put(train, nodes.get(train.number()).toIntArray()));
        routes.values().removeIf(route -> route.length < 2);
        return new TakenRoutes(
                simulation.compiled().index,
                routes,
                simulation.firstStep() > 0 ? " since step " + simulation.firstStep() : "");
    }

    TakenRoutes only(Set<ScheduledTrain> trains) {
        Map<ScheduledTrain, int[]> kept = new LinkedHashMap<>(routes);
        kept.keySet().retainAll(trains);
        return new TakenRoutes(index, kept, since);
    }

    void paint(Pen pen, MapFrame frame) {
        if (routes.size() > COLORS.size()) {
            paintTraffic(pen, frame);
            return;
        }
        double width = Math.max(1.6, Math.min(4, frame.cell() * 0.6 / routes.size()));
        int number = 0;
        for (int[] route : routes.values()) {
            Color color = COLORS.get(number);
            // A shift along the diagonal keeps the lines apart on level and on upright track.
            double shift = (number++ - (routes.size() - 1) / 2.0) * (width + 0.4);
            pen.at(shift, shift, 0, () -> paintRoute(pen, frame, route, color, width));
        }
    }

    private void paintRoute(Pen pen, MapFrame frame, int[] route, Color color, double width) {
        Path2D line = new Path2D.Double();
        Set<Integer> drawn = new HashSet<>();
        for (int nth = 0; nth < route.length; nth++) {
            Waypoint at = index.waypoint(route[nth]);
            Heading back = at.heading().opposite();
            Heading exit = nth + 1 < route.length ? Heading.of(Nodes.heading(route[nth + 1])) : back;
            if (frame.shows(at.cell())
                    && (nth == 0
                            || nth == route.length - 1
                            || drawn.add(route[nth] * Nodes.PER_CELL + exit.ordinal()))) {
                frame.link(line, at.cell(), nth == 0 ? exit : back, exit);
            }
        }
        pen.stroke(line, color, width);
        Waypoint start = index.waypoint(route[0]);
        Waypoint end = index.waypoint(route[route.length - 1]);
        double size = 1.3 * width + 1.5;
        if (frame.shows(start.cell())) {
            pen.fill(
                    new Ellipse2D.Double(
                            frame.x(start.cell().col() + 0.5) - size * 0.8,
                            frame.y(start.cell().row() + 0.5) - size * 0.8,
                            1.6 * size,
                            1.6 * size),
                    color);
        }
        if (frame.shows(end.cell())) {
            pen.at(
                    frame.x(end.cell().col() + 0.5),
                    frame.y(end.cell().row() + 0.5),
                    90 * (end.heading().ordinal() - 1),
                    () -> pen.fill(arrowhead(size), color));
        }
    }

    private static Shape arrowhead(double size) {
        Path2D head = new Path2D.Double();
        head.moveTo(-0.4 * size, -size);
        head.lineTo(1.4 * size, 0);
        head.lineTo(-0.4 * size, size);
        head.closePath();
        return head;
    }

    /** How often each move was made in either direction, by the cell's first node times 4 plus its two sides. */
    private int[] passages() {
        int[] counts = new int[index.nodeCount() * Nodes.PER_CELL];
        for (int[] route : routes.values()) {
            for (int nth = 0; nth + 1 < route.length; nth++) {
                int entry = Nodes.opposite(route[nth]);
                int exit = Nodes.heading(route[nth + 1]);
                counts[
                        Nodes.of(Nodes.cell(route[nth]), Math.min(entry, exit)) * Nodes.PER_CELL
                                + Math.max(entry, exit)]++;
            }
        }
        return counts;
    }

    private void paintTraffic(Pen pen, MapFrame frame) {
        int[] counts = passages();
        long most = Arrays.stream(counts).max().orElse(1);
        List<Path2D> lines =
                Stream.<Path2D>generate(Path2D.Double::new).limit(WIDTHS).toList();
        for (int move = 0; move < counts.length; move++) {
            int node = move / Nodes.PER_CELL;
            if (counts[move] > 0 && frame.shows(index.cell(node))) {
                frame.link(
                        lines.get(most == 1 ? 0 : (int) ((counts[move] - 1L) * (WIDTHS - 1) / (most - 1))),
                        index.cell(node),
                        Heading.of(Nodes.heading(node)),
                        Heading.of(move % Nodes.PER_CELL));
            }
        }
        IntStream.range(0, WIDTHS).forEach(level -> pen.stroke(lines.get(level), color(level), width(level, frame)));
    }

    private static Color color(int level) {
        return Palette.mix(Palette.SKY, Palette.mix(Palette.BLUE, Palette.INK, 0.4), level / (WIDTHS - 1.0));
    }

    private static double width(int level, MapFrame frame) {
        return (1.6 + level) * Math.max(0.8, Math.min(2.4, frame.cell() / 10));
    }

    void explain(Legend legend, MapFrame frame) {
        if (routes.isEmpty()) {
            return;
        }
        legend.title("Routes taken" + since);
        if (routes.size() > COLORS.size()) {
            legend.add(
                    "1 passage",
                    (pen, x, y) -> pen.stroke(new Line2D.Double(x - 10, y, x + 10, y), color(0), width(0, frame)));
            legend.add(
                    Text.count(Arrays.stream(passages()).max().orElse(1), "passage"),
                    (pen, x, y) -> pen.stroke(
                            new Line2D.Double(x - 10, y, x + 10, y), color(WIDTHS - 1), width(WIDTHS - 1, frame)));
            return;
        }
        int number = 0;
        for (ScheduledTrain train : routes.keySet()) {
            Color color = COLORS.get(number++);
            legend.add(Text.shorten(train.name(), 40), (pen, x, y) -> {
                pen.stroke(new Line2D.Double(x - 10, y, x + 5, y), color, 3);
                pen.at(x + 5, y, 0, () -> pen.fill(arrowhead(5), color));
            });
        }
    }
}
