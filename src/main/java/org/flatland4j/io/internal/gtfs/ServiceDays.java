package org.flatland4j.io.internal.gtfs;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/** On which days a feed's services run, by calendar.txt and its exceptions in calendar_dates.txt. */
final class ServiceDays {
    private record Week(String service, LocalDate first, LocalDate last, Set<DayOfWeek> days) {}

    private final List<Week> weeks = new ArrayList<>();
    /** Per date, whether a service is added or removed. */
    private final NavigableMap<LocalDate, Map<String, Boolean>> exceptions = new TreeMap<>();

    /** Only some services are kept, since a national feed has millions of exceptions. */
    ServiceDays(FeedFiles files, Set<String> services) {
        if (!files.has("calendar.txt") && !files.has("calendar_dates.txt")) {
            throw new FlatlandException(
                    "The feed has neither calendar.txt nor calendar_dates.txt.",
                    "A GTFS feed needs one of them: download the feed again.");
        }
        files.readIfPresent(
                "calendar.txt",
                Stream.concat(
                                Stream.of("service_id", "start_date", "end_date"),
                                Stream.of(DayOfWeek.values()).map(Text::words))
                        .toList(),
                row -> {
                    if (services.contains(row.text("service_id"))) {
                        weeks.add(new Week(
                                row.text("service_id"),
                                row.date("start_date"),
                                row.date("end_date"),
                                Stream.of(DayOfWeek.values())
                                        .filter(day -> row.integer(Text.words(day), 0) == 1)
                                        .collect(Collectors.toSet())));
                    }
                });
        files.readIfPresent("calendar_dates.txt", List.of("service_id", "date", "exception_type"), row -> {
            if (services.contains(row.text("service_id"))) {
                int type = row.integer("exception_type");
                if (type != 1 && type != 2) {
                    throw row.wrong("exception_type", "1 for an added day or 2 for a removed one");
                }
                exceptions
                        .computeIfAbsent(row.date("date"), date -> new HashMap<>())
                        .put(row.text("service_id"), type == 1);
            }
        });
    }

    Set<String> on(LocalDate date) {
        Set<String> running = weeks.stream()
                .filter(week -> !date.isBefore(week.first)
                        && !date.isAfter(week.last)
                        && week.days.contains(date.getDayOfWeek()))
                .map(Week::service)
                .collect(Collectors.toCollection(HashSet::new));
        exceptions.getOrDefault(date, Map.of()).forEach((service, added) -> {
            if (added) {
                running.add(service);
            } else {
                running.remove(service);
            }
        });
        return running;
    }

    /** The services that either file lists. */
    Set<String> listed() {
        return Stream.concat(
                        weeks.stream().map(Week::service),
                        exceptions.values().stream().flatMap(day -> day.keySet().stream()))
                .collect(Collectors.toSet());
    }

    /** The nearest day within a year of a date on which one of some services runs. */
    Optional<LocalDate> nearest(LocalDate date, Set<String> services) {
        return IntStream.rangeClosed(1, 366)
                .boxed()
                .flatMap(days -> Stream.of(date.plusDays(days), date.minusDays(days)))
                .filter(day -> on(day).stream().anyMatch(services::contains))
                .findFirst();
    }

    /** Words such as "from 2017-07-15 to 2019-07-20". */
    String range() {
        List<LocalDate> dates = Stream.concat(
                        weeks.stream().flatMap(week -> Stream.of(week.first, week.last)),
                        exceptions.entrySet().stream()
                                .filter(day -> day.getValue().containsValue(true))
                                .map(Map.Entry::getKey))
                .sorted()
                .toList();
        return dates.isEmpty() ? "on no day" : "from " + dates.get(0) + " to " + dates.get(dates.size() - 1);
    }
}
