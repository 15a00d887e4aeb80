package org.flatland4j.render.internal.explorer;

import java.util.List;
import org.flatland4j.rail.Cell;
import org.flatland4j.render.internal.history.Stretch;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.scenario.ScenarioClock;
import org.jspecify.annotations.Nullable;

/** All that the views in a browser show. The file scene.js describes each field for them. */
@SuppressWarnings("ArrayRecordComponent") // The records are only written out, and never compared.
public record Scene(
        String description,
        String title,
        int first,
        int last,
        int rate,
        @Nullable ScenarioClock clock,
        Stage stage,
        List<String> phrases,
        List<Run> trains,
        List<Run> ghosts,
        List<Line> stretches,
        List<Event> events) {
    /** A shape or a text to paint. */
    public record Mark(
            String color,
            @Nullable Integer path,
            @Nullable Float width,
            float @Nullable [] dash,
            Pen.@Nullable Lettering lettering) {}

    /** Something with a name and a look. */
    public record Sign(String label, List<Mark> marks) {}

    /** How trains look in one state. */
    public record Symbol(String name, String label, String color, boolean hollow, List<Mark> marks) {}

    /** A thing that stays in one place, with pairs of a step and the look that it has from then on. */
    public record Sprite(double x, double y, double degrees, double leastCell, int[] looks) {}

    /** A station's name, which with a side of −1, 0 or 1 lies left of a point, round it or right of it. */
    public record Name(String text, double x, double y, int side) {}

    /** The map without its trains. */
    public record Stage(
            int top,
            int left,
            int rows,
            int cols,
            List<String> paths,
            List<Mark> ground,
            List<Mark> plainTrack,
            List<Mark> detailedTrack,
            List<Cell> bridges,
            List<Mark> bridge,
            List<Cell> sharedCells,
            List<Name> names,
            List<List<Mark>> looks,
            List<Sprite> sprites,
            List<Symbol> symbols,
            List<Sign> legend) {}

    /** The things on a stage that change, with paths and looks of their own. */
    public record Changes(List<String> paths, List<List<Mark>> looks, List<Sprite> sprites, List<Sign> legend) {}

    /** A route, and how a train moved along it. */
    public record Motion(int row, int col, String headings, int first, int start, int[] moves) {}

    /** One train over time. */
    public record Run(
            String name,
            String about,
            int due,
            int ready,
            int arrival,
            Motion motion,
            int[] statuses,
            boolean stays,
            int[] delays,
            @Nullable Motion plan,
            int stretch) {}

    /** The track along a train's route, as the axis of a time–distance diagram. */
    public record Line(
            int along,
            Motion route,
            int[] beside,
            List<Stretch.Span> doubleTrack,
            List<Stretch.Call> stations,
            List<Stretch.Restricted> restricted) {}

    /** Something that happened. */
    public record Event(
            String kind,
            boolean routine,
            String color,
            int step,
            int until,
            int train,
            int restriction,
            List<Cell> cells,
            String text) {}
}
