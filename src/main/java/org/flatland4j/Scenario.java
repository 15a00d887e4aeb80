package org.flatland4j;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.flatland4j.analysis.internal.frames.CallFrames;
import org.flatland4j.analysis.internal.frames.EpisodeFrames;
import org.flatland4j.analysis.internal.frames.JourneyFrames;
import org.flatland4j.analysis.internal.frames.RailFrames;
import org.flatland4j.analysis.internal.frames.StopFrames;
import org.flatland4j.analysis.internal.incidents.LogReplay;
import org.flatland4j.analysis.internal.statistics.KindFits;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Facade;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.generate.LineGenerator;
import org.flatland4j.generate.TimetableGenerator;
import org.flatland4j.generate.internal.Recipe;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.io.internal.csv.DemandRows;
import org.flatland4j.io.internal.csv.TimetableRows;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.observe.NumericObservation;
import org.flatland4j.observe.internal.ObservationSetting;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.Tile;
import org.flatland4j.rail.TileKind;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.MapView;
import org.flatland4j.render.Picture;
import org.flatland4j.render.internal.layer.TrackLayer;
import org.flatland4j.scenario.MalfunctionCause;
import org.flatland4j.scenario.MalfunctionEffect;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.Rules;
import org.flatland4j.scenario.ScenarioClock;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.Train;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.track.RandomFailures;
import org.flatland4j.signalling.Layout;
import org.flatland4j.signalling.Radio;
import org.flatland4j.signalling.SwitchPosition;
import org.flatland4j.signalling.internal.Installation;
import org.flatland4j.signalling.internal.SwitchPositions;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.transport.JourneyChoice;
import org.flatland4j.transport.Load;
import org.flatland4j.transport.internal.Demand;
import org.flatland4j.transport.internal.RandomDemand;
import tech.tablesaw.api.Table;

/**
 * Rails, trains and settings: all that is needed to start an episode. It is immutable. Each method that changes
 * something gives a new scenario, so keep the result. In a notebook it shows as a map.
 *
 * <pre>{@code
 * dataset("single-track").breakDown("Up 1", 11, 12).run(planner()).trains()
 * }</pre>
 */
public final class Scenario extends Facade<ScenarioSpec> implements Displayable {
    private final ScenarioSpec spec;

    Scenario(ScenarioSpec spec) {
        this.spec = spec;
    }

    static Scenario withWarningsShown(ScenarioSpec spec) {
        Notebook.warn(spec.warnings());
        return new Scenario(spec);
    }

    /**
     * With track through the waypoints, each in the same row or column as the one before. Curves, switches and
     * crossings arise where it turns or meets other track, and a loose end gets a buffer stop.
     *
     * @throws FlatlandException if a cell is outside the grid, if two consecutive waypoints share neither row nor
     *     column, if the tracks that meet form no valid tile, or if this is a maze
     */
    public Scenario track(Cell... waypoints) {
        return new Scenario(spec.withRails(spec.rails().withTrack(List.of(waypoints))));
    }

    /**
     * Without the track through the waypoints, or without all track in a single cell. Loose ends get buffer stops.
     *
     * @throws FlatlandException if a cell is outside the grid, if there is no such track, or if this is a maze
     */
    public Scenario removeTrack(Cell... waypoints) {
        return changedTo(spec.withRails(spec.rails().withoutTrack(List.of(waypoints))));
    }

    /**
     * With one tile replaced by a kind, turned clockwise by 0, 90, 180 or 270 degrees. {@link #check} finds what does
     * not fit.
     *
     * @throws FlatlandException if the cell is outside the grid, if the kind is {@code OTHER}, or if the angle is no
     *     multiple of 90
     */
    public Scenario tile(Cell cell, TileKind kind, int degrees) {
        return changedTo(spec.withRails(spec.rails().withTile(cell, Tile.of(kind, degrees))));
    }

    /**
     * With a station, which trains can start from and go to by its name. Each cell is a platform.
     *
     * @throws FlatlandException if the name is blank or taken, or if a platform has no track
     */
    public Scenario station(String name, Cell... platforms) {
        return new Scenario(spec.plusStation(new Station(name, List.of(platforms))));
    }

