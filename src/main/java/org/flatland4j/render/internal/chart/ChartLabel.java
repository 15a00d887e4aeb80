package org.flatland4j.render.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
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

    @Override
    public void paint(Graphics2D graphics) {
        Pen pen = Pen.on(graphics);
        int level = getYAxisScreenValue(y);
        if (kind == Kind.ROW) {
            pen.text(text, chart.getYAxisLeftWidth() - 6, level, 11, color, Pen.Anchor.END);
        } else {
            pen.text(text, getXAxisScreenValue(x), level, 12, color, Pen.Anchor.MIDDLE);
        }
    }
}
