package org.flatland4j.scenario.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.DistanceMap;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.Itinerary;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.rail.internal.Target;
import org.flatland4j.scenario.Stop;
import org.flatland4j.scenario.Train;
import org.jspecify.annotations.Nullable;

/** A described train put on particular rails: where it starts, which way it faces, and how far it has to go. */
record Placement(
        Train described,
        int number,
        String name,
        Waypoint start,
        Target target,
        OptionalInt routeLength,
        List<Stop> stops,
        OptionalInt lengthViaStops,
        OptionalInt timetabledArrival) {

    /** Refuses what the engine cannot run at all. Lesser faults are left to {@link #fault}. */
    static Placement of(Train train, int number, Railway railway) {
        TrainOrder order = TrainOrder.of(train);
        String title = title(order, number);
        if (order.isWagon && (order.speed != 1 || !order.stops.isEmpty())) {
            throw new FlatlandException(
                    title + " is a wagon, so it can have no speed and no stops of its own.",
                    "Give those to the train that hauls it.");
        }
        List<Cell> starts = cells(
                order.start,
                order.startStation,
                railway,
                title + " has no start.",
                ".from(row, col) or .from(station)");
        List<Cell> targets = cells(
                order.target, order.targetStation, railway, title + " has no target.", ".to(row, col) or .to(station)");
        if (order.startStation != null && order.startStation.equals(order.targetStation)) {
            throw new FlatlandException(
                    title + " starts at its own target, " + Text.quote(order.startStation) + ".",
                    "Give it another station in .to(name).");
        }
        Map<Cell, Heading> leaving = headingsAt(order.startStation, railway);
        Map<Cell, Heading> arriving = headingsAt(order.targetStation, railway);
        Placement best = starts.stream()
                .flatMap(start -> targets.stream()
                        .map(target -> between(
                                facing(train, leaving.get(start)),
                                number,
                                railway,
                                start,
                                arriving.containsKey(target)
                                        ? Target.of(
                                                List.of(new Waypoint(target, arriving.get(target))), railway.rails())
                                        : targetAt(target, order, railway))))
                .min(Comparator.<Placement>comparingInt(placement -> placement.lengthViaStops.orElse(Integer.MAX_VALUE))
                        .thenComparing(placement -> placement.routeLength.isEmpty()))
                .orElseThrow();
        // The platforms' headings only choose among them: the train keeps its description, and a plain target.
        return leaving.isEmpty() && arriving.isEmpty()
                ? best
                : between(
                                best.described,
                                number,
                                railway,
                                best.start.cell(),
                                targetAt(best.target.cell(), order, railway))
                        .describedAs(train);
    }

    private static Map<Cell, Heading> headingsAt(@Nullable String station, Railway railway) {
        return station == null ? Map.of() : railway.station(station).headings();
    }

    private static Train facing(Train train, @Nullable Heading usual) {
        return usual == null || TrainOrder.of(train).heading != null ? train : train.facing(usual);
    }

    private Placement describedAs(Train train) {
        return new Placement(train, number, name, start, target, routeLength, stops, lengthViaStops, timetabledArrival);
    }

    private static List<Cell> cells(
            @Nullable Cell cell, @Nullable String station, Railway railway, String lack, String method) {
        if (cell != null) {
            return List.of(cell);
        }
        if (station == null) {
            throw new FlatlandException(lack, "Add " + method + " to it.");
        }
        return railway.station(station).platforms();
    }

    private static Target targetAt(Cell cell, TrainOrder order, Railway railway) {
        return order.targetWays.isEmpty() ? Target.of(cell) : Target.of(order.targetWays, railway.rails());
    }

    private static Placement between(Train train, int number, Railway railway, Cell start, Target target) {
        TrainOrder order = TrainOrder.of(train);
        RailGrid rails = railway.rails().openTo(order.kind);
        if (!rails.hasTrack(start)) {
            throw offRails(title(order, number) + " starts at ", start, rails);
        }
        for (Cell cell : target.cells()) {
            if (!rails.contains(cell)) {
                throw offRails(title(order, number) + " has its target at ", cell, rails);
            }
        }
        DistanceMap distances = target.distancesOn(rails);
        Heading heading = order.heading != null ? order.heading : bestHeading(rails, distances, start);
        Placement direct = new Placement(
                train,
                number,
                order.name == null ? "Train " + number : order.name,
                new Waypoint(start, heading),
                target,
                distances.from(start, heading),
                List.of(),
                distances.from(start, heading),
                order.isTimetabled
                        ? OptionalInt.of(new RunningTimes(order)
                                .arrivalAt(distances.from(start, heading).orElse(0)))
                        : OptionalInt.empty());
        return (order.stops.isEmpty() ? direct : direct.withStops(railway)).namingNearestTarget(rails);
    }

    private Placement namingNearestTarget(RailGrid rails) {
        List<Waypoint> route =
                target.isPlain() ? List.of() : target.distancesOn(rails).routeFrom(start.cell(), start.heading());
        return route.isEmpty()
                ? this
                : new Placement(
                        described,
                        number,
                        name,
                        start,
                        new Target(route.get(route.size() - 1).cell(), target.ways()),
                        routeLength,
                        stops,
                        lengthViaStops,
                        timetabledArrival);
    }

    TrainOrder order() {
        return TrainOrder.of(described);
    }

    private Placement withStops(Railway railway) {
        RailGrid rails = railway.rails().openTo(order().kind);
        List<List<Waypoint>> platforms = order().stops.stream()
                .map(stop -> stop.platforms().apply(railway))
                .toList();
        Itinerary itinerary = new Itinerary(Network.of(rails), platforms, target);
        ToIntFunction<Heading> node = way -> Network.of(rails).index().node(start.cell(), way);
        Heading heading = order().heading != null
                ? order().heading
                : Collections.min(
                        rails.tile(start.cell()).headings(),
                        Comparator.<Heading>comparingInt(way -> itinerary.from(node.applyAsInt(way), 0))
                                .thenComparing(way -> way != start.heading()));
        int[] milestones = itinerary.milestones(node.applyAsInt(heading));
        boolean timetabled = order().isTimetabled && milestones.length > 0;
        RunningTimes times = new RunningTimes(order());
        List<Stop> resolved = IntStream.range(0, platforms.size())
                .mapToObj(i -> timetabled
                        ? times.call(order().stops.get(i), platforms.get(i), milestones[i])
                        : order().stops
                                .get(i)
                                .resolve(
                                        platforms.get(i),
                                        order().earliestDeparture,
                                        milestones.length == 0 ? 0 : 1 + i + (milestones[i] + 1) / order().speed))
                .toList();
        return new Placement(
                described,
                number,
                name,
                new Waypoint(start.cell(), heading),
                target,
                target.distancesOn(rails).from(start.cell(), heading),
                resolved,
                Arrays.stream(milestones).max(),
                timetabled ? OptionalInt.of(RunningTimes.arrival(order(), resolved, milestones)) : OptionalInt.empty());
    }

    private static Heading bestHeading(RailGrid rails, DistanceMap distances, Cell start) {
        return Collections.min(rails.tile(start).headings(), Comparator.comparingInt(heading -> distances
                .from(start, heading)
                .orElse(Integer.MAX_VALUE)));
    }

    /** The steps that the timetable formulas reckon with; 0 if the target cannot be reached. */
    double travelTime() {
        return Timetables.travelTime(lengthViaStops.isPresent() ? lengthViaStops : routeLength, order().speed)
                + stops.size();
    }

    /** Why this train makes no sense, if it does not: an error in the DSL, and a warning for a file. */
    Optional<FlatlandException> fault(RailGrid rails) {
        String title = title(order(), number);
        Cell cell = start.cell();
        // The rails drop a target's impossible ways, so a mistaken cell among them shows only in the description.
        Optional<Cell> bare = Stream.concat(
                        Stream.of(target.cell()), order().targetWays.stream().map(Waypoint::cell))
                .filter(each -> !rails.hasTrack(each))
                .findFirst();
        if (bare.isPresent()) {
            return Optional.of(offRails(title + " has its target at ", bare.get(), rails));
        }
        if (!target.isPlain()
                && !Target.waysInto(target.ways().get(0).cell(), rails)
                        .contains(target.ways().get(0))) {
            return fault(
                    title + " cannot arrive at " + target + ": the track there is for other headings.",
                    "The heading is the direction in which the train enters the cell. Give one of "
                            + Text.list(rails.tile(target.cell()).headings()) + ", or none.");
        }
        if (target.isPlain() ? cell.equals(target.cell()) : target.ways().contains(start)) {
            return fault(title + " starts at its own target, " + cell + ".", "Give it another cell in .to(row, col).");
        }
        if (routeLength.isEmpty()
                && target.distancesOn(rails).from(cell, start.heading()).isPresent()) {
            return fault(
                    title + " cannot reach its target " + target + ": every route is closed to "
                            + Text.words(order().kind) + " trains.",
                    "Open one, or change the train's kind.");
        }
        if (routeLength.isEmpty()) {
            return Optional.of(noRoute(title, rails));
        }
        if (lengthViaStops.isEmpty()) {
            return fault(
                    title + " has no route through its stops in their order.",
                    "Check their order. Trains reverse only at buffer stops, and arrive as soon as they reach their target.");
        }
        if (order().latestArrival != null && order().latestArrival < order().earliestDeparture) {
            return fault(
                    title + " is due by step " + order().latestArrival + ", before it departs at step "
                            + order().earliestDeparture + ".",
                    "Give it a later .arriveBy(step), or leave that out.");
        }
        return Optional.empty();
    }

    /** A warning if the train would be late under either rule set even with the rails to itself. */
    Optional<String> hopelessDeadline(Times times) {
        TrainOrder order = order();
        long running = (long) routeLength.orElse(0) * (int) (1 / order.speed);
        return Optional.ofNullable(order.latestArrival)
                .filter(due -> due >= order.earliestDeparture && due - order.earliestDeparture < running)
                .map(due -> title(order, number) + " cannot arrive by " + times.moment(due) + ": it departs at "
                        + times.moment(order.earliestDeparture) + " and runs for at least " + times.span(running)
                        + ".");
    }

    private FlatlandException noRoute(String title, RailGrid rails) {
        Cell cell = start.cell();
        DistanceMap distances = target.distancesOn(rails);
        Heading best = bestHeading(rails, distances, cell);
        String fix = distances.from(cell, best).isPresent()
                ? "Use .facing(" + best + "), or leave the heading out to get the best one."
                : "Join the two with track, or choose another target. Trains reverse only at buffer stops.";
        List<Heading> possible = rails.tile(cell).headings();
        return new FlatlandException(
                possible.contains(start.heading())
                        ? title + " cannot reach its target " + target + " from " + cell
                                + (order().heading == null ? "." : " facing " + start.heading() + ".")
                        : title + " faces " + start.heading() + " at " + cell
                                + ", but the track there is for trains facing "
                                + possible.stream().map(Heading::name).collect(Collectors.joining(" or "))
                                + " (the heading is the direction in which a train came into its cell).",
                fix);
    }

    private static Optional<FlatlandException> fault(String problem, String fix) {
        return Optional.of(new FlatlandException(problem, fix));
    }

    private static String title(TrainOrder order, int number) {
        return "Train " + (order.name == null ? Integer.toString(number) : Text.quote(order.name));
    }

    private static FlatlandException offRails(String subject, Cell cell, RailGrid rails) {
        String where = rails.contains(cell)
                ? ", where there is no track."
                : ", outside the grid of " + rails.rows() + " rows and " + rails.columns() + " columns.";
        RailIndex index = Network.of(rails).index();
        String fix = IntStream.range(0, index.cellCount())
                .mapToObj(number -> index.cell(Nodes.firstOf(number)))
                .min(Comparator.comparingDouble(
                        rail -> Math.hypot((double) rail.row() - cell.row(), (double) rail.col() - cell.col())))
                .map(nearest -> "Cells are (row, column). The nearest track is at " + nearest + ".")
                .orElse("Draw the track first, then spawn the trains.");
        Cell swapped = new Cell(/* row= */ cell.col(), /* col= */ cell.row());
        return new FlatlandException(
                subject + cell + where, fix + (rails.hasTrack(swapped) ? " Or did you mean " + swapped + "?" : ""));
    }
}
