package org.flatland4j.transport;

import java.util.List;

/**
 * Chooses the itinerary of passengers or goods. It is asked again at each stop of a train that the load is on or could
 * board, and after a missed connection.
 *
 * <pre>{@code
 * JourneyChoice fewestRides = (load, options) -> options.get(0);
 * var day = dataset("single-track").changeTrains(train -> train.toTrain().seats(80)).journeyChoice(fewestRides);
 * day.demand(passengers(3).from("Aston").to("Dale")).run(planner()).journeys().legs()
 * }</pre>
 */
@FunctionalInterface
public interface JourneyChoice {
    /**
     * Picks one of the itineraries for a load. There is at least one, and each has more rides and arrives earlier than
     * the one before.
     */
    Chain choose(Load load, List<Chain> options);
}
