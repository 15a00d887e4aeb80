package org.flatland4j.dispatch;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.TrainStatus;

/** The example protocol. It prevents collisions, and uses a passing loop if it is in time, but can deadlock on a single track. */
record GiveWay() implements Protocol {
    @Override
    public Action revise(Intention own, List<Intention> others) {
        TrainStatus train = own.train();
        if (train.position().isPresent()
                && train.isAtCellEntry()
                && train.exits().size() > 1
                && own.action() != Action.STOP) {
            Set<Waypoint> oncoming = nextPlaces(train, others);
            int room = room(train.routeVia(own.action()), oncoming);
            for (Action move : List.of(Action.LEFT, Action.FORWARD, Action.RIGHT)) {
                if (room(train.routeVia(move), oncoming) > room) {
                    return move;
                }
            }
        }
        boolean yields = others.stream()
                .anyMatch(other -> own.runsInto(other)
                        && (!own.enters().equals(other.enters())
                                || other.train().number() < train.number()));
        return yields ? Action.STOP : own.action();
    }

    /** Where the others are going. If two are choosing at once, only the one with the higher number heeds the other. */
    private static Set<Waypoint> nextPlaces(TrainStatus train, List<Intention> others) {
        return others.stream()
                .filter(other -> other.train().position().isPresent())
                .filter(other -> other.train().number() < train.number()
                        || other.train().exits().size() < 2
                        || !other.train().isAtCellEntry())
                .flatMap(other ->
                        other.train().routeVia(other.action()).stream().skip(1).limit(1))
                .collect(Collectors.toSet());
    }

    /** How far a route is clear of trains that come the other way. */
    private static int room(List<Waypoint> route, Set<Waypoint> oncoming) {
        for (int ahead = 1; ahead < route.size(); ahead++) {
            if (oncoming.contains(new Waypoint(
                    route.get(ahead - 1).cell(), route.get(ahead).heading().opposite()))) {
                return ahead;
            }
        }
        return route.isEmpty() ? 0 : Integer.MAX_VALUE;
    }
}