    /**
     * With a station that has one platform.
     *
     * @throws FlatlandException if the name is blank or taken, or if a platform has no track
     */
    public Scenario station(String name, int row, int col) {
        return station(name, new Cell(row, col));
    }

    /**
     * With a train for each row of a table that has {@code from} and {@code to} stations, or the columns of
     * {@link #timetable}.
     *
     * @throws FlatlandException if a train lacks a start or a target, if it names an unknown station, or if two trains
     *     have the same name
     */
    public Scenario spawn(Table timetable) {
        return changedTo(RailFrames.spawn(spec, timetable));
    }

    /**
     * With a train for each row of a CSV file that has {@code from} and {@code to} stations, or the columns of
     * {@link #timetable}.
     *
     * @throws FlatlandException if a train lacks a start or a target, if it names an unknown station, or if two trains
     *     have the same name
     */
    public Scenario spawnFrom(String csvFile) {
        return changedTo(TimetableRows.spawn(spec, FileNames.path(csvFile)));
    }

    /**
     * With the train of this name described otherwise: {@code changeTrain("IC", train -> train.speed(0.5))}. It keeps its number.
     *
     * @throws FlatlandException if there is no such train, or if it then makes no sense
     * @since 1.1
     */
    public Scenario changeTrain(String train, UnaryOperator<Train> change) {
        return changeTrain(train(train).number(), change);
    }

    /**
     * With the train of this number described otherwise: {@code changeTrain(0, train -> train.departAt(10))}.
     *
     * @throws FlatlandException if there is no such train, or if it then makes no sense
     * @since 1.1
     */
    public Scenario changeTrain(int train, UnaryOperator<Train> change) {
        return changedTo(spec.withTrain(train, change.apply(spec.described(train))));
    }

    /**
     * Without the train of this name. The later trains move up by a number, and keep their names and their scripted malfunctions.
     *
     * @throws FlatlandException if there is no such train
     * @since 1.1
     */
    public Scenario withoutTrain(String train) {
        return withoutTrain(train(train).number());
    }

    /**
     * Without the train of this number. The later trains move up by a number, and keep their names and their scripted malfunctions.
     *
     * @throws FlatlandException if there is no such train
     * @since 1.1
     */
    public Scenario withoutTrain(int train) {
        return changedTo(spec.withoutTrain(train(train).number()));
    }

    /**
     * Without the station of this name. Its track stays.
     *
     * @throws FlatlandException if there is no such station, or if a train or a load is described by it
     * @since 1.1
     */
    public Scenario withoutStation(String name) {
        return new Scenario(Demand.withoutStation(spec, name));
    }

    /**
     * An editor in which you draw track and place stations, bridges and trains with the mouse. It is live as a cell's last expression.
     * This scenario stays as it is, and {@link Editor#scenario} gives the result.
     *
     * <pre>{@code
     * var editor = grid(8, 20).edit();
     * editor
     * }</pre>
     *
     * @throws FlatlandException for a maze, or for more than 1,000 trains
     * @since 1.1
     */
    public Editor edit() {
        return new Editor(this);
    }

    /** Without any trains. The rails and settings stay. */
    public Scenario withoutTrains() {
        return new Scenario(spec.withoutTrains());
    }

    /**
     * With so many generated trains and their timetable in place of the present ones, in the same mix of speeds.
     *
     * @throws FlatlandException if the count is negative or too large, or if the line generator does not produce that
     *     many trains
     */
    public Scenario newTrains(int count, long seed) {
        return newTrains(count, seed, Recipe.linesLike(spec));
    }

    /**
     * With so many trains from your own line generator in place of the present ones, and a new timetable.
     *
     * @throws FlatlandException if the count is negative or too large, or if the line generator does not produce that
     *     many trains
     */
    public Scenario newTrains(int count, long seed, LineGenerator lines) {
        return new Scenario(Recipe.newTrains(spec, count, lines, seed)).newTimetable(seed);
    }

    /** With newly drawn departures, deadlines and step limit for the existing trains. */
    public Scenario newTimetable(long seed) {
        return newTimetable(seed, TimetableGenerator.standard());
    }

