package org.flatland4j.render.internal.map;

import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.render.internal.svg.TrainSymbol;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.ScenarioSpec;

/** Paints a map's trains, their targets and their routes, and asks for their labels. */
public final class TrainPainter {
    private static final int MAX_NAMED = 12;
    private static final int MAX_NUMBERED = 100;
    private static final double MIN_LENGTH = 11;
    private static final int MOST_SIDE_BY_SIDE = 4;

    private final MapContent content;
    private final MapFrame frame;
    /** The trains that are on the map in a cell, or else all that wait to enter it, for which one symbol stands. */
    private final Map<Cell, List<MapContent.Shown>> groups = new LinkedHashMap<>();

    private final Map<Cell, List<MapContent.Shown>> targets = new LinkedHashMap<>();

    private final Map<Cell, List<MapContent.Shown>> wagons = new LinkedHashMap<>();

    /** The second train in a cell with two levels. */
    private final List<MapContent.Shown> onBridges = new ArrayList<>();

    TrainPainter(MapContent content, MapFrame frame) {
        this.content = content;
        this.frame = frame;
        List<MapContent.Shown> furthestFirst = content.trains.stream()
                .sorted(Comparator.comparing(MapContent.Shown::symbol).reversed())
                .toList();
        for (MapContent.Shown train : furthestFirst) {
            if (frame.shows(train.at().cell()) && train.symbol() == TrainSymbol.WAGON) {
                wagons.computeIfAbsent(train.at().cell(), cell -> new ArrayList<>())
                        .add(train);
            } else if (frame.shows(train.at().cell())) {
                List<MapContent.Shown> group = groups.computeIfAbsent(train.at().cell(), cell -> new ArrayList<>());
                if (group.isEmpty() || group.get(0).symbol().isHollow()) {
                    group.add(train);
                } else if (!train.symbol().isHollow()
                        && content.spec().rails().bridges().contains(train.at().cell())) {
                    onBridges.add(train);
                } else if (!train.symbol().isHollow()) {
                    group.add(train);
                }
            }
            for (Cell target : ScenarioSpec.targetOf(train.schedule()).cells()) {
                if (frame.shows(target)) {
                    targets.computeIfAbsent(target, cell -> new ArrayList<>()).add(train);
                }
            }
        }
    }

    /** The length of a train on a map, in pixels. */
    public static double length(MapFrame frame) {
        return Math.max(frame.cell() * 0.86, Math.min(MIN_LENGTH, frame.cell() * 5));
    }

    static void paintTarget(Pen pen, Rectangle2D cell) {
        double inset = cell.getWidth() * 0.04;
        Shape square = new RoundRectangle2D.Double(
                cell.getX() + inset,
                cell.getY() + inset,
                cell.getWidth() - 2 * inset,
                cell.getWidth() - 2 * inset,
                6 * inset,
                6 * inset);
        pen.fill(square, Palette.translucent(Palette.GREEN, 0.18));
        pen.stroke(square, Palette.GREEN, Math.max(0.7, inset * 0.9));
    }

    void explain(Legend legend) {
        symbols()
                .flatMap(group -> drawn(group).stream())
                .map(MapContent.Shown::symbol)
                .distinct()
                .sorted()
                .forEach(legend::add);
        if (!targets.isEmpty()) {
            legend.add("target", (pen, x, y) -> paintTarget(pen, new Rectangle2D.Double(x - 8, y - 8, 16, 16)));
        }
        if (content.routes) {
            legend.add(
                    "shortest route",
                    (pen, x, y) -> pen.stroke(
                            new Line2D.Double(x - 11, y, x + 11, y), Palette.translucent(Palette.SKY, 0.7), 8));
        }
    }

    /** What lies under the rails. */
    void paintGround(Pen pen) {
        paintTargets(pen);
        if (!content.routes) {
            return;
        }
        Path2D path = new Path2D.Double();
        Set<List<Waypoint>> drawn = new HashSet<>();
        for (MapContent.Shown train : content.trains) {
            List<Waypoint> route = content.spec()
                    .distancesOf(train.schedule())
                    .routeFrom(train.at().cell(), train.at().heading());
            for (int i = 0; i + 1 < route.size(); i++) {
                if (frame.shows(route.get(i).cell()) && drawn.add(route.subList(i, i + 2))) {
                    frame.link(
                            path,
                            route.get(i).cell(),
                            route.get(i).heading().opposite(),
                            route.get(i + 1).heading());
                }
            }
        }
        pen.stroke(path, Palette.translucent(Palette.SKY, 0.7), Math.max(3, frame.cell() * 0.55));
    }

