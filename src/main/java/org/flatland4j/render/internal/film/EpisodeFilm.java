package org.flatland4j.render.internal.film;

import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.render.internal.explorer.PlayerContent;
import org.flatland4j.render.internal.history.TrainHistory;
import org.flatland4j.render.internal.image.Film;
import org.flatland4j.render.internal.image.Pixels;
import org.flatland4j.render.internal.layer.Layer;
import org.flatland4j.render.internal.layer.Layers;
import org.flatland4j.render.internal.map.Labels;
import org.flatland4j.render.internal.map.MapDrawing;
import org.flatland4j.render.internal.map.MapFrame;
import org.flatland4j.render.internal.map.Pose;
import org.flatland4j.render.internal.map.RailPainter;
import org.flatland4j.render.internal.map.TrainPainter;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.render.internal.svg.Sketch;
import org.flatland4j.render.internal.svg.TrainSymbol;

/** An episode as frames of pixels, at the player's pace. */
public final class EpisodeFilm implements Film {
    /** Five minutes. */
    private static final int MAX_FRAMES = 300 * FRAMES_PER_SECOND;

    private static final int MAX_NAMED = 12;

    /** A train with its route, and how far along that it is at each step. */
    @SuppressWarnings("ArrayRecordComponent") // Runners are never compared.
    private record Runner(TrainHistory history, int[] route, double[] travelled) {}

    /** A train in one frame. */
    private record Placed(String name, TrainSymbol symbol, Pose pose, boolean level) {}

    private final PlayerContent content;
    private final MapDrawing map;
    private final BufferedImage stage;
    private final List<Runner> runners;
    private final Map<Layer, List<Layer.Sprite>> sprites = new LinkedHashMap<>();
    private final List<Shape> lettering;
    private final int steps;
    private final int stepsPerSecond;

    /** Prepares the frames, or refuses if there would be too many. */
    public EpisodeFilm(PlayerContent content) {
        this.content = content;
        steps = content.last() - content.first();
        stepsPerSecond = new Timeline(steps, 1).stepsPerSecond();
        if ((long) steps * FRAMES_PER_SECOND / stepsPerSecond > MAX_FRAMES
                || !content.noteOn(content.withinLimits(), 1).isEmpty()) {
            throw new FlatlandException(
                    "A film cannot show " + Text.count(content.trains().size(), "train") + " for "
                            + Text.count(steps, "step") + ".",
                    "Choose a part with play().steps(first, last) or only(trains): up to " + Text.grouped(MAX_FRAMES)
                            + " steps, 1,000 trains, and 5 million steps of all trains together.");
        }
        map = MapDrawing.stage(content.map());
        stage = Pixels.of(map, 1);
        lettering = Sketch.of(map::paint).stream()
                .filter(mark -> mark.lettering() != null)
                .map(Sketch.Mark::shape)
                .toList();
        runners = TrainHistory.of(content.simulation(), content.trains(), content.first(), content.last()).stream()
                .map(history ->
                        new Runner(history, history.route(content.simulation().compiled()), history.travelled()))
                .toList();
        content.map().layers.forEach(layer -> sprites.put(layer, Layers.sprites(layer, map.frame())));
    }

    @Override
    public int length() {
        return (steps * FRAMES_PER_SECOND + stepsPerSecond - 1) / stepsPerSecond + 1;
    }

    @Override
    public BufferedImage frame(int number) {
        double time = Math.min(steps, (double) number * stepsPerSecond / FRAMES_PER_SECOND);
        int step = content.first() + (int) Math.round(time);
        BufferedImage image = new BufferedImage(map.width() / 2 * 2, map.height() / 2 * 2, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = Pixels.smooth(image);
        graphics.drawImage(stage, 0, 0, null);
        Pen pen = Pen.on(graphics);
        MapFrame frame = map.frame();
        pen.text(
                content.simulation().spec().times().heading(step),
                map.width() - 18,
                18,
                14,
                Palette.INK,
                Pen.Anchor.END);
        Rectangle2D cells = frame.bounds();
        graphics.clip(new Rectangle2D.Double(
                        cells.getX() - 6, cells.getY() - 5, cells.getWidth() + 20, cells.getHeight() + 20)
                .getBounds());
        sprites.forEach((layer, own) -> Layers.paint(layer, own, step, pen, frame));
        paintTrains(
                pen,
                frame,
                runners.stream().flatMap(runner -> place(runner, time).stream()).toList());
        graphics.dispose();
        return image;
    }

    /** A state describes the step that led to it, so it shows as that step begins; an arrival shows as it ends. */
    private Optional<Placed> place(Runner runner, double time) {
        int at = (int) Math.ceil(time);
        TrainSymbol symbol = runner.history.symbol[at];
        if (symbol == TrainSymbol.DONE && !runner.history.isVisible(at)) {
            return Optional.empty();
        }
        double before = runner.travelled[(int) time];
        double travelled = before + (runner.travelled[at] - before) * (time % 1);
        RailIndex index = content.simulation().compiled().index;
        Waypoint cell = index.waypoint(runner.route[(int) travelled]);
        boolean arriving = symbol == TrainSymbol.DONE && time < at && runner.history.symbol[at - 1] != symbol;
        return Optional.of(new Placed(
                runner.history.schedule.name(),
                arriving ? TrainSymbol.MOVING : symbol,
                Pose.within(
                        cell.cell(),
                        cell.heading(),
                        RoutePath.exit(index, runner.route, (int) travelled),
                        travelled % 1),
                cell.heading().rowStep() == 0));
    }

    private void paintTrains(Pen pen, MapFrame frame, List<Placed> trains) {
        double length = TrainPainter.length(frame);
        Consumer<Placed> painter = train ->
                train.symbol.paint(pen, frame.x(train.pose.x()), frame.y(train.pose.y()), train.pose.angle(), length);
        List<Placed> onMap =
                trains.stream().filter(train -> !train.symbol.isHollow()).toList();
        trains.stream()
                .filter(train -> train.symbol.isHollow())
                .sorted(Comparator.comparing(Placed::symbol))
                .forEach(painter);
        onMap.stream().filter(train -> !train.level).forEach(painter);
        content.simulation().rails().bridges().stream()
                .filter(frame::shows)
                .forEach(bridge -> RailPainter.paintBridge(pen, frame.square(bridge, 0)));
        onMap.stream().filter(Placed::level).forEach(painter);
        if (runners.size() <= MAX_NAMED) {
            Labels labels = new Labels(frame, map.width());
            onMap.forEach(
                    train -> labels.add(train.name, frame.x(train.pose.x()), frame.y(train.pose.y()), Palette.INK));
            labels.paint(pen, avoided -> {
                // Names that kept off the track too would leap about.
                lettering.forEach(text -> avoided.fill(text, Palette.INK));
                onMap.forEach(train -> train.symbol.paint(
                        avoided, frame.x(train.pose.x()), frame.y(train.pose.y()), train.pose.angle(), length));
            });
        }
    }
}
