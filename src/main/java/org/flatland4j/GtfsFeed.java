package org.flatland4j;

import java.util.List;
import java.util.Optional;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.analysis.internal.frames.RailFrames;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.io.internal.csv.LineRows;
import org.flatland4j.io.internal.gtfs.Feed;
import org.flatland4j.io.internal.gtfs.FeedDay;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.web.TableView;
import org.flatland4j.scenario.ScenarioClock;
import tech.tablesaw.api.Table;

/**
 * A GTFS feed, from which a day becomes a scenario. It shows its routes. A feed has no track layout, so one is assumed,
 * which a table of stations can overrule.
 *
 * <pre>{@code
 * var day = gtfs("datasets/valley-feed").on("2025-03-04");
 * day.line("datasets/valley-stations.csv").scenario().timetable()
 * }</pre>
 *
 * @since 1.1
 */
public final class GtfsFeed implements Displayable {
    private final Feed feed;
    private final Optional<FeedDay> day;
    private final Optional<LineRows> line;
    private final Optional<ScenarioClock> clock;

    GtfsFeed(Feed feed) {
        this(feed, Optional.empty(), Optional.empty(), Optional.empty());
    }

    private GtfsFeed(Feed feed, Optional<FeedDay> day, Optional<LineRows> line, Optional<ScenarioClock> clock) {
        this.feed = feed;
        this.day = day;
        this.line = line;
        this.clock = clock;
    }

    /** A row for each route, with its mode and the number of its trips on all days. */
    public Table routes() {
        return Frame.of("Routes", feed.routes())
                .texts("route", Feed.FeedRoute::id)
                .texts("shortName", Feed.FeedRoute::shortName)
                .texts("longName", Feed.FeedRoute::longName)
                .texts("mode", Feed.FeedRoute::mode)
                .flags("onRails", Feed.FeedRoute::isOnRails)
                .ints("trips", Feed.FeedRoute::trips)
                .table();
    }

    /**
     * With the trips of a service day such as {@code "2017-07-25"}: those of the routes with some ids or names, or else of all routes on rails.
     *
     * @throws FlatlandException if no such train runs on that day
     */
    public GtfsFeed on(String date, String... routes) {
        return new GtfsFeed(feed, Optional.of(new FeedDay(feed, Feed.requireDate(date), List.of(routes))), line, clock);
    }

    /**
     * The table of the line that the day's trains run on: its stations, kilometres, platforms and tracks.
     *
     * @throws FlatlandException if no day has been chosen with {@link #on}
     */
    public Table line() {
        return RailFrames.line(day().line(line));
    }

    /** With a CSV file of stations that overrules the assumed line. With a column {@code km} it gives the whole line, and without one it changes only its stations. */
    public GtfsFeed line(String csvFile) {
        return new GtfsFeed(feed, day, Optional.of(LineRows.read(FileNames.path(csvFile), LineRows.CHANGES)), clock);
    }

    /** With a table of stations that overrules the assumed line. With a column {@code km} it gives the whole line, and without one it changes only its stations. */
    public GtfsFeed line(Table stations) {
        return new GtfsFeed(
                feed,
                day,
                Optional.of(new LineRows(visitor -> RailFrames.visit(stations, LineRows.CHANGES, visitor))),
                clock);
    }

    /** With a clock of your own, in place of one that suits the distances and the speeds. */
    public GtfsFeed clock(ScenarioClock chosen) {
        return new GtfsFeed(feed, day, line, Optional.of(chosen));
    }

    /**
     * The day as a scenario. What had to be assumed or left out shows as warnings.
     *
     * @throws FlatlandException if no day has been chosen with {@link #on}, or if the routes cannot be laid out
     *     together, in which case it names those to choose from
     */
    public Scenario scenario() {
        return Scenario.withWarningsShown(day().scenario(line, clock));
    }

    private FeedDay day() {
        return day.orElseThrow(() -> new FlatlandException(
                "No day of the feed has been chosen.", "Put .on(\"2017-07-25\") before this, with your date."));
    }

    @Override
    public String html() {
        return new TableView(day.isPresent() ? line() : routes()).html();
    }

    @Override
    public String toString() {
        return new TableView(day.isPresent() ? line() : routes()).toString();
    }
}
