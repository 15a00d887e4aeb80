package org.flatland4j;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.AtomicFile;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.MapView;
import org.flatland4j.render.Picture;
import org.flatland4j.render.internal.explorer.PlayerContent;
import org.flatland4j.render.internal.web.Pages;
import org.flatland4j.scenario.internal.Times;

/**
 * An episode as four linked views: the map, a time–distance diagram, the timeline of states and a list of events. It
 * needs neither a kernel nor a network. Where no script may run, it shows as a map. It is immutable, and does not
 * follow the episode further.
 *
 * <pre>{@code
 * var day = dataset("single-track").breakDown(0, 11, 12);
 * day.run(planner()).explore().comparedWith(day.run(avoidDeadlocks()))
 * }</pre>
 *
 * @since 1.1
 */
public final class Explorer implements Displayable {
    private final PlayerContent content;
    private final Optional<PlayerContent> ghosts;

    Explorer(PlayerContent content, Optional<PlayerContent> ghosts) {
        this.content = content;
        this.ghosts = ghosts;
    }

    /** With this title. */
    public Explorer title(String title) {
        return new Explorer(content.withMap(map -> map.withTitle(title)), ghosts);
    }

    /**
     * With only the trains of these numbers.
     *
     * @throws FlatlandException if there is no such train
     */
    public Explorer only(int... trains) {
        return new Explorer(content.withOnly(trains), ghosts);
    }

    /**
     * With only the trains of these names.
     *
     * @throws FlatlandException if there is no such train
     */
    public Explorer only(String train, String... more) {
        return only(content.map().spec().numbers(train, more));
    }

    /**
     * With only the steps from the first to the last of these.
     *
     * @throws FlatlandException if a step has not been taken or is no longer recorded, or if the last comes before the
     *     first
     */
    public Explorer steps(int first, int last) {
        return new Explorer(content.withSteps(first, last), ghosts);
    }

    /**
     * With only the steps from one clock time to another, such as {@code "07:00"} and {@code "09:00"}.
     *
     * @throws FlatlandException if the scenario has no clock, if a time is malformed or before the clock starts, if a
     *     step has not been taken or is no longer recorded, or if the last comes before the first
     * @since 1.1
     */
    public Explorer steps(String first, String last) {
        Times times = content.simulation().spec().times();
        return steps(times.step(first), times.step(last));
    }

    /**
     * With the trains of another episode as ghosts in all views. A ghost belongs to the train of the same name.
     *
     * @throws FlatlandException if the other episode runs on other track
     */
    public Explorer comparedWith(Episode other) {
        PlayerContent theirs = PlayerContent.of(other.runner());
        if (!haveSameTrack(content.simulation().rails(), theirs.simulation().rails())) {
            throw new FlatlandException(
                    "These episodes run on different track, so their trains cannot share a map.",
                    "Compare episodes on one railway, or use sideBySide(one, other).");
        }
        return new Explorer(content, Optional.of(theirs));
    }

    private static boolean haveSameTrack(RailGrid one, RailGrid other) {
        int columns = one.columns();
        return one.rows() == other.rows()
                && columns == other.columns()
                && IntStream.range(0, one.rows() * columns)
                        .allMatch(at -> one.bits(at / columns, at % columns) == other.bits(at / columns, at % columns));
    }

    /**
     * Saves the explorer as one self-contained .html file, and returns the file.
     *
     * @throws FlatlandException if the file's extension is not .html
     */
    public Path save(String file) {
        Path path = FileNames.path(file);
        FileNames.ending(path, "an explorer", ".html");
        return AtomicFile.write(path, Pages.fullPage(toString(), html()));
    }

    /** A map, and the script that turns it into the explorer where scripts may run. */
    @Override
    public String html() {
        return Pages.explorer(content, ghosts, toString());
    }

    /** The map at the explorer's last step. */
    @Override
    public Optional<Picture> stillPicture() {
        return Optional.of(new MapView(content.lastMap()));
    }

    /** What the explorer shows, in words. */
    @Override
    public String toString() {
        return "Explorer of " + content.subject()
                + ghosts.map(other -> " Ghosts: " + other.simulation() + ".").orElse("");
    }
}
