package org.flatland4j.scenario.internal.malfunctions;

import java.util.List;
import java.util.Optional;
import org.flatland4j.base.FlatlandException;

/**
 * Where flatland-rl's random generator stood when it saved a file. Flatland 4 draws a table of a million numbers at the
 * first step; a later snapshot also has the state from which that table was drawn, and how far it has been read.
 */
public record SavedStream(State generator, Optional<State> table, int tableIndex) {
    /** The size of MT19937's state. */
    public static final int WORDS = 624;

    /** MT19937's words, and the index of the next one. */
    public record State(List<Integer> words, int position) {
        /** Refuses what is no such state. */
        public State {
            words = List.copyOf(words);
            if (words.size() != WORDS
                    || position < 0
                    || position > WORDS
                    || words.stream().allMatch(word -> word == 0)) {
                throw new FlatlandException(
                        "The random state is damaged.",
                        "It should have " + WORDS + " words, and a position up to that. Remove it to use the seed.");
            }
        }
    }
}
