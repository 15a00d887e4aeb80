package org.flatland4j.render.internal.explorer;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Station;
import org.flatland4j.render.internal.layer.Layer;
import org.flatland4j.render.internal.layer.Layers;
import org.flatland4j.render.internal.map.Legend;
import org.flatland4j.render.internal.map.MapContent;
import org.flatland4j.render.internal.map.MapFrame;
import org.flatland4j.render.internal.map.RailPainter;
import org.flatland4j.render.internal.map.Scenery;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.render.internal.svg.Sketch;
import org.flatland4j.render.internal.svg.TrainSymbol;

/** Notes what the painters of still maps paint, so that a browser can paint the same at any zoom. */
final class StageData {
    /** The size of a cell, and the length of a train, in the marks. */
    private static final int UNIT = 40;
    /** How many cells from a station its name may stand. */
    private static final int REACH = 6;

    private final Map<String, Integer> paths = new LinkedHashMap<>();
    private final Map<String, Integer> lookNumbers = new HashMap<>();
    private final List<List<Scene.Mark>> looks = new ArrayList<>();

    private StageData() {}

    static Scene.Stage of(PlayerContent content) {
        return of(content.map(), content.first(), content.last());
    }

    /** Only what a map's layers change from one step to another, with their signs. */
    static Scene.Changes changes(MapContent map, int first, int last) {
        StageData data = new StageData();
        List<Scene.Sprite> sprites = data.sprites(map, first, last);
        Legend legend = new Legend(UNIT);
        map.layers.forEach(layer -> layer.explain(legend));
        List<Scene.Sign> signs = data.signs(legend);
        return new Scene.Changes(List.copyOf(data.paths.keySet()), data.looks, sprites, signs);
    }

    private static MapFrame frame(MapContent map) {
        return new MapFrame(
                map.first,
                map.last.row() - map.first.row() + 1,
                map.last.col() - map.first.col() + 1,
                UNIT,
                map.first.col() * UNIT,
                map.first.row() * UNIT);
    }

    private List<Scene.Sprite> sprites(MapContent map, int first, int last) {
        return map.layers.stream()
                .flatMap(layer ->
                        Layers.sprites(layer, frame(map)).stream().map(sprite -> sprite(layer, sprite, first, last)))
                .toList();
    }

    private List<Scene.Sign> signs(Legend legend) {
        return legend.samples().entrySet().stream()
                .filter(item -> !item.getKey().equals(TrainSymbol.WAITING.label))
                .map(item -> new Scene.Sign(
                        item.getKey(), marks(pen -> item.getValue().paint(pen, 0, 0))))
                .toList();
    }

    static Scene.Stage of(MapContent map, int first, int last) {
        MapFrame frame = frame(map);
        Scenery scenery = new Scenery(map, frame);
        StageData data = new StageData();
        List<Scene.Mark> ground = data.marks(scenery::paintGround);
        List<Scene.Mark> plain = data.marks(pen -> scenery.paintTrack(pen, false));
        List<Scene.Mark> detailed = data.marks(pen -> scenery.paintTrack(pen, true));
        List<Scene.Mark> bridge = data.marks(
                pen -> RailPainter.paintBridge(pen, new Rectangle2D.Double(-UNIT / 2.0, -UNIT / 2.0, UNIT, UNIT)));
        List<Scene.Sprite> sprites = data.sprites(map, first, last);
        List<Scene.Symbol> symbols = Arrays.stream(TrainSymbol.values())
                .map(symbol -> new Scene.Symbol(
                        symbol.name(),
                        symbol.label,
                        color(symbol.color()),
                        symbol.isHollow(),
                        data.marks(pen -> symbol.paint(pen, 0, 0, 0, UNIT))))
                .toList();
        Legend legend = new Legend(UNIT);
        scenery.explain(legend);
        List<Scene.Sign> signs = data.signs(legend);
        return new Scene.Stage(
                map.first.row(),
                map.first.col(),
                frame.rows(),
                frame.cols(),
                List.copyOf(data.paths.keySet()),
                ground,
                plain,
                detailed,
                map.spec().rails().bridges().stream().filter(frame::shows).toList(),
                bridge,
                map.spec().capacities().cells().keySet().stream()
                        .filter(frame::shows)
                        .toList(),
                map.spec().stations().stream()
                        .filter(station -> station.platforms().stream().anyMatch(frame::shows))
                        .map(station -> name(station, map.spec().rails(), frame))
                        .toList(),
                data.looks,
                sprites,
                symbols,
                signs);
    }

