package org.flatland4j.render.internal.chart;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.history.Stretch;
import org.flatland4j.render.internal.svg.RestrictionSymbol;
import org.flatland4j.render.internal.xchart.Captions;
import org.flatland4j.scenario.TrackRestriction;
import org.knowm.xchart.XYChart;

/** Restrictions of track as boxes in a chart of places against steps. */
final class RestrictionBoxes {
    private static final int MAX_BOXES = 1000;

    private RestrictionBoxes() {}

    /** Adds a series for each kind that holds between two steps. Call it before adding the trains, which then lie on top. */
    static void add(XYChart chart, List<TrackRestriction> log, List<Stretch.Restricted> parts, int first, int last) {
        Function<Stretch.Restricted, TrackRestriction> whole = part -> log.get(part.restriction());
        List<Stretch.Restricted> longestFirst = parts.stream()
                .filter(part ->
                        whole.apply(part).start() <= last && whole.apply(part).lastStep() >= first)
                .sorted(Comparator.comparingInt(part -> -whole.apply(part).duration()))
                .toList();
        if (longestFirst.size() > MAX_BOXES) {
            Captions.of(chart)
                    .note("Only the " + Text.grouped(MAX_BOXES) + " longest restrictions of track are shown.");
        }
        for (boolean onRoute : new boolean[] {true, false}) {
            Map<RestrictionSymbol, Points> outlines = new EnumMap<>(RestrictionSymbol.class);
            // A train crosses into a cell halfway between the step before and the step that finds it there.
            longestFirst.stream()
                    .limit(MAX_BOXES)
                    .filter(part -> part.onRoute() == onRoute)
                    .forEach(part -> outlines.computeIfAbsent(
                                    RestrictionSymbol.of(whole.apply(part)), symbol -> new Points())
                            .box(
                                    Math.max(first, whole.apply(part).start()) - 0.5,
                                    part.near() - 0.5,
                                    Math.min(last, whole.apply(part).lastStep()) + 0.5,
                                    part.far() + 0.5));
            outlines.forEach((symbol, points) -> ChartStyle.area(
                    chart,
                    symbol.label + (onRoute ? "" : ", other track"),
                    points,
                    symbol.color(),
                    onRoute ? 0.3 : 0.08,
                    onRoute ? 0 : 2));
        }
    }
}
