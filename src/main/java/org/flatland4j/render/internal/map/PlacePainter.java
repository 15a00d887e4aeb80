package org.flatland4j.render.internal.map;

import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.scenario.internal.Finding;

/** Paints a map's stations, and the marks of a consistency check. */
final class PlacePainter {
    private static final Color PLATFORM = new Color(0xe9dfc4);

    private final MapFrame frame;
    private final List<Station> stations;
    private final List<Finding> findings;
    private final List<Cell> stops;
    private final boolean bridges;
    private final Map<TrainKind, List<Cell>> closed = new EnumMap<>(TrainKind.class);

    /** A heat map has the ground to itself. */
    private final boolean shaded;

    PlacePainter(MapContent content, MapFrame frame) {
        this.frame = frame;
        Arrays.stream(TrainKind.values())
                .forEach(kind -> closed.put(
                        kind,
                        content.spec().rails().closedTo(kind).stream()
                                .filter(frame::shows)
                                .toList()));
        closed.values().removeIf(List::isEmpty);
        stops = content.trains.stream()
                .flatMap(train -> train.schedule().stops().stream())
                .flatMap(stop -> stop.platforms().stream())
                .map(Waypoint::cell)
                .distinct()
                .filter(frame::shows)
                .toList();
        bridges = content.spec().rails().bridges().stream().anyMatch(frame::shows);
        shaded = content.heat.isEmpty();
        stations = content.spec().stations().stream()
                .filter(station -> station.platforms().stream().anyMatch(frame::shows))
                .toList();
        findings = content.findings.stream()
                .filter(finding -> frame.shows(finding.cell()))
                .toList();
    }

    private static void paintStop(Pen pen, Rectangle2D cell) {
        double inset = cell.getWidth() * 0.1;
        pen.stroke(
                new Ellipse2D.Double(
                        cell.getX() + inset,
                        cell.getY() + inset,
                        cell.getWidth() - 2 * inset,
                        cell.getWidth() - 2 * inset),
                Palette.PURPLE,
                Math.max(1, inset * 0.7));
    }

    /** Hatched one way for passenger trains, and the other for freight. */
    private static void paintClosed(Pen pen, TrainKind kind, Rectangle2D cell) {
        Path2D hatch = new Path2D.Double();
        double left = kind == TrainKind.FREIGHT ? cell.getMinX() : cell.getMaxX();
        double right = kind == TrainKind.FREIGHT ? cell.getMaxX() : cell.getMinX();
        hatch.append(new Line2D.Double(left, cell.getMaxY(), right, cell.getMinY()), false);
        hatch.append(new Line2D.Double(left, cell.getCenterY(), cell.getCenterX(), cell.getMinY()), false);
        hatch.append(new Line2D.Double(cell.getCenterX(), cell.getMaxY(), right, cell.getCenterY()), false);
        pen.stroke(hatch, Palette.translucent(Palette.VERMILION, 0.6), Math.max(0.8, cell.getWidth() * 0.05));
    }

    void explain(Legend legend) {
        closed.keySet()
                .forEach(kind -> legend.add(
                        "closed to " + Text.words(kind) + " trains",
                        (pen, x, y) -> paintClosed(pen, kind, new Rectangle2D.Double(x - 8, y - 8, 16, 16))));
        if (!stops.isEmpty()) {
            legend.add("stop", (pen, x, y) -> paintStop(pen, new Rectangle2D.Double(x - 9, y - 9, 18, 18)));
        }
        if (bridges) {
            legend.add(
                    "bridge",
                    (pen, x, y) -> RailPainter.paintBridge(pen, new Rectangle2D.Double(x - 9, y - 9, 18, 18)));
        }
        if (shaded && !stations.isEmpty()) {
            legend.add("station", (pen, x, y) -> pen.fill(new Rectangle2D.Double(x - 8, y - 8, 16, 16), PLATFORM));
        }
        findings.stream()
                .map(Finding::kind)
                .distinct()
                .forEach(kind -> legend.add(Text.words(kind), (pen, x, y) -> mark(pen, kind, x, y, 7)));
    }

    void paintGround(Pen pen) {
        Path2D platforms = new Path2D.Double();
        stations.forEach(station -> station.platforms().stream()
                .filter(frame::shows)
                .forEach(cell -> platforms.append(frame.square(cell, 0), false)));
        if (shaded) {
            pen.fill(platforms, PLATFORM);
        }
        stops.forEach(cell -> paintStop(pen, frame.square(cell, 0)));
        closed.forEach((kind, cells) -> cells.forEach(cell -> paintClosed(pen, kind, frame.square(cell, 0))));
    }

    void label(Labels labels) {
        for (Station station : frame.cell() >= 3 ? stations : List.<Station>of()) {
            // Above the top row there is no room, so there the name goes below the last platform.
            List<Cell> platforms = station.platforms().stream()
                    .filter(frame::shows)
                    .sorted(Comparator.comparingInt(cell -> cell.row() + cell.col()))
                    .toList();
            Cell first = platforms.get(platforms.get(0).row() == frame.first().row() ? platforms.size() - 1 : 0);
            labels.add(station.name(), frame.x(first.col() + 0.5), frame.y(first.row() + 0.5), Palette.INK, true);
        }
    }

    void paintFindings(Pen pen) {
        for (Finding finding : findings) {
            Heading side = finding.side();
            Point2D at = frame.towards(finding.cell(), side == null ? Heading.NORTH : side, side == null ? 0 : 0.5);
            mark(pen, finding.kind(), at.getX(), at.getY(), Math.max(5, frame.cell() * (side == null ? 0.42 : 0.22)));
        }
    }

    private static void mark(Pen pen, Finding.Kind kind, double x, double y, double radius) {
        Path2D mark = new Path2D.Double();
        switch (kind) {
            case OPEN_CONNECTION ->
                mark.append(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius), false);
            case INVALID_TILE ->
                mark.append(new Rectangle2D.Double(x - radius, y - radius, 2 * radius, 2 * radius), false);
            case UNREACHABLE_TARGET -> {
                mark.append(new Line2D.Double(x - radius, y - radius, x + radius, y + radius), false);
                mark.append(new Line2D.Double(x - radius, y + radius, x + radius, y - radius), false);
            }
        }
        pen.stroke(mark, Palette.VERMILION, 2.5);
    }
}
