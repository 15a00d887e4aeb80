package org.flatland4j.transport.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.transport.Load;

/** Demand that suits a timetable: each load starts where a train of its kind will call, and wants to go to a later call of that train or of one that connects with it. */
public final class RandomDemand {
    private static final int MOST_TONS = 20;
    private static final int LONGEST_WAIT = 40;
    private static final double SHARE_CHANGING = 0.4;

    private RandomDemand() {}

    /** So many single passengers, and so many loads of 1 to 20 tons that are due a while after the timetable would bring them. */
    public static List<Load> draw(ScenarioSpec spec, int passengers, int goods, long seed) {
        IntStream.of(passengers, goods).forEach(Demand::requireCount);
        CompiledScenario compiled = new CompiledScenario(spec);
        Stations stations = new Stations(spec);
        Random dice = new Random(Seeds.derive(seed, 0));
        List<Load> loads = new ArrayList<>();
        for (TrainKind kind : TrainKind.values()) {
            List<Trip> trips = IntStream.range(0, compiled.trainCount)
                    .mapToObj(train -> Trip.of(compiled, train, stations))
                    .filter(trip -> trip.kind == kind
                            && trip.next == 0
                            && Arrays.stream(trip.station)
                                            .filter(station -> station != NONE)
                                            .distinct()
                                            .count()
                                    > 1)
                    .toList();
            int count = kind == TrainKind.PASSENGER ? passengers : goods;
            if (count > 0 && trips.isEmpty()) {
                throw new FlatlandException(
                        "No " + Text.words(kind) + " train with room runs between two stations.",
                        "Name the stations, and give trains .seats(n) or .tons(n), as with changeTrains.");
            }
            Stream.generate(() -> attempt(trips, stations, dice))
                    .flatMap(Optional::stream)
                    .limit(count)
                    .forEach(loads::add);
        }
        return loads;
    }

    private static Optional<Load> attempt(List<Trip> trips, Stations stations, Random dice) {
        Trip first = trips.get(dice.nextInt(trips.size()));
        int on = dice.nextInt(first.station.length - 1);
        int off = on + 1 + dice.nextInt(first.station.length - 1 - on);
        int destination = first.station[off];
        int arrival = first.arrival[off];
        boolean changes = dice.nextDouble() < SHARE_CHANGING;
        for (int i = 0, from = dice.nextInt(trips.size()); changes && i < trips.size(); i++) {
            Trip second = trips.get((from + i) % trips.size());
            if (IntStream.range(0, second.station.length - 1)
                    .anyMatch(call -> second.station[call] == first.station[off]
                            && second.departure[call] >= first.arrival[off])) {
                destination = second.station[second.station.length - 1];
                arrival = second.arrival[second.station.length - 1];
                break;
            }
        }
        if (first.station[on] == NONE || destination == NONE || destination == first.station[on]) {
            return Optional.empty();
        }
        boolean freight = first.kind == TrainKind.FREIGHT;
        return Optional.of(new Load(
                first.kind,
                freight ? 1 + dice.nextInt(MOST_TONS) : 1,
                stations.name(first.station[on]),
                stations.name(destination),
                Math.max(0, first.departure[on] - dice.nextInt(LONGEST_WAIT)),
                freight ? OptionalInt.of(arrival + dice.nextInt(LONGEST_WAIT)) : OptionalInt.empty()));
    }
}
