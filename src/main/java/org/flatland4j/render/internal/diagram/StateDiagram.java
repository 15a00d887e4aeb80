package org.flatland4j.render.internal.diagram;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.RoundRectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.svg.Drawing;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.sim.TrainState;
import org.jspecify.annotations.Nullable;

/** The seven states and the changes between them, optionally with how often each occurred in an episode. */
public final class StateDiagram implements Drawing {
    private static final double BOX_HEIGHT = 46;

    /** A change of state. Its arrow bends to the left by so many pixels, and its label is a share of the way along. */
    private record Change(TrainState from, TrainState to, String cause, double bend, double labelAt) {}

    private static final List<Change> CHANGES = List.of(
            new Change(TrainState.WAITING, TrainState.READY_TO_DEPART, "due", 0, 0.46),
            new Change(TrainState.WAITING, TrainState.MALFUNCTION_OFF_MAP, "breaks", 36, 0.4),
            new Change(TrainState.MALFUNCTION_OFF_MAP, TrainState.WAITING, "repaired, not due", 36, 0.4),
            new Change(TrainState.READY_TO_DEPART, TrainState.MALFUNCTION_OFF_MAP, "breaks", 30, 0.45),
            new Change(TrainState.MALFUNCTION_OFF_MAP, TrainState.READY_TO_DEPART, "repaired", 30, 0.45),
            new Change(TrainState.READY_TO_DEPART, TrainState.MOVING, "moves", 0, 0.55),
            new Change(TrainState.MALFUNCTION_OFF_MAP, TrainState.MOVING, "repaired, moves", 0, 0.52),
            new Change(TrainState.MALFUNCTION_OFF_MAP, TrainState.STOPPED, "repaired, stop", 0, 0.56),
            new Change(TrainState.MOVING, TrainState.STOPPED, "stop or blocked", -40, 0.66),
            new Change(TrainState.STOPPED, TrainState.MOVING, "moves", -30, 0.55),
            new Change(TrainState.MOVING, TrainState.MALFUNCTION, "breaks", -30, 0.36),
            new Change(TrainState.MALFUNCTION, TrainState.MOVING, "repaired, moves", -30, 0.27),
            new Change(TrainState.STOPPED, TrainState.MALFUNCTION, "breaks", 36, 0.48),
            new Change(TrainState.MALFUNCTION, TrainState.STOPPED, "repaired", 36, 0.52),
            new Change(TrainState.MOVING, TrainState.DONE, "arrives", 0, 0.5),
            new Change(TrainState.STOPPED, TrainState.DONE, "arrives", 0, 0.76),
            new Change(TrainState.MALFUNCTION, TrainState.DONE, "arrives", -20, 0.5));

    private final int @Nullable [][] counts;

    /** The diagram with counts by old and new state, or without if they are null. */
    public StateDiagram(int @Nullable [][] counts) {
        this.counts = counts;
    }

    @Override
    public int width() {
        return 940;
    }

    @Override
    public int height() {
        return 460;
    }

    @Override
    public String description() {
        return "State diagram: "
                + CHANGES.stream()
                        .filter(change -> count(change) != 0)
                        .map(change -> change.from + " to " + change.to + " (" + label(change) + ")")
                        .collect(Collectors.joining(", "))
                + ".";
    }

    @Override
    public void paint(Graphics2D graphics) {
        Pen pen = Pen.on(graphics);
        pen.text(
                counts == null ? "The states of a train" : "The states of a train, and how often each change occurred",
                16,
                18,
                14,
                Palette.INK,
                Pen.Anchor.START);
        pen.fill(new RoundRectangle2D.Double(12, 38, 416, 410, 14, 14), Palette.GROUND);
        pen.fill(new RoundRectangle2D.Double(440, 38, 488, 410, 14, 14), Palette.tint(Palette.BLUE, 0.05));
        pen.text("before the map", 24, 54, 12, Palette.MUTED, Pen.Anchor.START);
        pen.text("on the map, and arrived", 452, 54, 12, Palette.MUTED, Pen.Anchor.START);
        CHANGES.forEach(change -> paintArrow(pen, change));
        for (Change change : CHANGES) {
            Point2D at = point(change, change.labelAt);
            double width = Pen.width(label(change), 11) + 8;
            pen.fill(new RoundRectangle2D.Double(at.getX() - width / 2, at.getY() - 8, width, 16, 8, 8), Color.WHITE);
            pen.text(
                    label(change),
                    at.getX(),
                    at.getY(),
                    11,
                    count(change) == 0 ? Palette.GREY : Palette.INK,
                    Pen.Anchor.MIDDLE);
        }
        Arrays.stream(TrainState.values()).forEach(state -> paintState(pen, state));
    }

