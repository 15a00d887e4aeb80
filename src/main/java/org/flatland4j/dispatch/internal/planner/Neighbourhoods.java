package org.flatland4j.dispatch.internal.planner;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.flatland4j.rail.internal.Itinerary;
import org.flatland4j.sim.internal.CompiledScenario;

/** Chooses a train that loses reward, and some trains that are in its way. */
final class Neighbourhoods {
    private static final int MOST_OTHERS = 10;
    private static final double SHARE_ALONG_WISH = 0.6;
    private static final int LONGEST_DETOUR = 12;

    private final CompiledScenario compiled;
    private final Reservations reservations;
    private final SplittableRandom dice;
    private final List<Integer> found = new ArrayList<>();
    private final BitSet seen = new BitSet();

    Neighbourhoods(CompiledScenario compiled, Reservations reservations, SplittableRandom dice) {
        this.compiled = compiled;
        this.reservations = reservations;
        this.dice = dice;
    }

    /** The train first, and then the others in a random order. */
    List<Integer> around(int train, PlanStart planStart, Route route) {
        found.clear();
        seen.clear();
        seen.set(train);
        if (!route.arrives || dice.nextDouble() < SHARE_ALONG_WISH) {
            alongWish(train, planStart, route);
        } else {
            alongRoute(train, planStart, route);
        }
        List<Integer> chosen = new ArrayList<>(List.of(train));
        for (int size = 1 + dice.nextInt(MOST_OTHERS); size > 0 && !found.isEmpty(); size--) {
            chosen.add(found.remove(dice.nextInt(found.size())));
        }
        return chosen;
    }

    /** Those that it would meet if it ran unhindered on a nearly shortest route, at some time that is better than its own. */
    private void alongWish(int train, PlanStart planStart, Route route) {
        Itinerary itinerary = compiled.itinerary(train);
        long alone = IntervalSearch.earliestArrival(compiled, train, planStart);
        long gain = (route.arrives
                        ? route.arrival()
                        : Math.min(
                                compiled.maxSteps,
                                compiled.spec.train(train).latestArrival()
                                        + (long) compiled.spec.train(train).travelTime()))
                - alone;
        double pace = 1 / compiled.spec.train(train).speed();
        double time =
                planStart.ready() + dice.nextDouble() * Math.max(0, gain) * (planStart.onMap() ? dice.nextDouble() : 1);
        int detour = dice.nextInt(LONGEST_DETOUR);
        for (int node = planStart.node(), stops = planStart.stopsDone();
                node != NONE && itinerary.from(node, stops) > 0;
                time += pace) {
            collect(node, (int) time - 1, (int) (time + pace) + 1);
            while (itinerary.callsAt(node, stops)) {
                time = Math.max(
                        time, compiled.spec.train(train).stops().get(stops++).earliestDeparture());
            }
            int next = compiled.index.onlySuccessor(node);
            if (next == NONE) {
                int other = compiled.index.successor(node, dice.nextInt(4));
                int extra = other == NONE
                        ? Integer.MAX_VALUE
                        : itinerary.from(other, stops) + 1 - itinerary.from(node, stops);
                next = extra <= detour ? other : itinerary.next(node, stops);
                detour -= extra <= detour ? extra : 0;
            }
            node = next;
        }
    }

    /** Those that it would meet if it ran its own route a little earlier. */
    private void alongRoute(int train, PlanStart planStart, Route route) {
        int delay = (int) (route.arrival() - IntervalSearch.earliestArrival(compiled, train, planStart));
        int shift = 1 + (int) (dice.nextDouble() * dice.nextDouble() * delay);
        for (int place = 0; place + 1 < route.nodes.length; place++) {
            collect(route.nodes[place], route.enter[place] - shift, route.enter[place + 1] - shift + 1);
        }
    }

    private void collect(int node, int from, int until) {
        int cell = compiled.resource[node];
        int[] visits = reservations.visits[cell];
        for (int at = reservations.firstEndingAfter(cell, from) * Reservations.FIELDS;
                visits[at + Reservations.FROM] < until;
                at += Reservations.FIELDS) {
            int other = visits[at + Reservations.TRAIN];
            if (other != NONE && !seen.get(other)) {
                seen.set(other);
                found.add(other);
            }
        }
    }
}
