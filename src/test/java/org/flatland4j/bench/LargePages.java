package org.flatland4j.bench;

import static org.flatland4j.Flatland.challenge;
import static org.flatland4j.Flatland.shortestPath;

import org.flatland4j.Episode;

/** Saves the player and the explorer of 425 trains in the folder "target", for time_frames.py to play. It needs only the jar. */
public final class LargePages {
    private LargePages() {}

    public static void main(String[] arguments) {
        // This policy ends in gridlock, so that the most trains are on the map at once.
        Episode episode = challenge(14).generate().run(shortestPath());
        episode.play().save("target/player.html");
        episode.explore().save("target/explorer.html");
    }
}