    /**
     * With departures, deadlines and a step limit from this timetable generator, for the existing trains.
     *
     * @throws FlatlandException if the generator does not give one departure and one arrival for each train
     */
    public Scenario newTimetable(long seed, TimetableGenerator timetable) {
        return new Scenario(Recipe.newTimetable(spec, timetable, seed));
    }

    /** With this rule set, such as {@code flatland4().braking(0.25)}. */
    public Scenario rules(Rules rules) {
        return changedTo(spec.withRules(rules));
    }

    /** The rule set. Unless a file or the user chose one it is Flatland 3, or Flatland 4 if there are stops or bridges. */
    public Rules rules() {
        return spec.rules();
    }

    /**
     * With the east–west track of a crossing on a bridge, so that two trains can be in its cell at once.
     *
     * @throws FlatlandException if the cell holds no diamond crossing
     */
    public Scenario bridge(Cell crossing) {
        return changedTo(spec.withBridge(crossing));
    }

    /** The segments, signals and switches of its rails, for {@code signalling().on(layout)}. */
    public Layout layout() {
        return Layout.of(rails());
    }

    /** With signalling run by separate devices that talk over this radio, such as {@code Radio.perfect().losing(0.1)}. */
    public Scenario radio(Radio radio) {
        return new Scenario(spec.with(Installation.RADIO, Optional.of(radio)));
    }

    /**
     * With some cells closed to a kind of train. Its distances and routes avoid them, and a move into one is
     * impossible.
     *
     * @throws FlatlandException if a cell has no track
     */
    public Scenario closeTo(TrainKind kind, Cell... cells) {
        return changedTo(spec.withRails(rails().withClosed(kind, List.of(cells))));
    }

    /**
     * With each train replaced, such as by {@code train -> train.toTrain().seats(80)}. The step limit stays.
     *
     * @throws FlatlandException if a train lacks a start or a target, if it names an unknown station, or if two trains
     *     have the same name
     */
    public Scenario changeTrains(Function<ScheduledTrain, Train> change) {
        ScenarioSpec bare = spec.hasStepLimit() ? spec.withMaxSteps(maxSteps()) : spec;
        return changedTo(
                bare.withChangedTrains(spec.trains().stream().map(change).toList()));
    }

    /**
     * With more passengers or goods, such as {@code passengers(3).from("Aston").to("Dale")}.
     *
     * @throws FlatlandException if a load does not go between two different stations of the scenario
     */
    public Scenario demand(Load... loads) {
        return new Scenario(Demand.plus(spec, List.of(loads)));
    }

    /**
     * With a load for each row of a table that has {@code from}, {@code to}, and {@code passengers} or {@code tons};
     * and maybe {@code ready} and {@code due}.
     *
     * @throws FlatlandException if a load does not go between two different stations of the scenario
     */
    public Scenario demand(Table loads) {
        return changedTo(RailFrames.demand(spec, loads));
    }

    /**
     * With a load for each row of a CSV file that has {@code from}, {@code to}, and {@code passengers} or {@code tons}.
     * The columns {@code ready} and {@code due} are optional.
     *
     * @throws FlatlandException if a load does not go between two different stations of the scenario
     */
    public Scenario demandFrom(String csvFile) {
        return changedTo(DemandRows.read(spec, FileNames.path(csvFile)));
    }

    /**
     * With so many single passengers and loads of goods more, between stations and at times that the timetable mostly
     * serves.
     *
     * @throws FlatlandException if a count is negative or too large, or if no train of the needed kind with capacity
     *     runs between two stations
     */
    public Scenario randomDemand(int passengers, int goods, long seed) {
        return new Scenario(Demand.plus(spec, RandomDemand.draw(spec, passengers, goods, seed)));
    }

    /**
     * With passengers able to walk from any station to any other along rows and columns, at so many cells per step.
     *
     * @throws FlatlandException if the speed is neither 0 nor a valid speed of at most 1
     */
    public Scenario walking(double cellsPerStep) {
        return new Scenario(Demand.walking(spec, cellsPerStep));
    }

    /**
     * With passengers and goods choosing their itinerary by this lambda, in place of taking the one that arrives first.
     */
    public Scenario journeyChoice(JourneyChoice choice) {
        return new Scenario(spec.with(Demand.CHOICE, choice));
    }

