package org.flatland4j.generate;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.flatland4j.rail.Railway;
import org.flatland4j.scenario.Train;

/** Decides where trains run and how fast: the operator's part. */
public interface LineGenerator {
    /** So many trains, each with a start and a target. All of its chance must come from the random generator. */
    List<Train> generate(Railway railway, int trains, Random random);

    /**
     * Trains in pairs, there and back between two stations, or between any two cells on rails with fewer stations.
     * The map gives each speed its share.
     */
    static LineGenerator betweenStations(Map<? extends Number, ? extends Number> speedShares) {
        return new StationLines(speedShares);
    }
}
