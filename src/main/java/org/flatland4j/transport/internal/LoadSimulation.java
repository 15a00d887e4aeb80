package org.flatland4j.transport.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.UserCode;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Itinerary;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.record.StepRows;
import org.flatland4j.transport.Chain;
import org.flatland4j.transport.Leg;
import org.flatland4j.transport.Load;

/** Carries the loads on an episode's trains. Loads never hold a train up, so this follows from the recording, step by step and with no look ahead. */
public final class LoadSimulation {
    private static final int LEAST_STEPS_BETWEEN_THOUGHTS = 5;
    private static final double ROUNDING = 1e-9;

    /** A step in which a train called at a station, and took on or set down something. */
    public record Exchange(int train, int step, String station, double boarded, double alighted, double load) {}

    public final Simulation simulation;
    public final Stations stations;
    public final List<Journey> journeys;
    public final List<Exchange> exchanges = new ArrayList<>();
    private final List<Trip> trips;
    private final ChainSearch search;
    private final List<Set<Journey>> waiting;
    private final List<List<Journey>> riding;
    private final double[] load;

    /** Per train, the call at which it stands now, or NONE. */
    private final int[] calling;

    private final Map<Integer, List<Journey>> wakeUps = new HashMap<>();
    private final Map<List<Integer>, List<Chain>> chainsNow = new HashMap<>();
    private int step;

    /** Carries them as far as the episode has come. */
    public LoadSimulation(Simulation simulation) {
        if (simulation.firstStep() > simulation.compiled().firstStep) {
            throw new FlatlandException(
                    "Journeys need the whole episode, and its first steps are no longer recorded.",
                    "Run it with a larger keepSteps(n).");
        }
        this.simulation = simulation;
        stations = new Stations(simulation.spec());
        trips = IntStream.range(0, simulation.trainCount())
                .mapToObj(train -> Trip.of(simulation.compiled(), train, stations))
                .toList();
        search = new ChainSearch(stations, trips);
        List<Load> loads = simulation.spec().get(Demand.LOADS);
        journeys = IntStream.range(0, loads.size())
                .mapToObj(number -> new Journey(number, loads.get(number)))
                .toList();
        waiting = Stream.<Set<Journey>>generate(LinkedHashSet::new)
                .limit(stations.all.size())
                .toList();
        riding = Stream.<List<Journey>>generate(ArrayList::new)
                .limit(trips.size())
                .toList();
        load = new double[trips.size()];
        calling = IntStream.generate(() -> NONE).limit(trips.size()).toArray();
        for (Journey journey : journeys) {
            Interrupts.check();
            journey.station = stations.number(journey.load.from());
            step = journey.load.ready();
            journey.plannedArrival = choose(
                            journey,
                            search.find(
                                    journey.load.kind(),
                                    journey.station,
                                    stations.number(journey.load.to()),
                                    step,
                                    tooSmall(journey),
                                    NONE))
                    .stream()
                    .mapToInt(Chain::arrival)
                    .findAny();
            wakeAt(journey, Math.max(simulation.firstStep(), step));
        }
        simulation.replay(this::advance);
    }

    /** The trains that could not take a load even when empty, and those that had no room for it. */
    private Set<Integer> tooSmall(Journey journey) {
        Set<Integer> trains = new HashSet<>(journey.refusedBy);
        for (int train = 0;
                (journey.load.size() > 1 || journey.load.kind() == TrainKind.FREIGHT) && train < trips.size();
                train++) {
            if (trips.get(train).kind == journey.load.kind()
                    && simulation.spec().train(train).capacity() < journey.load.size()
                    && trips.get(train).next < trips.get(train).station.length) {
                trains.add(train);
            }
        }
        return trains;
    }

