package org.flatland4j.render;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.AtomicFile;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.rail.Cell;
import org.flatland4j.render.internal.explorer.PlayerContent;
import org.flatland4j.render.internal.film.Animation;
import org.flatland4j.render.internal.film.EpisodeFilm;
import org.flatland4j.render.internal.image.Film;
import org.flatland4j.render.internal.image.Gif;
import org.flatland4j.render.internal.image.Mp4;
import org.flatland4j.render.internal.web.Pages;
import org.flatland4j.scenario.internal.Times;

/**
 * An episode as a moving picture. In a trusted notebook and in a saved page it has controls, and anywhere else it plays
 * by itself. It is immutable, and needs neither a kernel nor a network.
 *
 * <pre>{@code
 * dataset("single-track").run(planner()).play().steps(0, 40)
 * }</pre>
 */
public final class Player implements Displayable {
    private final PlayerContent content;
    private final Function<String, Progress> progressBars;

    /** Not for users: call {@code episode.play()}. */
    @Internal
    public Player(PlayerContent content, Function<String, Progress> progressBars) {
        this.progressBars = progressBars;
        this.content = content;
    }

    /** With this title. */
    public Player title(String title) {
        return with(content.withMap(map -> map.withTitle(title)));
    }

    /**
     * With only the rectangle between two corners.
     *
     * @throws FlatlandException if a corner is outside the grid
     */
    public Player region(Cell corner, Cell oppositeCorner) {
        return with(content.withMap(map -> map.withRegion(corner, oppositeCorner)));
    }

    /**
     * With only the trains of these numbers.
     *
     * @throws FlatlandException if there is no such train
     */
    public Player only(int... trains) {
        return with(content.withOnly(trains));
    }

    /**
     * With only the trains of these names.
     *
     * @throws FlatlandException if there is no such train
     */
    public Player only(String train, String... more) {
        return only(content.map().spec().numbers(train, more));
    }

    /**
     * With only the steps from the first to the last of these.
     *
     * @throws FlatlandException if a step has not been taken or is no longer recorded, or if the last comes before the
     *     first
     */
    public Player steps(int first, int last) {
        return with(content.withSteps(first, last));
    }

    /**
     * With only the steps from one clock time to another, such as {@code "07:00"} and {@code "09:00"}.
     *
     * @throws FlatlandException if the scenario has no clock, if a time is malformed or before the clock starts, if a
     *     step has not been taken or is no longer recorded, or if the last comes before the first
     * @since 1.1
     */
    public Player steps(String first, String last) {
        Times times = content.simulation().spec().times();
        return steps(times.step(first), times.step(last));
    }

    private Player with(PlayerContent changed) {
        return new Player(changed, progressBars);
    }

    /** The animated SVG. */
    public String svg() {
        return Animation.of(content).svg();
    }

    /**
     * Saves the player with controls as .html, as a film in .gif, .mp4 or animated .svg, or its last step as .png or
     * .pdf, and returns the file. A long film shows its progress, and an interrupt leaves no file.
     *
     * @throws FlatlandException for a .gif or .mp4 of more than 6,000 steps or 1,000 trains, or if the file's extension
     *     is none of these
     */
    public Path save(String file) {
        Path path = FileNames.path(file);
        return switch (FileNames.ending(path, "a player", ".html", ".gif", ".mp4", ".svg", ".png", ".pdf")) {
            case ".html" -> AtomicFile.write(path, Pages.page(content.description(), html()));
            case ".svg" -> AtomicFile.write(path, svg());
            case ".gif", ".mp4" -> saveFilm(path);
            default -> new MapView(content.lastMap()).save(file);
        };
    }

    private Path saveFilm(Path path) {
        Film film = new EpisodeFilm(content);
        try (Progress progress = progressBars.apply("Frames")) {
            return AtomicFile.write(
                    path,
                    FileNames.endsWith(path, ".gif")
                            ? out -> Gif.write(film, out, progress)
                            : out -> Mp4.write(film, out, progress));
        }
    }

    /**
     * The map at the player's last step.
     *
     * @since 1.1
     */
    @Override
    public Optional<Picture> stillPicture() {
        return Optional.of(new MapView(content.lastMap()));
    }

    @Override
    public String html() {
        return Pages.player(content);
    }

    /** What the player shows, in words. */
    @Override
    public String toString() {
        return content.description();
    }
}