    static String color(Color color) {
        return String.format(Locale.ROOT, "#%06x%02x", color.getRGB() & 0xffffff, color.getAlpha());
    }

    /** The name stands on the nearest few cells in a row that have no track, which may be in the row below the map. */
    private static Scene.Name name(Station station, RailGrid rails, MapFrame frame) {
        List<Cell> platforms = station.platforms().stream().filter(frame::shows).toList();
        Cell middle = platforms.get(platforms.size() / 2);
        String text = Text.shorten(station.name(), 24);
        Scene.Name best = new Scene.Name(text, middle.col() + 0.5, middle.row() - 0.5, 0);
        double least = Double.POSITIVE_INFINITY;
        for (int row = middle.row() - REACH; row <= middle.row() + REACH; row++) {
            for (int aside = -REACH; aside <= REACH; aside++) {
                int side = Integer.signum(aside);
                Cell cell = new Cell(row, middle.col() + aside);
                double distance = Math.hypot(row - middle.row(), 1.2 * aside);
                if (distance < least && hasRoom(cell, side, rails, frame)) {
                    best = new Scene.Name(text, cell.col() + 0.5 - 0.4 * side, row + 0.5, side);
                    least = distance;
                }
            }
        }
        return best;
    }

    private static boolean hasRoom(Cell cell, int side, RailGrid rails, MapFrame frame) {
        return IntStream.rangeClosed(side - 1, side + 1)
                .mapToObj(aside -> new Cell(cell.row(), cell.col() + aside))
                .allMatch(each ->
                        !rails.hasTrack(each) && (frame.shows(each) || frame.shows(each.neighbour(Heading.NORTH))));
    }

    private Scene.Sprite sprite(Layer layer, Layer.Sprite sprite, int first, int last) {
        IntStream steps = IntStream.concat(
                IntStream.of(first),
                sprite.looks().subMap(first, false, last, true).keySet().stream()
                        .mapToInt(Integer::intValue));
        return new Scene.Sprite(
                sprite.x(),
                sprite.y(),
                sprite.degrees(),
                layer.leastCell(),
                steps.flatMap(step -> IntStream.of(step, number(sprite.at(step))))
                        .toArray());
    }

    private int number(Layer.Look look) {
        return lookNumbers.computeIfAbsent(look.name(), name -> {
            looks.add(marks(pen -> look.painter().accept(pen, UNIT)));
            return looks.size() - 1;
        });
    }

    private List<Scene.Mark> marks(Consumer<Pen> painter) {
        return Sketch.of(painter).stream().map(this::mark).toList();
    }

    private Scene.Mark mark(Sketch.Mark mark) {
        BasicStroke stroke = mark.stroke();
        return new Scene.Mark(
                color(mark.color()),
                mark.lettering() == null ? paths.computeIfAbsent(path(mark.shape()), key -> paths.size()) : null,
                stroke == null ? null : stroke.getLineWidth(),
                stroke == null ? null : stroke.getDashArray(),
                mark.lettering());
    }

    /** A shape in SVG's notation. Its coordinates are relative, so that equal tiles compress well. */
    private static String path(Shape shape) {
        StringBuilder text = new StringBuilder();
        double[] values = new double[6];
        long[] at = new long[2];
        long[] start = at;
        for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
            int kind = path.currentSegment(values);
            text.append("mlqcz".charAt(kind));
            int count = kind == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, kind);
            for (int i = 0; i < count; i++) {
                text.append(i == 0 ? "" : " ")
                        .append(Markup.decimal((Math.round(values[i] * 10) - at[i % 2]) / 10.0, 1));
            }
            at = count == 0
                    ? start
                    : new long[] {Math.round(values[count - 2] * 10), Math.round(values[count - 1] * 10)};
            start = kind == PathIterator.SEG_MOVETO ? at : start;
        }
        return text.toString();
    }
}
