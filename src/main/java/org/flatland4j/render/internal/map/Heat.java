package org.flatland4j.render.internal.map;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.flatland4j.analysis.internal.frames.Columns;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.DistanceMap;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import tech.tablesaw.api.Table;

/** A value per cell, shown as colour under the rails. */
public record Heat(String label, Map<Cell, Double> values) {
    private static final int LEVELS = 24;
    private static final int SCALE_WIDTH = 192;
    private static final double NUMBERED_CELL = 26;
    // It darkens steadily, so it reads without seeing colour.
    private static final List<Color> RAMP = List.of(
            new Color(0xfdf3b4), new Color(0xfbc566), new Color(0xf08a54), new Color(0xcf4f6b), new Color(0x8a2f85));

    /** The values of a table with the columns row and col. Several rows of one cell give their mean. */
    public static Heat of(Table table, String column, RailGrid rails) {
        double[] rows = Columns.numbers(table, "row");
        double[] cols = Columns.numbers(table, "col");
        double[] numbers = Columns.numbers(table, column);
        Map<Cell, DoubleSummaryStatistics> found = new LinkedHashMap<>();
        for (int i = 0; i < rows.length; i++) {
            if (!Double.isNaN(rows[i] + cols[i] + numbers[i])) {
                Cell cell = new Cell((int) rows[i], (int) cols[i]);
                if (!rails.contains(cell) || cell.row() != rows[i] || cell.col() != cols[i]) {
                    throw new FlatlandException(
                            "Row " + i + " of the table is at (" + Text.number(rows[i]) + ", " + Text.number(cols[i])
                                    + "), which is no cell of the map.",
                            "Give whole rows below " + rails.rows() + " and columns below " + rails.columns() + ".");
                }
                found.computeIfAbsent(cell, key -> new DoubleSummaryStatistics())
                        .accept(numbers[i]);
            }
        }
        Map<Cell, Double> means = new LinkedHashMap<>();
        found.forEach((cell, values) -> means.put(cell, values.getAverage()));
        return new Heat(
                found.values().stream().anyMatch(values -> values.getCount() > 1) ? "mean " + column : column, means);
    }

    /** How far each rail cell is from a target, with the better heading. */
    public static Heat ofDistances(RailGrid rails, Cell target) {
        DistanceMap distances = rails.distancesTo(target);
        RailIndex index = Network.of(rails).index();
        Map<Cell, Double> values = new LinkedHashMap<>();
        for (int node = 0; node < index.nodeCount(); node++) {
            Cell cell = index.cell(node);
            distances
                    .from(cell, Heading.of(Nodes.heading(node)))
                    .ifPresent(distance -> values.merge(cell, (double) distance, Math::min));
        }
        return new Heat("cells to " + target, values);
    }

    void paint(Pen pen, MapFrame frame) {
        DoubleSummaryStatistics range = range();
        Map<Integer, Path2D> levels = new TreeMap<>();
        values.forEach((cell, value) -> {
            if (frame.shows(cell)) {
                levels.computeIfAbsent(level(value, range), key -> new Path2D.Double())
                        .append(frame.square(cell, 7), false);
            }
        });
        levels.forEach((level, squares) -> pen.fill(squares, color(level)));
    }

    /** Writes the values into the corners of cells that are large enough. */
    void paintNumbers(Pen pen, MapFrame frame) {
        DoubleSummaryStatistics range = range();
        values.forEach((cell, value) -> {
            if (frame.cell() >= NUMBERED_CELL && frame.shows(cell)) {
                pen.text(
                        rounded(value),
                        frame.x(cell.col()) + 2,
                        frame.y(cell.row()) + frame.cell() * 0.17,
                        frame.cell() < 40 ? 8 : 11,
                        level(value, range) > LEVELS * 2 / 3 ? Color.WHITE : Palette.INK,
                        Pen.Anchor.START);
            }
        });
    }

    void explain(Legend legend) {
        DoubleSummaryStatistics range = range();
        String name = Text.shorten(label, 40);
        if (values.isEmpty()) {
            legend.add(name + ": none", 0, (pen, x, y) -> {});
            return;
        }
        if (range.getMin() == range.getMax()) {
            legend.add(
                    name + ": " + rounded(range.getMax()),
                    (pen, x, y) -> pen.fill(
                            new Rectangle2D.Double(x - 8, y - 8, 16, 16), color(level(range.getMax(), range))));
            return;
        }
        String least = rounded(range.getMin());
        double indent = Pen.width(least, 12) + 5;
        legend.add(rounded(range.getMax()) + " " + name, indent + SCALE_WIDTH + 5, (pen, x, y) -> {
            pen.text(least, x - 11, y, 12, Palette.INK, Pen.Anchor.START);
            double width = (double) SCALE_WIDTH / LEVELS;
            for (int level = 0; level < LEVELS; level++) {
                pen.fill(new Rectangle2D.Double(x - 11 + indent + level * width, y - 6, width + 0.4, 12), color(level));
            }
        });
    }

    private DoubleSummaryStatistics range() {
        return values.values().stream().mapToDouble(Double::doubleValue).summaryStatistics();
    }

    private static int level(double value, DoubleSummaryStatistics range) {
        return range.getMax() == range.getMin()
                ? LEVELS / 2
                : (int) Math.round((LEVELS - 1) * (value - range.getMin()) / (range.getMax() - range.getMin()));
    }

    private static Color color(int level) {
        double place = level * (RAMP.size() - 1.0) / (LEVELS - 1);
        int below = Math.min((int) place, RAMP.size() - 2);
        return Palette.mix(RAMP.get(below), RAMP.get(below + 1), place - below);
    }

    private static String rounded(double value) {
        return Math.abs(value) >= 100
                ? Text.grouped(Math.round(value))
                : Text.number(
                        BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue());
    }
}
