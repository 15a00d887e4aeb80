package org.flatland4j;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.incidents.IncidentFrames;
import org.flatland4j.analysis.internal.incidents.IncidentSet;
import org.flatland4j.analysis.internal.incidents.LogQuery;
import org.flatland4j.analysis.internal.incidents.Role;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.Picture;
import org.flatland4j.render.internal.chart.IncidentCharts;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.render.internal.web.TableView;
import org.flatland4j.render.internal.xchart.ChartDrawing;
import org.flatland4j.scenario.RepairTimes;
import org.flatland4j.scenario.ScenarioClock;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * A log of real incidents, with a duration or with a start and an end, and any columns for cause, place and vehicle.
 * Columns with usual names are found by themselves. It shows what it has read and what it has left out.
 *
 * <pre>{@code
 * incidents("datasets/valley-incidents.csv").duration("minutes").where("cause", "broken down train").fit()
 * }</pre>
 *
 * <p>Given to {@code lasting(...)} itself, it draws from the observed durations.
 *
 * @since 1.1
 */
public final class IncidentLog implements Displayable, RepairTimes {
    private final LogQuery query;
    private @Nullable IncidentSet chosen;

    IncidentLog(LogQuery query) {
        this.query = query;
    }

    /**
     * With the durations from a column. They are minutes, unless the name of the column or each value gives a unit.
     *
     * @throws FlatlandException if the log has no such column
     */
    public IncidentLog duration(String column) {
        return new IncidentLog(query.with(Role.DURATION, column));
    }

    /**
     * With the durations from a column, in the unit {@code "s"}, {@code "min"}, {@code "h"} or {@code "d"}.
     *
     * @throws FlatlandException if the log has no such column, or if the unit is unknown
     */
    public IncidentLog duration(String column, String unit) {
        return new IncidentLog(query.with(Role.DURATION, column).inUnit(unit));
    }

    /**
     * With the starts from a column of dates, with or without a time.
     *
     * @throws FlatlandException if the log has no such column
     */
    public IncidentLog start(String column) {
        return new IncidentLog(query.with(Role.START, column));
    }

    /**
     * With the starts from a column of dates and one of times of day.
     *
     * @throws FlatlandException if the log has no such column
     */
    public IncidentLog start(String dateColumn, String timeColumn) {
        return new IncidentLog(query.with(Role.START, dateColumn).with(Role.START_TIME, timeColumn));
    }

    /**
     * With the durations reaching from the starts to the dates, or the times of day, in a column.
     *
     * @throws FlatlandException if the log has no such column
     */
    public IncidentLog end(String column) {
        return new IncidentLog(query.with(Role.END, column));
    }

    /**
     * With the durations reaching from the starts to the ends in a column of dates and one of times of day.
     *
     * @throws FlatlandException if the log has no such column
     */
    public IncidentLog end(String dateColumn, String timeColumn) {
        return new IncidentLog(query.with(Role.END, dateColumn).with(Role.END_TIME, timeColumn));
    }

    /**
     * With the causes from a column, or with none if the name is empty.
     *
     * @throws FlatlandException if the log has no such column
     */
    public IncidentLog cause(String column) {
        return new IncidentLog(query.with(Role.CAUSE, column));
    }

    /**
     * With the places from a column, or with none if the name is empty.
     *
     * @throws FlatlandException if the log has no such column
     */
    public IncidentLog place(String column) {
        return new IncidentLog(query.with(Role.PLACE, column));
    }

    /**
     * With the vehicles from a column, or with none if the name is empty.
     *
     * @throws FlatlandException if the log has no such column
     */
    public IncidentLog vehicle(String column) {
        return new IncidentLog(query.with(Role.VEHICLE, column));
    }

    /** With dates such as 01/02/2023 read with the day first, or else with the month first. It is needed only where no date of the column shows that. */
    public IncidentLog dayFirst(boolean first) {
        return new IncidentLog(query.dayFirst(first));
    }

    /**
     * With a column of true or false that marks censored durations: those of incidents that had not ended yet.
     *
     * @throws FlatlandException if the log has no such column
     */
    public IncidentLog censored(String column) {
        return new IncidentLog(query.with(Role.CENSORED, column));
    }

    /** With durations right-censored at a limit such as {@code "4 h"}, for a log that stops counting there. */
    public IncidentLog censoredAt(String duration) {
        return new IncidentLog(query.cappedAt(duration));
    }

