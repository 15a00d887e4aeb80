package org.flatland4j.analysis.internal.incidents;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/** The incidents that a query has chosen from a log, and the days over which they were observed. */
public final class IncidentSet {
    private final LogQuery query;
    private final LogReader read;

    /** Reads them. */
    public IncidentSet(LogQuery query) {
        this.query = query;
        read = new LogReader(query);
    }

    /** All of them, in the order of the log. */
    public List<Incident> all() {
        return read.incidents;
    }

    /** Their durations above 0. */
    public DurationSample durations() {
        return DurationSample.of(all());
    }

    /** The number whose duration is missing. */
    public long empty() {
        return count(incident -> Double.isNaN(incident.minutes()));
    }

    /** The number that meet a condition. */
    public long count(Predicate<Incident> condition) {
        return all().stream().filter(condition).count();
    }

    static FlatlandException lacksStarts() {
        return new FlatlandException(
                "No column of the log is known to hold the incidents' starts.",
                "Name one with dates in .start(column), or two in .start(dateColumn, timeColumn).");
    }

    /** Whether it is known on which days they began. */
    public boolean hasStarts() {
        return read.startFault.isEmpty() && read.allDays.getCount() > 0;
    }

    /** Whether it is known at which times of day they began. */
    public boolean hasTimesOfDay() {
        return hasStarts() && read.hasTimesOfDay;
    }

    /** Those whose start is known. */
    List<Incident> dated() {
        if (!hasStarts()) {
            throw read.startFault.orElseGet(IncidentSet::lacksStarts);
        }
        return all().stream().filter(incident -> incident.start().isPresent()).toList();
    }

    /** Those whose time of day is known. */
    List<Incident> timed() {
        List<Incident> dated = dated();
        if (!hasTimesOfDay()) {
            throw new FlatlandException(
                    "The log's starts are dates without a time of day.",
                    "Name the column of the times too: .start(dateColumn, timeColumn).");
        }
        return dated;
    }

    /** The days of observation: those that the user has chosen, or else those from the whole log's first incident to its last. */
    LogQuery.Days days() {
        if (!hasStarts()) {
            throw read.startFault.orElseGet(IncidentSet::lacksStarts);
        }
        return query.days()
                .orElseGet(() -> new LogQuery.Days(
                        LocalDate.ofEpochDay(read.allDays.getMin()), LocalDate.ofEpochDay(read.allDays.getMax())));
    }

    /** The mean number in a day. */
    public double perDay() {
        return (double) all().size() / days().count();
    }

    /** Whether a column has a role. */
    public boolean has(Role role) {
        return query.column(role).isPresent();
    }

    /** Sentences on what there is, how it was read, and what is left out. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        int rows = query.table().rows().size() - read.sums;
        notes.add(Text.count(all().size(), "incident")
                + (all().size() < rows ? " of the log's " + Text.grouped(rows) : "")
                + (hasStarts()
                        ? " from " + days().first() + " to " + days().last() + ", which is " + Text.rounded(perDay())
                                + " a day."
                        : "."));
        notes.add("Columns: "
                + Text.list(Stream.of(Role.values())
                        .filter(role ->
                                has(role) && ((role != Role.END && role != Role.END_TIME) || !has(Role.DURATION)))
                        .map(role -> Text.words(role) + " from "
                                + Text.quote(query.column(role).orElseThrow()))
                        .toList())
                + ".");
        if (has(Role.DURATION) && (read.hasColons || LogReader.unitOf(query).isEmpty())) {
            notes.add(
                    read.hasColons
                            ? "A duration such as 1:30 is taken as hours and minutes."
                            : "The durations are taken as minutes. For another unit, use .duration(column, unit).");
        }
        long zero = count(incident -> incident.minutes() == 0);
        long negative = count(incident -> incident.minutes() < 0);
        notes.add("Durations: " + Text.grouped(count(Incident::hasDuration)) + " above 0, " + Text.grouped(empty())
                + " empty, " + Text.grouped(zero) + " zero and " + Text.grouped(negative) + " negative."
                + (empty() + zero + negative > 0
                        ? " All count as incidents, but only those above 0 are fitted, drawn from and replayed."
                        : ""));
        long censored = count(incident -> incident.censored() && incident.hasDuration());
        if (censored > 0) {
            notes.add(Text.grouped(censored) + " of them are censored: they lasted at least that long.");
        }
        read.startFault.ifPresent(
                fault -> notes.add("The starts are not used. " + fault.problem() + " " + fault.fix()));
        long undated = hasStarts() ? count(incident -> incident.start().isEmpty()) : 0;
        if (undated > 0) {
            notes.add(Text.count(undated, "row") + " without a start cannot be counted by hour, tested or replayed.");
        }
        if (read.sums > 0) {
            notes.add("The last row holds sums, and is left out.");
        }
        return notes;
    }
}
