package org.flatland4j.render.internal.chart;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.render.internal.history.Stretch;
import org.flatland4j.render.internal.history.TrainHistory;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.TrainSymbol;
import org.flatland4j.render.internal.xchart.CaptionedXYChart;
import org.flatland4j.render.internal.xchart.Captions;
import org.flatland4j.render.internal.xchart.LineNames;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.sim.internal.Simulation;
import org.knowm.xchart.XYChart;

/** A row for each platform of a station, with a bar for as long as a train is on it. */
public final class PlatformChart {
    private static final int MAX_PLATFORMS = 40;
    private static final int BAR = 10;

    private final Map<Integer, Integer> platformOfCell = new HashMap<>();
    private final Map<TrainSymbol, Points> bars = new EnumMap<>(TrainSymbol.class);
    private final LineNames names = new LineNames(BAR);
    private final List<BitSet> occupied = new ArrayList<>();
    private final int first;

    private PlatformChart(int first) {
        this.first = first;
    }

    /** The chart of the station with this name, over all recorded steps. */
    public static XYChart of(Simulation simulation, String name) {
        Station station = simulation.spec().railway().station(name);
        List<List<Cell>> all = platforms(station, simulation.rails());
        List<List<Cell>> platforms = all.subList(0, Math.min(MAX_PLATFORMS, all.size()));
        PlatformChart content = new PlatformChart(simulation.firstStep());
        for (List<Cell> platform : platforms) {
            platform.forEach(cell ->
                    content.platformOfCell.put(simulation.compiled().index.number(cell), content.occupied.size()));
            content.occupied.add(new BitSet());
        }
        TrainHistory.forEach(
                simulation, simulation.spec().trains(), simulation.firstStep(), simulation.time(), content::add);
        XYChart chart = ChartStyle.apply(
                new CaptionedXYChart(
                        ChartStyle.WIDTH + 120, Math.max(240, ChartStyle.MARGINS + 20 + 52 * platforms.size())),
                "Platforms of " + station.name(),
                "step",
                "platform");
        Captions.of(ClockAxis.on(chart, simulation.spec()))
                .legendTitle("state")
                .note("Beside each platform is the share of all steps in which a train was on it.")
                .note(content.bars.isEmpty() ? "No train has been here." : "")
                .note(
                        all.size() > platforms.size()
                                ? "The first " + platforms.size() + " of " + all.size() + " platforms are shown."
                                : "");
        RestrictionBoxes.add(
                chart,
                simulation.trackLog(),
                content.restricted(simulation),
                simulation.firstStep(),
                simulation.time());
        content.bars.forEach((symbol, points) -> ChartStyle.line(
                chart,
                symbol == TrainSymbol.DONE ? "arrived" : symbol.label,
                points,
                symbol.color(),
                symbol == TrainSymbol.MOVING ? BAR * 0.7 : BAR,
                0));
        chart.addAnnotation(content.names);
        chart.getStyler().setXAxisMin((double) simulation.firstStep()).setXAxisMax(simulation.time() + 1.0);
        int steps = Math.max(1, simulation.time() - simulation.firstStep());
        return ChartStyle.withRows(
                chart,
                IntStream.range(0, platforms.size())
                        .mapToObj(row -> platforms.get(row).get(0)
                                + (platforms.get(row).size() > 1
                                        ? "–"
                                                + platforms
                                                        .get(row)
                                                        .get(platforms.get(row).size() - 1)
                                        : "")
                                + ": "
                                + Math.round(100.0 * content.occupied.get(row).cardinality() / steps) + "%")
                        .toList());
    }

    /** Cells of the station that follow each other on straight track are one platform. */
    private static List<List<Cell>> platforms(Station station, RailGrid rails) {
        List<List<Cell>> platforms = new ArrayList<>();
        Map<Cell, List<Cell>> platformOf = new HashMap<>();
        for (Cell cell : station.platforms().stream()
                .sorted(Comparator.comparingInt(Cell::row).thenComparingInt(Cell::col))
                .toList()) {
            List<Cell> platform = Stream.of(Heading.WEST, Heading.NORTH)
                    .filter(back -> rails.exits(cell, back).contains(back))
                    .flatMap(back -> Stream.ofNullable(platformOf.get(cell.neighbour(back))))
                    .findFirst()
                    .orElseGet(ArrayList::new);
            if (platform.isEmpty()) {
                platforms.add(platform);
            }
            platform.add(cell);
            platformOf.put(cell, platform);
        }
        return platforms;
    }

    private void add(TrainHistory train) {
        IntUnaryOperator platformAt = at -> at < train.length() && train.isVisible(at)
                ? platformOfCell.getOrDefault(Nodes.cell(train.node[at]), -1)
                : -1;
        for (int at = 0, came = 0, since = 0; at < train.length(); at++) {
            int row = platformAt.applyAsInt(at);
            boolean leaves = platformAt.applyAsInt(at + 1) != row;
            if (leaves || row < 0 || train.symbol[at + 1] != train.symbol[at]) {
                if (row >= 0) {
                    bars.computeIfAbsent(train.symbol[at], symbol -> new Points())
                            .bar(first + since - 0.5, first + at + 0.5, -row);
                }
                since = at + 1;
            }
            if (leaves && row >= 0) {
                occupied.get(row).set(Math.max(1, came), at + 1);
                names.add(
                        train.schedule.name(),
                        Palette.INK,
                        new double[] {first + came - 0.5, first + at + 0.5},
                        new double[] {-row, -row});
            }
            came = leaves ? at + 1 : came;
        }
    }

    private List<Stretch.Restricted> restricted(Simulation simulation) {
        List<TrackRestriction> log = simulation.trackLog();
        return IntStream.range(0, log.size())
                .boxed()
                .flatMap(number -> log.get(number).cells().stream()
                        .flatMap(cell -> Stream.ofNullable(
                                platformOfCell.get(simulation.compiled().index.number(cell))))
                        .distinct()
                        .map(row -> new Stretch.Restricted(number, -row + 0.2, -row - 0.2, true)))
                .toList();
    }
}
