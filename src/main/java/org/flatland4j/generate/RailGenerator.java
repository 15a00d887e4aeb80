package org.flatland4j.generate;

import java.util.Random;
import org.flatland4j.rail.Railway;

/**
 * Lays out rails and stations: the infrastructure manager's part.
 *
 * <pre>{@code
 * RailGenerator straight = (rows, columns, random) -> grid(rows, columns).track(at(0, 0), at(0, columns - 1)).railway();
 * generator(straight).size(3, 12).trains(2).generate()
 * }</pre>
 */
public interface RailGenerator {
    /** Generates a railway of this size. All randomness must come from the given random generator. */
    Railway generate(int rows, int columns, Random random);
}