    /** The passengers and goods, with a row per load. */
    public Table demand() {
        return JourneyFrames.demand(spec).table(spec);
    }

    /** The planned stops, with a row per train and intermediate stop. */
    public Table stops() {
        return StopFrames.planned(spec);
    }

    /** A row for each train's start, stops and target, with the times of its timetable.
     * @since 1.1 */
    public Table calls() {
        return CallFrames.planned(spec);
    }

    /** With this name. */
    public Scenario name(String name) {
        return new Scenario(spec.withName(name));
    }

    /** The scenario's name, which is that of its file unless it was given one. */
    public String name() {
        return spec.name();
    }

    /** With a clock, after which times can be given as {@code "07:05"} and {@code "10 min"}. What the scenario already has keeps its steps.
     * @since 1.1 */
    public Scenario clock(ScenarioClock clock) {
        spec.clock()
                .filter(old -> !old.equals(clock) && spec.trainCount() > 0)
                .ifPresent(old -> Notebook.warn(List.of("The scenario had a clock " + old
                        + ". Its trains keep their steps and cells, so their times and distances change.")));
        return new Scenario(spec.withClock(clock));
    }

    /** The clock, which converts between steps and times.
     * @throws org.flatland4j.base.FlatlandException if the scenario has none
     * @since 1.1 */
    public ScenarioClock clock() {
        return spec.times().clockFor("This call");
    }

    /**
     * With more trains. They are numbered from 0 in the order of spawning, and a lower number has the right of way.
     *
     * @throws FlatlandException if a train lacks a start or a target, if it names an unknown station, or if two trains
     *     have the same name
     */
    public Scenario spawn(Train... trains) {
        return spawn(List.of(trains));
    }

    /**
     * With the trains of a list added. They are numbered in the order of spawning, and a lower number has the right of
     * way.
     *
     * @throws FlatlandException if a train lacks a start or a target, if it names an unknown station, or if two trains
     *     have the same name
     */
    public Scenario spawn(List<Train> trains) {
        return changedTo(spec.plusTrains(trains));
    }

    /**
     * With the train with this number breaking down at a step for so many steps, unless it has arrived. Any other
     * malfunctions stay.
     *
     * @throws FlatlandException if there is no such train, or if the step or the duration is less than 1
     */
    public Scenario breakDown(int train, int atStep, int forSteps) {
        return malfunctions(malfunctions().plus(train(train).number(), atStep, forSteps));
    }

    /**
     * With the train with this name breaking down at a step for so many steps, unless it has arrived. Any other
     * malfunctions stay.
     *
     * @throws FlatlandException if there is no such train, or if the step or the duration is less than 1
     */
    public Scenario breakDown(String train, int atStep, int forSteps) {
        return breakDown(train(train).number(), atStep, forSteps);
    }

    /**
     * With the train of this name breaking down at a clock time such as {@code "07:05"}, for a duration such as
     * {@code "10 min"} or until another clock time.
     *
     * @throws FlatlandException if there is no such train, if the scenario has no clock, or if a time or duration is
     *     malformed or out of range
     * @since 1.1
     */
    public Scenario breakDown(String train, String time, String duration) {
        int start = spec.times().beginning(time);
        return breakDown(train, start, spec.times().stepsFrom(start, duration));
    }

    /**
     * With the train of this number breaking down at a clock time such as {@code "07:05"}, for a duration such as
     * {@code "10 min"} or until another clock time.
     *
     * @throws FlatlandException if there is no such train, if the scenario has no clock, or if a time or duration is
     *     malformed or out of range
     * @since 1.1
     */
    public Scenario breakDown(int train, String time, String duration) {
        int start = spec.times().beginning(time);
        return breakDown(train, start, spec.times().stepsFrom(start, duration));
    }

    /**
     * With the incidents of one day of a log as malfunctions. Each strikes the train that it names, or else the one
     * that is due nearest to its station and time. A warning counts those left out.
     *
     * @throws FlatlandException if the log covers more days than the scenario, or if none of its incidents can be
     *     matched to the scenario
     * @since 1.1
     */
    public Scenario breakDown(IncidentLog day) {
        return changedTo(new LogReplay(day.chosen(), spec).asBreakdowns());
    }

