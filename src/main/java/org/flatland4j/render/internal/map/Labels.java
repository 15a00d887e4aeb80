package org.flatland4j.render.internal.map;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;

/** Puts names beside things on a map, each where it hides the least. One that finds no room is left out. */
final class Labels {
    private static final int MAX_LENGTH = 24;
    private static final int MAX_LABELS = 200;
    private static final int SAMPLES = 6;
    // Above, below, right, left, the corners, and then further out.
    private static final double[][] SIDES = {
        {0, -1}, {0, 1}, {1, 0}, {-1, 0}, {0.8, -0.9}, {-0.8, -0.9}, {0.8, 0.9}, {-0.8, 0.9}
    };

    private final MapFrame frame;
    private final RailGrid rails;
    private final int size;
    private final List<Rectangle2D> taken = new ArrayList<>();
    private final List<Wish> wishes = new ArrayList<>();

    private record Wish(String text, double x, double y, Color color, boolean bold) {}

    Labels(MapFrame frame, RailGrid rails) {
        this.frame = frame;
        this.rails = rails;
        size = frame.cell() >= 30 ? 12 : 10;
    }

    void keepClear(double x, double y, double diameter) {
        taken.add(new Rectangle2D.Double(x - diameter / 2, y - diameter / 2, diameter, diameter));
    }

    /** Earlier labels get the better places. */
    void add(String text, double x, double y, Color color) {
        add(text, x, y, color, false);
    }

    void add(String text, double x, double y, Color color, boolean bold) {
        if (wishes.size() < MAX_LABELS) {
            wishes.add(new Wish(Text.shorten(text, MAX_LENGTH), x, y, color, bold));
        }
    }

    void paint(Pen pen) {
        List<Map.Entry<Wish, Rectangle2D>> placed = new ArrayList<>();
        for (Wish wish : wishes) {
            IntStream.range(0, 2 * SIDES.length)
                    .mapToObj(choice -> box(wish, SIDES[choice % SIDES.length], choice / SIDES.length))
                    .filter(box -> room().contains(box) && taken.stream().noneMatch(box::intersects))
                    .min(Comparator.comparingDouble(box -> trackUnder(box) + (gap(wish, box) > reach() + 2 ? 2.5 : 0)))
                    .ifPresent(box -> {
                        taken.add(box);
                        placed.add(Map.entry(wish, box));
                    });
        }
        // The lines come first, so that none strikes through a name.
        placed.forEach(label -> paintLine(pen, label.getKey(), label.getValue()));
        placed.forEach(label -> paintName(pen, label.getKey(), label.getValue()));
    }

    private void paintLine(Pen pen, Wish wish, Rectangle2D box) {
        double gap = gap(wish, box);
        if (gap > reach() + 2) {
            Point2D end = nearest(wish, box);
            double start = 0.6 * reach() / gap;
            pen.stroke(
                    new Line2D.Double(
                            wish.x + (end.getX() - wish.x) * start,
                            wish.y + (end.getY() - wish.y) * start,
                            end.getX(),
                            end.getY()),
                    wish.color,
                    0.7);
        }
    }

    private void paintName(Pen pen, Wish wish, Rectangle2D box) {
        pen.fill(
                new RoundRectangle2D.Double(box.getX(), box.getY(), box.getWidth(), box.getHeight(), 6, 6),
                Palette.translucent(Color.WHITE, 0.88));
        if (wish.bold) {
            pen.bold(wish.text, box.getCenterX(), box.getCenterY(), size + 1, wish.color, Pen.Anchor.MIDDLE);
        } else {
            pen.text(wish.text, box.getCenterX(), box.getCenterY(), size, wish.color, Pen.Anchor.MIDDLE);
        }
    }

    private double reach() {
        return Math.max(6, frame.cell() * 0.5);
    }

    private Rectangle2D box(Wish wish, double[] side, int ring) {
        double width = Pen.width(wish.text, wish.bold ? size + 2 : size) + 5;
        double height = size + 3.0;
        double distance = reach() + ring * (height + 1);
        double left = wish.x + side[0] * (distance + width / 2) - width / 2;
        // One that stands above or below slides in from the map's edge.
        return new Rectangle2D.Double(
                side[0] == 0 ? Math.max(room().getMinX(), Math.min(left, room().getMaxX() - width - 1)) : left,
                wish.y + side[1] * (distance + height / 2) - height / 2,
                width,
                height);
    }

    private Rectangle2D room() {
        Rectangle2D map = frame.bounds();
        // Below and to the right there are no row or column numbers to hide.
        return new Rectangle2D.Double(map.getX() - 3, map.getY() - 3, map.getWidth() + 14, map.getHeight() + 20);
    }

    private long trackUnder(Rectangle2D box) {
        int row = frame.first().row() + (int) Math.floor((box.getCenterY() - frame.top()) / frame.cell());
        return IntStream.range(0, SAMPLES)
                .map(i -> frame.first().col()
                        + (int) Math.floor(
                                (box.getX() + box.getWidth() * i / (SAMPLES - 1) - frame.left()) / frame.cell()))
                .filter(col -> rails.hasTrack(new Cell(row, col)))
                .count();
    }

    private static double gap(Wish wish, Rectangle2D box) {
        return nearest(wish, box).distance(wish.x, wish.y);
    }

    private static Point2D nearest(Wish wish, Rectangle2D box) {
        return new Point2D.Double(
                Math.max(box.getMinX(), Math.min(box.getMaxX(), wish.x)),
                Math.max(box.getMinY(), Math.min(box.getMaxY(), wish.y)));
    }
}
