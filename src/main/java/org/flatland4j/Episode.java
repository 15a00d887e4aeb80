package org.flatland4j;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.flatland4j.analysis.internal.EpisodeFrames;
import org.flatland4j.analysis.internal.StepFrame;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.io.internal.EpisodeJson;
import org.flatland4j.rail.Cell;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.MapView;
import org.flatland4j.render.Picture;
import org.flatland4j.render.internal.Drawing;
import org.flatland4j.render.internal.MapContent;
import org.flatland4j.render.internal.StateDiagram;
import org.flatland4j.render.internal.TableView;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.Driver;
import org.flatland4j.sim.internal.Simulation;
import tech.tablesaw.api.Table;

/**
 * One run of a scenario, with all of its history. This is the one thing in the DSL that changes: stepping and running
 * move it on, and return it. In a notebook it shows as the map now, with what each train is doing. Not thread-safe.
 */
public final class Episode implements Displayable {
    private final Driver driver;
    private final Simulation simulation;

    Episode(Driver driver) {
        this.driver = driver;
        simulation = driver.simulation();
    }

    /** Takes one step with an action for each train, in their order. With none at all, every train is told nothing. */
    public Episode step(Action... actions) {
        driver.step(chosen -> chosen.setInOrder(List.of(actions)));
        return this;
    }

    /** Takes one step in which only the train with this number is told something. */
    public Episode step(int train, Action action) {
        return step(Map.of(train, action));
    }

    /** Takes one step in which only the train with this name is told something. */
    public Episode step(String train, Action action) {
        return step(Map.of(train, action));
    }

    /** Takes one step with actions by train number or name. The other trains are told nothing. */
    public Episode step(Map<?, Action> actions) {
        driver.step(chosen -> chosen.setByNumberOrName(actions));
        return this;
    }

    /** Runs to the end. An interrupt stops it between two steps, and it can go on from there. */
    public Episode run(Policy policy) {
        return runUntil(policy, episode -> false);
    }

    /** Runs for so many steps, or to the end if that comes first. */
    public Episode run(Policy policy, int steps) {
        driver.run(policy, steps);
        return this;
    }

    /** Runs until the condition holds, which is asked before each step, or to the end. */
    public Episode runUntil(Policy policy, Predicate<Episode> condition) {
        driver.run(policy, () -> condition.test(this));
        return this;
    }

    /** An independent copy with the same past, and the same malfunctions to come. */
    public Episode fork() {
        return new Episode(driver.fork());
    }

    /** Breaks the train with this number for exactly so many steps, from the next one on. */
    public Episode breakDown(int train, int steps) {
        simulation.breakDown(train, steps);
        return this;
    }

    /** Breaks the train with this name for exactly so many steps, from the next one on. */
    public Episode breakDown(String train, int steps) {
        return breakDown(train(train).number(), steps);
    }

    /** How many steps have been taken. */
    public int time() {
        return simulation.time();
    }

    /** Whether all trains have arrived or the step limit is reached. */
    public boolean isOver() {
        return simulation.isOver();
    }

    /** How many trains have arrived. */
    public int arrived() {
        return simulation.arrived();
    }

    /** What all trains have been paid so far. Flatland 3 pays everything in the last step. */
    public double reward() {
        return simulation.totalReward();
    }

    /** The challenge's score, {@code 1 + reward / (step limit × trains)}; NaN until the episode is over. */
    public double score() {
        return simulation.score().orElse(Double.NaN);
    }

    /** The train with this number, as it is now. */
    public TrainStatus train(int number) {
        return simulation.train(number);
    }

    /** The train with this name, as it is now. */
    public TrainStatus train(String name) {
        return train(simulation.spec().train(name).number());
    }

    /** The train in a cell, if there is one. */
    public Optional<TrainStatus> trainAt(Cell cell) {
        return simulation.trainAt(cell);
    }

    /** The scenario that is being run. */
    public Scenario scenario() {
        return new Scenario(simulation.spec());
    }

    /** A row per train and step, from step 1 on. */
    public Table steps() {
        return StepFrame.of(simulation, 1, time());
    }

    /** A row per train and step, from the first to the last of these steps. */
    public Table steps(int first, int last) {
        simulation.requireSteps(first, last);
        return StepFrame.of(simulation, first, last);
    }

    /** A row per train, with how it has fared so far. */
    public Table trains() {
        return EpisodeFrames.trains(simulation);
    }

    /** The whole episode in one row. */
    public Table summary() {
        return EpisodeFrames.summary(simulation);
    }

    /** How often each change from one state to another occurred. */
    public Table stateChanges() {
        return EpisodeFrames.stateChanges(simulation);
    }

    /** The state diagram, with the steps spent in each state and the changes counted. */
    public Picture stateDiagram() {
        Drawing diagram = new StateDiagram(EpisodeFrames.stateChangeCounts(simulation));
        return new Picture(() -> diagram);
    }

    /** The map as it is now. */
    public MapView map() {
        return map(time());
    }

    /** The map as it was after a step. */
    public MapView map(int step) {
        return new MapView(MapContent.of(simulation, step));
    }

    /** Saves all of it as .json or .json.gz, the map as .svg or .png, or the steps as .csv, and returns the file. */
    public Path save(String file) {
        Path path = FileNames.path(file);
        return switch (FileNames.ending(path, "an episode", ".json", ".json.gz", ".svg", ".png", ".csv")) {
            case ".svg", ".png" -> map().save(file);
            case ".csv" -> Flatland.save(steps(), file);
            default -> EpisodeJson.write(simulation, path);
        };
    }

    /** The map now, and what each train is doing. */
    @Override
    public String html() {
        return map().title(simulation.toString()).html() + new TableView(EpisodeFrames.status(simulation)).html();
    }

    /** How far the episode is, and what each train is doing. */
    @Override
    public String toString() {
        return simulation + "\n" + new TableView(EpisodeFrames.status(simulation));
    }
}
