package org.flatland4j.render.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.knowm.xchart.internal.chartpart.Annotation;

/** Text at a point of a chart's data. */
final class ChartLabel extends Annotation {
    private final String text;
    private final double x;
    private final double y;
    private final Color color;
    private final Kind kind;

    private enum Kind {
        CENTRED,
        RULE,
        ROW
    }

    private ChartLabel(String text, double x, double y, Color color, Kind kind) {
        super(false);
        this.text = Text.shorten(text, 40);
        this.x = x;
        this.y = y;
        this.color = color;
        this.kind = kind;
    }

    static ChartLabel centred(String text, double x, double y, Color color) {
        return new ChartLabel(text, x, y, color, Kind.CENTRED);
    }

    /** A name to the left of the plot. */
    static ChartLabel row(String text, double y) {
        return new ChartLabel(text, 0, y, Palette.INK, Kind.ROW);
    }

    /** A named line across the whole plot. */
    static ChartLabel rule(String text, double y) {
        return new ChartLabel(text, 0, y, Palette.INK, Kind.RULE);
    }

    @Override
    public void paint(Graphics2D graphics) {
        Pen pen = new Pen(graphics);
        int level = getYAxisScreenValue(y);
        if (kind == Kind.ROW) {
            pen.text(text, chart.getYAxisLeftWidth() - 6, level, 11, color, Pen.Anchor.END);
        } else if (kind == Kind.RULE) {
            int left = getXAxisScreenValueForMin();
            pen.stroke(
                    new Line2D.Double(left, level, getXAxisScreenValueForMax(), level),
                    Palette.translucent(Palette.MUTED, 0.5),
                    0.8);
            pen.fill(
                    new Rectangle2D.Double(left - 2, level - 7, Pen.width(text, 11) + 8, 14),
                    Palette.translucent(Color.WHITE, 0.9));
            pen.bold(text, left, level, 11, color, Pen.Anchor.START);
        } else {
            pen.text(text, getXAxisScreenValue(x), level, 12, color, Pen.Anchor.MIDDLE);
        }
    }
}
