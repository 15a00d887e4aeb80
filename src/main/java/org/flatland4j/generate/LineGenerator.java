package org.flatland4j.generate;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.Railway;
import org.flatland4j.scenario.Train;

/**
 * Decides where trains run and how fast: the operator's part.
 *
 * <pre>{@code
 * dataset("single-track").newTrains(4, 1, LineGenerator.betweenStations(Map.of(1.0, 0.75, 0.5, 0.25))).timetable()
 * }</pre>
 */
public interface LineGenerator {
    /**
     * Generates so many trains, each with a start and a target. All randomness must come from the given random
     * generator.
     */
    List<Train> generate(Railway railway, int trains, Random random);

    /**
     * Trains in pairs, there and back between two stations, or between any two cells on rails with fewer stations. The
     * map gives each speed its share.
     *
     * @throws FlatlandException if a speed is not above 0 and at most 1, if a share is negative, or if the shares add
     *     up to 0
     */
    static LineGenerator betweenStations(Map<? extends Number, ? extends Number> speedShares) {
        return new StationLines(speedShares);
    }
}
