package org.flatland4j.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Facade;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.Target;
import org.flatland4j.scenario.internal.PlannedStop;
import org.flatland4j.scenario.internal.Ratio;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.Services;
import org.flatland4j.scenario.internal.Times;
import org.flatland4j.scenario.internal.TrainOrder;

/**
 * A train as a user describes it. It is immutable: each method gives a new description. Only the start and the target
 * are required.
 *
 * <pre>{@code
 * var express = train("IC").from("Aston").stopAt("Brook").to("Dale").speed(0.5).departAt(5);
 * dataset("single-track").withoutTrains().spawn(express).timetable()
 * }</pre>
 */
public final class Train extends Facade<TrainOrder> {

    private static final int MAX_NAME_LENGTH = 200;

    private final TrainOrder order;

    private Train(TrainOrder order) {
        this.order = order;
    }

    @Override
    protected TrainOrder inside() {
        return order;
    }

    /** A train that will be called after its number: "Train 0", "Train 1" and so on. */
    @Internal
    public static Train unnamed() {
        return new Train(new TrainOrder());
    }

    /** A train with a name, by which it can be addressed. */
    @Internal
    public static Train named(String name) {
        if (name.isBlank() || name.length() > MAX_NAME_LENGTH) {
            throw new FlatlandException(
                    "A train cannot be called " + Text.quote(name) + ".",
                    "Give it a name of 1 to " + MAX_NAME_LENGTH + " characters, or none: train().");
        }
        return new Train(new TrainOrder()).with(train -> train.name = name);
    }

    /** Not for users: as a wagon. */
    @Internal
    public Train asWagon() {
        return with(train -> train.isWagon = true);
    }

    /** Not for users: with the name that it has got in a scenario, which then no longer follows its number. */
    @Internal
    public Train keeping(String name) {
        return with(train -> train.name = name);
    }

    /** The train starts in the cell at this row and column. */
    public Train from(int row, int col) {
        return from(new Cell(row, col));
    }

    /** The train starts in this cell. */
    public Train from(Cell cell) {
        return with(train -> {
            train.start = cell;
            train.startStation = null;
        });
    }

    /** The train starts at this station, from the platform with the shortest route. */
    public Train from(String station) {
        return with(train -> {
            train.start = null;
            train.startStation = station;
        });
    }

    /** The train arrives when it enters the cell at this row and column, from any side. */
    public Train to(int row, int col) {
        return to(new Cell(row, col));
    }

    /** The train arrives when it enters this cell, from any side. */
    public Train to(Cell cell) {
        return with(train -> {
            train.target = cell;
            train.targetWays = List.of();
            train.targetStation = null;
        });
    }

    /** The train goes to this station, to the platform with the shortest route. */
    public Train to(String station) {
        return with(train -> {
            train.target = null;
            train.targetWays = List.of();
            train.targetStation = station;
        });
    }

    /**
     * The train arrives only when it enters this cell with this heading. With any other heading it runs through.
     *
     * @since 1.1
     */
    public Train to(Cell cell, Heading heading) {
        return toAnyOf(List.of(new Waypoint(cell, heading)));
    }

    /**
     * The train arrives when it enters any one of these cells, from any side.
     *
     * @throws FlatlandException if there are more than 100 cells
     * @since 1.1
     */
    public Train toAnyOf(Cell cell, Cell... alternatives) {
        return toAnyOf(Stream.concat(Stream.of(cell), Arrays.stream(alternatives))
                .flatMap(each -> Arrays.stream(Heading.values()).map(heading -> new Waypoint(each, heading)))
                .toList());
    }

    /**
     * The train arrives when it enters any one of these cells with the heading that is given for it.
     *
     * @throws FlatlandException if there are no targets or more than 400
     * @since 1.1
     */
    public Train toAnyOf(List<Waypoint> targets) {
        if (targets.isEmpty() || targets.size() > TrainOrder.MAX_TARGET_WAYS) {
            throw new FlatlandException(
                    title() + " cannot have " + Text.count(targets.size(), "target") + ".",
                    "Give from 1 to " + TrainOrder.MAX_TARGET_WAYS + " cells with their headings, or up to "
                            + TrainOrder.MAX_TARGET_WAYS / 4 + " cells.");
        }
        return to(targets.get(0).cell()).with(train -> train.targetWays = List.copyOf(targets));
    }

    /** The train makes these intermediate stops, in this order, in place of any others. */
    public Train stops(List<Stop> stops) {
        return with(train -> train.stops = stops.stream().map(PlannedStop::of).toList());
    }

    /** With one more stop on the way, at any platform of a station. Stops bring in the Flatland 4 rules. */
    public Train stopAt(String station) {
        return plus(PlannedStop.at(station));
    }

    /** With stops at several stations, in this order.
     * @since 1.1 */
    public Train stopAt(String station, String next, String... more) {
        Train train = stopAt(station).stopAt(next);
        for (String further : more) {
            train = train.stopAt(further);
        }
        return train;
    }

