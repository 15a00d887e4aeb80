package org.flatland4j.render.internal.map;

import java.awt.BasicStroke;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import org.flatland4j.base.internal.Memory;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.internal.Walls;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;

/** The walls of a maze. */
final class WallPainter {
    private WallPainter() {}

    static void paint(Pen pen, RailGrid maze, MapFrame frame) {
        Path2D walls = new Path2D.Double();
        for (int at = 0; at < frame.rows() * frame.cols(); at++) {
            Memory.check();
            Cell cell = new Cell(
                    frame.first().row() + at / frame.cols(), frame.first().col() + at % frame.cols());
            for (Heading side : Heading.values()) {
                if (Walls.stands(maze, cell, side)
                        && (side == Heading.NORTH || side == Heading.WEST || !frame.shows(cell.neighbour(side)))) {
                    Point2D middle = frame.towards(cell, side, 0.5);
                    double across = frame.cell() / 2 * side.rowStep();
                    double down = frame.cell() / 2 * side.colStep();
                    walls.append(
                            new Line2D.Double(
                                    middle.getX() - across,
                                    middle.getY() - down,
                                    middle.getX() + across,
                                    middle.getY() + down),
                            false);
                }
            }
        }
        pen.stroke(
                walls,
                Palette.INK,
                new BasicStroke(
                        (float) Math.max(0.6, frame.cell() * 0.08), BasicStroke.CAP_SQUARE, BasicStroke.JOIN_BEVEL));
    }
}