    /** With the incidents that have no end censored at the date and the time at which the log was taken, such as {@code "2024-01-01"} and {@code "00:00"}. */
    public IncidentLog openUntil(String date, String time) {
        return new IncidentLog(query.openUntil(date, time));
    }

    /**
     * With only the rows that have one of some values in a column, in any letter case. {@code "cause"}, {@code "place"}
     * and {@code "vehicle"} also name the columns that hold those.
     *
     * @throws FlatlandException if no row has a given value in the column
     */
    public IncidentLog where(String column, String value, String... more) {
        return new IncidentLog(query.where(
                column, Stream.concat(Stream.of(value), Stream.of(more)).toList()));
    }

    /** With only the incidents that began on a date such as {@code "2023-03-01"}. */
    public IncidentLog on(String date) {
        return new IncidentLog(query.between(date, date));
    }

    /**
     * With only the incidents that began from one date to another, both included. Rates are then those of these days.
     *
     * @throws FlatlandException if the last date is before the first
     */
    public IncidentLog between(String firstDate, String lastDate) {
        return new IncidentLog(query.between(firstDate, lastDate));
    }

    /** A row for each incident, as it was read. */
    public Table table() {
        return IncidentFrames.incidents(chosen());
    }

    /** Sentences on how the log was read, and on how many durations were empty, zero or negative. */
    public List<String> notes() {
        return List.copyOf(chosen().notes());
    }

    /** The mean number of incidents in a day, over all days from the log's first incident to its last. */
    public double perDay() {
        return chosen().perDay();
    }

    /**
     * A row for each cause, with its count, its rate per day and its durations.
     *
     * @throws FlatlandException if the log has no column of causes
     */
    public Table byCause() {
        return IncidentFrames.by(chosen(), Role.CAUSE);
    }

    /**
     * A row for each place, with its count, its rate per day and its durations.
     *
     * @throws FlatlandException if the log has no column of places
     */
    public Table byPlace() {
        return IncidentFrames.by(chosen(), Role.PLACE);
    }

    /**
     * A row for each vehicle, with its count, its rate per day and its durations.
     *
     * @throws FlatlandException if the log has no column of vehicles
     */
    public Table byVehicle() {
        return IncidentFrames.by(chosen(), Role.VEHICLE);
    }

    /**
     * A row for each hour of the day, with its count, its rate per day and its durations.
     *
     * @throws FlatlandException if the log has no starts with a time of day
     */
    public Table byHour() {
        return IncidentFrames.byHour(chosen());
    }

    /**
     * The counts of the most frequent causes.
     *
     * @throws FlatlandException if the log has no column of causes
     */
    public XYChart plotCauses() {
        return IncidentCharts.counts(byCause());
    }

    /**
     * The counts of the most frequent places.
     *
     * @throws FlatlandException if the log has no column of places
     */
    public XYChart plotPlaces() {
        return IncidentCharts.counts(byPlace());
    }

    /**
     * The rate in each hour of the day, with its 95% interval.
     *
     * @throws FlatlandException if the log has no starts with a time of day
     */
    public XYChart plotHours() {
        return IncidentCharts.byHour(byHour());
    }

    /**
     * Fits five distributions to the durations above 0, and ranks them by AIC.
     *
     * @throws FlatlandException if there are too few uncensored durations, or if they are all equal
     */
    public DurationFit fit() {
        return new DurationFit(chosen());
    }

    @Override
    public Map<Integer, Double> inSteps(ScenarioClock clock) {
        return chosen().durations().inSteps(clock);
    }

    synchronized IncidentSet chosen() {
        if (chosen == null) {
            chosen = new IncidentSet(query);
        }
        return chosen;
    }

    @Override
    public String html() {
        StringBuilder html = new StringBuilder(Markup.paragraph(String.join(" ", notes())));
        Stream.of(Role.CAUSE, Role.PLACE)
                .filter(chosen()::has)
                .map(role -> IncidentFrames.by(chosen(), role))
                .filter(groups -> groups.rowCount() > 1)
                .forEach(groups -> html.append(new TableView(
                                groups.rowCount() > 8
                                        ? groups.first(8)
                                                .setName(groups.name() + ", the first 8 of " + groups.rowCount())
                                        : groups)
                        .html()));
        return html + stillPicture().map(Picture::html).orElse("");
    }

    @Override
    public Optional<Picture> stillPicture() {
        return chosen().hasTimesOfDay()
                ? Optional.of(new Picture(() -> new ChartDrawing(plotHours())))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return String.join("\n", notes());
    }
}
