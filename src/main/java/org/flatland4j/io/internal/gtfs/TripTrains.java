package org.flatland4j.io.internal.gtfs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.generate.internal.line.LineLayout;
import org.flatland4j.generate.internal.line.LineTree;
import org.flatland4j.io.internal.Lines;
import org.flatland4j.rail.internal.Itinerary;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.scenario.ScenarioClock;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Stop;
import org.flatland4j.scenario.Train;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.Services;

/** Puts a day's trips on a line: it lays the line out, and gives each train its platforms, its speed and its times in steps. */
final class TripTrains {
    private static final int LEAST_TOP_SPEED = 54;
    private static final int MOST_TOP_SPEED = 396;
    /** Five metres a second, so that cells have round lengths. */
    private static final int ROUND_SPEED = 18;

    /** A train on its platforms, and the cells from its start to each later call. */
    private record Placed(ScheduledTrain train, List<Integer> cells) {}

    private final FeedStations stations;
    private final LineTree tree;
    private final List<FeedTrip> trips = new ArrayList<>();
    private final Set<LineTree.Reversal> reversals = new HashSet<>();
    private final Map<List<Integer>, Placed> patterns = new HashMap<>();
    private final Map<List<Integer>, NavigableSet<Integer>> departures = new HashMap<>();
    private final Map<String, Integer> uses = new HashMap<>();
    private final List<Pace> paces = new ArrayList<>();
    private int turning;

    TripTrains(FeedTrips day, LineTree tree) {
        stations = day.stations;
        this.tree = tree;
        List<String> missing = day.trips.stream()
                .flatMap(trip -> trip.stations().stream())
                .distinct()
                .map(stations::name)
                .filter(name -> !tree.has(name))
                .toList();
        if (!missing.isEmpty()) {
            throw new FlatlandException(
                    "The line lacks stations at which trains call: " + Text.list(missing) + ".",
                    "Add them. To change only some stations, leave out the column km.");
        }
        day.trips.forEach(trip -> add(trip.interpolated(this::km)));
        trips.forEach(trip -> departures
                .computeIfAbsent(trip.stations(), calls -> new TreeSet<>())
                .add(trip.first().departure()));
    }

    private List<LineTree.Section> way(int from, int to) {
        List<LineTree.Section> way = tree.way(tree.number(stations.name(from)), tree.number(stations.name(to)));
        if (way.isEmpty()) {
            throw new FlatlandException(
                    "The line has no track from " + Text.quote(stations.name(from)) + " to "
                            + Text.quote(stations.name(to)) + ", where trains run.",
                    "Join them: a 0 under tracks ends a line.");
        }
        return way;
    }

    private double km(int from, int to) {
        return way(from, to).stream().mapToDouble(LineTree.Section::km).sum();
    }

    /** A train leaves the map when it reaches its target, so a trip that comes back the same way is cut where it turns. */
    private void add(FeedTrip trip) {
        List<FeedTrip.Halt> calls = trip.calls();
        int station = tree.number(stations.name(trip.first().station()));
        Set<LineTree.Section> covered = new HashSet<>();
        int cameBy = 0;
        for (int call = 1; call < calls.size(); call++) {
            List<LineTree.Section> way =
                    way(calls.get(call - 1).station(), calls.get(call).station());
            int target = tree.number(stations.name(trip.last().station()));
            if (covered.contains(way.get(0))
                    && covered.stream().anyMatch(section -> section.from() == target || section.to() == target)) {
                turning++;
                keep(new FeedTrip(trip.name(), calls.subList(0, call)));
                add(new FeedTrip(trip.name(), calls.subList(call - 1, calls.size())));
                return;
            }
            for (LineTree.Section section : way) {
                if (section.side(station) == cameBy) {
                    reversals.add(new LineTree.Reversal(station, -cameBy));
                }
                station = section.other(station);
                cameBy = section.side(station);
            }
            covered.addAll(way);
        }
        keep(trip);
    }

    private void keep(FeedTrip trip) {
        trips.add(new FeedTrip(
                trip.name(),
                IntStream.range(0, trip.calls().size())
                        .filter(call -> call == 0
                                || call + 1 == trip.calls().size()
                                || !trip.calls().get(call).passes())
                        .mapToObj(trip.calls()::get)
                        .toList()));
    }

    /** A clock that starts just before the first train, and whose top speed suffices for nearly all legs. */
    ScenarioClock clock() {
        double[] speeds = trips.stream()
                .flatMapToDouble(trip -> IntStream.range(1, trip.calls().size()).mapToDouble(call -> {
                    int seconds = Math.max(
                            30,
                            trip.calls().get(call).arrival()
                                    - trip.calls().get(call - 1).departure());
                    return 3600
                            * km(
                                    trip.calls().get(call - 1).station(),
                                    trip.calls().get(call).station())
                            / Math.max(seconds * 0.7, seconds - 40);
                }))
                .sorted()
                .toArray();
        int top = ROUND_SPEED * (int) Math.ceil(speeds[(int) (0.99 * speeds.length)] / ROUND_SPEED);
        return LineLayout.clockFor(
                tree,
                reversals,
                Math.max(0, (firstDeparture() - 60) / 600 * 600),
                Math.min(MOST_TOP_SPEED, Math.max(LEAST_TOP_SPEED, top)));
    }

