package org.flatland4j.render.internal.svg;

import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.flatland4j.scenario.TrackRestriction;

/** How a kind of restricted track is drawn. Where several hold in a cell, the later ones lie on top. */
public enum RestrictionSymbol {
    SPEED_LIMIT("speed limit", Palette.YELLOW),
    WORKS("works", Palette.MUTED),
    STUCK_SWITCH("stuck switch", Palette.PURPLE),
    FAILURE("track failure", Palette.VERMILION),
    DEVICE("failed signal or sensor", Palette.ORANGE),
    WRONG_WAY("wrong turn", Palette.BLUE);

    public final String label;
    private final int rgb;

    RestrictionSymbol(String label, Color color) {
        this.label = label;
        rgb = color.getRGB();
    }

    /** The symbol of a restriction. */
    public static RestrictionSymbol of(TrackRestriction restriction) {
        return switch (restriction.kind()) {
            case WORKS -> WORKS;
            case FAILURE, RANDOM_FAILURE -> FAILURE;
            case STUCK_SWITCH -> STUCK_SWITCH;
            case SPEED_LIMIT -> SPEED_LIMIT;
            case SIGNAL_FAILURE, SENSOR_FAILURE -> DEVICE;
            case WRONG_WAY -> WRONG_WAY;
        };
    }

    /** Its colour in maps and charts. */
    public Color color() {
        return new Color(rgb);
    }

    /** Paints a cell of some size round the origin. Each has a sign of its own beside its colour. */
    public void paint(Pen pen, double cell) {
        double half = 0.46 * cell;
        Rectangle2D square = new Rectangle2D.Double(-half, -half, 2 * half, 2 * half);
        Path2D sign = new Path2D.Double();
        if (this == WORKS) {
            sign.append(new Line2D.Double(-half, half, half, -half), false);
            sign.append(new Line2D.Double(-half, 0, 0, -half), false);
            sign.append(new Line2D.Double(0, half, half, 0), false);
        } else if (this == DEVICE) {
            sign.append(new Ellipse2D.Double(-0.6 * half, -0.6 * half, 1.2 * half, 1.2 * half), false);
            sign.append(new Line2D.Double(-half, half, half, -half), false);
        } else if (this == FAILURE) {
            sign.append(new Line2D.Double(-half, half, half, -half), false);
            sign.append(new Line2D.Double(-half, -half, half, half), false);
        }
        pen.fill(square, Palette.translucent(color(), this == SPEED_LIMIT ? 0.45 : 0.25));
        if (this != SPEED_LIMIT) {
            sign.append(square, false);
            pen.stroke(sign, color(), Math.max(1.4, 0.07 * cell));
        }
    }
}
