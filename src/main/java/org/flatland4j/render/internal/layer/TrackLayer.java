package org.flatland4j.render.internal.layer;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.internal.Bits;
import org.flatland4j.render.MapView;
import org.flatland4j.render.internal.map.Legend;
import org.flatland4j.render.internal.map.MapContent;
import org.flatland4j.render.internal.map.MapFrame;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.render.internal.svg.RestrictionSymbol;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.Simulation;

/** Works, failures, stuck switches and speed limits, each in its cells for as long as it holds. */
public final class TrackLayer implements Layer {
    private static final int MAX_NUMBERED = 40;

    /** It takes one step, which would be too short to see. */
    private static final int STEPS_OF_A_WRONG_TURN = 4;

    /** A restriction that shows from one step until just before another. */
    private record Shown(TrackRestriction restriction, int from, int until) {}

    private record Place(Cell cell, String look) {}

    private final List<Shown> shown;
    private final boolean numbered;

    private TrackLayer(List<Shown> shown, boolean numbered) {
        this.shown = shown;
        this.numbered = numbered;
    }

    /** Those of an episode so far. One that was made by hand shows at once, with the step before its first. */
    static Optional<Layer> of(Simulation simulation) {
        Set<TrackRestriction> byHand = new HashSet<>(simulation.injectedTrack());
        List<Shown> shown = Stream.concat(
                        simulation.spec().trackPlan().announced().stream()
                                .filter(each -> each.start() <= simulation.time()),
                        simulation.trackLog().stream().filter(each -> !each.isAnnounced()))
                .map(each -> new Shown(
                        each,
                        each.start() - (byHand.contains(each) ? 1 : 0),
                        each.lastStep() + (each.kind() == TrackRestriction.Kind.WRONG_WAY ? STEPS_OF_A_WRONG_TURN : 1)))
                .toList();
        return shown.isEmpty() ? Optional.empty() : Optional.of(new TrackLayer(shown, false));
    }

    /** A scenario's map, with all that it sets for any step. */
    public static MapView map(ScenarioSpec spec) {
        return new MapView(content(spec));
    }

    /** What a scenario's map shows, with all that it sets for any step. */
    public static MapContent content(ScenarioSpec spec) {
        return allAtOnce(MapContent.of(spec), spec.trackPlan().scripted(), false);
    }

    /** A map of all restrictions that an episode has had, with their numbers if there are few. */
    public static MapView map(Simulation simulation) {
        List<TrackRestriction> log = simulation.trackLog();
        return new MapView(allAtOnce(
                MapContent.of(simulation.spec())
                        .withOnly(List.of())
                        .withTitle(Text.count(log.size(), "track restriction") + " up to step " + simulation.time()),
                log,
                log.size() <= MAX_NUMBERED));
    }

    private static MapContent allAtOnce(MapContent map, List<TrackRestriction> restrictions, boolean numbered) {
        return map.withLayers(
                Stream.<Layer>concat(
                                CellLayer.of(map.spec()).stream(),
                                Stream.of(new TrackLayer(
                                        restrictions.stream()
                                                .map(each -> new Shown(each, 0, 1))
                                                .toList(),
                                        numbered)))
                        .toList(),
                0);
    }

    @Override
    public List<Sprite> sprites() {
        Map<Place, Sprite> sprites = new LinkedHashMap<>();
        List<Shown> ordered = shown.stream()
                .sorted(Comparator.comparing((Shown each) -> RestrictionSymbol.of(each.restriction))
                        .thenComparingInt(Shown::from))
                .toList();
        for (Shown each : ordered) {
            Look look = look(each.restriction);
            each.restriction.cells().forEach(cell -> show(sprites, cell, look, each));
        }
        for (Shown each : ordered) {
            if (each.restriction.kind() == TrackRestriction.Kind.SPEED_LIMIT) {
                show(
                        sprites,
                        each.restriction.cells().get(0),
                        tag(Text.number(Math.round(each.restriction.speedLimit() * 1000) / 1000.0), 1),
                        each);
            }
        }
        Map<Cell, StringJoiner> numbers = new LinkedHashMap<>();
        for (int number = 0; numbered && number < shown.size(); number++) {
            numbers.computeIfAbsent(shown.get(number).restriction.cells().get(0), cell -> new StringJoiner(","))
                    .add(Integer.toString(number));
        }
        numbers.forEach((cell, text) -> show(sprites, cell, tag("#" + text, -1), shown.get(0)));
        return List.copyOf(sprites.values());
    }

    /** The times come by their start, so one can only overlap the last. */
    private static void show(Map<Place, Sprite> sprites, Cell cell, Look look, Shown when) {
        NavigableMap<Integer, Look> looks = sprites.computeIfAbsent(
                        new Place(cell, look.name()),
                        place -> new Sprite(cell.col() + 0.5, cell.row() + 0.5, 0, new TreeMap<>()))
                .looks();
        if (looks.isEmpty() || looks.lastKey() < when.from) {
            looks.put(when.from, look);
            looks.put(when.until, Look.NOTHING);
        } else if (looks.lastKey() < when.until) {
            looks.pollLastEntry();
            looks.put(when.until, Look.NOTHING);
        }
    }

    private static Look look(TrackRestriction restriction) {
        RestrictionSymbol symbol = RestrictionSymbol.of(restriction);
        if (symbol != RestrictionSymbol.STUCK_SWITCH) {
            return new Look(Text.camelCase(symbol), symbol::paint);
        }
        return new Look("stuck" + restriction.openBits(), (pen, cell) -> {
            symbol.paint(pen, cell);
            Cell origin = new Cell(0, 0);
            MapFrame frame = new MapFrame(origin, 1, 1, cell, -cell / 2, -cell / 2);
            Path2D open = new Path2D.Double();
            for (Heading heading : Heading.values()) {
                Arrays.stream(Heading.values())
                        .filter(exit -> Bits.allows(restriction.openBits(), heading.ordinal(), exit.ordinal()))
                        .forEach(exit -> frame.link(open, origin, heading.opposite(), exit));
            }
            pen.stroke(open, symbol.color(), 0.26 * cell);
        });
    }

    /** A small label at the lower edge of a cell, or with a side of −1 at the upper. */
    static Look tag(String text, int side) {
        return new Look("tag" + text.replace("%", "percent").replace("×", "times"), (pen, cell) -> {
            int size = (int) Math.max(9, cell * 0.26);
            double width = Pen.width(text, size) + size * 0.6;
            double y = side * Math.max(cell * 0.44, cell / 2 + size * 0.7 - cell * 0.2);
            Rectangle2D box = new Rectangle2D.Double(-width / 2, y - size * 0.65, width, size * 1.3);
            pen.fill(box, Color.WHITE);
            pen.stroke(box, Palette.INK, size / 14.0);
            pen.text(text, 0, y, size, Palette.INK, Pen.Anchor.MIDDLE);
        });
    }

    @Override
    public double leastCell() {
        return 7;
    }

    @Override
    public void explain(Legend legend) {
        shown.stream()
                .map(each -> RestrictionSymbol.of(each.restriction))
                .distinct()
                .sorted()
                .forEach(symbol -> legend.add(symbol.label, new Look(symbol.label, symbol::paint), 17));
    }
}
