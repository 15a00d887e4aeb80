package org.flatland4j.io.internal.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.flatland4j.base.internal.Text;
import org.flatland4j.generate.internal.line.LineRow;
import org.flatland4j.generate.internal.line.LineTree;

/** The rows of a table of stations: a whole line, or changes to the line that a feed suggests. */
public final class LineRows {
    private static final String STATION = "station|name|stationName|stop|stopName";
    private static final String KM = "km|kilometre|kilometer|kilometres|kilometers|distanceKm";
    private static final String PLATFORMS = "platforms";
    private static final String TRACKS = "tracks|track|tracksToNext";
    private static final String CROSSOVERS = "crossovers";

    /** The columns of a whole line. */
    public static final TableColumns COLUMNS = new TableColumns(
            List.of(STATION, KM), List.of(STATION, CROSSOVERS), List.of(PLATFORMS, TRACKS), List.of(KM));
    /** The columns of changes to a line, which need no kilometres. */
    public static final TableColumns CHANGES =
            new TableColumns(List.of(STATION), COLUMNS.texts(), COLUMNS.wholes(), COLUMNS.decimals());

    private record Given(
            TableRow row,
            String station,
            OptionalDouble km,
            OptionalInt platforms,
            OptionalInt tracks,
            Optional<Boolean> crossovers) {
        LineRow over(LineRow usual, OptionalInt tracksToNext) {
            return row.within(() -> new LineRow(
                    usual.station(),
                    km.orElse(usual.km()),
                    platforms.orElse(usual.platforms()),
                    tracksToNext.orElse(usual.tracks()),
                    crossovers.orElse(usual.crossovers())));
        }
    }

    private final List<Given> given = new ArrayList<>();
    private final Map<String, String> spellings = new HashMap<>();
    private final List<String> warnings;

    /** The rows that a source hands over. It returns its warnings. */
    public LineRows(Function<Consumer<TableRow>, List<String>> source) {
        warnings = source.apply(this::add);
    }

    /** The rows of a file. */
    public static LineRows read(Path file, TableColumns columns) {
        return new LineRows(visitor -> TextTable.read(file, columns, visitor));
    }

    private void add(TableRow row) {
        String name = TableRow.unguarded(row.text(STATION));
        if (name.isEmpty() || name.length() > 200 || TableRow.isWordForSums(name)) {
            throw row.wrong(STATION, "the name of a station, and not empty or a row of sums");
        }
        if (given.size() == 2 * LineTree.MAX_STATIONS) {
            throw row.refusal(
                    "A line cannot have more than " + Text.grouped(LineTree.MAX_STATIONS) + " stations.", "Split it.");
        }
        given.add(new Given(
                row,
                spellings.computeIfAbsent(StationNames.plain(name), key -> name),
                row.hasColumn(KM) ? OptionalDouble.of(row.decimal(KM)) : OptionalDouble.empty(),
                row.has(PLATFORMS) ? OptionalInt.of(row.integer(PLATFORMS)) : OptionalInt.empty(),
                row.has(TRACKS) ? OptionalInt.of(tracks(row)) : OptionalInt.empty(),
                row.has(CROSSOVERS) ? Optional.of(row.flag(CROSSOVERS)) : Optional.empty()));
    }

    private static int tracks(TableRow row) {
        return switch (Text.normal(row.text(TRACKS))) {
            case "single", "singletrack" -> 1;
            case "double", "doubletrack" -> 2;
            default -> row.integer(TRACKS);
        };
    }

    /** Whether the table has kilometres, and so gives a whole line. */
    public boolean isWhole() {
        return given.isEmpty() || given.get(0).km.isPresent();
    }

    /** What was not used of the table. */
    public List<String> warnings() {
        return warnings;
    }

    /** The whole line. It has single track and passing loops where the table is silent. */
    public List<LineRow> rows() {
        // A column that is empty in the first row and filled in the last gives the tracks that lead to each station.
        boolean leadsHere = given.size() > 1
                && given.get(0).tracks.isEmpty()
                && given.get(given.size() - 1).tracks.isPresent()
                && given.stream()
                        .skip(1)
                        .filter(row -> row.tracks.isEmpty())
                        .allMatch(row -> given.stream()
                                        .filter(other -> other.station.equals(row.station))
                                        .count()
                                > 1);
        Map<String, Given> firstRows = new HashMap<>();
        List<LineRow> rows = new ArrayList<>();
        for (int at = 0; at < given.size(); at++) {
            Given row = given.get(at);
            Given first = firstRows.computeIfAbsent(row.station, key -> row);
            if (row.platforms.orElse(first.platforms.orElse(2)) != first.platforms.orElse(2)) {
                throw row.row.refusal(
                        row.row.describe(PLATFORMS) + ", but " + Text.quote(row.station) + " has "
                                + first.platforms.orElse(2) + " in its first row.",
                        "Give the same number, or leave it empty here.");
            }
            rows.add(row.over(
                    new LineRow(row.station, 0, first.platforms.orElse(2), 1, true),
                    !leadsHere ? row.tracks : at + 1 < given.size() ? given.get(at + 1).tracks : OptionalInt.empty()));
        }
        return rows;
    }

    /** A line with what this table says of it. A whole line takes its place, but keeps its spelling of the stations. */
    public List<LineRow> overruling(List<LineRow> assumed) {
        Map<String, Integer> places = new HashMap<>();
        for (int at = 0; at < assumed.size(); at++) {
            places.putIfAbsent(StationNames.plain(assumed.get(at).station()), at);
        }
        if (isWhole()) {
            return rows().stream()
                    .map(row -> new LineRow(
                            Optional.ofNullable(places.get(StationNames.plain(row.station())))
                                    .map(at -> assumed.get(at).station())
                                    .orElse(row.station()),
                            row.km(),
                            row.platforms(),
                            row.tracks(),
                            row.crossovers()))
                    .toList();
        }
        List<LineRow> changed = new ArrayList<>(assumed);
        for (Given row : given) {
            Integer at = places.get(StationNames.plain(row.station));
            if (at == null) {
                throw row.row.refusal(
                        "The feed's trains call at no station " + Text.quote(row.station) + ".",
                        Text.suggest(
                                row.station,
                                assumed.stream().map(LineRow::station).toList()));
            }
            if (row.tracks.isPresent() && (assumed.get(at).tracks() == 0 || row.tracks.getAsInt() == 0)) {
                throw row.row.refusal(
                        row.row.describe(TRACKS) + ", which cannot be the tracks from " + Text.quote(row.station)
                                + " to the next station of line().",
                        "Leave it empty where a line ends, and give 1 or 2 elsewhere.");
            }
            changed.set(at, row.over(changed.get(at), row.tracks));
        }
        return changed;
    }
}