    /** All get off before any get on, so that a load can change between two trains that stand at once. */
    private void advance(StepRows rows, int now) {
        step = now;
        chainsNow.clear();
        int[] before = calling.clone();
        trips.forEach(trip -> follow(trip, rows));
        int[] standing = IntStream.range(0, calling.length)
                .filter(train -> calling[train] != NONE)
                .toArray();
        double[] alighted = Arrays.stream(standing)
                .mapToDouble(train -> calling[train] == before[train] ? 0 : setDown(train, rows))
                .toArray();
        for (Journey journey : Objects.requireNonNullElse(wakeUps.remove(step), List.<Journey>of())) {
            if (journey.wake == step) {
                wake(journey);
            }
        }
        for (int i = 0; i < standing.length; i++) {
            int train = standing[i];
            double boarded = takeOn(train, rows, calling[train] != before[train]);
            if (boarded + alighted[i] > 0) {
                exchanges.add(
                        new Exchange(train, step, stations.name(stationOf(train)), boarded, alighted[i], load[train]));
            }
        }
    }

    private int stationOf(int train) {
        return trips.get(train).station[calling[train]];
    }

    /** Notes whether a train is calling, and when it can be expected at its next calls. */
    private void follow(Trip trip, StepRows rows) {
        int train = trip.train;
        int last = trip.station.length - 1;
        TrainState state = rows.state(train);
        Itinerary itinerary = simulation.compiled().itinerary(train);
        if (calling[train] != NONE && (calling[train] == last || state == TrainState.MOVING || calling[train] == 0)) {
            trip.next = calling[train] + 1;
        }
        calling[train] = NONE;
        if (trip.next > last) {
            return;
        }
        int station = stations.at(simulation.compiled().index.cell(rows.node(train)));
        ScheduledTrain schedule = simulation.spec().train(train);
        if (Codes.isBeforeMap(state.ordinal())) {
            // A train that is overdue is expected to be as late again.
            int due = Math.max(1, schedule.earliestDeparture()) + 1;
            trip.expect(
                    schedule,
                    Math.max(due, Math.max(2 * step + 1 - due, step + 1 + rows.malfunctionLeft(train))),
                    itinerary.from(rows.node(train), 0));
            return;
        }
        int atStop =
                trip.visit(itinerary, rows.node(train), state == TrainState.STOPPED || state == TrainState.MALFUNCTION);
        int call = state == TrainState.DONE
                ? last
                : trip.next == 0 && simulation.arrays().departure[train] == step ? 0 : atStop;
        trip.next = call != NONE ? call : Math.max(1, trip.next);
        while (call == NONE
                && trip.next < last
                && itinerary.from(rows.node(train), trip.next - 1) == Distances.UNREACHABLE) {
            trip.next++;
        }
        trip.expect(
                schedule,
                step + rows.malfunctionLeft(train),
                call != NONE ? 0 : itinerary.from(rows.node(train), trip.next - 1));
        if (call != NONE) {
            trip.arrival[call] = step;
            trip.station[call] = station;
            calling[train] = station == NONE ? NONE : call;
            trip.next = station == NONE ? call + 1 : call;
        }
    }

    private double setDown(int train, StepRows rows) {
        Trip trip = trips.get(train);
        double before = load[train];
        riding.get(train).removeIf(journey -> {
            journey.station = stationOf(train);
            boolean home = journey.station == stations.number(journey.load.to());
            // With no chain from here, staying on is the only hope.
            if (!home
                    && calling[train] < trip.station.length - 1
                    && think(journey, train)
                            .map(chain -> chain.legs().get(0).train().equals(OptionalInt.of(train)))
                            .orElse(true)) {
                return false;
            }
            journey.finishStage(
                    stations.name(journey.station), simulation.compiled().index.cell(rows.node(train)), step);
            journey.status = Journey.Status.WAITING;
            wakeAt(journey, step);
            return true;
        });
        load[train] = riding.get(train).stream()
                .mapToDouble(journey -> journey.load.size())
                .sum();
        return before - load[train];
    }

