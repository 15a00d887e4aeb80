package org.flatland4j.io.internal.gtfs;

import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.generate.internal.line.LineRow;
import org.flatland4j.generate.internal.line.LineTree;
import org.flatland4j.io.internal.csv.LineRows;
import org.flatland4j.scenario.ScenarioClock;
import org.flatland4j.scenario.internal.ScenarioSpec;

/** The trips on rails that some routes of a feed run on one day. */
public final class FeedDay {
    private final Feed feed;
    private final LocalDate date;
    private final List<Feed.Entry> running;
    private final List<String> notes = new ArrayList<>();
    private final FeedTrips trips;

    /** Reads the calls of the routes with some ids or names, or of all routes on rails. */
    public FeedDay(Feed feed, LocalDate date, List<String> routes) {
        this.feed = feed;
        this.date = date;
        Set<String> chosen = feed.choose(routes);
        List<Feed.Entry> candidates = feed.trips.stream()
                .filter(trip -> chosen.contains(trip.route()))
                .toList();
        if (candidates.isEmpty()) {
            throw new FlatlandException(
                    "trips.txt has no trip " + (routes.isEmpty() ? "on rails" : "of " + Text.list(routes)) + ".",
                    "gtfs(feed) shows the number of trips of each route.");
        }
        Map<String, Map<String, Integer>> others = routes.isEmpty() ? feed.otherTrips : Map.of();
        ServiceDays days = new ServiceDays(
                feed.files,
                Stream.concat(
                                candidates.stream().map(Feed.Entry::service),
                                others.values().stream().flatMap(counts -> counts.keySet().stream()))
                        .collect(Collectors.toSet()));
        Set<String> services = days.on(date);
        running = candidates.stream()
                .filter(trip -> services.contains(trip.service()))
                .toList();
        if (running.isEmpty()) {
            throw new FlatlandException(
                    "No train" + (routes.isEmpty() ? "" : " of " + Text.list(routes)) + " runs on " + date + ", a "
                            + date.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH) + ".",
                    "The feed has services " + days.range() + ". Choose another date"
                            + days.nearest(
                                            date,
                                            candidates.stream()
                                                    .map(Feed.Entry::service)
                                                    .collect(Collectors.toSet()))
                                    .map(day -> ", such as " + day + ".")
                                    .orElse("."));
        }
        Set<String> listed = days.listed();
        List<Feed.Entry> undated = candidates.stream()
                .filter(trip -> !listed.contains(trip.service()))
                .toList();
        if (!undated.isEmpty()) {
            notes.add(
                    Text.count(undated.size(), "trip") + " left out for a service that neither calendar lists, such as "
                            + Text.quote(undated.get(0).service()) + ".");
        }
        SortedMap<String, Integer> leftOut = new TreeMap<>();
        others.forEach((route, counts) -> counts.forEach((service, count) -> {
            if (services.contains(service)) {
                leftOut.merge(Objects.requireNonNull(feed.routes.get(route)).mode(), count, Integer::sum);
            }
        }));
        if (!leftOut.isEmpty()) {
            notes.add("Left out, as they do not run on rails: "
                    + Text.list(leftOut.entrySet().stream()
                            .map(mode -> Text.count(mode.getValue(), mode.getKey() + " trip"))
                            .toList())
                    + ".");
        }
        trips = fitting(() -> new FeedTrips(feed, running));
        notes.addAll(trips.notes);
        if (trips.trips.isEmpty()) {
            throw new FlatlandException(
                    "No trip of " + date + " can be run. " + String.join(" ", trips.notes), "Check stop_times.txt.");
        }
    }

    private <T> T fitting(Supplier<T> work) {
        try {
            return work.get();
        } catch (Unfit unfit) {
            Map<String, Long> counts = running.stream()
                    .collect(Collectors.groupingBy(Feed.Entry::route, TreeMap::new, Collectors.counting()));
            List<String> routes = counts.entrySet().stream()
                    .sorted(Comparator.comparingLong(route -> -route.getValue()))
                    .map(route -> String.valueOf(feed.routes.get(route.getKey())))
                    .toList();
            throw new FlatlandException(
                    "The network of " + Text.count(routes.size(), "route") + " cannot be laid out, because "
                            + unfit.getMessage() + ".",
                    routes.size() == 1
                            ? "A line can branch, but cannot close a ring. Choose another route than " + routes.get(0)
                                    + " or another day, or give all its stations without the ring in gtfs(feed).on(date, route).line(table)."
                            : "Choose some of the routes " + Text.list(routes)
                                    + ". Give their ids after the date, or with --route. gtfs(feed) shows all routes with their full names.",
                    unfit);
        }
    }

    /** The line that the trips suggest, with whatever the user's table says of it. */
    public List<LineRow> line(Optional<LineRows> table) {
        return line(table, doubt -> {});
    }

    private List<LineRow> line(Optional<LineRows> table, Consumer<String> doubts) {
        if (table.filter(LineRows::isWhole).isPresent()) {
            return table.get()
                    .overruling(IntStream.range(0, trips.stations.size())
                            .mapToObj(station -> new LineRow(trips.stations.name(station), 0, 2, 2, true))
                            .toList());
        }
        List<LineRow> assumed = fitting(() -> AssumedLine.of(trips.stations, trips.trips, doubts));
        return table.map(changes -> changes.overruling(assumed)).orElse(assumed);
    }

    /** The scenario, with a warning for each thing that was assumed or left out. */
    public ScenarioSpec scenario(Optional<LineRows> table, Optional<ScenarioClock> clock) {
        List<String> doubts = new ArrayList<>();
        TripTrains trains = new TripTrains(trips, new LineTree(line(table, doubts::add)));
        ScenarioSpec spec = trains.scenario(clock.orElseGet(trains::clock)).withName(feed.name + " on " + date);
        List<String> assumed = table.filter(LineRows::isWhole).isPresent()
                ? List.of()
                : List.of(
                        "A feed has no track layout. Assumed"
                                + (table.isPresent() ? ", where your table is silent" : "")
                                + ": straight double track with crossovers, and 2 platforms, or 4 where trains begin, end, branch or overtake. gtfs(feed).on(date).line() shows it, and .line(table) overrules it.");
        return spec.plusWarnings(assumed)
                .plusWarnings(doubts)
                .plusWarnings(trains.notes())
                .plusWarnings(notes)
                .plusWarnings(table.map(LineRows::warnings).orElse(List.of()));
    }
}
