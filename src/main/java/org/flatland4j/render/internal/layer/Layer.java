package org.flatland4j.render.internal.layer;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import org.flatland4j.render.internal.map.Legend;
import org.flatland4j.render.internal.map.MapFrame;
import org.flatland4j.render.internal.svg.Pen;

/** What something that is built on the simulation adds to a map and to the player. */
public interface Layer {
    /** How a sprite can look, painted round the origin in a cell of some size. Looks with one name are the same. */
    record Look(String name, ObjDoubleConsumer<Pen> painter) {
        static final Look NOTHING = new Look("nothing", (pen, cell) -> {});
    }

    /** A thing that stays in one place, given in cells, and changes its look at some steps. */
    record Sprite(double x, double y, double degrees, NavigableMap<Integer, Look> looks) {
        /** How it looks after a step. */
        public Look at(int step) {
            return Optional.ofNullable(looks.floorEntry(step))
                    .map(Map.Entry::getValue)
                    .orElse(Look.NOTHING);
        }
    }

    /** Paints what never changes, under the rails. */
    default void paintGround(Pen pen, MapFrame frame) {}

    /** Paints the text that never changes, which labels keep clear of. */
    default void paintLettering(Pen pen, MapFrame frame) {}

    /** The things that change. */
    List<Sprite> sprites();

    /** The size of a cell in pixels below which its sprites shrink no further. */
    default double leastCell() {
        return 0;
    }

    /** Adds its signs to the legend. */
    void explain(Legend legend);

    /** What it has to say about a train at a step, if anything. */
    default String about(int train, int step) {
        return "";
    }
}
