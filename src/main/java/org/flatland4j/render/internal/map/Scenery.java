package org.flatland4j.render.internal.map;

import java.util.stream.IntStream;
import org.flatland4j.render.internal.svg.Pen;

/** The parts of a map that never move: its ground and its track. */
public final class Scenery {
    private final MapContent content;
    private final MapFrame frame;
    final TrainPainter trains;
    final PlacePainter places;

    /** Lays out the cells that the frame shows. */
    public Scenery(MapContent content, MapFrame frame) {
        this.content = content;
        this.frame = frame;
        trains = new TrainPainter(content, frame);
        places = new PlacePainter(content, frame);
    }

    /** Paints what lies under the track. */
    public void paintGround(Pen pen) {
        content.layers.forEach(layer -> layer.paintGround(pen, frame));
        content.layers.forEach(layer -> layer.paintLettering(pen, frame));
        places.paintGround(pen);
        content.heat.ifPresent(heat -> heat.paint(pen, frame));
        IntStream.range(0, content.overlays.size())
                .forEach(i -> content.overlays.get(i).paint(pen, frame, i));
        trains.paintGround(pen);
    }

    /** Paints the walls of a maze, or the track: with sleepers and two rails, or else as a line. */
    public void paintTrack(Pen pen, boolean detailed) {
        if (content.spec().rails().isMaze()) {
            WallPainter.paint(pen, content.spec().rails(), frame);
        } else {
            new RailPainter(content.spec().rails(), frame).paint(pen, detailed);
        }
    }

    /** Adds the signs of all that the map shows to a legend. */
    public void explain(Legend legend) {
        content.heat.ifPresent(heat -> heat.explain(legend));
        IntStream.range(0, content.overlays.size())
                .forEach(i -> content.overlays.get(i).explain(legend, i));
        trains.explain(legend);
        places.explain(legend);
        content.layers.forEach(layer -> layer.explain(legend));
        content.taken().ifPresent(taken -> taken.explain(legend, frame));
    }
}