    /**
     * With these cells closed for planned works, for so many steps from a step on. No train enters them, but one that
     * is there may leave. Dispatchers know of it beforehand.
     *
     * @throws FlatlandException if the step is negative, if the duration is less than 1 step, if no cell is given, or
     *     if a cell has no track
     * @since 1.1
     */
    public Scenario closeTrack(int fromStep, int forSteps, Cell... cells) {
        return new Scenario(spec.plusRestriction(
                TrackRestriction.closing(TrackRestriction.Kind.WORKS, fromStep, forSteps, List.of(cells))));
    }

    /**
     * With planned works that close cells from a clock time such as {@code "07:05"}, for a duration such as
     * {@code "10 min"} or until another clock time.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, if no
     *     cell is given, or if a cell has no track
     * @since 1.1
     */
    public Scenario closeTrack(String time, String duration, Cell... cells) {
        int start = spec.times().beginning(time);
        return closeTrack(start, spec.times().stepsFrom(start, duration), cells);
    }

    /**
     * With these cells failing without notice at a step, and closed for so many steps from it on.
     *
     * @throws FlatlandException if the step is negative, if the duration is less than 1 step, if no cell is given, or
     *     if a cell has no track
     * @since 1.1
     */
    public Scenario failTrack(int atStep, int forSteps, Cell... cells) {
        return new Scenario(spec.plusRestriction(
                TrackRestriction.closing(TrackRestriction.Kind.FAILURE, atStep, forSteps, List.of(cells))));
    }

    /**
     * With cells that fail without notice from a clock time such as {@code "07:05"}, for a duration such as
     * {@code "10 min"} or until another clock time.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, if no
     *     cell is given, or if a cell has no track
     * @since 1.1
     */
    public Scenario failTrack(String time, String duration, Cell... cells) {
        int start = spec.times().beginning(time);
        return failTrack(start, spec.times().stepsFrom(start, duration), cells);
    }

    /**
     * With the incidents of one day of a log as track failures. Each closes all platforms of the stations that it
     * names. A warning counts those left out.
     *
     * @throws FlatlandException if the log covers more days than the scenario, or if none of its incidents can be
     *     matched to the scenario
     * @since 1.1
     */
    public Scenario failTrack(IncidentLog day) {
        return changedTo(new LogReplay(day.chosen(), spec).asTrackFailures());
    }

    /**
     * With a switch stuck in a position for so many steps from a step on, without notice. A train that needs the other
     * position waits.
     *
     * @throws FlatlandException if the step is negative, if the duration is less than 1 step, or if the cell has no
     *     switch with that position
     * @since 1.1
     */
    public Scenario jamSwitch(int atStep, int forSteps, Cell cell, SwitchPosition position) {
        return new Scenario(spec.plusRestriction(
                TrackRestriction.stuck(atStep, forSteps, cell, SwitchPositions.openBits(rails(), cell, position))));
    }

    /**
     * With a switch that is stuck in a position from a clock time such as {@code "07:05"}, for a duration such as
     * {@code "10 min"} or until another clock time.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, or if
     *     the cell has no switch with that position
     * @since 1.1
     */
    public Scenario jamSwitch(String time, String duration, Cell cell, SwitchPosition position) {
        int start = spec.times().beginning(time);
        return jamSwitch(start, spec.times().stepsFrom(start, duration), cell, position);
    }

    /**
     * With a speed limit in these cells, in cells per step, for so many steps from a step on. Dispatchers know of it
     * beforehand.
     *
     * @throws FlatlandException if the step is negative, if the duration is less than 1 step, if no cell is given, if a
     *     cell has no track, or if the speed is not above 0 and at most one cell per step
     * @since 1.1
     */
    public Scenario limitSpeed(int fromStep, int forSteps, double cellsPerStep, Cell... cells) {
        return new Scenario(
                spec.plusRestriction(TrackRestriction.slowing(fromStep, forSteps, List.of(cells), cellsPerStep)));
    }

