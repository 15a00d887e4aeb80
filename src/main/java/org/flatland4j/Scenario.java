package org.flatland4j;

import java.nio.file.Path;
import java.util.List;
import org.flatland4j.analysis.internal.EpisodeFrames;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.MapView;
import org.flatland4j.render.internal.MapContent;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.ScenarioSpec;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Train;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.Driver;
import org.flatland4j.sim.internal.Plant;
import org.flatland4j.sim.internal.Simulation;
import tech.tablesaw.api.Table;

/**
 * Rails, trains and settings: all that is needed to start an episode. It is immutable. Each method that changes
 * something gives a new scenario, so keep the result. In a notebook it shows as a map.
 */
public final class Scenario implements Displayable {
    private final ScenarioSpec spec;

    Scenario(ScenarioSpec spec) {
        this.spec = spec;
    }

    /**
     * With track through the waypoints, each in the same row or column as the one before. Curves, switches and
     * crossings arise where it turns or meets other track, and a loose end gets a buffer stop.
     */
    public Scenario track(Cell... waypoints) {
        return new Scenario(spec.withRails(spec.rails().withTrack(List.of(waypoints))));
    }

    /** With more trains. They are numbered from 0 in the order of spawning, and a lower number has the right of way. */
    public Scenario spawn(Train... trains) {
        return spawn(List.of(trains));
    }

    /** With more trains, from a list. */
    public Scenario spawn(List<Train> trains) {
        return new Scenario(spec.plusTrains(trains));
    }

    /** With these malfunctions, such as {@code every(200).lasting(10, 30)}. */
    public Scenario malfunctions(Malfunctions malfunctions) {
        return new Scenario(spec.withMalfunctions(malfunctions));
    }

    /** How trains break down. */
    public Malfunctions malfunctions() {
        return spec.malfunctions();
    }

    /** With this step limit in place of the one that follows from the timetable. */
    public Scenario maxSteps(int steps) {
        return new Scenario(spec.withMaxSteps(steps));
    }

    /** The step after which an episode ends, whether or not all trains have arrived. */
    public int maxSteps() {
        return spec.maxSteps();
    }

    /** With arrived trains staying on their target, where they are in the way of others. */
    public Scenario stayAtTarget() {
        return new Scenario(spec.withStayAtTarget(true));
    }

    /** With this seed for malfunctions and policies, read as an unsigned number. It is 0 unless set. */
    public Scenario seed(long seed) {
        return new Scenario(spec.withSeed(seed));
    }

    /** With a seed in decimal digits, which can go up to 2^64 − 1. */
    public Scenario seed(String seed) {
        return seed(Seeds.parse(seed));
    }

    /** A new episode before its first step. */
    public Episode start() {
        return new Episode(new Driver(new Simulation(new Plant(spec), spec.seed())));
    }

    /** A new episode, run to its end under the policy. */
    public Episode run(Policy policy) {
        return start().run(policy);
    }

    /** The rails, to ask for transitions, distances and routes. */
    public RailGrid rails() {
        return spec.rails();
    }

    /** The train with this number, as it is scheduled. */
    public ScheduledTrain train(int number) {
        return spec.train(number);
    }

    /** The train with this name, as it is scheduled. */
    public ScheduledTrain train(String name) {
        return spec.train(name);
    }

    /** How many trains there are. */
    public int trainCount() {
        return spec.trains().size();
    }

    /** A row per train, with its start, target, speed and times, and every default filled in. */
    public Table timetable() {
        return EpisodeFrames.timetable(spec);
    }

    /** What is doubtful in the scenario, or had to be assumed when it was read. */
    public List<String> warnings() {
        return spec.warnings();
    }

    /** The map, with each train at its start. */
    public MapView map() {
        return new MapView(MapContent.of(spec));
    }

    /** Saves the map as .svg or .png, or the timetable as .csv, and returns the file. */
    public Path save(String file) {
        String ending = FileNames.ending(FileNames.path(file), "a scenario", ".svg", ".png", ".csv");
        return ending.equals(".csv") ? Flatland.save(timetable(), file) : map().save(file);
    }

    /** The plain description that policies and observations work with. */
    public ScenarioSpec spec() {
        return spec;
    }

    /** The map. */
    @Override
    public String html() {
        return map().html();
    }

    /** The size, the trains, the step limit and the malfunctions in one line. */
    @Override
    public String toString() {
        return "Scenario of " + spec;
    }
}