    /** With one more stop on the way, in any one of these cells. */
    public Train stopAt(Cell platform, Cell... alternatives) {
        List<Cell> cells =
                Stream.concat(Stream.of(platform), Arrays.stream(alternatives)).toList();
        return plus(PlannedStop.in(cells));
    }

    /**
     * With a time window for the stop that was added last, in place of the one that follows from the running time.
     *
     * @throws FlatlandException if the train has no stop yet, or if a step is negative or too large
     */
    public Train window(int latestArrival, int earliestDeparture) {
        requireStep(latestArrival, "reach a stop by");
        requireStep(earliestDeparture, "leave a stop at");
        return window(times -> latestArrival, times -> earliestDeparture);
    }

    /**
     * Sets the time window of the stop that was added last: its latest arrival and earliest departure, as clock times
     * such as {@code "07:05"}.
     *
     * @throws FlatlandException if the train has no stop yet, or if a text is no clock time
     * @since 1.1
     */
    public Train window(String latestArrival, String earliestDeparture) {
        TimeText.requireClock(latestArrival);
        TimeText.requireClock(earliestDeparture);
        return window(times -> times.step(latestArrival), times -> times.step(earliestDeparture));
    }

    private Train window(ToIntFunction<Times> arrival, ToIntFunction<Times> departure) {
        requireStop("window");
        return with(train -> train.stops = order.stops.subList(0, order.stops.size() - 1))
                .plus(order.stops.get(order.stops.size() - 1).between(arrival, departure));
    }

    /**
     * Sets a minimum dwell time in steps for each stop so far that has none. It holds also when the train is late.
     * Timetable times that are not given then follow from the running times.
     *
     * @throws FlatlandException if the train has no stop yet, or if the number of steps is negative or too large
     * @since 1.1
     */
    public Train dwell(int steps) {
        requireStep(steps, "dwell until");
        return dwell(times -> steps);
    }

    /**
     * Sets a minimum dwell time such as {@code "1 min"} for each stop so far that has none. It holds also when the
     * train is late. Timetable times that are not given then follow from the running times.
     *
     * @throws FlatlandException if the train has no stop yet, or if the text is no duration
     * @since 1.1
     */
    public Train dwell(String duration) {
        TimeText.requireDuration(duration);
        return dwell(times -> times.steps(duration));
    }

    private Train dwell(ToIntFunction<Times> steps) {
        requireStop("dwell time");
        return with(train -> {
            train.stops = order.stops.stream().map(stop -> stop.dwelling(steps)).toList();
            train.isTimetabled = true;
        });
    }

    private void requireStop(String what) {
        if (order.stops.isEmpty()) {
            throw new FlatlandException(
                    title() + " has no stop to give a " + what + " to.", "Put .stopAt(...) before it.");
        }
    }

    /**
     * Repeats the train as a service that departs at an interval of steps, from one step up to another. Each train has
     * its departure after its name. Other times that you give are those of the first train.
     *
     * @throws FlatlandException if a step is negative or too large, if the interval is less than 1, or if the last
     *     departure is before the first
     * @since 1.1
     */
    public Train every(int steps, int first, int last) {
        requireStep(first, "depart at");
        requireStep(last, "depart at");
        List<Integer> departures = Services.departures(steps, first, last);
        return service(times -> departures);
    }

    /**
     * Repeats the train as a service, such as {@code every("30 min", "06:00", "22:00")}. Each train has its departure
     * after its name, as in "RE 06:30". Other times that you give are those of the first train.
     *
     * @throws FlatlandException if the interval or a time is malformed, or if the last departure is before the first
     * @since 1.1
     */
    public Train every(String interval, String first, String last) {
        double seconds = TimeText.requireDuration(interval);
        if (TimeText.requireClock(last) < TimeText.requireClock(first)) {
            throw new FlatlandException(
                    title() + " cannot run from " + Text.quote(first) + " to " + Text.quote(last) + ".",
                    "Give the earlier time first. Ten past one on the next morning is \"25:10\".");
        }
        return service(times -> Services.departures(
                seconds
                        / times.clockFor("A service every " + Text.quote(interval))
                                .stepSeconds(),
                times.step(first),
                times.step(last)));
    }

    private Train service(Function<Times, List<Integer>> departures) {
        return with(train -> {
            train.departures = departures;
            train.departureTime = null;
            train.isTimetabled = true;
        });
    }

    /**
     * Makes it a passenger train with so many seats. By default a train is a passenger train with no seats.
     *
     * @throws FlatlandException if the count is negative
     */
    public Train seats(int count) {
        return carrying(TrainKind.PASSENGER, count);
    }

