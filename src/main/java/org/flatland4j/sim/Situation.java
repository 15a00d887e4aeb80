package org.flatland4j.sim;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Station;
import org.flatland4j.scenario.Rules;
import org.flatland4j.scenario.TrackRestriction;

/**
 * What a dispatcher can know: the scenario and the present state of all trains, but no future malfunction. Only
 * Flatland4J implements it.
 *
 * <pre>{@code
 * Situation now = dataset("single-track").start().run(planner(), 10).situation();
 * now.trains().stream().map(TrainStatus::describe).toList()
 * }</pre>
 */
public interface Situation {
    /** The scenario's rail grid. */
    RailGrid rails();

    /** The scenario's stations. */
    List<Station> stations();

    /** The rule set under which the episode runs. */
    Rules rules();

    /** The step after which the episode ends; the largest int with no limit. */
    int maxSteps();

    /** How many steps have been taken. */
    int time();

    /**
     * The train with this number, as it is now.
     *
     * @throws FlatlandException if there is no such train
     */
    TrainStatus train(int number);

    /**
     * The train with this name, as it is now.
     *
     * @throws FlatlandException if there is no such train
     */
    TrainStatus train(String name);

    /** The train in a cell, if there is one. */
    Optional<TrainStatus> trainAt(Cell cell);

    /** How many trains there are, whether on the map or not. */
    int trainCount();

    /** All trains, in the order of their numbers. */
    default List<TrainStatus> trains() {
        return IntStream.range(0, trainCount()).mapToObj(this::train).toList();
    }

    /** How many trains have arrived. */
    int arrived();

    /** Whether the train with this number is deadlocked: no actions can ever take it out of its cell. */
    boolean isDeadlocked(int train);

    /**
     * The track restrictions that hold in the next step or are announced for later, sorted by their start.
     *
     * @since 1.1
     */
    default List<TrackRestriction> trackRestrictions() {
        return List.of();
    }

    /**
     * The last step for which a cell stays closed, as far as that is known; empty if it is open in the next step.
     *
     * @since 1.1
     */
    default OptionalInt closedUntil(Cell cell) {
        return OptionalInt.empty();
    }

    /** Why the episode is over; empty while it runs. */
    Optional<Ending> ending();

    /**
     * The nearest other train along the track that leaves this train's cell on the given side, following all branches
     * of switches.
     */
    Optional<Sighting> nextTrain(int train, Heading side);
}