    /**
     * With a limit such as {@code "40 km/h"} in some cells from a clock time such as {@code "07:05"}, for a duration
     * such as {@code "10 min"} or until another clock time.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, if no
     *     cell is given, if a cell has no track, or if the speed is not above 0 and at most one cell per step
     * @since 1.1
     */
    public Scenario limitSpeed(String time, String duration, String speed, Cell... cells) {
        int start = spec.times().beginning(time);
        return limitSpeed(
                start,
                spec.times().stepsFrom(start, duration),
                spec.times().speed(speed).value(),
                cells);
    }

    /**
     * With track that fails at random, in place of any other such failures:
     * {@code trackFailures(every(5000).lasting(20, 50))}. The rate is for each of these cells, or for each cell with
     * track if none is given. The trains' malfunctions stay the same.
     *
     * @throws FlatlandException if the model has settings other than a rate and durations, or if a cell has no track
     * @since 1.1
     */
    public Scenario trackFailures(Malfunctions rateAndDurations, Cell... cells) {
        return new Scenario(spec.withTrackPlan(
                spec.trackPlan().with(RandomFailures.in(spec, rateAndDurations, false, List.of(cells)))));
    }

    /**
     * With all track failing at random by some causes, in place of any other random failures. Their rates are for each
     * cell.
     *
     * @throws FlatlandException if two causes have the same name, or if a cause has wear, {@code onlyAtStations()} or a
     *     factor for trains
     * @since 1.1
     */
    public Scenario trackFailures(MalfunctionCause cause, MalfunctionCause... more) {
        return trackFailures(modelOf(cause, more));
    }

    /**
     * With switches that fail at random and are closed until their repair, in place of any other random failures of
     * track. The rate is for each switch.
     *
     * @throws FlatlandException if the model has settings other than a rate and durations, or if there is no switch
     * @since 1.1
     */
    public Scenario switchFailures(Malfunctions rateAndDurations) {
        return new Scenario(
                spec.withTrackPlan(spec.trackPlan().with(RandomFailures.in(spec, rateAndDurations, true, List.of()))));
    }

    /** With these malfunctions in place of any others, such as {@code every(200).lasting(10, 30)}. */
    public Scenario malfunctions(Malfunctions malfunctions) {
        return new Scenario(spec.withMalfunctions(malfunctions));
    }

    /**
     * With the malfunctions of this effect in place of any others. To keep those, use
     * {@code malfunctions(malfunctions().plus(effect))}.
     *
     * @since 1.1
     */
    public Scenario malfunctions(MalfunctionEffect effect) {
        return malfunctions(Malfunctions.none().plus(effect));
    }

    /**
     * With malfunctions by some causes, in place of any others.
     *
     * @throws FlatlandException if two causes have the same name
     * @since 1.1
     */
    public Scenario malfunctions(MalfunctionCause cause, MalfunctionCause... more) {
        return malfunctions(modelOf(cause, more));
    }

    /** The scenario's malfunction model. */
    public Malfunctions malfunctions() {
        return spec.malfunctions();
    }

    /**
     * With cells that each hold so many trains, as a yard or a station does in a coarse model: {@code capacity(3, at(1, 16))}. Trains in such a cell do not hinder each other, whichever way they head.
     *
     * @throws FlatlandException if a cell has no track, or the number is not from 1 to 1,000
     * @since 1.1
     */
    public Scenario capacity(int trains, Cell... cells) {
        return new Scenario(spec.withCapacity(trains, List.of(cells)));
    }

    /**
     * With switches that send a train the wrong way with a chance at each passage, unless that way is taken or closed. If no cell is given, all switches do. The malfunctions stay the same.
     *
     * @throws FlatlandException if a cell has no switch, or the chance is not from 0 to 1
     * @since 1.1
     */
    public Scenario unreliableSwitches(double chance, Cell... cells) {
        return new Scenario(spec.withUnreliableSwitches(chance, List.of(cells)));
    }

    /**
     * With the signal for trains that leave a cell with a heading failing at a step, for so many steps. It shows red,
     * and under any policy no train passes it.
     *
     * @throws FlatlandException if the step is negative, if the duration is less than 1 step, or if the cell is not
     *     plain track that leads that way
     * @since 1.1
     */
    public Scenario failSignal(int atStep, int forSteps, Cell cell, Heading heading) {
        return new Scenario(
                spec.plusRestriction(TrackRestriction.failedSignal(atStep, forSteps, cell, heading, rails())));
    }

