package org.flatland4j.render.internal.map;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import org.flatland4j.observe.GridView;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.render.internal.svg.Drawing;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.render.internal.svg.TrainSymbol;

/** A grid view as the train has it: only what is in its numbers. */
public final class ViewDrawing implements Drawing {
    private static final int MARGIN = 14;
    private static final int TOP = 36;

    private final GridView view;
    private final MapFrame frame;
    private final Legend legend = new Legend(420);

    /** The drawing of a view. */
    public ViewDrawing(GridView view) {
        this.view = view;
        frame = MapFrame.fitting(
                new Cell(0, 0),
                new Cell(view.rows() - 1, view.columns() - 1),
                Math.min(700, 36 * view.columns()),
                560,
                MARGIN,
                TOP);
        legend.add("this train", (pen, x, y) -> TrainSymbol.MOVING.paint(pen, x, y, 0, 22));
        legend.add("another train", (pen, x, y) -> TrainSymbol.WAITING.paint(pen, x, y, 0, 22));
        legend.add(
                "its target",
                (pen, x, y) -> TrainPainter.paintTarget(pen, new Rectangle2D.Double(x - 8, y - 8, 16, 16)));
    }

    @Override
    public int width() {
        return 2 * MARGIN + (int) Math.max(360, frame.bounds().getWidth());
    }

    @Override
    public int height() {
        return (int) frame.bounds().getMaxY() + MARGIN + legend.height();
    }

    @Override
    public String description() {
        return view.toString();
    }

    @Override
    public void paint(Graphics2D graphics) {
        Pen pen = Pen.on(graphics);
        pen.text(description(), MARGIN, 18, 14, Palette.INK, Pen.Anchor.START);
        pen.fill(frame.bounds(), Palette.GROUND);
        pen.stroke(frame.bounds(), Palette.SLEEPER, 1);
        int[][] bits = new int[view.rows()][view.columns()];
        for (int row = 0; row < view.rows(); row++) {
            for (int col = 0; col < view.columns(); col++) {
                bits[row][col] = view.bits(row, col);
            }
        }
        new RailPainter(RailGrid.of(bits), frame).paint(pen);
        for (int at = 0; at < view.rows() * view.columns(); at++) {
            Cell cell = new Cell(at / view.columns(), at % view.columns());
            if (view.get(cell.row(), cell.col(), GridView.Channel.OWN_TARGET) > 0) {
                TrainPainter.paintTarget(pen, frame.square(cell, 0));
            }
            paintTrain(pen, cell, GridView.Channel.OTHER_HEADING, TrainSymbol.WAITING);
            paintTrain(pen, cell, GridView.Channel.OWN_HEADING, TrainSymbol.MOVING);
        }
        legend.paint(pen, MARGIN, frame.bounds().getMaxY() + 8);
    }

    private void paintTrain(Pen pen, Cell cell, GridView.Channel channel, TrainSymbol symbol) {
        double heading = view.get(cell.row(), cell.col(), channel);
        if (heading >= 0) {
            symbol.paint(
                    pen,
                    frame.x(cell.col() + 0.5),
                    frame.y(cell.row() + 0.5),
                    (heading - 1) * Math.PI / 2,
                    TrainPainter.length(frame));
        }
    }
}
