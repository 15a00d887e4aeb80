package org.flatland4j.analysis.internal.frames;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Stop;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.Calls;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.scoring.Penalties;
import tech.tablesaw.api.Table;

/** Tables of intermediate stops, and of the reward item by item. */
public final class StopFrames {
    private record Entry(ScheduledTrain train, int number, Stop stop) {}

    private StopFrames() {}

    /** A row per train and stop. */
    public static Table planned(ScenarioSpec spec) {
        return frame(spec).table(spec);
    }

    /** A row per train and stop, with the visit that belongs to it. */
    public static Table actual(Simulation simulation) {
        List<List<Optional<Calls.Visit>>> visits = IntStream.range(0, simulation.trainCount())
                .mapToObj(simulation.calls()::inOrder)
                .toList();
        Function<Entry, Optional<Calls.Visit>> visit =
                entry -> visits.get(entry.train.number()).get(entry.number);
        return frame(simulation.spec())
                .optionalInts("arrival", entry -> visit.apply(entry).stream()
                        .mapToInt(Calls.Visit::arrival)
                        .findFirst())
                .optionalInts("departure", entry -> visit.apply(entry).stream()
                        .mapToInt(Calls.Visit::departure)
                        .filter(step -> step > 0)
                        .findFirst())
                .flags(
                        "served",
                        entry -> visit.apply(entry).filter(Calls.Visit::halted).isPresent())
                .table(simulation.spec());
    }

    private static Frame<Entry> frame(ScenarioSpec spec) {
        Map<Cell, String> stations = new HashMap<>();
        spec.stations().forEach(station -> station.platforms().forEach(cell -> stations.put(cell, station.name())));
        Function<Entry, Cell> cell = entry -> entry.stop.platforms().get(0).cell();
        return Frame.of(
                        "Stops",
                        spec.trains().stream()
                                .flatMap(train -> IntStream.range(
                                                0, train.stops().size())
                                        .mapToObj(number -> new Entry(
                                                train, number, train.stops().get(number))))
                                .toList())
                .ints("train", entry -> entry.train.number())
                .texts("name", entry -> entry.train.name())
                .ints("stop", Entry::number)
                .texts("station", entry -> stations.get(cell.apply(entry)))
                .ints("row", entry -> cell.apply(entry).row())
                .ints("col", entry -> cell.apply(entry).col())
                .ints("platforms", entry -> (int) entry.stop.platforms().stream()
                        .map(Waypoint::cell)
                        .distinct()
                        .count())
                .ints("latestArrival", entry -> entry.stop.latestArrival())
                .ints("earliestDeparture", entry -> entry.stop.earliestDeparture());
    }

    /** A row per train, with the rule set's own reward so far by kind. */
    public static Table penalties(Simulation simulation) {
        Frame<ScheduledTrain> frame = Frame.of("Penalties", simulation.spec().trains())
                .ints("train", ScheduledTrain::number)
                .texts("name", ScheduledTrain::name);
        for (Penalties.Kind kind : Penalties.Kind.values()) {
            frame.doubles(Text.camelCase(kind), train -> simulation.penalties().of(train.number(), kind));
        }
        return frame.doubles("total", train -> Arrays.stream(Penalties.Kind.values())
                        .mapToDouble(kind -> simulation.penalties().of(train.number(), kind))
                        .sum())
                .table();
    }
}