    /**
     * With a signal failing at a clock time such as {@code "07:05"}, for a duration such as {@code "10 min"} or until
     * another clock time.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, or if
     *     the cell is not plain track that leads that way
     * @since 1.1
     */
    public Scenario failSignal(String time, String duration, Cell cell, Heading heading) {
        int start = spec.times().beginning(time);
        return failSignal(start, spec.times().stepsFrom(start, duration), cell, heading);
    }

    /**
     * With the sensor in a cell failing at a step, for so many steps. It reports a train, so none enters the cell, and
     * under signalling the signals into its segment show red.
     *
     * @throws FlatlandException if the step is negative, if the duration is less than 1 step, or if the cell has no
     *     track
     * @since 1.1
     */
    public Scenario failSensor(int atStep, int forSteps, Cell cell) {
        return new Scenario(spec.plusRestriction(
                TrackRestriction.closing(TrackRestriction.Kind.SENSOR_FAILURE, atStep, forSteps, List.of(cell))));
    }

    /**
     * With a sensor failing at a clock time such as {@code "07:05"}, for a duration such as {@code "10 min"} or until
     * another clock time.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, or if
     *     the cell has no track
     * @since 1.1
     */
    public Scenario failSensor(String time, String duration, Cell cell) {
        int start = spec.times().beginning(time);
        return failSensor(start, spec.times().stepsFrom(start, duration), cell);
    }

    /**
     * With this step limit in place of the one that follows from the timetable.
     *
     * @throws FlatlandException if the limit is less than 1 or too large
     */
    public Scenario maxSteps(int steps) {
        return new Scenario(spec.withMaxSteps(steps));
    }

    /**
     * With episodes that end at a clock time such as {@code "23:00"}, or after a duration such as {@code "2 h"}.
     *
     * @throws FlatlandException if the scenario has no clock, or if a time or duration is malformed or out of range
     * @since 1.1
     */
    public Scenario maxSteps(String endOrDuration) {
        return maxSteps(spec.times().stepsFrom(0, endOrDuration));
    }

    /** With no step limit. A run then returns when all trains have arrived, or when the episode {@link Episode#isGridlocked is gridlocked}, which does not count as over. */
    public Scenario noStepLimit() {
        return new Scenario(spec.withoutStepLimit());
    }

    /**
     * With only so many of the latest steps recorded, or none. Unless set it keeps all, or 10,000 with no step limit.
     *
     * @throws FlatlandException if the number is negative
     */
    public Scenario keepSteps(int steps) {
        return new Scenario(Settings.keeping(spec, steps));
    }

    /** With this reward, such as {@code Reward.navigation()} or a lambda. Only {@code Reward.flatland4()}, {@code ecml2026()} and {@code delay()} change the score. */
    public Scenario reward(Reward reward) {
        return new Scenario(spec.with(Settings.REWARD, reward));
    }

    /** With the observation that {@code episode.observe(train)} gives, and that is saved with the scenario. */
    public Scenario observation(NumericObservation<?> observation) {
        return new Scenario(spec.with(ObservationSetting.KEY, observation));
    }

    /** The scenario's observation. Unless set, it is {@code tree(2).predicting(30)}. */
    public NumericObservation<?> observation() {
        return spec.get(ObservationSetting.KEY);
    }

    /** With only these actions allowed, besides {@code NOTHING}. */
    public Scenario allowActions(Action... actions) {
        return new Scenario(Settings.allowing(spec, List.of(actions)));
    }

    /**
     * With only these actions allowed for one kind of train, besides {@code NOTHING}. For that kind they replace the
     * actions that are allowed for all trains.
     *
     * @since 1.1
     */
    public Scenario allowActions(TrainKind kind, Action... actions) {
        return new Scenario(Settings.allowing(spec, kind, List.of(actions)));
    }

    /** The step after which an episode ends, whether or not all trains have arrived; the largest int with no limit. */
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

