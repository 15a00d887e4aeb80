package org.flatland4j.render.internal.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.svg.RestrictionSymbol;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.sim.internal.Simulation;
import org.knowm.xchart.XYChart;

/** The restrictions along a route as boxes in a time–distance diagram. */
final class RestrictionBoxes {
    private static final int MAX_BOXES = 1000;

    /** From the first to the last step, and from the nearest to the farthest place. */
    private record Box(RestrictionSymbol symbol, int first, int last, int near, int far) {}

    private final List<Box> boxes = new ArrayList<>();

    /** Those that hold on a stretch between two steps. */
    RestrictionBoxes(Simulation simulation, Stretch stretch, int first, int last) {
        for (TrackRestriction restriction : simulation.trackLog()) {
            if (restriction.start() <= last && restriction.lastStep() >= first) {
                int[] places = restriction.cells().stream()
                        .flatMap(cell ->
                                stretch.places(simulation.compiled().index.number(cell)).stream())
                        .mapToInt(Integer::intValue)
                        .sorted()
                        .toArray();
                for (int from = 0, to = 0; to < places.length; to++) {
                    if (to + 1 == places.length || places[to + 1] > places[to] + 1) {
                        boxes.add(new Box(
                                RestrictionSymbol.of(restriction),
                                Math.max(first, restriction.start()),
                                Math.min(last, restriction.lastStep()),
                                places[from],
                                places[to]));
                        from = to + 1;
                    }
                }
            }
        }
        boxes.sort(Comparator.comparingInt(box -> box.first - box.last));
    }

    /** What a title must say was left out. */
    String note() {
        return boxes.size() > MAX_BOXES ? " (the " + Text.grouped(MAX_BOXES) + " longest restrictions)" : "";
    }

    /** Adds a series for each kind. Call it before adding the trains, which then lie on top. */
    void addTo(XYChart chart) {
        Map<RestrictionSymbol, Points> outlines = new EnumMap<>(RestrictionSymbol.class);
        // A train crosses into a cell halfway between the step before and the step that finds it there.
        boxes.stream().limit(MAX_BOXES).forEach(box -> outlines.computeIfAbsent(box.symbol, symbol -> new Points())
                .add(box.first - 0.5, box.near - 0.5)
                .add(box.last + 0.5, box.near - 0.5)
                .add(box.last + 0.5, box.far + 0.5)
                .add(box.first - 0.5, box.far + 0.5)
                .add(box.first - 0.5, box.near - 0.5)
                .add(box.first, Double.NaN));
        outlines.forEach((symbol, points) -> ChartStyle.area(chart, symbol.label, points, symbol.color(), 0.3, 0));
    }
}