    /** Paints the targets alone. */
    void paintTargets(Pen pen) {
        targets.keySet().forEach(cell -> paintTarget(pen, frame.square(cell, 0)));
    }

    /** Paints the trains. One that runs north or south passes under a bridge. */
    void paint(Pen pen) {
        Map<Boolean, List<List<MapContent.Shown>>> below = symbols()
                .collect(Collectors.partitioningBy(
                        group -> group.get(0).at().heading().colStep() == 0
                                && content.spec()
                                        .rails()
                                        .bridges()
                                        .contains(group.get(0).at().cell())));
        for (List<MapContent.Shown> group : below.getOrDefault(true, List.of())) {
            paint(pen, group);
            RailPainter.paintBridge(pen, frame.square(group.get(0).at().cell(), 0));
        }
        below.getOrDefault(false, List.of()).forEach(group -> paint(pen, group));
    }

    /** Trains that share a cell are drawn side by side, and smaller. */
    private void paint(Pen pen, List<MapContent.Shown> group) {
        List<MapContent.Shown> drawn = drawn(group);
        double length = length(frame) * Math.min(1, 2.0 / drawn.size());
        double across = Pose.standing(content.spec().rails(), drawn.get(0).at()).angle() + Math.PI / 2;
        for (int nth = 0; nth < drawn.size(); nth++) {
            Pose pose = Pose.standing(content.spec().rails(), drawn.get(nth).at());
            double aside = (nth - (drawn.size() - 1) / 2.0) * 0.54 * length;
            drawn.get(nth)
                    .symbol()
                    .paint(
                            pen,
                            frame.x(pose.x()) + aside * Math.cos(across),
                            frame.y(pose.y()) + aside * Math.sin(across),
                            pose.angle(),
                            length);
        }
    }

    private static List<MapContent.Shown> drawn(List<MapContent.Shown> group) {
        TrainSymbol first = group.get(0).symbol();
        return group.subList(
                0, first.isHollow() || first == TrainSymbol.WAGON ? 1 : Math.min(MOST_SIDE_BY_SIDE, group.size()));
    }

    private Stream<List<MapContent.Shown>> symbols() {
        return Stream.of(groups.values().stream(), onBridges.stream().map(List::of), wagons.values().stream())
                .flatMap(each -> each);
    }

    /** In a small map the targets go unnamed, and where its cells are tiny the trains too. */
    void label(Labels labels, boolean small) {
        int count = content.trains.size();
        for (List<MapContent.Shown> group : symbols().toList()) {
            Pose pose = Pose.standing(content.spec().rails(), group.get(0).at());
            double x = frame.x(pose.x());
            double y = frame.y(pose.y());
            if ((count <= MAX_NAMED && !small) || (groups.size() <= MAX_NUMBERED && frame.cell() >= 10)) {
                labels.add(names(group), x, y, Palette.INK);
            }
        }
        if (count <= MAX_NAMED && !small && (targets.size() <= 2 || frame.cell() >= 30)) {
            targets.forEach((cell, trains) -> labels.add(
                    "target of " + names(trains) + direction(cell, trains),
                    frame.x(cell.col() + 0.5),
                    frame.y(cell.row() + 0.5),
                    Palette.DARK_GREEN));
        }
    }

    /** Such as ", westbound" if that is the only way for these trains to arrive in the cell. */
    private static String direction(Cell cell, List<MapContent.Shown> trains) {
        List<Heading> headings = trains.stream()
                .flatMap(train -> train.schedule().targetWays().isEmpty()
                        ? Arrays.stream(Heading.values())
                        : train.schedule().targetWays().stream()
                                .filter(way -> way.cell().equals(cell))
                                .map(Waypoint::heading))
                .distinct()
                .toList();
        return headings.size() == 1 ? ", " + Text.words(headings.get(0)) + "bound" : "";
    }

    private String names(List<MapContent.Shown> group) {
        boolean named = content.trains.size() <= MAX_NAMED;
        String names = group.stream()
                .map(MapContent.Shown::schedule)
                .sorted(Comparator.comparingInt(ScheduledTrain::number))
                .map(train -> named ? train.name() : Integer.toString(train.number()))
                .collect(Collectors.joining(", "));
        return group.size() == 1 || names.length() <= 14
                ? names
                : Text.count(group.size(), group.get(0).schedule().isWagon() ? "wagon" : "train");
    }

    String describe() {
        return Text.list(Stream.concat(groups.values().stream(), wagons.values().stream())
                .flatMap(group -> drawn(group).stream())
                .map(train -> train.schedule().name() + " " + train.symbol().label + " at "
                        + train.at().cell())
                .toList());
    }
}
