package org.flatland4j.transport;

import java.util.OptionalInt;
import org.flatland4j.base.internal.Internal;

/**
 * A part of a journey between two stations: in the train of some number, or on foot if there is none.
 *
 * <pre>{@code
 * JourneyChoice earliestStart = (load, options) ->
 *     Collections.min(options, Comparator.comparing(chain -> chain.legs().get(0).departure()));
 * var day = dataset("single-track").changeTrains(train -> train.toTrain().seats(80));
 * day.journeyChoice(earliestStart).demand(passengers(3).from("Aston").to("Dale")).run(planner()).journeys().legs()
 * }</pre>
 *
 * @param train the train's number, or empty for a walk
 * @param from the station at which the leg begins
 * @param to the station at which it ends
 * @param departure the step at which it is expected to begin
 * @param arrival the step at which it is expected to end
 */
public record Leg(OptionalInt train, String from, String to, int departure, int arrival) {
    /** Not for users. */
    @Internal
    public Leg {}
}
