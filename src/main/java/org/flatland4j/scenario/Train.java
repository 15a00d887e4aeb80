package org.flatland4j.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.internal.Ratio;
import org.jspecify.annotations.Nullable;

/**
 * A train as a user describes it. It is immutable: each method gives a new description. Only the start and the target
 * are required.
 */
public final class Train {
    /** The slowest speed, in cells per step. */
    public static final double MIN_SPEED = 0.001;

    private static final int MAX_NAME_LENGTH = 200;

    // Written only on a fresh copy, before it is handed out.
    @Nullable
    String name;

    @Nullable
    Cell start;

    @Nullable
    Heading heading;

    @Nullable
    Cell target;

    @Nullable
    String startStation;

    @Nullable
    String targetStation;

    List<PlannedStop> stops = List.of();
    Ratio exactSpeed = new Ratio(1, 1);
    TrainKind kind = TrainKind.PASSENGER;
    double capacity;
    double speed = 1;
    int earliestDeparture;

    @Nullable
    Integer latestArrival;

    private Train() {}

    /** A train that will be called after its number: "Train 0", "Train 1" and so on. */
    public static Train unnamed() {
        return new Train();
    }

    /** A train with a name, by which it can be addressed. */
    public static Train named(String name) {
        if (name.isBlank() || name.length() > MAX_NAME_LENGTH) {
            throw new FlatlandException(
                    "A train cannot be called " + Text.quote(name) + ".",
                    "Give it a name of 1 to " + MAX_NAME_LENGTH + " characters, or none: train().");
        }
        return new Train().with(train -> train.name = name);
    }

    /** Starts in this cell. */
    public Train from(int row, int col) {
        return from(new Cell(row, col));
    }

    /** Starts in this cell. */
    public Train from(Cell cell) {
        return with(train -> {
            train.start = cell;
            train.startStation = null;
        });
    }

    /** Starts at this station, from the platform with the shortest route. */
    public Train from(String station) {
        return with(train -> {
            train.start = null;
            train.startStation = station;
        });
    }

    /** Has arrived when it enters this cell, from any side. */
    public Train to(int row, int col) {
        return to(new Cell(row, col));
    }

    /** Has arrived when it enters this cell, from any side. */
    public Train to(Cell cell) {
        return with(train -> {
            train.target = cell;
            train.targetStation = null;
        });
    }

    /** Goes to this station, to the platform with the shortest route. */
    public Train to(String station) {
        return with(train -> {
            train.target = null;
            train.targetStation = station;
        });
    }

    /** Has these stops on its way, in this order. */
    public Train stops(List<Stop> stops) {
        return with(train -> train.stops = stops.stream().map(PlannedStop::of).toList());
    }

    /** With one more stop on the way, at any platform of a station. Stops bring in the Flatland 4 rules. */
    public Train stopAt(String station) {
        return plus(PlannedStop.in(railway -> railway.station(station).platforms()));
    }

    /** With one more stop on the way, in any one of these cells. */
    public Train stopAt(Cell platform, Cell... alternatives) {
        List<Cell> cells =
                Stream.concat(Stream.of(platform), Arrays.stream(alternatives)).toList();
        return plus(PlannedStop.in(railway -> cells));
    }

    /** With a time window for the stop that was added last, in place of the one that follows from the running time. */
    public Train window(int latestArrival, int earliestDeparture) {
        requireStep(latestArrival, "reach a stop by");
        requireStep(earliestDeparture, "leave a stop at");
        if (stops.isEmpty()) {
            throw new FlatlandException(title() + " has no stop to give a window to.", "Put .stopAt(...) before it.");
        }
        return with(train -> train.stops = stops.subList(0, stops.size() - 1))
                .plus(new PlannedStop(
                        stops.get(stops.size() - 1).platforms(),
                        OptionalInt.of(latestArrival),
                        OptionalInt.of(earliestDeparture)));
    }

    /** As a passenger train with so many seats. Unless set, a train is one with none. */
    public Train seats(int count) {
        return carrying(TrainKind.PASSENGER, count);
    }

    /** As a freight train that can carry so many tons. */
    public Train tons(double most) {
        return carrying(TrainKind.FREIGHT, most);
    }

    private Train carrying(TrainKind chosen, double most) {
        if (!(most >= 0 && Double.isFinite(most))) {
            throw new FlatlandException(
                    title() + " cannot have room for " + Text.number(most) + ".", "Give 0 or more.");
        }
        return with(train -> {
            train.kind = chosen;
            train.capacity = most;
        });
    }

    private Train plus(PlannedStop stop) {
        return with(train ->
                train.stops = Stream.concat(stops.stream(), Stream.of(stop)).toList());
    }

    /** With a speed that is exactly so many cells in so many steps under the Flatland 4 rules. */
    public Train speed(long cells, long steps) {
        return speed((double) cells / steps).with(train -> train.exactSpeed = new Ratio(cells, steps));
    }

    /** Has this heading in its start cell. By default it gets the one with the shortest route. */
    public Train facing(Heading heading) {
        return with(train -> train.heading = heading);
    }

    /** Runs at this speed, above 0 and at most 1, the default. It spends {@code floor(1 / speed)} steps in a cell. */
    public Train speed(double cellsPerStep) {
        if (!(cellsPerStep >= MIN_SPEED && cellsPerStep <= 1)) {
            throw new FlatlandException(
                    this.title() + " cannot have the speed " + Text.number(cellsPerStep) + ".",
                    "Speed is in cells per step, from " + MIN_SPEED
                            + " to 1: use 0.5, or 1.0 / 3 (in Java, 1 / 3 is 0).");
        }
        return with(train -> {
            train.speed = cellsPerStep;
            train.exactSpeed = Ratio.of(cellsPerStep);
        });
    }

    /** Becomes ready to depart in this step, and can come onto the map in the next. The default is 0: at once. */
    public Train departAt(int earliestStep) {
        requireStep(earliestStep, "depart at");
        return with(train -> train.earliestDeparture = earliestStep);
    }

    /** Is late after this step. By default it is allowed 1.3 times its travel time, and some slack. */
    public Train arriveBy(int latestStep) {
        requireStep(latestStep, "arrive by");
        return with(train -> train.latestArrival = latestStep);
    }

    private void requireStep(int step, String verb) {
        if (step < 0 || step > ScenarioSpec.MAX_STEPS) {
            throw new FlatlandException(
                    title() + " cannot " + verb + " step " + step + ".",
                    "Give a step from 0 to " + Text.grouped(ScenarioSpec.MAX_STEPS) + ".");
        }
    }

    private Train with(Consumer<Train> change) {
        Train copy = new Train();
        copy.name = name;
        copy.start = start;
        copy.heading = heading;
        copy.target = target;
        copy.startStation = startStation;
        copy.targetStation = targetStation;
        copy.stops = stops;
        copy.speed = speed;
        copy.kind = kind;
        copy.capacity = capacity;
        copy.exactSpeed = exactSpeed;
        copy.earliestDeparture = earliestDeparture;
        copy.latestArrival = latestArrival;
        change.accept(copy);
        return copy;
    }

    private String title() {
        return name == null ? "A train" : "Train " + Text.quote(name);
    }

    /** What has been said of the train so far. */
    @Override
    public String toString() {
        return title()
                + (start != null ? " from " + start : startStation != null ? " from " + startStation : "")
                + (heading == null ? "" : " facing " + heading)
                + (target != null ? " to " + target : targetStation != null ? " to " + targetStation : "")
                + " at speed " + Text.number(speed) + ", departing at step " + earliestDeparture
                + (latestArrival == null ? "" : ", due by step " + latestArrival);
    }
}
