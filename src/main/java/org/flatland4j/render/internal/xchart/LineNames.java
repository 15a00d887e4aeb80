package org.flatland4j.render.internal.xchart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.knowm.xchart.internal.chartpart.Annotation;

/** Writes names along a chart's lines, each where it crosses the fewest others. No name overlaps another, and a remark counts those without room. */
public final class LineNames extends Annotation {
    private static final int FONT = 10;
    private static final int MAX_LENGTH = 20;
    private static final int MAX_PLACES = 60;
    /** The side in pixels of the squares for which it is noted what lies there. */
    private static final int GRAIN = 2;

    @SuppressWarnings("ArrayRecordComponent") // Lines are never compared.
    private record Line(String name, Color color, double[] xs, double[] ys) {}

    /** The middle of a name, and its slope in radians. */
    private record Place(double x, double y, double angle) {}

    private final List<Line> lines = new ArrayList<>();
    private final double offset;

    /** For lines of this width in pixels. */
    public LineNames(double lineWidth) {
        super(false);
        offset = lineWidth / 2 + FONT / 2.0 + 2;
    }

    /** Adds a line, in which a y of NaN is a gap. Earlier lines get the better places. */
    public void add(String name, Color color, double[] xs, double[] ys) {
        lines.add(new Line(Text.shorten(name, MAX_LENGTH), Palette.mix(color, Palette.INK, 0.3), xs, ys));
    }

    @Override
    public void paint(Graphics2D graphics) {
        paint(Pen.on(graphics));
    }

    /** Paints the names for the layout in which the chart was painted last. */
    public void paint(Pen pen) {
        Rectangle2D plot = new Rectangle2D.Double();
        plot.setFrameFromDiagonal(
                getXAxisScreenValueForMin(),
                getYAxisScreenValueForMin(),
                getXAxisScreenValueForMax(),
                getYAxisScreenValueForMax());
        List<List<List<Point2D>>> traces =
                lines.stream().map(line -> trace(line, plot)).toList();
        BitSet ink = new BitSet();
        BitSet taken = new BitSet();
        traces.forEach(
                pieces -> pieces.forEach(piece -> piece.forEach(point -> ink.set(square(point.getX(), point.getY())))));
        int unnamed = 0;
        for (int number = 0; number < lines.size(); number++) {
            Line line = lines.get(number);
            double width = Pen.width(line.name, FONT);
            Place best = null;
            long least = Long.MAX_VALUE;
            for (Place place : places(traces.get(number), width)) {
                int[] squares = squares(place, width, plot);
                long crossed = Arrays.stream(squares).filter(ink::get).count();
                if (squares.length > 0
                        && crossed < least
                        && Arrays.stream(squares).noneMatch(taken::get)) {
                    best = place;
                    least = crossed;
                }
            }
            if (best != null) {
                Arrays.stream(squares(best, width, plot)).forEach(taken::set);
                write(pen, line, best, width);
            } else if (!traces.get(number).isEmpty()) {
                unnamed++;
            }
        }
        if (unnamed > 0) {
            pen.text(
                    "No room for " + Text.count(unnamed, "name"),
                    plot.getMaxX(),
                    plot.getMaxY() + 32,
                    FONT,
                    Palette.MUTED,
                    Pen.Anchor.END);
        }
    }

    private static void write(Pen pen, Line line, Place place, double width) {
        pen.at(place.x, place.y, Math.toDegrees(place.angle), () -> {
            pen.fill(
                    new Rectangle2D.Double(-width / 2, -FONT / 2.0, width, FONT),
                    Palette.translucent(Color.WHITE, 0.8));
            pen.text(line.name, 0, 0, FONT, line.color, Pen.Anchor.MIDDLE);
        });
    }

    /** The pieces of a line within the plot, as points that are about a grain apart. */
    private List<List<Point2D>> trace(Line line, Rectangle2D plot) {
        List<List<Point2D>> pieces = new ArrayList<>();
        List<Point2D> piece = new ArrayList<>();
        Point2D before = null;
        for (int i = 0; i <= line.xs.length; i++) {
            Point2D now = i == line.xs.length || Double.isNaN(line.ys[i]) ? null : onScreen(line.xs[i], line.ys[i]);
            if (now == null && !piece.isEmpty()) {
                pieces.add(piece);
                piece = new ArrayList<>();
            } else if (now != null) {
                extend(piece, before == null ? now : before, now, plot);
            }
            before = now;
        }
        return pieces;
    }

    private static void extend(List<Point2D> piece, Point2D from, Point2D to, Rectangle2D plot) {
        int parts = (int) Math.min(5000, from.distance(to) + 1);
        for (int part = 1; part <= parts; part++) {
            Point2D point = new Point2D.Double(
                    from.getX() + (to.getX() - from.getX()) * part / parts,
                    from.getY() + (to.getY() - from.getY()) * part / parts);
            if (plot.contains(point)
                    && (piece.isEmpty() || piece.get(piece.size() - 1).distance(point) >= GRAIN * 0.75)) {
                piece.add(point);
            }
        }
    }

    private Point2D onScreen(double x, double y) {
        return new Point2D.Double(chart.getScreenXFromChart(x), chart.getScreenYFromChart(y));
    }

    /** Places on both sides of a line, from the middle of each piece outwards. */
    private List<Place> places(List<List<Point2D>> pieces, double width) {
        List<Place> places = new ArrayList<>();
        int stride = Math.max(3, pieces.stream().mapToInt(List::size).sum() / MAX_PLACES);
        int reach = (int) (width / 2 / GRAIN);
        for (List<Point2D> piece : pieces) {
            for (int turn = 0; turn * stride < piece.size(); turn++) {
                int at = Math.max(
                        0,
                        Math.min(
                                piece.size() - 1,
                                piece.size() / 2 + (turn + 1) / 2 * stride * (turn % 2 == 0 ? 1 : -1)));
                Point2D from = piece.get(Math.max(0, at - reach));
                Point2D to = piece.get(Math.min(piece.size() - 1, at + reach));
                double angle = Math.atan2(to.getY() - from.getY(), to.getX() - from.getX());
                for (int side = -1; side <= 1; side += 2) {
                    places.add(new Place(
                            piece.get(at).getX() - side * offset * Math.sin(angle),
                            piece.get(at).getY() + side * offset * Math.cos(angle),
                            angle));
                }
            }
        }
        return places;
    }

    /** The squares that a name covers, or none if it sticks out of the plot. */
    private int[] squares(Place place, double width, Rectangle2D plot) {
        IntStream.Builder squares = IntStream.builder();
        double cos = Math.cos(place.angle);
        double sin = Math.sin(place.angle);
        for (double along = -width / 2 - 3; along <= width / 2 + 3; along += 1.4) {
            for (double across = -FONT / 2.0 - 0.6; across <= FONT / 2.0 + 0.7; across += 1.4) {
                double x = place.x + along * cos - across * sin;
                double y = place.y + along * sin + across * cos;
                if (!plot.contains(x, y)) {
                    return new int[0];
                }
                squares.add(square(x, y));
            }
        }
        return squares.build().toArray();
    }

    private int square(double x, double y) {
        return ((int) (y / GRAIN)) * chart.getWidth() + (int) (x / GRAIN);
    }
}
