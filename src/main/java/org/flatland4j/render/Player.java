package org.flatland4j.render;

import java.nio.file.Path;
import java.util.Arrays;
import org.flatland4j.base.internal.AtomicFile;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.rail.Cell;
import org.flatland4j.render.internal.explorer.Animation;
import org.flatland4j.render.internal.explorer.Pages;
import org.flatland4j.render.internal.explorer.PlayerContent;

/**
 * An episode as a moving picture. In a trusted notebook and in a saved page it has controls, and anywhere else it plays by itself. It is immutable, and needs neither a kernel nor a network.
 */
public final class Player implements Displayable {
    private final PlayerContent content;

    /** Not for users: call {@code episode.play()}. */
    @Internal
    public Player(PlayerContent content) {
        this.content = content;
    }

    /** With this title. */
    public Player title(String title) {
        return new Player(content.withMap(map -> map.withTitle(title)));
    }

    /** With only the rectangle between two corners. */
    public Player region(Cell corner, Cell oppositeCorner) {
        return new Player(content.withMap(map -> map.withRegion(corner, oppositeCorner)));
    }

    /** With only the trains of these numbers. */
    public Player only(int... trains) {
        return new Player(content.withMap(map ->
                map.withOnly(Arrays.stream(trains).mapToObj(map.spec()::train).toList())));
    }

    /** With only the trains of these names. */
    public Player only(String train, String... more) {
        return only(content.map().spec().numbers(train, more));
    }

    /** With only the steps from the first to the last of these. */
    public Player steps(int first, int last) {
        return new Player(content.withSteps(first, last));
    }

    /** The animated SVG. */
    public String svg() {
        return Animation.of(content).svg();
    }

    /** Saves it with controls as .html, animated as .svg, or its last step as .png, and returns the file. */
    public Path save(String file) {
        Path path = FileNames.path(file);
        return switch (FileNames.ending(path, "a player", ".html", ".svg", ".png")) {
            case ".html" -> AtomicFile.write(path, Pages.page(content.description(), html()));
            case ".svg" -> AtomicFile.write(path, svg());
            default -> new MapView(content.lastMap()).save(file);
        };
    }

    @Override
    public String html() {
        return Pages.player(content);
    }

    /** What it shows, in words. */
    @Override
    public String toString() {
        return content.description();
    }
}