    /** Those who came first board first. When a train comes in, all who could take it think again. */
    private double takeOn(int train, StepRows rows, boolean justCame) {
        Trip trip = trips.get(train);
        double before = load[train];
        for (Journey journey : calling[train] == trip.station.length - 1
                ? List.<Journey>of()
                : List.copyOf(waiting.get(stationOf(train)))) {
            if (justCame && journey.load.kind() == trip.kind) {
                decide(journey, train);
            }
            if (journey.status != Journey.Status.WAITING || journey.wanted != train) {
                continue;
            }
            if (load[train] + journey.load.size()
                    > simulation.spec().train(train).capacity() + ROUNDING) {
                journey.refusedBy.add(train);
                decide(journey, NONE);
                continue;
            }
            depart(journey, train, simulation.compiled().index.cell(rows.node(train)));
            riding.get(train).add(journey);
            load[train] += journey.load.size();
        }
        return load[train] - before;
    }

    private void wake(Journey journey) {
        if (journey.status == Journey.Status.WALKING) {
            journey.finishStage(stations.name(journey.station), stations.cell(stations.name(journey.station)), step);
        }
        if (journey.station == stations.number(journey.load.to())) {
            journey.status = Journey.Status.ARRIVED;
            journey.arrival = OptionalInt.of(step);
            return;
        }
        waiting.get(journey.station).add(journey);
        decide(journey, NONE);
    }

    private void decide(Journey journey, int preferred) {
        Optional<Leg> first =
                think(journey, preferred).map(chain -> chain.legs().get(0));
        journey.status = first.isPresent() ? Journey.Status.WAITING : Journey.Status.NO_CHAIN;
        journey.wanted = first.map(leg -> leg.train().orElse(NONE)).orElse(NONE);
        journey.wake = NONE;
        first.ifPresent(leg -> {
            if (leg.train().isEmpty()) {
                depart(journey, NONE, stations.cell(leg.from()));
                journey.station = stations.number(leg.to());
            }
            wakeAt(
                    journey,
                    leg.train().isEmpty()
                            ? leg.arrival()
                            : Math.max(leg.departure() + 1, step + LEAST_STEPS_BETWEEN_THOUGHTS));
        });
    }

    private void depart(Journey journey, int train, Cell cell) {
        waiting.get(journey.station).remove(journey);
        journey.stages.add(new Journey.Stage(
                train, stations.name(journey.station), stations.name(journey.station), cell, cell, step, 0));
        journey.status = train == NONE ? Journey.Status.WALKING : Journey.Status.RIDING;
        journey.wake = NONE;
    }

    private void wakeAt(Journey journey, int when) {
        journey.wake = when;
        wakeUps.computeIfAbsent(when, key -> new ArrayList<>()).add(journey);
    }

    private Optional<Chain> think(Journey journey, int preferred) {
        int destination = stations.number(journey.load.to());
        Set<Integer> shunned = tooSmall(journey);
        Supplier<List<Chain>> finding =
                () -> search.find(journey.load.kind(), journey.station, destination, step, shunned, preferred);
        return choose(
                journey,
                shunned.isEmpty()
                        ? chainsNow.computeIfAbsent(
                                List.of(journey.load.kind().ordinal(), journey.station, destination, preferred),
                                key -> finding.get())
                        : finding.get());
    }

    private Optional<Chain> choose(Journey journey, List<Chain> options) {
        if (options.isEmpty()) {
            return Optional.empty();
        }
        try {
            Chain chosen =
                    simulation.spec().get(Demand.CHOICE).choose(journey.load, Collections.unmodifiableList(options));
            if (!options.contains(chosen)) {
                throw new FlatlandException("It gave " + chosen + ".", "Give one of the options.");
            }
            return Optional.of(chosen);
        } catch (RuntimeException failure) {
            throw UserCode.failed(
                    "The journey choice failed at step " + step + " for load " + journey.number,
                    failure,
                    "The trains' episode is not affected.");
        }
    }
}
