package org.flatland4j.render.internal.diagram;

import java.awt.Graphics2D;
import java.util.List;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Tile;
import org.flatland4j.render.internal.map.MapFrame;
import org.flatland4j.render.internal.map.RailPainter;
import org.flatland4j.render.internal.svg.Drawing;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;

/** The 30 tiles, each with its kind, its rotation and its bits. */
public final class TileGallery implements Drawing {
    private static final int PER_ROW = 6;
    private static final int WIDTH = 150;
    private static final int HEIGHT = 126;
    private static final int TOP = 42;
    private static final int CELL = 64;

    /** The gallery. */
    public TileGallery() {}

    @Override
    public int width() {
        return PER_ROW * WIDTH + 10;
    }

    @Override
    public int height() {
        return TOP + HEIGHT * Tile.all().size() / PER_ROW;
    }

    @Override
    public String description() {
        return "The 30 tiles. Their bits are in four groups, for a train heading north, east, south and west";
    }

    @Override
    public void paint(Graphics2D graphics) {
        Pen pen = Pen.on(graphics);
        pen.text(description(), 16, 18, 14, Palette.INK, Pen.Anchor.START);
        List<Tile> tiles = Tile.all();
        for (int i = 0; i < tiles.size(); i++) {
            Tile tile = tiles.get(i);
            int row = i / PER_ROW;
            double x = 5 + (i % PER_ROW + 0.5) * WIDTH;
            MapFrame frame = new MapFrame(new Cell(0, 0), 1, 1, CELL, x - CELL / 2.0, TOP + row * HEIGHT);
            pen.fill(frame.bounds(), Palette.GROUND);
            pen.stroke(frame.bounds(), Palette.GRID, 1);
            new RailPainter(RailGrid.of(new int[][] {{tile.bits()}}), frame).paint(pen);
            double y = frame.bounds().getMaxY();
            pen.text(tile.kind() + ", " + tile.rotation(), x, y + 13, 11, Palette.INK, Pen.Anchor.MIDDLE);
            pen.text(tile.binary(), x, y + 28, 11, Palette.MUTED, Pen.Anchor.MIDDLE);
            pen.text(tile.bits() + "", x, y + 42, 11, Palette.MUTED, Pen.Anchor.MIDDLE);
        }
    }
}
