package org.flatland4j.render.internal.film;

import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.render.internal.history.TrainHistory;
import org.flatland4j.render.internal.map.Pose;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.render.internal.svg.Thinning;
import org.flatland4j.render.internal.svg.TrainSymbol;
import org.flatland4j.sim.internal.CompiledScenario;

/** The SVG elements that move one train. */
final class TrainAnimation {
    private static final String HIDDEN = "#none";

    private final TrainHistory history;
    private final Timeline timeline;
    private final RoutePath path;
    private final String routeId;
    private final String motion;
    private final CompiledScenario compiled;

    TrainAnimation(TrainHistory history, CompiledScenario compiled, Timeline timeline) {
        this.history = history;
        this.timeline = timeline;
        this.compiled = compiled;
        path = new RoutePath(compiled.index, history.route(compiled));
        routeId = "route" + history.schedule.number();
        double[] distances = new double[history.length()];
        for (int at = 0, nth = 0; at < distances.length; at++) {
            nth += at > 0 && history.node[at] != history.node[at - 1] ? 1 : 0;
            distances[at] = path.distance(nth, history.share[at]);
        }
        motion = timeline.motion(routeId, path.length(), Thinning.pick(distances, timeline.shown()));
    }

    String route() {
        return "<path id=\"" + routeId + "\" d=\"" + path + "\"/>";
    }

    /** The train before it departs, if it ever has one of these symbols. Such trains lie under those on the map. */
    String atStart(Set<TrainSymbol> symbols) {
        SortedMap<Double, String> looks =
                changes(at -> symbols.contains(history.symbol[at]) ? "#" + history.symbol[at] : HIDDEN);
        if (looks.values().stream().allMatch(HIDDEN::equals)) {
            return "";
        }
        Waypoint start = compiled.index.waypoint(history.node[0]);
        Pose pose = Pose.within(start.cell(), start.heading(), path.firstExit(), history.share[0]);
        return "<g transform=\"translate("
                + Math.round(pose.x() * RoutePath.UNIT) + " " + Math.round(pose.y() * RoutePath.UNIT) + ")rotate("
                + Math.round(Math.toDegrees(pose.angle())) + ")\">" + use(looks) + "</g>";
    }

    /** The train on the map. */
    String onMap() {
        return moving(history::isVisible);
    }

    /** The train again while it runs east or west near a bridge, to lie over the deck. Empty if it never does. */
    String overBridges() {
        Set<Cell> bridges = compiled.spec.rails().bridges();
        IntPredicate over = at -> {
            Waypoint place = compiled.index.waypoint(history.node[at]);
            return history.isVisible(at)
                    && place.heading().rowStep() == 0
                    && Stream.of(
                                    place.cell(),
                                    place.cell().neighbour(Heading.EAST),
                                    place.cell().neighbour(Heading.WEST))
                            .anyMatch(bridges::contains);
        };
        return IntStream.range(0, history.length()).anyMatch(over) ? moving(over) : "";
    }

    private String moving(IntPredicate shown) {
        return "<g>" + use(changes(at -> shown.test(at) ? "#" + history.symbol[at] : HIDDEN))
                + "<animateMotion rotate=\"auto\"" + motion + "</animateMotion></g>";
    }

    /** A label that follows the train and stays upright. */
    String label(String text) {
        return "<g><text y=\"-1em\">" + Markup.escape(Text.shorten(text, 24))
                + timeline.switches("visibility", changes(at -> history.isVisible(at) ? "visible" : "hidden"))
                + "</text><animateMotion" + motion + "</animateMotion></g>";
    }

    private String use(SortedMap<Double, String> looks) {
        return "<use href=\"" + looks.get(0.0) + "\">" + (looks.size() > 1 ? timeline.switches("href", looks) : "")
                + "</use>";
    }

    /** A state describes the step that led to it, so it shows as that step begins; an arrival shows as it ends. */
    private SortedMap<Double, String> changes(IntFunction<String> value) {
        SortedMap<Double, String> changes = new TreeMap<>();
        String before = "";
        for (int at : timeline.shown()) {
            String now = value.apply(at);
            if (!now.equals(before)) {
                changes.put(at == 0 ? 0 : at - (history.symbol[at] == TrainSymbol.DONE ? 0.2 : 0.8), now);
            }
            before = now;
        }
        return changes;
    }
}