    /**
     * Makes it a freight train that can carry so many tons.
     *
     * @throws FlatlandException if the capacity is negative or not finite
     */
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
        return with(train -> train.stops =
                Stream.concat(order.stops.stream(), Stream.of(stop)).toList());
    }

    /**
     * With a speed that is exactly so many cells in so many steps under the Flatland 4 rules.
     *
     * @throws FlatlandException if the speed is above 1, or is 0 or nearly so
     */
    public Train speed(long cells, long steps) {
        return speed((double) cells / steps).with(train -> train.exactSpeed = new Ratio(cells, steps));
    }

    /** The train has this heading in its start cell. By default it gets the heading with the shortest route. */
    public Train facing(Heading heading) {
        return with(train -> train.heading = heading);
    }

    /**
     * The train's top speed in cells per step, above 0 and at most 1, which is the default. It spends
     * {@code floor(1 / speed)} steps in a cell.
     *
     * @throws FlatlandException if the speed is above 1, or is 0 or nearly so
     */
    public Train speed(double cellsPerStep) {
        if (!(cellsPerStep >= TrainOrder.MIN_SPEED && cellsPerStep <= 1)) {
            throw new FlatlandException(
                    this.title() + " cannot have the speed " + Text.number(cellsPerStep) + ".",
                    "Speed is in cells per step, from " + TrainOrder.MIN_SPEED
                            + " to 1: use 0.5, or 1.0 / 3 (in Java, 1 / 3 is 0)."
                            + (cellsPerStep == 0 ? " For a vehicle with no engine, use wagon(name)." : ""));
        }
        return with(train -> {
            train.speed = cellsPerStep;
            train.exactSpeed = Ratio.of(cellsPerStep);
            train.speedWithUnit = null;
        });
    }

    /**
     * The train becomes ready to depart in this step, and can enter the map in the next. The default is 0: at once.
     *
     * @throws FlatlandException if the step is negative or too large
     */
    public Train departAt(int earliestStep) {
        requireStep(earliestStep, "depart at");
        return with(train -> {
            train.earliestDeparture = earliestStep;
            train.departureTime = null;
        });
    }

    /**
     * The train departs no earlier than a clock time such as {@code "07:05"}. The scenario must have a clock.
     *
     * @throws FlatlandException if a text is no clock time
     * @since 1.1
     */
    public Train departAt(String time) {
        TimeText.requireClock(time);
        return with(train -> train.departureTime = time);
    }

    /**
     * The train is late if it arrives after this step. By default it is allowed 1.3 times its travel time, and some
     * slack.
     *
     * @throws FlatlandException if the step is negative or too large
     */
    public Train arriveBy(int latestStep) {
        requireStep(latestStep, "arrive by");
        return with(train -> {
            train.latestArrival = latestStep;
            train.arrivalTime = null;
        });
    }

    /**
     * The train is late if it arrives after a clock time such as {@code "07:45"}. The scenario must have a clock.
     *
     * @throws FlatlandException if a text is no clock time
     * @since 1.1
     */
    public Train arriveBy(String time) {
        TimeText.requireClock(time);
        return with(train -> train.arrivalTime = time);
    }

    /**
     * With a top speed such as {@code "120 km/h"} or {@code "75 mph"}. The scenario must have a clock.
     *
     * @throws FlatlandException if the text is no speed in km/h or mph
     * @since 1.1
     */
    public Train speed(String withUnit) {
        Times.kilometresPerHour(withUnit);
        return with(train -> train.speedWithUnit = withUnit);
    }

    private void requireStep(int step, String verb) {
        if (step < 0 || step > ScenarioSpec.MAX_STEPS) {
            throw new FlatlandException(
                    title() + " cannot " + verb + " step " + step + ".",
                    "Give a step from 0 to " + Text.grouped(ScenarioSpec.MAX_STEPS) + ".");
        }
    }

    /** With a change to what is behind it. */
    @Internal
    public Train with(Consumer<TrainOrder> change) {
        return new Train(order.with(change));
    }

    private String title() {
        return order.name == null ? "A train" : "Train " + Text.quote(order.name);
    }

    /** The train's settings so far, in words. */
    @Override
    public String toString() {
        return title()
                + (order.start != null
                        ? " from " + order.start
                        : order.startStation != null ? " from " + order.startStation : "")
                + (order.heading == null ? "" : " facing " + order.heading)
                + (order.target != null
                        ? " to "
                                + (order.targetWays.isEmpty()
                                        ? order.target
                                        : new Target(order.target, order.targetWays))
                        : order.targetStation != null ? " to " + order.targetStation : "")
                + (order.stops.isEmpty() ? "" : " with " + Text.count(order.stops.size(), "stop"))
                + (order.isWagon
                        ? " as a wagon"
                        : " at speed " + Objects.requireNonNullElse(order.speedWithUnit, Text.number(order.speed)))
                + (order.departures != null
                        ? ", as a repeating service"
                        : ", departing at "
                                + Objects.requireNonNullElse(order.departureTime, "step " + order.earliestDeparture))
                + (order.arrivalTime != null
                        ? ", due by " + order.arrivalTime
                        : order.latestArrival == null ? "" : ", due by step " + order.latestArrival);
    }
}
