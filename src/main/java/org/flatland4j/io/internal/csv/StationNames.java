package org.flatland4j.io.internal.csv;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.Station;

/** Finds the station that a cell names, even in another letter case or with its accents stored apart. */
public final class StationNames {
    private final Railway railway;
    private final Map<String, Station> exact = new HashMap<>();
    /** Empty where two stations are alike. */
    private final Map<String, Optional<Station>> alike = new HashMap<>();

    StationNames(Railway railway) {
        this.railway = railway;
        for (Station station : railway.stations()) {
            exact.put(station.name(), station);
            alike.merge(plain(station.name()), Optional.of(station), (first, second) -> Optional.empty());
        }
    }

    Optional<Station> find(String text) {
        String name = TableRow.unguarded(text);
        return Optional.ofNullable(exact.getOrDefault(name, exact.get(text)))
                .or(() -> alike.getOrDefault(plain(name), Optional.empty()));
    }

    /** The name of the station in a column that must have one. */
    String in(TableRow row, String column) {
        String text = row.text(column);
        if (text.isEmpty()) {
            throw row.wrong(column, "the name of a station");
        }
        return find(text).orElseGet(() -> railway.station(text)).name();
    }

    /** A name without what may differ between two spellings of it. */
    public static String plain(String name) {
        return Normalizer.normalize(TableRow.withoutZeroDecimals(TableRow.trim(name)), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT);
    }

    /** The names of the stations in a column that lists them, with a semicolon, a comma or | between them. */
    List<String> allIn(TableRow row, String column) {
        String text = row.text(column);
        String separator = text.contains("|") ? "\\|" : text.contains(";") ? ";" : ",";
        return (find(text).isPresent()
                        ? Stream.of(text)
                        : Stream.of(text.split(separator, -1)).map(TableRow::trim))
                .filter(name -> !name.isEmpty())
                .map(name -> find(name).orElseGet(() -> railway.station(name)).name())
                .toList();
    }
}
