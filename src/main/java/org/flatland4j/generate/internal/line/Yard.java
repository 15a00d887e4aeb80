package org.flatland4j.generate.internal.line;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Station;

/**
 * A station on the map. Its tracks are numbered across it: 0 and 1 run through, and the others lie outside them.
 *
 * @param origin the platform on track 0
 * @param aside the side on which track 1 lies
 */
record Yard(Cell origin, Heading forward, Heading aside, int platforms, Throat behind, Throat ahead) {
    /** The cell on a track, so many cells forward of its platform. */
    Cell cell(int track, int along) {
        return new Cell(
                origin.row() + track * aside.rowStep() + along * forward.rowStep(),
                origin.col() + track * aside.colStep() + along * forward.colStep());
    }

    Throat throat(int side) {
        return side > 0 ? ahead : behind;
    }

    /** The tracks that have a platform: 0, 1, -1, 2 and so on. */
    private List<Integer> tracks() {
        return IntStream.range(0, platforms)
                .mapToObj(nth -> nth % 2 == 0 ? -nth / 2 : (nth + 1) / 2)
                .toList();
    }

    /** The cells that it may use. */
    Stream<Cell> area() {
        return IntStream.rangeClosed(Math.min(-1, -(platforms - 1) / 2), Math.max(1, platforms / 2))
                .boxed()
                .flatMap(track ->
                        IntStream.rangeClosed(-behind.length(), ahead.length()).mapToObj(along -> cell(track, along)));
    }

    /** On double track trains keep to their own side. An odd platform serves both directions. */
    Station station(String name, boolean isOnDoubleTrack, UnaryOperator<Cell> moved) {
        Map<Cell, Heading> headings = new HashMap<>();
        tracks().stream()
                .limit(isOnDoubleTrack ? platforms / 2 * 2 : 0)
                .forEach(track -> headings.put(moved.apply(cell(track, 0)), track > 0 ? forward : forward.opposite()));
        return new Station(
                name,
                tracks().stream().map(track -> moved.apply(cell(track, 0))).toList(),
                headings);
    }

    void draw(TrackSheet sheet) {
        tracks().forEach(track -> sheet.draw(List.of(cell(track, -1), cell(track, 1))));
        draw(sheet, 1);
        draw(sheet, -1);
    }

    private void draw(TrackSheet sheet, int side) {
        Throat throat = throat(side);
        for (int track : tracks()) {
            if (throat.isDeadEnd()) {
                sheet.bufferStop(cell(track, side), side > 0 ? forward : forward.opposite());
            } else if (track < 0 || track > 1) {
                change(sheet, track, track < 0 ? 0 : 1, side * throat.ladder(), side);
            }
        }
        if (throat.loopEnd() > 0) {
            change(sheet, 1, 0, side * throat.loopEnd(), side);
        }
        if (throat.crossovers() > 0) {
            change(sheet, 0, 1, side * throat.crossovers(), side);
            change(sheet, 1, 0, side * (throat.crossovers() + 1), side);
        }
        if (throat.siding() > 0) {
            sheet.draw(List.of(cell(0, 0), cell(0, side * throat.siding()), cell(-1, side * throat.siding())));
            sheet.bufferStop(cell(-1, side * throat.siding()), aside.opposite());
        }
    }

    private void change(TrackSheet sheet, int from, int to, int along, int side) {
        sheet.draw(List.of(cell(from, 0), cell(from, along), cell(to, along), cell(to, along + side)));
    }
}
