package org.flatland4j.render.internal.svg;

import java.awt.Color;
import java.util.function.IntBinaryOperator;
import org.flatland4j.sim.TrainState;

/** One set of colours for every picture, after Okabe and Ito's palette for colour-blind readers. */
public final class Palette {
    public static final Color INK = new Color(0x22272e);
    public static final Color MUTED = new Color(0x66707a);
    public static final Color GRID = new Color(0xe6e9ec);
    public static final Color GROUND = new Color(0xf8f9fa);
    public static final Color RAIL = new Color(0x4d555e);
    public static final Color SLEEPER = new Color(0xcdd2d7);
    public static final Color BLUE = new Color(0x0072b2);
    public static final Color ORANGE = new Color(0xe69f00);
    public static final Color GREEN = new Color(0x009e73);
    public static final Color VERMILION = new Color(0xd55e00);
    public static final Color PURPLE = new Color(0xcc79a7);
    public static final Color SKY = new Color(0x56b4e9);
    public static final Color YELLOW = new Color(0xf0e442);
    public static final Color GREY = new Color(0x9aa1a8);
    public static final Color DARK_GREEN = new Color(0x00694c);

    private Palette() {}

    /** The colour that stands for a train's state in maps and charts. */
    public static Color of(TrainState state) {
        return switch (state) {
            case WAITING -> GREY;
            case READY_TO_DEPART -> SKY;
            case MALFUNCTION_OFF_MAP -> PURPLE;
            case MOVING -> BLUE;
            case STOPPED -> ORANGE;
            case MALFUNCTION -> VERMILION;
            case DONE -> GREEN;
        };
    }

    /** The colour thinned with white, down to a share of its strength. */
    public static Color tint(Color color, double strength) {
        return mix(Color.WHITE, color, strength);
    }

    /** The opaque colour that lies a share of the way, from 0 to 1, from one colour to another. */
    public static Color mix(Color from, Color to, double share) {
        IntBinaryOperator between = (a, b) -> (int) Math.round(a + (b - a) * share);
        return new Color(
                between.applyAsInt(from.getRed(), to.getRed()),
                between.applyAsInt(from.getGreen(), to.getGreen()),
                between.applyAsInt(from.getBlue(), to.getBlue()));
    }

    /** The colour with an opacity from 0, invisible, to 1, solid. */
    public static Color translucent(Color color, double opacity) {
        return new Color(color.getRed(), color.getGreen(), color.getBlue(), (int) (255 * opacity));
    }
}
