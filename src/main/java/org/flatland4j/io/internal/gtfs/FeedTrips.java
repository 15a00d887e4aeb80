package org.flatland4j.io.internal.gtfs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;

/** Reads the calls of some of a feed's trips, and repeats those that frequencies.txt lists. */
final class FeedTrips {
    private static final int MAX_TRAINS = 20_000;
    private static final int MAX_CALLS = 500_000;

    private record Row(int sequence, String stop, int arrival, int departure, boolean passes) {}

    final FeedStations stations;
    final List<FeedTrip> trips = new ArrayList<>();
    /** What was left out or mended. */
    final List<String> notes = new ArrayList<>();

    private final Map<String, List<String>> faults = new LinkedHashMap<>();
    private int calls;

    FeedTrips(Feed feed, List<Feed.Entry> entries) {
        Map<String, List<Row>> rows = new HashMap<>();
        entries.forEach(entry -> rows.put(entry.id(), new ArrayList<>()));
        feed.files.read("stop_times.txt", List.of("trip_id", "stop_id", "stop_sequence"), row -> {
            List<Row> own = rows.get(row.text("trip_id"));
            if (own != null) {
                count(1);
                int arrival = row.time("arrival_time");
                int departure = row.time("departure_time");
                own.add(new Row(
                        row.integer("stop_sequence"),
                        row.text("stop_id"),
                        arrival < 0 ? departure : arrival,
                        departure < 0 ? arrival : departure,
                        row.integer("pickup_type", 0) == 1 && row.integer("drop_off_type", 0) == 1));
            }
        });
        stations = new FeedStations(
                feed.files,
                rows.values().stream()
                        .flatMap(List::stream)
                        .map(Row::stop)
                        .collect(Collectors.toCollection(TreeSet::new)));
        Map<String, SortedSet<Integer>> repeats = repeats(feed, rows.keySet());
        calls = 0;
        for (Feed.Entry entry : entries.stream()
                .sorted(Comparator.comparing(Feed.Entry::id))
                .distinct()
                .toList()) {
            String route =
                    Objects.requireNonNull(feed.routes.get(entry.route())).name();
            halts(entry.id(), Objects.requireNonNull(rows.get(entry.id())))
                    .ifPresent(halts -> add(
                            entry.number(),
                            route,
                            halts,
                            repeats.getOrDefault(entry.id(), Collections.emptySortedSet())));
        }
        trips.sort(Comparator.comparingInt(trip -> trip.first().departure()));
        faults.forEach((fault, ids) ->
                notes.add(Text.count(ids.size(), "trip") + " " + fault + ", such as " + Text.quote(ids.get(0)) + "."));
    }

    private void count(int more) {
        calls += more;
        if (calls > MAX_CALLS || trips.size() > MAX_TRAINS) {
            throw new Unfit("it has more than " + Text.grouped(MAX_TRAINS) + " trains or " + Text.grouped(MAX_CALLS)
                    + " calls");
        }
    }

    private static Map<String, SortedSet<Integer>> repeats(Feed feed, Set<String> trips) {
        Map<String, SortedSet<Integer>> departures = new HashMap<>();
        int[] all = {0};
        feed.files.readIfPresent(
                "frequencies.txt", List.of("trip_id", "start_time", "end_time", "headway_secs"), row -> {
                    if (trips.contains(row.text("trip_id"))) {
                        int headway = row.integer("headway_secs");
                        if (headway < 1
                                || row.time("start_time") < 0
                                || row.time("end_time") < row.time("start_time")) {
                            throw headway < 1
                                    ? row.wrong("headway_secs", "above 0")
                                    : row.wrong("end_time", "a time after start_time");
                        }
                        for (long time = row.time("start_time");
                                time < Math.max(row.time("end_time"), row.time("start_time") + 1);
                                time += headway) {
                            if (all[0]++ == MAX_TRAINS) {
                                throw new Unfit("it has more than " + Text.grouped(MAX_TRAINS) + " trains");
                            }
                            departures
                                    .computeIfAbsent(row.text("trip_id"), id -> new TreeSet<>())
                                    .add((int) time);
                        }
                    }
                });
        return departures;
    }

    private Optional<List<FeedTrip.Halt>> halts(String id, List<Row> rows) {
        List<FeedTrip.Halt> halts = new ArrayList<>();
        int latest = 0;
        boolean wraps = false;
        for (Row row : rows.stream()
                .distinct()
                .sorted(Comparator.comparingInt(Row::sequence))
                .toList()) {
            int arrival = onward(row.arrival, latest);
            int departure = onward(row.departure, Math.max(latest, arrival));
            if (arrival != FeedTrip.NO_TIME && (arrival < latest || departure < arrival)) {
                return leftOut(id, "left out for times that run backwards");
            }
            wraps |= departure != row.departure;
            latest = Math.max(latest, departure);
            FeedTrip.Halt halt = new FeedTrip.Halt(stations.number(row.stop), arrival, departure, row.passes);
            if (!halts.isEmpty() && halts.get(halts.size() - 1).station() == halt.station()) {
                FeedTrip.Halt before = halts.remove(halts.size() - 1);
                halt = new FeedTrip.Halt(
                        halt.station(),
                        before.arrival() == FeedTrip.NO_TIME ? arrival : before.arrival(),
                        Math.max(before.departure(), departure),
                        before.passes() && row.passes);
            }
            halts.add(halt);
        }
        if (halts.size() < 2) {
            return leftOut(id, "left out for having fewer than two stations");
        }
        if (halts.get(0).departure() == FeedTrip.NO_TIME
                || halts.get(halts.size() - 1).arrival() == FeedTrip.NO_TIME) {
            return leftOut(id, "left out for having no time at the first or the last station");
        }
        if (wraps) {
            note(id, "with times that begin again at midnight taken to run into the next day");
        }
        return Optional.of(halts);
    }

    private static int onward(int time, int latest) {
        return time != FeedTrip.NO_TIME && time < latest - TimeText.DAY / 2 ? time + TimeText.DAY : time;
    }

    private Optional<List<FeedTrip.Halt>> leftOut(String id, String fault) {
        note(id, fault);
        return Optional.empty();
    }

    private void note(String id, String fault) {
        faults.computeIfAbsent(fault, key -> new ArrayList<>()).add(id);
    }

    private void add(String number, String route, List<FeedTrip.Halt> halts, SortedSet<Integer> repeats) {
        int first = halts.get(0).departure();
        for (int departure : repeats.isEmpty() ? Set.of(first) : repeats) {
            count(halts.size());
            String name = Text.shorten(number.isEmpty() ? route : number, 150)
                    + (number.isEmpty() || !repeats.isEmpty() ? " " + TimeText.ofClock(departure) : "");
            trips.add(new FeedTrip(
                    name,
                    halts.stream().map(halt -> halt.later(departure - first)).toList()));
        }
    }
}