    private int firstDeparture() {
        return trips.stream().mapToInt(trip -> trip.first().departure()).min().orElseThrow();
    }

    ScenarioSpec scenario(ScenarioClock clock) {
        if (clock.startSecond() > firstDeparture()) {
            throw new FlatlandException(
                    "The clock starts at " + clock.time(0) + ", after the first train has left at "
                            + TimeText.ofClock(firstDeparture()) + ".",
                    "Let it start earlier.");
        }
        ScenarioSpec bare = Lines.scenario(LineLayout.of(tree, reversals, clock.cellKilometres()), clock);
        List<Train> trains = Network.keepingMaps(
                () -> trips.stream().map(trip -> train(trip, bare, clock)).toList());
        int end = trips.stream()
                .mapToInt(trip -> step(trip.last().arrival(), clock))
                .max()
                .orElseThrow();
        return bare.plusTrains(trains).withMaxSteps(end + clock.steps(Services.OVERTIME));
    }

    private static int step(int second, ScenarioClock clock) {
        return clock.stepsIn(second - clock.startSecond());
    }

    private Train train(FeedTrip trip, ScenarioSpec bare, ScenarioClock clock) {
        Interrupts.check();
        Placed placed = patterns.computeIfAbsent(trip.stations(), calls -> place(calls, bare));
        List<FeedTrip.Halt> later = trip.calls().subList(1, trip.calls().size());
        int start = step(trip.first().departure(), clock);
        int[] due = later.stream().mapToInt(call -> step(call.arrival(), clock)).toArray();
        int[] leaves =
                later.stream().mapToInt(call -> step(call.departure(), clock)).toArray();
        Pace pace = Pace.of(
                clock, start, placed.cells.stream().mapToInt(Integer::intValue).toArray(), due, leaves, headway(trip));
        paces.add(pace);
        String name = trip.name();
        while (uses.merge(name, 1, Integer::sum) > 1) {
            name = trip.name() + " (" + uses.get(trip.name()) + ")";
        }
        ScheduledTrain like = placed.train;
        return Train.named(name)
                .from(like.start())
                .facing(like.startHeading())
                .to(like.target())
                .speed(pace.sixtieths(), Pace.PARTS)
                .departAt(start)
                .arriveBy(due[due.length - 1])
                .stops(IntStream.range(0, like.stops().size())
                        .mapToObj(stop ->
                                new Stop(like.stops().get(stop).platforms(), due[stop], leaves[stop], pace.stay()))
                        .toList());
    }

    /** The seconds to the nearest other train with the same calls. */
    private int headway(FeedTrip trip) {
        NavigableSet<Integer> others = Objects.requireNonNull(departures.get(trip.stations()));
        int own = trip.first().departure();
        return Stream.of(others.lower(own), others.higher(own))
                .filter(Objects::nonNull)
                .mapToInt(other -> Math.abs(other - own))
                .min()
                .orElse(TimeText.DAY);
    }

    private Placed place(List<Integer> calls, ScenarioSpec bare) {
        Train train = Train.unnamed().from(stations.name(calls.get(0))).to(stations.name(calls.get(calls.size() - 1)));
        for (int station : calls.subList(1, calls.size() - 1)) {
            train = train.stopAt(stations.name(station));
        }
        ScheduledTrain placed = bare.plusTrains(List.of(train)).train(0);
        Network network = Network.of(bare.rails());
        Itinerary itinerary = new Itinerary(
                network, placed.stops().stream().map(Stop::platforms).toList(), ScenarioSpec.targetOf(placed));
        return new Placed(
                placed,
                Arrays.stream(itinerary.milestones(network.index().node(placed.start(), placed.startHeading())))
                        .boxed()
                        .toList());
    }

    /** What was assumed of the trains, once the scenario has been made. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        notes.add("Each train runs at the lowest speed that keeps its times, and loses up to " + Pace.STOP_TIME
                + " at a stop. A late train can then catch up "
                + Math.round(100
                        * paces.stream().mapToDouble(Pace::reserve).average().orElse(0))
                + "% of its journey time on average. No train waits for its vehicle's previous trip.");
        int late = paces.stream().mapToInt(Pace::lateCalls).sum();
        if (late > 0) {
            notes.add("Even alone on this layout, trains are more than a minute late at " + Text.count(late, "call")
                    + ".");
        }
        if (!reversals.isEmpty()) {
            notes.add("On this layout trains reverse at "
                    + Text.list(reversals.stream()
                            .map(reversal -> tree.station(reversal.station()).station())
                            .distinct()
                            .sorted()
                            .toList())
                    + ". Where the real tracks form a triangle or a loop, they run on instead.");
        }
        if (turning > 0) {
            notes.add("Trips that come back the same way are cut where they turn, which makes "
                    + Text.count(turning, "more train") + ".");
        }
        return notes;
    }
}
