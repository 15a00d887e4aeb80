package org.flatland4j.dispatch;

import java.util.List;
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
            for (Action move : List.of(Action.LEFT, Action.FORWARD, Action.RIGHT)) {
                List<Waypoint> route = train.routeVia(move);
                if (!route.isEmpty()
                        && room(train, route, others) > room(train, train.routeVia(own.action()), others)) {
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

    /** How far a route is clear of oncoming trains. If two are choosing at once, only the one with the higher number heeds the other. */
    private static int room(TrainStatus train, List<Waypoint> route, List<Intention> others) {
        for (int ahead = 1; ahead < route.size(); ahead++) {
            Waypoint facing = new Waypoint(
                    route.get(ahead - 1).cell(), route.get(ahead).heading().opposite());
            for (Intention other : others) {
                List<Waypoint> theirs = other.train().routeVia(other.action());
                boolean choosing =
                        other.train().exits().size() > 1 && other.train().isAtCellEntry();
                if (other.train().position().isPresent()
                        && (!choosing || other.train().number() < train.number())
                        && theirs.size() > 1
                        && theirs.get(1).equals(facing)) {
                    return ahead;
                }
            }
        }
        return route.isEmpty() ? 0 : Integer.MAX_VALUE;
    }
}
