package org.flatland4j.render.internal.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.render.internal.film.RoutePath;
import org.flatland4j.render.internal.layer.Layer;
import org.flatland4j.render.internal.layer.SignalLayer;
import org.flatland4j.render.internal.svg.TrainSymbol;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.sim.WaitReason;
import org.flatland4j.sim.internal.Simulation;

/**
 * Says in words what a train does at each step and, if it stands, why and for whom. The recording does not hold why a policy stops a
 * train, so for that it names what was to be seen: the train's stop, a red signal, closed track ahead, or the train that went first.
 */
public final class Explanations {
    /** How many cells ahead of a held train are looked at. */
    private static final int SIGHT = 25;

    private static final int LONGEST_DWELL_SEEN = 200;

    /** A train's doing, and the number of the train that it waits for, or −1. */
    public record Explanation(String text, int awaited) {}

    private final Simulation simulation;
    private final CellVisits visits;
    private final Map<Integer, List<TrackRestriction>> closures = new HashMap<>();
    private final Map<Waypoint, IntPredicate> redLights = new HashMap<>();
    private final int first;

    /** For the steps between these two, in an episode with these layers. */
    public Explanations(Simulation simulation, List<Layer> layers, int first, int last) {
        layers.stream()
                .filter(SignalLayer.class::isInstance)
                .forEach(layer -> redLights.putAll(((SignalLayer) layer).redLights()));
        this.simulation = simulation;
        this.first = first;
        visits = new CellVisits(simulation, first, last);
        simulation.trackLog().stream().filter(TrackRestriction::closesTrack).forEach(closure -> closure.cells()
                .forEach(cell -> closures.computeIfAbsent(
                                simulation.compiled().index.number(cell), key -> new ArrayList<>())
                        .add(closure)));
    }

    /** One for each step of a train's history, given its route. */
    public Explanation[] of(TrainHistory train, int[] route) {
        Explanation[] explanations = new Explanation[train.length()];
        double[] travelled = train.travelled();
        for (int from = 0, to = 0; from < train.length(); from = to) {
            while (to < train.length()
                    && train.symbol[to] == train.symbol[from]
                    && train.reason[to] == train.reason[from]
                    && train.blocker[to] == train.blocker[from]) {
                to++;
            }
            Explanation recorded = recorded(train, from);
            Arrays.fill(explanations, from, to, recorded);
            boolean held =
                    train.reason[from] == WaitReason.TOLD_TO_STOP || train.reason[from] == WaitReason.NO_MOVE_GIVEN;
            if (held && train.symbol[from] != TrainSymbol.WAITING) {
                int next = (int) travelled[from] + (train.symbol[from].isHollow() ? 0 : 1);
                int[] ahead = Arrays.stream(route, next, Math.min(route.length, next + SIGHT))
                        .map(Nodes::cell)
                        .toArray();
                RailIndex index = simulation.compiled().index;
                IntPredicate isRed = train.symbol[from].isHollow()
                        ? step -> false
                        : redLights.getOrDefault(
                                new Waypoint(index.cell(route[next - 1]), RoutePath.exit(index, route, next - 1)),
                                step -> false);
                List<CellVisits.Visit> others =
                        nearestVisits(ahead, train.schedule.number(), first + from, first + to - 1);
                for (int at = from; at < to; at++) {
                    explanations[at] = held(
                            recorded.text + (isRed.test(first + at) ? "; its signal is red" : ""),
                            train,
                            at,
                            ahead,
                            others);
                }
            }
        }
        return explanations;
    }

    private Explanation recorded(TrainHistory train, int at) {
        String label = train.symbol[at].label;
        WaitReason reason = train.reason[at];
        if (reason == null) {
            return new Explanation(label, RailIndex.NONE);
        }
        String because = train.symbol[at] == TrainSymbol.READY ? ", but " : ", as ";
        return new Explanation(
                label
                        + switch (reason) {
                            case BROKEN_DOWN -> train.symbol[at] == TrainSymbol.DEADLOCKED ? " and broken down" : "";
                            case TOO_EARLY ->
                                train.symbol[at] == TrainSymbol.WAITING ? ", as it may not depart yet" : "";
                            case TOLD_TO_STOP -> because + "it is told to stop";
                            case IMPOSSIBLE_ACTION -> because + "the track does not allow its action";
                            case BLOCKED -> ", blocked by " + name(train.blocker[at]);
                            case NO_MOVE_GIVEN -> because + "it is told nothing";
                            case NOT_COUPLED -> ", waiting to be picked up";
                            case HAULER_STANDS -> ", coupled to " + name(train.blocker[at]);
                            case RESTARTING -> ", restarting after its malfunction";
                            case TRACK_CLOSED -> because + "the track ahead is closed to it";
                        },
                reason == WaitReason.BLOCKED ? train.blocker[at] : RailIndex.NONE);
    }

    private List<CellVisits.Visit> nearestVisits(int[] ahead, int train, int from, int to) {
        return Arrays.stream(ahead)
                .mapToObj(cell -> visits.during(cell, from, to).stream()
                        .filter(visit -> visit.train() != train)
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private Explanation held(String text, TrainHistory train, int at, int[] ahead, List<CellVisits.Visit> others) {
        int step = first + at;
        if (isAtStop(train, at)) {
            return new Explanation(text + "; it calls at a stop", RailIndex.NONE);
        }
        if (!closures.isEmpty()
                && Arrays.stream(ahead).anyMatch(cell -> closures.getOrDefault(cell, List.of()).stream()
                        .anyMatch(closure -> closure.holdsIn(step)))) {
            return new Explanation(text + "; track ahead is closed", RailIndex.NONE);
        }
        if (others.isEmpty()) {
            return new Explanation(text, RailIndex.NONE);
        }
        int awaited = others.stream()
                .filter(visit -> visit.last() >= step)
                .findFirst()
                .orElse(others.get(others.size() - 1))
                .train();
        return new Explanation(text + "; " + name(awaited) + " goes first", awaited);
    }

    private boolean isAtStop(TrainHistory train, int at) {
        return !train.symbol[at].isHollow()
                && train.schedule.stops().stream()
                        .anyMatch(stop -> (first + at < stop.earliestDeparture()
                                        || (stop.dwell() > 0 && at < since(train, at) + stop.dwell()))
                                && stop.platforms()
                                        .contains(simulation.compiled().index.waypoint(train.node[at])));
    }

    private String name(int train) {
        return simulation.spec().train(train).name();
    }

    /** Where in its history a train entered the node that it is in. */
    private static int since(TrainHistory train, int at) {
        int entered = at;
        while (entered > 0 && train.node[entered - 1] == train.node[at] && at - entered < LONGEST_DWELL_SEEN) {
            entered--;
        }
        return entered;
    }
}
