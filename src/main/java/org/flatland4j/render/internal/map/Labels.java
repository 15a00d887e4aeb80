package org.flatland4j.render.internal.map;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;

/** Puts names beside things on a map, each at the nearest place where it hides nothing. One that finds no room is left out. */
public final class Labels {
    private static final int MAX_LENGTH = 24;
    private static final int MAX_LABELS = 200;
    /** Places are tried in rings, which are so many pixels apart. */
    private static final int RING = 3;

    private static final int RINGS = 26;
    /** A label that stands further than this beyond its nearest ring gets a line to what it names. */
    private static final int NEAR = 5;
    // Above, below, right, left, and then more and more to one side.
    private static final double[][] SIDES = {
        {0, -1},
        {0, 1},
        {1, 0},
        {-1, 0},
        {0.4, -1},
        {-0.4, -1},
        {0.4, 1},
        {-0.4, 1},
        {0.8, -0.9},
        {-0.8, -0.9},
        {0.8, 0.9},
        {-0.8, 0.9},
        {1, -0.4},
        {-1, -0.4},
        {1, 0.4},
        {-1, 0.4}
    };

    private final MapFrame frame;
    private final Rectangle2D room;
    private final int size;
    private final List<Wish> wishes = new ArrayList<>();

    private record Wish(String text, double x, double y, Color color, boolean bold) {}

    /** Labels for a map in a picture of this width. */
    public Labels(MapFrame frame, int width) {
        this.frame = frame;
        Rectangle2D map = frame.bounds();
        // Below and to the right there are no row or column numbers to hide.
        room = new Rectangle2D.Double(map.getX() - 3, map.getY() - 3, width - map.getX(), map.getHeight() + 21);
        size = frame.cell() >= 30 ? 12 : 10;
    }

    /** Asks for a label near a point. Earlier labels get the better places. */
    public void add(String text, double x, double y, Color color) {
        add(text, x, y, color, false);
    }

    void add(String text, double x, double y, Color color, boolean bold) {
        if (wishes.size() < MAX_LABELS) {
            wishes.add(new Wish(Text.shorten(text, MAX_LENGTH), x, y, color, bold));
        }
    }

    /** Paints the labels, clear of all that the other painter paints. */
    public void paint(Pen pen, Consumer<Pen> avoided) {
        if (wishes.isEmpty()) {
            return;
        }
        Obstacles obstacles = new Obstacles((int) room.getMaxX() + 2, (int) room.getMaxY() + 2);
        obstacles.add(avoided);
        List<Map.Entry<Wish, Rectangle2D>> placed = new ArrayList<>();
        for (Wish wish : wishes) {
            IntStream.range(0, RINGS * SIDES.length)
                    .mapToObj(choice -> box(wish, SIDES[choice % SIDES.length], choice / SIDES.length))
                    .filter(box -> room.contains(box) && obstacles.isFree(box))
                    .findFirst()
                    .ifPresent(box -> {
                        obstacles.add(box);
                        placed.add(Map.entry(wish, box));
                    });
        }
        // The lines come first, so that none strikes through a name.
        placed.forEach(label -> paintLine(pen, label.getKey(), label.getValue()));
        placed.forEach(label -> paintName(pen, label.getKey(), label.getValue()));
    }

    private void paintLine(Pen pen, Wish wish, Rectangle2D box) {
        double gap = gap(wish, box);
        if (gap > reach() + NEAR) {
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
        return Math.max(6, frame.cell() * 0.4);
    }

    private Rectangle2D box(Wish wish, double[] side, int ring) {
        double width = Pen.width(wish.text, wish.bold ? size + 1 : size) * (wish.bold ? 1.1 : 1) + 4;
        double height = size + 3.0;
        double distance = reach() + ring * RING;
        double left = wish.x + side[0] * (distance + width / 2) - width / 2;
        // One that stands above or below slides in from the map's edge.
        return new Rectangle2D.Double(
                side[0] == 0 ? Math.max(room.getMinX(), Math.min(left, room.getMaxX() - width - 1)) : left,
                wish.y + side[1] * (distance + height / 2) - height / 2,
                width,
                height);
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
