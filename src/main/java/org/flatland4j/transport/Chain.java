package org.flatland4j.transport;

import java.util.List;
import org.flatland4j.base.internal.Internal;

/**
 * An itinerary to a load's destination, with the times that are expected now.
 *
 * <pre>{@code
 * JourneyChoice fewestLegs = (load, options) ->
 *     Collections.min(options, Comparator.comparing(chain -> chain.legs().size()));
 * var day = dataset("single-track").changeTrains(train -> train.toTrain().seats(80));
 * day.journeyChoice(fewestLegs).demand(passengers(3).from("Aston").to("Dale")).run(planner()).journeys().legs()
 * }</pre>
 *
 * @param legs the rides and walks, in their order
 */
public record Chain(List<Leg> legs) {
    /** Copies the legs. */
    @Internal
    public Chain {
        legs = List.copyOf(legs);
    }

    /** The step at which the itinerary ends. */
    public int arrival() {
        return legs.get(legs.size() - 1).arrival();
    }

    /** How many trains the itinerary uses. */
    public int rides() {
        return (int) legs.stream().filter(leg -> leg.train().isPresent()).count();
    }
}