    private void paintState(Pen pen, TrainState state) {
        RoundRectangle2D box = box(state);
        pen.fill(box, Palette.tint(Palette.of(state), 0.2));
        pen.stroke(box, Palette.of(state), 2);
        pen.bold(
                state.name(),
                box.getCenterX(),
                box.getCenterY() - (counts == null ? 0 : 8),
                12,
                Palette.INK,
                Pen.Anchor.MIDDLE);
        if (counts != null) {
            long steps = Arrays.stream(counts)
                    .mapToLong(from -> from[state.ordinal()])
                    .sum();
            pen.text(
                    Text.count(steps, "step"),
                    box.getCenterX(),
                    box.getCenterY() + 9,
                    11,
                    Palette.INK,
                    Pen.Anchor.MIDDLE);
        }
    }

    private void paintArrow(Pen pen, Change change) {
        List<Point2D> points = IntStream.rangeClosed(0, 200)
                .mapToObj(i -> point(change, i / 200.0))
                .filter(point ->
                        !box(change.from).contains(point) && !box(change.to).contains(point))
                .toList();
        int count = count(change);
        double width = count > 0 ? 1.4 + Math.min(2, Math.log10(count)) : 1.2;
        Color color = count == 0 ? Palette.SLEEPER : Palette.RAIL;
        Point2D tip = points.get(points.size() - 2);
        List<Point2D> shaft =
                points.stream().filter(point -> point.distance(tip) > 7 + width).toList();
        Point2D base = shaft.get(shaft.size() - 1);
        Path2D path = new Path2D.Double();
        path.moveTo(base.getX(), base.getY());
        for (int i = shaft.size() - 1; i > -8; i -= 8) {
            path.lineTo(
                    shaft.get(Math.max(0, i)).getX(), shaft.get(Math.max(0, i)).getY());
        }
        pen.stroke(path, color, width);
        double acrossX = (tip.getY() - base.getY()) * 0.45;
        double acrossY = (base.getX() - tip.getX()) * 0.45;
        Path2D head = new Path2D.Double();
        head.moveTo(tip.getX(), tip.getY());
        head.lineTo(base.getX() + acrossX, base.getY() + acrossY);
        head.lineTo(base.getX() - acrossX, base.getY() - acrossY);
        pen.fill(head, color);
    }

    private static Point2D point(Change change, double share) {
        RoundRectangle2D from = box(change.from);
        double dx = box(change.to).getCenterX() - from.getCenterX();
        double dy = box(change.to).getCenterY() - from.getCenterY();
        double aside = 2 * share * (1 - share) * change.bend / Math.hypot(dx, dy);
        return new Point2D.Double(
                from.getCenterX() + dx * share + dy * aside, from.getCenterY() + dy * share - dx * aside);
    }

    private static RoundRectangle2D box(TrainState state) {
        int x =
                switch (state) {
                    case WAITING -> 80;
                    case READY_TO_DEPART -> 320;
                    case MALFUNCTION_OFF_MAP -> 170;
                    case MOVING -> 590;
                    case STOPPED -> 530;
                    case MALFUNCTION -> 840;
                    case DONE -> 850;
                };
        boolean low = state == TrainState.MALFUNCTION_OFF_MAP
                || state == TrainState.STOPPED
                || state == TrainState.MALFUNCTION;
        double width = Math.max(100, Pen.width(state.name(), 12) + 24);
        return new RoundRectangle2D.Double(
                x - width / 2, (low ? 396 : 102) - BOX_HEIGHT / 2, width, BOX_HEIGHT, 14, 14);
    }

    /** How often the change occurred, or -1 if nothing was counted. */
    private int count(Change change) {
        return counts == null ? -1 : counts[change.from.ordinal()][change.to.ordinal()];
    }

    private String label(Change change) {
        return count(change) > 0 ? change.cause + ": " + Text.grouped(count(change)) : change.cause;
    }
}
