package org.flatland4j.render.internal.explorer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.flatland4j.analysis.internal.frames.PlanFrame;
import org.flatland4j.base.internal.Text;
import org.flatland4j.dispatch.internal.planner.model.Route;
import org.flatland4j.render.internal.layer.Layers;
import org.flatland4j.render.internal.map.MapContent;
import org.flatland4j.render.internal.map.TakenRoutes;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;

/** What a player or an explorer shows: an episode that no longer changes, its first plan if it has one, some of its trains, and a range of steps. */
public record PlayerContent(Simulation simulation, List<Route> plan, MapContent map, int first, int last) {
    private static final int MAX_TRAINS = 1000;
    private static final int MAX_TRAIN_STEPS = 5_000_000;
    /** All that is recorded so far. */
    public static PlayerContent of(EpisodeRunner runner) {
        Simulation simulation = runner.simulation();
        return new PlayerContent(
                simulation.fork(),
                PlanFrame.firstPlan(runner).orElse(List.of()),
                MapContent.of(simulation.spec())
                        .withTitle(simulation.spec().name())
                        .withLayers(Layers.of(runner), 0),
                simulation.firstStep(),
                simulation.time());
    }

    /** With another title, region or choice of trains. */
    public PlayerContent withMap(UnaryOperator<MapContent> change) {
        return new PlayerContent(simulation, plan, change.apply(map), first, last);
    }

    /** With only the trains of these numbers. */
    public PlayerContent withOnly(int... trains) {
        return withMap(all ->
                all.withOnly(Arrays.stream(trains).mapToObj(all.spec()::train).toList()));
    }

    /** With another range of steps. */
    public PlayerContent withSteps(int from, int to) {
        simulation.history().requireSteps(from, to);
        return new PlayerContent(simulation, plan, map, from, to);
    }

    /** The trains that are shown. */
    public List<ScheduledTrain> trains() {
        return map.trains.stream().map(MapContent.Shown::schedule).toList();
    }

    /** With no more trains and steps than a page can hold. */
    public PlayerContent withinLimits() {
        List<ScheduledTrain> kept = trains().stream().limit(MAX_TRAINS).toList();
        return withMap(all -> all.withOnly(kept))
                .withSteps(first, Math.min(last, first + MAX_TRAIN_STEPS / Math.max(50, kept.size())));
    }

    /** What must be said of showing only a part of this, with one step in so many. It is empty if that is all of it. */
    public String noteOn(PlayerContent part, int stride) {
        List<String> cuts = new ArrayList<>();
        if (part.map.trains.size() < map.trains.size()) {
            cuts.add("the first " + Text.count(part.map.trains.size(), "train"));
        }
        if (part.last < last) {
            cuts.add("the steps up to " + part.last);
        }
        if (stride > 1) {
            cuts.add("one step in " + stride + ", with even motion in between");
        }
        return cuts.isEmpty()
                ? ""
                : "To stay small, this shows only " + String.join(" and ", cuts)
                        + ". For every detail, choose a part with steps(first, last) or only(trains).";
    }

    /** The last step as a still map, with the routes taken if that step ended the episode. */
    public MapContent lastMap() {
        MapContent still = MapContent.of(simulation, last);
        return (simulation.isOver() && last == simulation.time() ? still.withTaken(TakenRoutes.of(simulation)) : still)
                .withTitle((map.title.isEmpty() ? "" : map.title + ". ") + still.title)
                .withLayers(map.layers, last)
                .withRegion(map.first, map.last)
                .withOnly(trains());
    }

    /** What is shown, in words. */
    public String description() {
        return "Animation of " + subject();
    }

    /** The trains, steps and episode in words, to follow "Animation of". */
    public String subject() {
        return Text.count(map.trains.size(), "train") + " from step " + first + " to " + last + ". "
                + (map.title.isEmpty() ? "" : map.title + ". ") + simulation + ".";
    }
}
