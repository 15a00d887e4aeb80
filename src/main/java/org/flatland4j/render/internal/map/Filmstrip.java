package org.flatland4j.render.internal.map;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.stream.Collectors;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.render.internal.svg.Drawing;
import org.flatland4j.render.internal.svg.Pen;

/** Several small maps in rows, with one legend. */
final class Filmstrip implements Drawing {
    private static final int WIDTH = 900;
    private static final int FRAME_MARGINS = 54;

    private final List<MapContent> contents;
    private final List<MapDrawing> maps;
    private final int columns;
    private final int frameWidth;
    private final int frameHeight;
    private final Legend legend;

    Filmstrip(List<MapContent> contents) {
        this.contents = contents;
        RailGrid rails = contents.get(0).spec().rails();
        int across = rails.columns() > 6 * rails.rows()
                ? 1
                : rails.columns() > 2 * rails.rows() || contents.size() < 3 || contents.size() == 4 ? 2 : 3;
        columns = Math.min(contents.size(), across);
        maps = contents.stream()
                .map(content -> MapDrawing.small(content, WIDTH / across - FRAME_MARGINS))
                .toList();
        frameWidth = maps.stream().mapToInt(MapDrawing::width).max().orElseThrow();
        frameHeight = maps.get(0).height();
        legend = new Legend(width() - FRAME_MARGINS);
        maps.forEach(map -> map.explain(legend));
    }

    @Override
    public int width() {
        return columns * frameWidth;
    }

    @Override
    public int height() {
        return (maps.size() + columns - 1) / columns * frameHeight + legend.height() + 6;
    }

    @Override
    public String description() {
        return "Filmstrip. " + contents.stream().map(content -> content.title).collect(Collectors.joining(". ")) + ".";
    }

    @Override
    public void paint(Graphics2D graphics) {
        for (int i = 0; i < maps.size(); i++) {
            AffineTransform before = graphics.getTransform();
            graphics.translate(i % columns * frameWidth, i / columns * frameHeight);
            maps.get(i).paint(graphics);
            graphics.setTransform(before);
        }
        legend.paint(Pen.on(graphics), 36, height() - legend.height() - 8);
    }
}
