package org.flatland4j.render.internal.explorer;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.delays.Delay;
import org.flatland4j.analysis.internal.delays.Delays;
import org.flatland4j.base.internal.Text;
import org.flatland4j.dispatch.internal.planner.model.Route;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.render.internal.film.RoutePath;
import org.flatland4j.render.internal.history.Explanations;
import org.flatland4j.render.internal.history.TrainHistory;
import org.flatland4j.render.internal.layer.Layer;
import org.flatland4j.render.internal.svg.TrainSymbol;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.CompiledScenario;
import org.jspecify.annotations.Nullable;

/** Writes the trains of one episode for a browser. Only changes are written, so a train that stands or runs evenly takes little room. */
final class RunData {
    /** Motion is written in these parts of a cell. */
    private static final int PARTS = 100;

    private final PlayerContent content;
    private final CompiledScenario compiled;
    private final Explanations explanations;
    private final ToIntFunction<String> phraseNumber;
    private final Map<Integer, Integer> positions = new HashMap<>();

    /** The function numbers the phrases that say what trains do. */
    RunData(PlayerContent content, ToIntFunction<String> phraseNumber) {
        this.content = content;
        this.phraseNumber = phraseNumber;
        compiled = content.simulation().compiled();
        explanations = new Explanations(content.simulation(), content.map().layers, content.first(), content.last());
        content.trains().forEach(train -> positions.put(train.number(), positions.size()));
    }

    /** The place of the train with this number among those shown, or −1. */
    int position(int train) {
        return positions.getOrDefault(train, -1);
    }

    /** The runs with only what a map needs. */
    List<Scene.Run> forMap() {
        return each(train -> run(train, train.route(compiled), List.of(), null, -1));
    }

    /** The runs with their delays and plans. The list has the number of each one's stretch. */
    List<Scene.Run> forDiagrams(List<Integer> stretches) {
        Map<Integer, List<Delay>> delays = delays();
        return each(train -> run(
                train,
                train.route(compiled),
                delays.getOrDefault(train.schedule.number(), List.of()),
                plan(train.schedule),
                stretches.get(position(train.schedule.number()))));
    }

    /** The runs of an episode that goes on, with or without their delays. The function gives a train's nodes from its present one on. */
    List<Scene.Run> forDesk(IntFunction<int[]> wayAhead, boolean withDelays) {
        Map<Integer, List<Delay>> delays = withDelays ? delays() : Map.of();
        return each(train -> run(
                train,
                train.routeOn(wayAhead.apply(train.schedule.number())),
                delays.getOrDefault(train.schedule.number(), List.of()),
                null,
                -1));
    }

    private Map<Integer, List<Delay>> delays() {
        return Delays.of(content.simulation()).stream().collect(Collectors.groupingBy(Delay::train));
    }

    private List<Scene.Run> each(Function<TrainHistory, Scene.Run> write) {
        List<Scene.Run> runs = new ArrayList<>();
        TrainHistory.forEach(
                content.simulation(),
                content.trains(),
                content.first(),
                content.last(),
                train -> runs.add(write.apply(train)));
        return runs;
    }

    private Scene.Run run(
            TrainHistory history, int[] route, List<Delay> delays, Scene.@Nullable Motion plan, int stretch) {
        ScheduledTrain train = history.schedule;
        String about = content.simulation()
                .spec()
                .clock()
                .map(clock -> "It runs at up to " + Math.round(clock.kilometresPerHour(train.speed()))
                        + " km/h, may leave at " + clock.time(train.earliestDeparture()) + " and is due at "
                        + clock.time(train.latestArrival()) + ".")
                .orElseGet(() -> "Speed " + Text.number(train.speed()) + ", from " + train.start() + " to "
                        + ScenarioSpec.targetOf(train) + ", may leave at step " + train.earliestDeparture()
                        + ", due at " + train.latestArrival() + ".");
        return new Scene.Run(
                train.name(),
                about,
                train.latestArrival(),
                train.earliestDeparture(),
                content.simulation().train(train.number()).arrival().orElse(-1),
                motion(compiled.index, route, history.travelled(), content.first()),
                statuses(history, route),
                compiled.spec.staysAtTarget(),
                delays.stream()
                        .flatMapToInt(delay -> IntStream.of(delay.firstStep(), delay.lastStep(), delay.steps()))
                        .toArray(),
                plan,
                stretch);
    }

    private Scene.@Nullable Motion plan(ScheduledTrain train) {
        Route route = content.plan().isEmpty() ? Route.NONE : content.plan().get(train.number());
        if (!route.arrives || route.isEmpty()) {
            return null;
        }
        int first = Math.max(content.first(), route.enter[0]);
        int last = Math.min(content.last(), route.arrival());
        if (first >= last) {
            return null;
        }
        TrainHistory planned = TrainHistory.planned(train, route, first, last);
        return motion(compiled.index, planned.passed(), planned.travelled(), first);
    }

    /** A route, and how far along it a train is at each step from the first. */
    static Scene.Motion motion(RailIndex index, int[] route, double[] travelled, int first) {
        StringBuilder headings = new StringBuilder().append(Nodes.heading(route[0]));
        IntStream.range(0, route.length)
                .forEach(
                        nth -> headings.append(RoutePath.exit(index, route, nth).ordinal()));
        int[] parts = Arrays.stream(travelled)
                .mapToInt(cells -> (int) Math.round(cells * PARTS))
                .toArray();
        IntArrayList moves = new IntArrayList();
        for (int from = 1, to = 1; from < parts.length; from = to) {
            int move = parts[from] - parts[from - 1];
            while (to < parts.length && parts[to] - parts[to - 1] == move) {
                to++;
            }
            moves.add(to - from);
            moves.add(move);
        }
        return new Scene.Motion(
                index.row(route[0]), index.col(route[0]), headings.toString(), first, parts[0], moves.toIntArray());
    }

    private int[] statuses(TrainHistory train, int[] route) {
        Explanations.Explanation[] words = explanations.of(train, route);
        IntArrayList statuses = new IntArrayList();
        String addition = "";
        for (int at = 0, since = 0; at < train.length(); at++) {
            // What a layer says changes only while a train stands, or as it starts or ends a move.
            boolean cruising =
                    at > 0 && train.symbol[at] == TrainSymbol.MOVING && train.symbol[at - 1] == TrainSymbol.MOVING;
            String now = cruising ? addition : addition(train.schedule.number(), content.first() + at);
            if (at == 0 || !now.equals(addition) || !words[at].equals(words[at - 1])) {
                statuses.addAll(IntArrayList.of(
                        at - since,
                        train.symbol[at].ordinal(),
                        phraseNumber.applyAsInt(words[at].text() + now),
                        position(words[at].awaited())));
                since = at;
            }
            addition = now;
        }
        return statuses.toIntArray();
    }

    private String addition(int train, int step) {
        String text = "";
        for (Layer layer : content.map().layers) {
            text = text.concat(layer.about(train, step));
        }
        return text;
    }
}
