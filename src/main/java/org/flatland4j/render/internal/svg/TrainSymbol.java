package org.flatland4j.render.internal.svg;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.internal.Codes;

/** How a train looks. Its state shows in a sign as well as in the colour, and a train off the map is hollow. */
public enum TrainSymbol {
    WAITING(TrainState.WAITING, "waiting", Sign.NONE),
    READY(TrainState.READY_TO_DEPART, "ready to depart", Sign.ARROW),
    BROKEN_OFF_MAP(TrainState.MALFUNCTION_OFF_MAP, "malfunction off map", Sign.BOLT),
    MOVING(TrainState.MOVING, "moving", Sign.ARROW),
    STOPPED(TrainState.STOPPED, "stopped", Sign.BARS),
    BROKEN(TrainState.MALFUNCTION, "malfunction", Sign.BOLT),
    DEADLOCKED(TrainState.STOPPED, "deadlocked", Sign.CROSS),
    DONE(TrainState.DONE, "done", Sign.DOT),
    /** It is drawn beside the track, so that it shows next to the train that hauls it. */
    WAGON(TrainState.STOPPED, "wagon", Sign.NONE);

    /** Outlines as x, y pairs, for a train of length 1 that points east. */
    private enum Sign {
        NONE(""),
        ARROW("-.16 -.14 .14 0 -.16 .14"),
        BARS("-.18 -.14 -.08 -.14 -.08 .14 -.18 .14|0 -.14 .1 -.14 .1 .14 0 .14"),
        BOLT("-.34 .06 -.02 -.17 -.03 -.02 .26 -.06 -.06 .17 -.05 .02"),
        CROSS("-.26 -.16 -.16 -.16 .14 .16 .04 .16|-.26 .16 .04 -.16 .14 -.16 -.16 .16"),
        DOT("-.18 0 -.04 -.14 .1 0 -.04 .14");

        final String outlines;

        Sign(String outlines) {
            this.outlines = outlines;
        }
    }

    private static final List<TrainSymbol> IN_ORDER = List.of(values());

    final TrainState state;
    public final String label;
    private final Sign sign;

    TrainSymbol(TrainState state, String label, Sign sign) {
        this.state = state;
        this.label = label;
        this.sign = sign;
    }

    /** A deadlock outweighs a malfunction, since the repair will change nothing. */
    public static TrainSymbol of(TrainState state, boolean deadlocked) {
        return deadlocked ? DEADLOCKED : state == TrainState.DONE ? DONE : IN_ORDER.get(state.ordinal());
    }

    /** This symbol, or for a wagon that has not arrived that of a wagon. Before its time a wagon is hollow like any train. */
    public TrainSymbol orWagon(ScheduledTrain train) {
        return train.isWagon() && this != DONE && !isHollow() ? WAGON : this;
    }

    /** Whether the train has yet to enter the map, and so is drawn white with a coloured outline. */
    public boolean isHollow() {
        return Codes.isBeforeMap(state.ordinal());
    }

    /** The colour of its state, or that of ink for a deadlocked train. */
    public Color color() {
        return this == DEADLOCKED ? Palette.INK : this == WAGON ? Palette.PURPLE : Palette.of(state);
    }

    /** Paints a train of a length with its centre at a point. The angle is in radians, clockwise from east. */
    public void paint(Pen pen, double x, double y, double angle, double length) {
        AffineTransform place = AffineTransform.getTranslateInstance(x, y);
        place.rotate(angle);
        place.scale(length, length);
        Shape body = place.createTransformedShape(body());
        pen.fill(body, isHollow() ? Color.WHITE : color());
        pen.stroke(
                body,
                isHollow() ? Palette.mix(color(), Palette.INK, 0.2) : Color.WHITE,
                Math.max(0.6, length * (isHollow() ? 0.06 : 0.035)));
        if (sign != Sign.NONE) {
            pen.fill(
                    place.createTransformedShape(sign()),
                    isHollow() ? color() : this == STOPPED ? Palette.INK : Color.WHITE);
        }
    }

    private Shape body() {
        if (this == WAGON) {
            return new Rectangle2D.Double(-0.4, 0.24, 0.62, 0.3);
        }
        Path2D body = new Path2D.Double();
        body.moveTo(-0.48, -0.25);
        body.lineTo(0.2, -0.25);
        body.lineTo(0.52, 0);
        body.lineTo(0.2, 0.25);
        body.lineTo(-0.48, 0.25);
        body.closePath();
        return body;
    }

    private Shape sign() {
        Path2D path = new Path2D.Double();
        for (String outline : sign.outlines.split("\\|", -1)) {
            double[] numbers = Arrays.stream(outline.split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            path.moveTo(numbers[0], numbers[1]);
            for (int i = 2; i < numbers.length; i += 2) {
                path.lineTo(numbers[i], numbers[i + 1]);
            }
            path.closePath();
        }
        return path;
    }
}
