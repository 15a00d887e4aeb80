package org.flatland4j.render.internal.map;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.List;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;

/** Cells or a route that the user has marked on a map. */
public record Overlay(String label, List<Cell> cells, List<Waypoint> route) {
    private static final List<Color> COLORS =
            List.of(Palette.SKY, Palette.ORANGE, Palette.PURPLE, Palette.GREEN, Palette.GREY);

    /** Routes get narrower, so that a later one leaves the earlier ones in sight. */
    void paint(Pen pen, MapFrame frame, int number) {
        Path2D squares = new Path2D.Double();
        cells.stream().filter(frame::shows).forEach(cell -> squares.append(frame.square(cell, 0), false));
        pen.fill(squares, color(number, 0.35));
        Path2D line = new Path2D.Double();
        for (int i = 0; i + 1 < route.size(); i++) {
            if (frame.shows(route.get(i).cell())) {
                frame.link(
                        line,
                        route.get(i).cell(),
                        route.get(i).heading().opposite(),
                        route.get(i + 1).heading());
            }
        }
        pen.stroke(line, color(number, 0.8), Math.max(6, frame.cell()) * width(number));
    }

    void explain(Legend legend, int number) {
        legend.add(
                Text.shorten(label, 40),
                (pen, x, y) -> pen.stroke(
                        new Line2D.Double(x - 10, y, x + 10, y),
                        color(number, route.isEmpty() ? 0.35 : 0.8),
                        16 * (route.isEmpty() ? 1 : width(number))));
    }

    private static double width(int number) {
        return Math.max(0.3, 0.95 - 0.27 * number);
    }

    private static Color color(int number, double opacity) {
        return Palette.translucent(COLORS.get(number % COLORS.size()), opacity);
    }
}
