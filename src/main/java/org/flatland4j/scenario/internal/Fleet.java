package org.flatland4j.scenario.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Train;
import org.jspecify.annotations.Nullable;

/** A scenario's trains: numbers them, fills in the timetable that their descriptions leave out, and finds them. */
final class Fleet {
    static final Fleet EMPTY = new Fleet(Roster.EMPTY, false);

    private final Roster roster;
    private final boolean hasStops;

    /** Every default deadline depends on all trains, so they are worked out when first needed, not at each spawn. */
    private volatile @Nullable Deadlines times;

    private record Deadlines(List<ScheduledTrain> trains, int defaultMaxSteps) {}

    private Fleet(Roster roster, boolean hasStops) {
        this.roster = roster;
        this.hasStops = hasStops;
    }

    private Deadlines times() {
        Deadlines known = times;
        return known != null ? known : timesOnce();
    }

    private synchronized Deadlines timesOnce() {
        Deadlines known = times;
        if (known == null) {
            known = timesOf(roster.from(0));
            times = known;
        }
        return known;
    }

    private static Deadlines timesOf(List<Placement> placements) {
        double slack = Timetables.slack(
                placements.stream().mapToDouble(Placement::travelTime).toArray());
        List<ScheduledTrain> trains = new ArrayList<>();
        double haulage = haulage(placements);
        int limit = 1;
        for (Placement placement : placements) {
            int departure = placement.order().earliestDeparture;
            int deadline = Objects.requireNonNullElse(
                    placement.order().latestArrival,
                    Math.min(
                            placement
                                    .timetabledArrival()
                                    .orElse(departure
                                            + Timetables.allowedSteps(placement.travelTime() + haulage, slack)),
                            ScenarioSpec.MAX_STEPS));
            limit = Math.max(
                    limit,
                    Math.max(
                            deadline + placement.order().overtime,
                            departure + Timetables.stepLimit(placement.travelTime() + haulage, slack)));
            trains.add(new Schedule(placement, deadline));
        }
        return new Deadlines(List.copyOf(trains), Math.min(limit, ScenarioSpec.MAX_STEPS));
    }

    /** The time for the slowest train to wait for the last wagon, and to fetch and deliver all of them in turn. It is 0 without wagons. */
    private static double haulage(List<Placement> placements) {
        List<Placement> wagons =
                placements.stream().filter(each -> each.order().isWagon).toList();
        return wagons.isEmpty()
                ? 0
                : wagons.stream()
                                        .mapToDouble(wagon -> 2 * wagon.travelTime() + 2)
                                        .sum()
                                / placements.stream()
                                        .mapToDouble(each -> each.order().speed)
                                        .min()
                                        .orElseThrow()
                        + placements.stream()
                                .mapToDouble(each -> each.order().earliestDeparture + each.travelTime())
                                .max()
                                .orElseThrow();
    }

    Fleet plus(List<Train> more, Railway railway) {
        if (size() + more.size() > ScenarioSpec.MAX_TRAINS) {
            throw new FlatlandException(
                    "A scenario cannot have " + Text.count((long) size() + more.size(), "train") + ".",
                    "Keep to " + Text.grouped(ScenarioSpec.MAX_TRAINS) + " at most.");
        }
        List<Placement> placed = Network.keepingMaps(() -> place(more, railway));
        return new Fleet(
                roster.plus(placed),
                hasStops || placed.stream().anyMatch(each -> !each.stops().isEmpty()));
    }

    private List<Placement> place(List<Train> trains, Railway railway) {
        List<Placement> placed = new ArrayList<>();
        for (Train train : trains) {
            Interrupts.check();
            placed.add(Placement.of(train, size() + placed.size(), railway));
        }
        return placed;
    }

    Fleet movedTo(Railway railway) {
        return EMPTY.plus(described(), railway);
    }

    List<FlatlandException> faults(RailGrid rails, int firstTrain) {
        return roster.from(firstTrain).stream()
                .flatMap(placement -> placement.fault(rails).stream())
                .toList();
    }

    Optional<FlatlandException> fault(RailGrid rails, int train) {
        return roster.from(train).get(0).fault(rails);
    }

    List<String> hopelessDeadlines(int firstTrain, Times wording) {
        return roster.from(firstTrain).stream()
                .flatMap(placement -> placement.hopelessDeadline(wording).stream())
                .toList();
    }

    int size() {
        return roster.size();
    }

    /** Whether it was made by adding trains to the other. */
    boolean beginsWith(Fleet other) {
        return roster.beginsWith(other.roster);
    }

    boolean hasStops() {
        return hasStops;
    }

    List<ScheduledTrain> trains() {
        return times().trains();
    }

    int defaultMaxSteps() {
        return times().defaultMaxSteps();
    }

    ScheduledTrain train(int number) {
        return trains().get(requireNumber(number));
    }

    ScheduledTrain train(String name) {
        return train(numberOf(name));
    }

    private int requireNumber(int number) {
        if (number < 0 || number >= size()) {
            String name = Integer.toString(number);
            throw unknown(
                    name,
                    "The trains are numbered 0 to " + (size() - 1) + "."
                            + (roster.numberOf(name) < 0
                                    ? ""
                                    : " For the train of that name, write " + Text.quote(name) + " in quotes."));
        }
        return number;
    }

    private int numberOf(String name) {
        int number = roster.numberOf(name);
        if (number < 0) {
            throw unknown(
                    Text.quote(name),
                    Text.suggest(
                            name, roster.from(0).stream().map(Placement::name).toList()));
        }
        return number;
    }

    private FlatlandException unknown(String train, String fix) {
        return new FlatlandException("There is no train " + train + ".", size() == 0 ? "Spawn one first." : fix);
    }

    /** A train's description as it was given, with its defaults still open. */
    Train described(int number) {
        return roster.from(requireNumber(number)).get(0).described();
    }

    List<Train> described() {
        return roster.from(0).stream().map(Placement::described).toList();
    }
}
