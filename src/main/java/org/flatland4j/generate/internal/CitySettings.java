package org.flatland4j.generate.internal;

import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/** What is asked of the city generator. Without {@code exactly}, the count of cities is a maximum. */
public record CitySettings(int cities, boolean exactly, boolean gridMode, int tracksBetween, int trackPairs) {
    private static final int MAX_CITIES = 10_000;
    private static final int MAX_TRACKS = 20;

    /** Refuses what cannot be built. */
    public CitySettings {
        require(cities, 2, MAX_CITIES, "cities");
        require(tracksBetween, 1, MAX_TRACKS, "tracks between cities");
        require(trackPairs, 1, MAX_TRACKS, "track pairs in a city");
    }

    /** How far a city reaches from its centre. */
    int radius() {
        return trackPairs + 2;
    }

    private static void require(int value, int least, int most, String what) {
        if (value < least || value > most) {
            throw new FlatlandException(
                    "The number of " + what + " cannot be " + value + ".",
                    "Give one from " + least + " to " + Text.grouped(most) + ".");
        }
    }
}
