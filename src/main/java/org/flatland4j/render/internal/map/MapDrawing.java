package org.flatland4j.render.internal.map;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.layer.Layers;
import org.flatland4j.render.internal.svg.Drawing;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.render.internal.svg.TrainSymbol;

/** A whole map: the title, row and column numbers, rails, trains and the legend. */
public final class MapDrawing implements Drawing {
    private static final int MAX_WIDTH = 840;
    private static final int MAX_HEIGHT = 720;
    private static final int MIN_WIDTH = 420;
    private static final int LEFT = 36;
    private static final int TOP = 52;
    private static final int MARGIN = 18;
    private static final int TITLE_FONT = 14;
    private static final int CLOCK = 100;

    private final MapContent content;
    private final MapFrame frame;
    private final Scenery scenery;
    private final Legend legend;
    private final Use use;

    /** A map stands alone or beside another picture, is one of a filmstrip, or has trains animated over it. */
    private enum Use {
        ALONE,
        BESIDE,
        SMALL,
        STAGE
    }

    /** Lays the map out. */
    public MapDrawing(MapContent content) {
        this(content, Use.ALONE, MAX_WIDTH, MAX_HEIGHT);
    }

    private MapDrawing(MapContent content, Use use, int width, int height) {
        this.content = content;
        this.use = use;
        frame = MapFrame.fitting(content.first, content.last, width, height, LEFT, TOP);
        scenery = new Scenery(content, frame);
        legend = new Legend(Math.max(MIN_WIDTH, frame.bounds().getWidth()));
        if (use == Use.STAGE) {
            Arrays.stream(TrainSymbol.values())
                    .filter(symbol ->
                            symbol != TrainSymbol.WAGON || content.spec().wagonCount() > 0)
                    .forEach(legend::add);
        }
        if (use != Use.SMALL) {
            explain(legend);
        }
    }

    static MapDrawing small(MapContent content, int side) {
        return new MapDrawing(content, Use.SMALL, side, side);
    }

    /** A map without its trains and sprites, for a film to paint them over. */
    public static MapDrawing stage(MapContent content) {
        return new MapDrawing(content, Use.STAGE, MAX_WIDTH, MAX_HEIGHT - 120);
    }

    /** Where the cells lie in this picture, for whatever is drawn over it. */
    public MapFrame frame() {
        return frame;
    }

    void explain(Legend target) {
        scenery.explain(target);
    }

    @Override
    public int width() {
        return LEFT
                + MARGIN
                + (int) Math.max(
                        Math.max(
                                use == Use.SMALL ? 0 : MIN_WIDTH, frame.bounds().getWidth()),
                        titleLines().stream()
                                        .mapToDouble(line -> Pen.width(line, titleFont()))
                                        .max()
                                        .orElse(0)
                                + (use == Use.STAGE ? CLOCK : 0));
    }

    @Override
    public int height() {
        return (int) frame.bounds().getMaxY() + MARGIN + legend.height() + 6;
    }

    @Override
    public String description() {
        String positions = scenery.trains.describe();
        return "Map. " + content.title + (positions.isEmpty() ? "." : ". " + positions + ".");
    }

    @Override
    public void paint(Graphics2D graphics) {
        paint(Pen.on(graphics));
    }

    /** Paints it with any pen. */
    public void paint(Pen pen) {
        List<String> lines = titleLines();
        for (int line = 0; line < lines.size(); line++) {
            pen.text(
                    lines.get(line),
                    LEFT,
                    lines.size() == 1 ? 18 : 11 + 15 * line,
                    titleFont(),
                    Palette.INK,
                    Pen.Anchor.START);
        }
        paintGrid(pen);
        scenery.paintGround(pen);
        paintOverGround(pen);
        Labels labels = new Labels(frame, width());
        if (use != Use.SMALL || frame.cell() >= 12) {
            scenery.places.label(labels);
        }
        if (use != Use.STAGE) {
            scenery.trains.label(labels, use == Use.SMALL);
        }
        labels.paint(pen, avoided -> {
            scenery.trains.paintTargets(avoided);
            content.layers.forEach(layer -> layer.paintLettering(avoided, frame));
            paintOverGround(avoided);
        });
        legend.paint(pen, LEFT, frame.bounds().getMaxY() + MARGIN);
    }

    private void paintOverGround(Pen pen) {
        scenery.paintTrack(pen, frame.cell() >= RailPainter.DETAILED_CELL);
        content.taken().ifPresent(taken -> taken.paint(pen, frame));
        content.heat.ifPresent(heat -> heat.paintNumbers(pen, frame));
        if (use != Use.STAGE) {
            Layers.paint(content.layers, content.step, pen, frame);
            scenery.trains.paint(pen);
        }
        scenery.places.paintFindings(pen);
    }

    @Override
    public Drawing narrowedTo(int width) {
        return width() <= width
                ? this
                : new MapDrawing(content, Use.BESIDE, Math.max(MIN_WIDTH, width - LEFT - MARGIN), MAX_HEIGHT);
    }

    /** Beside another picture, a title that is too long has its last sentence on a second line. */
    private List<String> titleLines() {
        String title = Text.shorten(content.title, 125);
        int end = title.lastIndexOf(". ");
        return use == Use.BESIDE && end > 0 && Pen.width(title, TITLE_FONT) > MIN_WIDTH
                ? List.of(title.substring(0, end + 1), title.substring(end + 2))
                : List.of(title);
    }

    private int titleFont() {
        return titleLines().size() == 1 ? TITLE_FONT : TITLE_FONT - 1;
    }

    private void paintGrid(Pen pen) {
        Rectangle2D bounds = frame.bounds();
        int numbered = IntStream.of(1, 2, 5, 10, 20, 50, 100, 200)
                .filter(step -> step * frame.cell() >= (step == 1 ? 18 : 30))
                .findFirst()
                .orElse(500);
        // Where cells are too small to be ruled one by one, the lines run through the numbered ones.
        boolean ruled = frame.cell() >= 10;
        double shift = ruled ? 0 : 0.5;
        Path2D lines = new Path2D.Double();
        pen.fill(bounds, Palette.GROUND);
        for (int col = content.first.col(); col <= content.last.col(); col++) {
            if (ruled || col % numbered == 0) {
                lines.append(
                        new Line2D.Double(
                                frame.x(col + shift), bounds.getMinY(), frame.x(col + shift), bounds.getMaxY()),
                        false);
            }
            if (col % numbered == 0) {
                pen.text(Integer.toString(col), frame.x(col + 0.5), TOP - 10, 10, Palette.MUTED, Pen.Anchor.MIDDLE);
            }
        }
        for (int row = content.first.row(); row <= content.last.row(); row++) {
            if (ruled || row % numbered == 0) {
                lines.append(
                        new Line2D.Double(
                                bounds.getMinX(), frame.y(row + shift), bounds.getMaxX(), frame.y(row + shift)),
                        false);
            }
            if (row % numbered == 0) {
                pen.text(Integer.toString(row), LEFT - 7, frame.y(row + 0.5), 10, Palette.MUTED, Pen.Anchor.END);
            }
        }
        lines.append(bounds, false);
        pen.stroke(lines, Palette.GRID, 1);
    }
}
