package org.flatland4j.io.internal.gtfs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.base.internal.Memory;
import org.flatland4j.base.internal.Text;

/** The routes and the trips of a GTFS feed. Their calls are read only for a day. */
public final class Feed {
    private static final int MAX_TRIPS = 5_000_000;

    /** A route, with the number of its trips on all days. */
    public record FeedRoute(String id, String shortName, String longName, int type, int trips) {
        /** The kind of vehicle in a word, for the basic and the extended route types. */
        public String mode() {
            return switch (type < 100 ? type : type / 100 * 100) {
                case 2, 100, 300 -> "rail";
                case 1, 12, 400, 500, 600 -> "metro";
                case 0, 5, 900 -> "tram";
                case 7, 1400 -> "funicular";
                case 3, 11, 200, 700, 800 -> "bus";
                case 4, 1000, 1200 -> "ferry";
                default -> "other";
            };
        }

        /** Whether it runs on rails. */
        public boolean isOnRails() {
            return !Set.of("bus", "ferry", "other").contains(mode());
        }

        String name() {
            return shortName.isEmpty() ? longName.isEmpty() ? id : longName : shortName;
        }

        @Override
        public String toString() {
            return Text.quote(id) + (name().equals(id) ? "" : " (" + Text.shorten(name(), 40) + ")");
        }
    }

    record Entry(String id, String route, String service, String number) {}

    final FeedFiles files;
    /** The trips on rails. */
    final List<Entry> trips = new ArrayList<>();

    final Map<String, FeedRoute> routes = new LinkedHashMap<>();
    /** Per route that is not on rails, the number of its trips in each service. */
    final Map<String, Map<String, Integer>> otherTrips = new HashMap<>();

    final String name;

    /** Reads a zip or a folder. */
    public Feed(Path source) {
        files = new FeedFiles(source);
        name = String.valueOf(source.toAbsolutePath().normalize().getFileName()).replaceFirst("(?i)\\.zip$", "");
        files.read(
                "routes.txt",
                List.of("route_id", "route_type"),
                row -> routes.put(
                        row.text("route_id"),
                        new FeedRoute(
                                row.text("route_id"),
                                row.text("route_short_name"),
                                row.text("route_long_name"),
                                row.integer("route_type"),
                                0)));
        Set<String> onRails = routes.values().stream()
                .filter(FeedRoute::isOnRails)
                .map(FeedRoute::id)
                .collect(Collectors.toSet());
        Map<String, Integer> counts = new HashMap<>();
        files.read("trips.txt", List.of("route_id", "service_id", "trip_id"), row -> {
            String route = row.text("route_id");
            if (!routes.containsKey(route)) {
                throw row.wrong("route_id", "one of routes.txt");
            }
            counts.merge(route, 1, Integer::sum);
            if (!onRails.contains(route)) {
                otherTrips
                        .computeIfAbsent(route, key -> new HashMap<>())
                        .merge(row.text("service_id"), 1, Integer::sum);
            } else if (trips.size() == MAX_TRIPS) {
                throw new FlatlandException(
                        "It has more than " + Text.grouped(MAX_TRIPS) + " trips on rails, which is the limit.",
                        "Cut the feed down to one region first.");
            } else {
                Memory.check();
                trips.add(new Entry(row.text("trip_id"), route, row.text("service_id"), row.text("trip_short_name")));
            }
        });
        routes.replaceAll((id, route) ->
                new FeedRoute(id, route.shortName, route.longName, route.type, counts.getOrDefault(id, 0)));
    }

    /** Whether a path is a folder or a zip with a feed. */
    public static boolean isAt(Path source) {
        try {
            return (Files.isDirectory(source) || FileNames.endsWith(source, ".zip"))
                    && new FeedFiles(source).has("trips.txt");
        } catch (FlatlandException none) {
            return false;
        }
    }

    /** The date of a text such as 2017-07-25 or 20170725. */
    static Optional<LocalDate> date(String text) {
        try {
            return Optional.of(LocalDate.parse(
                    text.strip().replaceFirst("^(\\d{4})[-/](\\d\\d)[-/](\\d\\d)$", "$1$2$3"),
                    DateTimeFormatter.BASIC_ISO_DATE));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    /** The date of a text that must be one. */
    public static LocalDate requireDate(String text) {
        return date(text)
                .orElseThrow(() ->
                        new FlatlandException(Text.quote(text) + " is no date.", "Write it like \"2017-07-25\"."));
    }

    /** All routes. */
    public List<FeedRoute> routes() {
        return List.copyOf(routes.values());
    }

    /** The ids of the routes on rails that have some ids or names, or of all on rails if none is given. */
    public Set<String> choose(List<String> wanted) {
        List<FeedRoute> onRails =
                routes.values().stream().filter(FeedRoute::isOnRails).toList();
        if (onRails.isEmpty()) {
            throw new FlatlandException(
                    "The feed has no route on rails, but only "
                            + Text.list(routes.values().stream()
                                    .map(FeedRoute::mode)
                                    .distinct()
                                    .toList()) + " routes.",
                    "Give a feed with trains, metros or trams.");
        }
        return (wanted.isEmpty() ? onRails.stream() : wanted.stream().flatMap(text -> find(text, onRails).stream()))
                .map(FeedRoute::id)
                .collect(Collectors.toSet());
    }

    private List<FeedRoute> find(String text, List<FeedRoute> onRails) {
        FeedRoute exact = routes.get(text);
        List<FeedRoute> found = exact != null && exact.isOnRails()
                ? List.of(exact)
                : onRails.stream()
                        .filter(route -> Stream.of(route.id, route.shortName, route.longName)
                                .anyMatch(each -> !each.isEmpty() && each.equalsIgnoreCase(text)))
                        .toList();
        if (found.isEmpty()) {
            throw new FlatlandException(
                    exact == null
                            ? "The feed has no route " + Text.quote(text) + " on rails."
                            : "The route " + exact + " is not on rails: its mode is " + exact.mode() + ".",
                    "Choose from " + Text.list(onRails) + ".");
        }
        return found;
    }
}
