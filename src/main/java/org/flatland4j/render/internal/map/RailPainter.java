package org.flatland4j.render.internal.map;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.internal.Bits;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;

/** Paints track: with sleepers and two rails where cells are large, and as a line where they are small. */
public final class RailPainter {
    /** The size of a cell in pixels from which track has sleepers and two rails. */
    public static final double DETAILED_CELL = 22;

    private final RailGrid rails;
    private final MapFrame frame;
    private final Path2D track = new Path2D.Double();
    private final Path2D buffers = new Path2D.Double();

    /** Lays out the track of the cells that the frame shows, ready to be painted. */
    public RailPainter(RailGrid rails, MapFrame frame) {
        this.rails = rails;
        this.frame = frame;
        RailIndex index = Network.of(rails).index();
        for (int number = 0; number < index.cellCount(); number++) {
            Cell cell = index.cell(Nodes.firstOf(number));
            if (frame.shows(cell)) {
                add(cell);
            }
        }
    }

    /** Paints the track, and over it the bridges and the buffers of dead ends. */
    public void paint(Pen pen) {
        paint(pen, frame.cell() >= DETAILED_CELL);
    }

    /** Paints it all with sleepers and two rails, or else as a line. */
    void paint(Pen pen, boolean detailed) {
        double cell = frame.cell();
        if (detailed) {
            pen.dashes(track, Palette.SLEEPER, cell * 0.36, cell / 16, cell / 8);
            pen.stroke(track, Palette.RAIL, cell * 0.14 + 2.6);
            pen.stroke(track, Color.WHITE, cell * 0.14);
        } else {
            pen.stroke(track, Palette.RAIL, Math.max(Math.min(1, cell * 0.6), cell * 0.13));
        }
        rails.bridges().stream().filter(frame::shows).forEach(bridge -> paintBridge(pen, frame.square(bridge, 0)));
        pen.stroke(buffers, Palette.INK, Math.max(0.6, cell * 0.11));
    }

    /** The east–west track runs on a deck between two parapets. */
    public static void paintBridge(Pen pen, Rectangle2D cell) {
        double size = cell.getWidth();
        pen.fill(
                new Rectangle2D.Double(cell.getX() + 0.1 * size, cell.getY() + 0.24 * size, 0.8 * size, 0.52 * size),
                Color.WHITE);
        Line2D upper = new Line2D.Double(cell.getMinX(), cell.getCenterY(), cell.getMaxX(), cell.getCenterY());
        pen.stroke(upper, Palette.RAIL, size >= DETAILED_CELL ? size * 0.14 + 2.6 : Math.max(1, size * 0.13));
        if (size >= DETAILED_CELL) {
            pen.stroke(upper, Color.WHITE, size * 0.14);
        }
        Path2D parapets = new Path2D.Double();
        for (int side = -1; side <= 1; side += 2) {
            parapets.moveTo(cell.getMinX(), cell.getCenterY() + side * 0.4 * size);
            parapets.lineTo(cell.getMinX() + 0.15 * size, cell.getCenterY() + side * 0.27 * size);
            parapets.lineTo(cell.getMaxX() - 0.15 * size, cell.getCenterY() + side * 0.27 * size);
            parapets.lineTo(cell.getMaxX(), cell.getCenterY() + side * 0.4 * size);
        }
        pen.stroke(parapets, Palette.INK, Math.max(0.6, size * 0.05));
    }

    private void add(Cell cell) {
        for (Heading side : Heading.values()) {
            for (Heading other : Heading.values()) {
                if (other.ordinal() < side.ordinal() || !joins(cell, side, other)) {
                    continue;
                }
                if (other == side.opposite()) {
                    addStraight(cell, side == Heading.NORTH ? Heading.SOUTH : Heading.EAST);
                } else {
                    frame.link(track, cell, side, other);
                }
                if (other == side) {
                    buffers.append(
                            new Line2D.Double(
                                    frame.towards(cell, side.left(), 0.26), frame.towards(cell, side.right(), 0.26)),
                            false);
                }
            }
        }
    }

    /** A run of straights is one line, added at its first cell, which keeps large maps small. */
    private void addStraight(Cell cell, Heading along) {
        if (joins(cell.neighbour(along.opposite()), along, along.opposite())) {
            return;
        }
        Cell last = cell;
        while (joins(last.neighbour(along), along, along.opposite())) {
            last = last.neighbour(along);
        }
        track.append(new Line2D.Double(frame.towards(cell, along, -0.5), frame.towards(last, along, 0.5)), false);
    }

    private boolean joins(Cell cell, Heading side, Heading other) {
        return frame.shows(cell)
                && (rails.bits(cell.row(), cell.col()) & Bits.link(side.ordinal(), other.ordinal())) != 0;
    }
}
