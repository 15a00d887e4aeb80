package org.flatland4j.render.internal.explorer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.flatland4j.io.internal.json.PackedJson;
import org.flatland4j.rail.Cell;
import org.flatland4j.render.internal.history.TrainHistory;
import org.flatland4j.render.internal.layer.Layers;
import org.flatland4j.render.internal.map.MapContent;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;

/** Writes an episode that goes on for a browser: its stage once, and then only the steps that the page has not seen. */
public final class LiveScenes {
    /** For all trains but the chosen one, so many cells ahead are enough to say why it stands. */
    private static final int CELLS_AHEAD = 26;

    /** Delays are worked out from all steps, so past this size they wait until the page rests. */
    private static final int MOST_TRAIN_STEPS_WITH_DELAYS = 40_000;

    private static final int MOST_TRAIN_STEPS = 5_000_000;

    /**
     * What a page has.
     *
     * @param history which course of events its steps belong to
     * @param step its last step
     * @param train the train along whose route it wants its diagram, or −1 for any
     * @param stretch the key of its stretch
     * @param sprites the key of its sprites
     * @param resting whether it has time for the delays
     */
    public record Seen(long history, int step, int train, int stretch, int sprites, boolean resting) {}

    /** The steps from one to another, which are all of them if it is whole. A part that the page already has is null. */
    public record Steps(
            boolean whole,
            int first,
            int last,
            int horizon,
            List<String> phrases,
            List<Scene.Run> trains,
            boolean hasDelays,
            List<Scene.Event> events,
            int stretchKey,
            Scene.@Nullable Line stretch,
            int spritesKey,
            Scene.@Nullable Changes sprites) {}

    /** The nodes that a train had passed by a step. */
    @SuppressWarnings("ArrayRecordComponent") // Trails are never compared.
    private record Trail(long history, int train, int step, int[] nodes) {}

    private @Nullable Trail trail;

    /** The scene without trains, to which steps are added. */
    public static Scene opening(EpisodeRunner runner) {
        Simulation simulation = runner.simulation();
        int now = simulation.time();
        MapContent map = MapContent.of(simulation.spec()).withLayers(Layers.of(runner), now);
        return new Scene(
                "Dispatcher's desk",
                simulation.spec().name(),
                now,
                now,
                1,
                simulation.spec().clock().orElse(null),
                StageData.of(map, now, now),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of());
    }

    /** A decision of the user's as an event. Its train is −1 if it has none. */
    public static Scene.Event decision(int step, int train, List<Cell> cells, String text) {
        return new Scene.Event("decision", false, StageData.color(Palette.PURPLE), step, step, train, -1, cells, text);
    }

    /** What a page lacks. The function gives a train's nodes from its present one on. */
    public Steps since(EpisodeRunner runner, long history, Seen seen, IntFunction<int[]> wayAhead) {
        Simulation simulation = runner.simulation();
        int now = simulation.time();
        int earliest = Math.max(simulation.firstStep(), now - MOST_TRAIN_STEPS / Math.max(50, simulation.trainCount()));
        boolean whole = seen.history != history || seen.step < earliest || seen.step > now;
        MapContent map = MapContent.of(simulation.spec()).withLayers(Layers.of(runner), now);
        PlayerContent content = new PlayerContent(simulation, List.of(), map, whole ? earliest : seen.step, now);

        Map<String, Integer> phrases = new LinkedHashMap<>();
        RunData runs = new RunData(content, phrase -> phrases.computeIfAbsent(phrase, key -> phrases.size()));
        int along = seen.train >= 0 ? seen.train : longestJourney(simulation);
        boolean withDelays =
                seen.resting || (long) simulation.trainCount() * (now - earliest) <= MOST_TRAIN_STEPS_WITH_DELAYS;
        List<Scene.Run> trains = runs.forDesk(
                train -> train == along ? wayAhead.apply(train) : shortened(wayAhead.apply(train)), withDelays);

        int[] route = along < 0 ? new int[0] : join(trail(simulation, history, along).nodes, wayAhead.apply(along));
        int stretchKey = Objects.hash(along, Arrays.hashCode(route), simulation.trackLog());
        Scene.Changes sprites = StageData.changes(map, simulation.compiled().firstStep, now);
        int spritesKey = PackedJson.plain(sprites).hashCode();
        return new Steps(
                whole,
                content.first(),
                now,
                horizon(simulation),
                List.copyOf(phrases.keySet()),
                trains,
                withDelays,
                EventData.ofDesk(content),
                stretchKey,
                along < 0 || (stretchKey == seen.stretch && !whole) ? null : Scenes.line(simulation, along, route),
                spritesKey,
                spritesKey == seen.sprites ? null : sprites);
    }

    private static int longestJourney(Simulation simulation) {
        return simulation.spec().trains().stream()
                .max(Comparator.comparingInt(train -> train.routeLength().orElse(0)))
                .map(ScheduledTrain::number)
                .orElse(-1);
    }

    /** The step up to which the diagrams leave room: the last deadline, and past that some steps more at a time. */
    private static int horizon(Simulation simulation) {
        int due = simulation.spec().trains().stream()
                .mapToInt(ScheduledTrain::latestArrival)
                .max()
                .orElse(0);
        int room = Math.max(Math.min(due, simulation.time() + 5000), (simulation.time() / 50 + 1) * 50);
        return simulation.isOver() ? simulation.time() : Math.min(simulation.maxSteps(), room);
    }

    private static int[] shortened(int[] way) {
        return Arrays.copyOf(way, Math.min(way.length, CELLS_AHEAD));
    }

    private static int[] join(int[] way, int[] fromItsEnd) {
        return IntStream.concat(Arrays.stream(way), Arrays.stream(fromItsEnd).skip(1))
                .toArray();
    }

    /** Goes on from the last trail if it can, since reading all steps of a long episode would hold up each answer. */
    private Trail trail(Simulation simulation, long history, int train) {
        Optional<Trail> known = Optional.ofNullable(trail)
                .filter(last -> last.history == history && last.train == train && last.step >= simulation.firstStep());
        int from = known.map(Trail::step).orElse(simulation.firstStep());
        int[] since = TrainHistory.of(simulation, List.of(simulation.spec().train(train)), from, simulation.time())
                .get(0)
                .passed();
        trail = new Trail(
                history,
                train,
                simulation.time(),
                known.map(last -> join(last.nodes, since)).orElse(since));
        return trail;
    }

    /** Forgets what it has kept to be quick. */
    public void release() {
        trail = null;
    }
}
