package org.flatland4j.scenario.internal;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.Train;
import org.jspecify.annotations.Nullable;

/** What has been said of a train. */
public final class TrainOrder {
    /** The slowest speed, in cells per step. */
    public static final double MIN_SPEED = 0.001;

    /** The most cells with headings in one train's target. */
    public static final int MAX_TARGET_WAYS = 400;

    // Written only on a fresh copy, before it is handed out.
    public @Nullable String name;

    public @Nullable Cell start;

    public @Nullable Heading heading;

    public @Nullable Cell target;

    /** If it has any, the target cell is the first one's. */
    public List<Waypoint> targetWays = List.of();

    public @Nullable String startStation;

    public @Nullable String targetStation;

    public List<PlannedStop> stops = List.of();
    public Ratio exactSpeed = new Ratio(1, 1);
    public TrainKind kind = TrainKind.PASSENGER;
    public double capacity;
    public double speed = 1;
    /** Whether it moves only when it is hauled. Its speed is then that by which its default times are reckoned. */
    public boolean isWagon;

    public int earliestDeparture;

    public @Nullable Integer latestArrival;
    /** Whether the times that are left out follow from running times and dwells, as in a real timetable. */
    public boolean isTimetabled;
    /** The steps after its deadline that the default step limit leaves it. */
    public int overtime;
    /** The departure as a clock time, until a scenario has turned it into steps. */
    public @Nullable String departureTime;
    /** The arrival as a clock time, until a scenario has turned it into steps. */
    public @Nullable String arrivalTime;
    /** The speed with its unit, until a scenario has turned it into cells per step. */
    public @Nullable String speedWithUnit;
    /** The departures of a service, until a scenario has made a train for each. */
    public @Nullable Function<Times, List<Integer>> departures;

    static TrainOrder of(Train train) {
        return Facades.behind(train);
    }

    /** A changed copy. */
    public TrainOrder with(Consumer<TrainOrder> change) {
        TrainOrder copy = new TrainOrder();
        copy.name = name;
        copy.start = start;
        copy.heading = heading;
        copy.target = target;
        copy.targetWays = targetWays;
        copy.startStation = startStation;
        copy.targetStation = targetStation;
        copy.stops = stops;
        copy.speed = speed;
        copy.isWagon = isWagon;
        copy.kind = kind;
        copy.capacity = capacity;
        copy.exactSpeed = exactSpeed;
        copy.earliestDeparture = earliestDeparture;
        copy.latestArrival = latestArrival;
        copy.isTimetabled = isTimetabled;
        copy.overtime = overtime;
        copy.departureTime = departureTime;
        copy.arrivalTime = arrivalTime;
        copy.speedWithUnit = speedWithUnit;
        copy.departures = departures;

        change.accept(copy);
        return copy;
    }
}
