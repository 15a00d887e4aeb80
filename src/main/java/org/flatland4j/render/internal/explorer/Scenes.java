package org.flatland4j.render.internal.explorer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.io.internal.json.PackedJson;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.render.internal.film.Timeline;
import org.flatland4j.render.internal.history.Stretch;
import org.flatland4j.render.internal.history.TrainHistory;
import org.flatland4j.render.internal.map.MapContent;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.sim.internal.Simulation;

/** Makes the scenes of players and explorers, packed for a page and cut to a size that does not flood it. */
public final class Scenes {
    private static final int MAX_CHARACTERS = 4_000_000;
    /** Places beside a route are written in these parts of a cell. */
    private static final int PARTS = 10;

    /** A packed scene, and what had to be left out of it. */
    public record Packed(String data, String note) {}

    private final Map<String, Integer> phrases = new LinkedHashMap<>();
    private final Map<List<Integer>, Integer> stretchOfRoute = new HashMap<>();
    private final List<Scene.Line> stretches = new ArrayList<>();

    private Scenes() {}

    /** A map alone. */
    public static Scene.Stage stage(MapContent map) {
        return StageData.of(map, 0, 0);
    }

    /** The map and the trains. */
    public static Packed player(PlayerContent content) {
        return packed(content, part -> new Scenes().ofPlayer(part, content.description()));
    }

    /** The map, the trains, their stretches, the events, and the trains of another episode if there is one. */
    public static Packed explorer(PlayerContent content, Optional<PlayerContent> other, String description) {
        // Only an explorer of a whole episode runs on to the end of the other.
        boolean whole = content.last() == content.simulation().time();
        return packed(content, part -> new Scenes()
                .ofExplorer(
                        part,
                        other.flatMap(theirs -> ghosts(theirs, part, whole && part.last() == content.last())),
                        description));
    }

    private static Packed packed(PlayerContent content, Function<PlayerContent, Scene> scene) {
        PlayerContent part = content.withinLimits();
        String data = PackedJson.of(scene.apply(part));
        while (data.length() > MAX_CHARACTERS && part.last() - part.first() > 1) {
            part = part.withSteps(part.first(), (part.first() + part.last()) / 2);
            data = PackedJson.of(scene.apply(part));
        }
        return new Packed(data, content.noteOn(part, 1));
    }

    /** The other episode in the same steps, without the namesakes of the trains that are hidden. */
    private static Optional<PlayerContent> ghosts(PlayerContent theirs, PlayerContent ours, boolean toTheirEnd) {
        Set<String> hidden = ours.simulation().spec().trains().stream()
                .map(ScheduledTrain::name)
                .collect(Collectors.toCollection(HashSet::new));
        ours.trains().forEach(train -> hidden.remove(train.name()));
        int first = Math.min(theirs.last(), Math.max(theirs.first(), ours.first()));
        int last = toTheirEnd ? theirs.last() : Math.min(theirs.last(), ours.last());
        List<ScheduledTrain> kept = theirs.trains().stream()
                .filter(train -> !hidden.contains(train.name()))
                .toList();
        return first > last
                ? Optional.empty()
                : Optional.of(theirs.withSteps(first, last)
                        .withMap(map -> map.withOnly(kept))
                        .withinLimits());
    }

    private Scene ofPlayer(PlayerContent content, String description) {
        return scene(content, description, content.last(), runs(content).forMap(), List.of(), List.of());
    }

    private Scene ofExplorer(PlayerContent content, Optional<PlayerContent> other, String description) {
        RunData runs = runs(content);
        Simulation simulation = content.simulation();
        List<Integer> stretchNumbers = new ArrayList<>();
        TrainHistory.forEach(
                simulation,
                content.trains(),
                simulation.firstStep(),
                simulation.time(),
                train -> stretchNumbers.add(
                        stretch(simulation, stretchNumbers.size(), train.routeForDiagram(simulation.compiled()))));
        return scene(
                content,
                description,
                Math.max(content.last(), other.map(PlayerContent::last).orElse(0)),
                runs.forDiagrams(stretchNumbers),
                other.map(theirs -> runs(theirs).forMap()).orElse(List.of()),
                EventData.of(content, runs::position));
    }

    private Scene scene(
            PlayerContent content,
            String description,
            int last,
            List<Scene.Run> trains,
            List<Scene.Run> ghosts,
            List<Scene.Event> events) {
        return new Scene(
                description,
                content.map().title,
                content.first(),
                last,
                new Timeline(last - content.first(), 1).stepsPerSecond(),
                content.simulation().spec().clock().orElse(null),
                StageData.of(content),
                List.copyOf(phrases.keySet()),
                trains,
                ghosts,
                stretches,
                events);
    }

    private RunData runs(PlayerContent content) {
        return new RunData(content, phrase -> phrases.computeIfAbsent(phrase, key -> phrases.size()));
    }

    private int stretch(Simulation simulation, int train, int[] route) {
        return stretchOfRoute.computeIfAbsent(Arrays.stream(route).boxed().toList(), key -> {
            stretches.add(line(simulation, train, route));
            return stretches.size() - 1;
        });
    }

    /** The track along the route of the train at some position among those shown. */
    static Scene.Line line(Simulation simulation, int train, int[] route) {
        Stretch stretch = new Stretch(simulation.compiled(), route);
        return new Scene.Line(
                train,
                RunData.motion(simulation.compiled().index, route, new double[1], 0),
                beside(stretch, simulation.compiled().index, route),
                stretch.doubleTrack(),
                stretch.stations(),
                stretch.restricted(simulation.trackLog()));
    }

    /** Three small numbers for each cell: how far its place is from the one before, and its rows and columns from the route's cell there. */
    private static int[] beside(Stretch stretch, RailIndex index, int[] route) {
        List<int[]> cells = new ArrayList<>();
        stretch.beside()
                .forEach((cell, places) -> places.forEach(
                        place -> cells.add(new int[] {(int) Math.round(place * PARTS), Nodes.firstOf(cell)})));
        cells.sort(Comparator.comparingInt(cell -> cell[0]));
        return IntStream.range(0, cells.size())
                .flatMap(nth -> {
                    int place = cells.get(nth)[0];
                    int node = cells.get(nth)[1];
                    int own = route[place / PARTS];
                    return IntStream.of(
                            place - (nth == 0 ? 0 : cells.get(nth - 1)[0]),
                            index.row(node) - index.row(own),
                            index.col(node) - index.col(own));
                })
                .toArray();
    }
}