    /**
     * With a seed in decimal digits, which can go up to 2^64 − 1.
     *
     * @throws FlatlandException if the text is not a whole number in that range
     */
    public Scenario seed(String seed) {
        return seed(Seeds.parse(seed));
    }

    /** The seed, which is an unsigned number. */
    public long seed() {
        return spec.seed();
    }

    /** A new episode before its first step. */
    public Episode start() {
        return new Episode(new EpisodeRunner(new Simulation(new CompiledScenario(spec), spec.seed())));
    }

    /** A new episode, run to its end under the policy. */
    public Episode run(Policy policy) {
        return start().run(policy);
    }

    /**
     * Runs so many episodes, with the seeds from 0 on, and compares their malfunctions with the configured model.
     *
     * @throws FlatlandException if there is less than 1 episode
     */
    public MalfunctionStatistics malfunctionStatistics(Policy policy, int episodes) {
        try (Progress progress = Notebook.progress("Episodes")) {
            return new MalfunctionStatistics(KindFits.of(spec, policy, episodes, progress));
        }
    }

    /** The rails, to ask for transitions, distances and routes. */
    public RailGrid rails() {
        return spec.rails();
    }

    /** The rails with their stations, as a rail generator returns them. */
    public Railway railway() {
        return spec.railway();
    }

    /** The stations, with a row per platform. */
    public Table stations() {
        return RailFrames.stations(spec.stations());
    }

    /**
     * Looks for track that leads into a cell with no matching track, invalid tiles, and targets that cannot be reached.
     */
    public Check check() {
        return new Check(spec);
    }

    /**
     * The train with this number, as it is scheduled.
     *
     * @throws FlatlandException if there is no such train
     */
    public ScheduledTrain train(int number) {
        return spec.train(number);
    }

    /**
     * The train with this name, as it is scheduled.
     *
     * @throws FlatlandException if there is no such train
     */
    public ScheduledTrain train(String name) {
        return spec.train(name);
    }

    /** How many trains there are. */
    public int trainCount() {
        return spec.trainCount();
    }

    /** A row per train, with its start, target, speed and times, and every default filled in. */
    public Table timetable() {
        return EpisodeFrames.timetable(spec);
    }

    /** What is doubtful in the scenario, or had to be assumed when it was read. */
    public List<String> warnings() {
        return spec.warnings();
    }

    /** The map, with each train at its start, and the track that is set to be closed, stuck or slow at any step. */
    public MapView map() {
        return TrackLayer.map(spec);
    }

    /**
     * Saves the scenario as .json or .json.gz, for flatland-rl as .pkl, its map as .svg, .png or .pdf, or its timetable
     * as .csv. Returns the file.
     *
     * @throws FlatlandException if the file's extension is none of these
     */
    public Path save(String file) {
        Path path = FileNames.path(file);
        switch (FileNames.ending(path, "a scenario", ".json", ".json.gz", ".pkl", ".svg", ".png", ".pdf", ".csv")) {
            case ".svg", ".png", ".pdf" -> map().save(file);
            case ".csv" -> {
                Flatland.save(timetable(), file);
                Notebook.warn(TimetableRows.losses(spec));
            }
            default -> Notebook.warn(ScenarioFiles.write(spec, path));
        }
        return path;
    }

    private static Malfunctions modelOf(MalfunctionCause cause, MalfunctionCause... more) {
        Malfunctions model = Malfunctions.none().plus(cause);
        for (MalfunctionCause further : more) {
            model = model.plus(further);
        }
        return model;
    }

    /** Shows only the warnings that a change brought, so that each is seen once. */
    private Scenario changedTo(ScenarioSpec changed) {
        Notebook.warn(changed.warningsSince(spec));
        return new Scenario(changed);
    }

    @Override
    protected ScenarioSpec inside() {
        return spec;
    }

    /** The scenario's map as HTML. */
    @Override
    public String html() {
        return map().html();
    }

    /** The size, the trains, the step limit and the malfunctions in one line. */
    @Override
    public String toString() {
        return "Scenario of " + spec;
    }

    /**
     * The scenario's map as a picture.
     *
     * @since 1.1
     */
    @Override
    public Optional<Picture> stillPicture() {
        return Optional.of(map());
    }
}
