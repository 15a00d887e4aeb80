package org.flatland4j.scenario.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.scenario.Train;

/** Turns the trains that a user describes into trains in steps: clock times are converted, and a service gives a train for each departure. */
public final class Services {
    /** How long after the end of its timetable a real day goes on, so that late trains can arrive. */
    public static final String OVERTIME = "4 h";

    private Services() {}

    static List<Train> inSteps(List<Train> trains, Times times) {
        List<Train> result = new ArrayList<>();
        for (Train train : trains) {
            TrainOrder order = TrainOrder.of(train);
            try {
                Train converted = converted(train, times);
                List<Integer> departures = order.departures == null ? List.of() : order.departures.apply(times);
                if (order.departures == null) {
                    result.add(later(converted, times, 0));
                }
                departures.forEach(step -> result.add(
                        named(later(converted.departAt(step), times, step - departures.get(0)), times, step)));
            } catch (FlatlandException e) {
                throw order.name == null ? e : e.at("Train " + Text.quote(order.name));
            }
            if (result.size() > ScenarioSpec.MAX_TRAINS && order.departures != null) {
                break;
            }
        }
        return result;
    }

    private static Train converted(Train train, Times times) {
        TrainOrder order = TrainOrder.of(train);
        Train result = order.departureTime == null ? train : train.departAt(times.step(order.departureTime));
        result = order.arrivalTime == null ? result : result.arriveBy(times.step(order.arrivalTime));
        if (order.speedWithUnit == null) {
            return result;
        }
        Ratio speed = times.speed(order.speedWithUnit);
        return result.speed(speed.numerator(), speed.denominator());
    }

    private static Train later(Train train, Times times, int steps) {
        return train.with(order -> {
            order.departures = null;
            order.stops =
                    order.stops.stream().map(stop -> stop.inSteps(times, steps)).toList();
            order.latestArrival = order.latestArrival == null ? null : order.latestArrival + steps;
            order.overtime = order.isTimetabled
                    ? times.clock().map(clock -> clock.steps(OVERTIME)).orElse(0)
                    : 0;
        });
    }

    private static Train named(Train train, Times times, int departure) {
        String name = TrainOrder.of(train).name;
        return name == null
                ? train
                : train.keeping(name + " "
                        + times.clock()
                                .map(clock -> TimeText.ofClock(clock.second(departure)))
                                .orElse(Integer.toString(departure)));
    }

    /** The steps of a service's departures, from the first to the last that is not after an end. */
    public static List<Integer> departures(double interval, int first, int last) {
        if (interval < 1 || last < first || (last - first) / interval >= ScenarioSpec.MAX_TRAINS) {
            throw new FlatlandException(
                    "A service cannot leave every " + Text.number(interval) + " steps from step " + first + " to step "
                            + last + ".",
                    "Give an interval of at least one step, and the earlier time first, for up to "
                            + Text.grouped(ScenarioSpec.MAX_TRAINS) + " trains.");
        }
        return IntStream.rangeClosed(0, (int) ((last - first) / interval + 1e-9))
                .mapToObj(nth -> first + (int) Math.ceil(nth * interval - 1e-9))
                .toList();
    }
}
