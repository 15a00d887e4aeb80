package org.flatland4j.render.internal.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.sim.internal.CompiledScenario;

/** A route as an axis, on which its own cells and the track beside it have a place. A place is a distance in cells from the route's start. */
public final class Stretch {
    /** Cells whose places are further apart than this are not next to each other on the stretch. */
    public static final double NEIGHBOURS = 3;

    /** The places from one to another, both included. */
    public record Span(double near, double far) {}

    /** A station at a place. */
    public record Call(String name, double place) {}

    /** Where the restriction with this number in the episode's log lies, on the route or else on a track beside it. */
    public record Restricted(int restriction, double near, double far, boolean onRoute) {}

    private final CompiledScenario compiled;
    private final int[] nodes;
    private final Map<Integer, List<Double>> onRoute = new HashMap<>();
    private final SortedMap<Integer, List<Double>> beside;

    /** The stretch along these nodes. */
    public Stretch(CompiledScenario compiled, int[] nodes) {
        this.compiled = compiled;
        this.nodes = nodes;
        IntStream.range(0, nodes.length)
                .forEach(place -> onRoute.computeIfAbsent(Nodes.cell(nodes[place]), cell -> new ArrayList<>())
                        .add((double) place));
        beside = TracksBeside.of(compiled, nodes, onRoute);
    }

    /** The place of the route's last cell. */
    public int length() {
        return nodes.length - 1;
    }

    /** The places of the rail cells beside the route, by their numbers. */
    public SortedMap<Integer, List<Double>> beside() {
        return beside;
    }

    /** The places of a rail cell: none if it is elsewhere, and several if the route passes it again. */
    public List<Double> places(int cell) {
        return onRoute.getOrDefault(cell, beside.getOrDefault(cell, List.of()));
    }

    /** Where there is more than one track. */
    public List<Span> doubleTrack() {
        return spans(beside.values().stream().flatMap(List::stream).map(Math::rint), 2);
    }

    /** The stations, once for each time that the route passes them, in its order. */
    public List<Call> stations() {
        return compiled.spec.stations().stream()
                .flatMap(station -> spans(
                                station.platforms().stream()
                                        .flatMap(cell -> places(compiled.index.number(cell)).stream()),
                                NEIGHBOURS)
                        .stream()
                        .map(span -> new Call(station.name(), Math.floor((span.near + span.far) / 2))))
                .sorted(Comparator.comparingDouble(Call::place))
                .toList();
    }

    /** The parts of these restrictions that lie on the stretch. */
    public List<Restricted> restricted(List<TrackRestriction> log) {
        List<Restricted> parts = new ArrayList<>();
        for (int number = 0; number < log.size(); number++) {
            for (boolean own : new boolean[] {true, false}) {
                Map<Integer, List<Double>> track = own ? onRoute : beside;
                for (Span span : spans(
                        log.get(number).cells().stream()
                                .flatMap(cell -> track.getOrDefault(compiled.index.number(cell), List.of()).stream()),
                        1.5)) {
                    parts.add(new Restricted(number, span.near, span.far, own));
                }
            }
        }
        return parts;
    }

    private static List<Span> spans(Stream<Double> places, double widestGap) {
        List<Span> spans = new ArrayList<>();
        places.sorted().forEachOrdered(place -> {
            boolean continues = !spans.isEmpty() && place - spans.get(spans.size() - 1).far <= widestGap;
            spans.add(new Span(continues ? spans.remove(spans.size() - 1).near : place, place));
        });
        return spans;
    }

    /** A train's place at each step, or NaN while it is off the map or elsewhere. */
    public double[] follow(TrainHistory train) {
        int[] passed = train.passed();
        double[] places = new double[passed.length];
        for (int nth = 0; nth < passed.length; nth++) {
            places[nth] = place(passed[nth], nth == 0 ? Double.NaN : places[nth - 1]);
        }
        double[] distances = new double[train.length()];
        for (int at = 0, nth = 0; at < distances.length; at++) {
            nth += at > 0 && train.node[at] != train.node[at - 1] ? 1 : 0;
            double behind = slope(places, nth - 1);
            double ahead = slope(places, nth);
            double slope = Double.isNaN(ahead) || (train.share[at] < 0.5 && !Double.isNaN(behind)) ? behind : ahead;
            distances[at] = train.isVisible(at)
                    ? places[nth] + (Double.isNaN(slope) ? 0 : slope) * (train.share[at] - 0.5)
                    : Double.NaN;
        }
        return distances;
    }

    private static double slope(double[] places, int from) {
        double change = from < 0 || from + 1 >= places.length ? Double.NaN : places[from + 1] - places[from];
        return Math.abs(change) <= NEIGHBOURS ? change : Double.NaN;
    }

    /** Where the route passes a cell twice, the place nearest to the train's last one is meant, and rather one with the train's heading. */
    private double place(int node, double last) {
        double best = Double.NaN;
        double least = Double.POSITIVE_INFINITY;
        for (double place : places(Nodes.cell(node))) {
            double doubt = (Double.isNaN(last) ? place / nodes.length : Math.abs(place - last))
                    + (nodes[(int) place] == node ? 0 : 2);
            if (doubt < least) {
                best = place;
                least = doubt;
            }
        }
        return best;
    }
}
