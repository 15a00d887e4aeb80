package org.flatland4j;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.answers.Days;
import org.flatland4j.analysis.internal.answers.PunctualityFigures;
import org.flatland4j.analysis.internal.answers.WaitingPlaces;
import org.flatland4j.analysis.internal.capacity.LineCapacity;
import org.flatland4j.analysis.internal.delays.DelayFrame;
import org.flatland4j.analysis.internal.delays.KnockOnTree;
import org.flatland4j.analysis.internal.frames.CallFrames;
import org.flatland4j.analysis.internal.frames.CellFrame;
import org.flatland4j.analysis.internal.frames.EpisodeFrames;
import org.flatland4j.analysis.internal.frames.MalfunctionFrames;
import org.flatland4j.analysis.internal.frames.PlanFrame;
import org.flatland4j.analysis.internal.frames.SignalFrames;
import org.flatland4j.analysis.internal.frames.StepFrame;
import org.flatland4j.analysis.internal.frames.StopFrames;
import org.flatland4j.analysis.internal.notices.MissedCalls;
import org.flatland4j.analysis.internal.notices.ScoreDoubts;
import org.flatland4j.analysis.internal.statistics.KindFits;
import org.flatland4j.analysis.internal.whatif.WhatIfFrames;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.dispatch.internal.Policies;
import org.flatland4j.io.internal.json.EpisodeJson;
import org.flatland4j.io.internal.trajectory.TrajectoryWriter;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.observe.Observation;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.MapView;
import org.flatland4j.render.Picture;
import org.flatland4j.render.Player;
import org.flatland4j.render.internal.chart.DelayCharts;
import org.flatland4j.render.internal.chart.FleetCharts;
import org.flatland4j.render.internal.chart.PlatformChart;
import org.flatland4j.render.internal.chart.SpreadChart;
import org.flatland4j.render.internal.chart.TimeDistanceChart;
import org.flatland4j.render.internal.chart.TimelineChart;
import org.flatland4j.render.internal.diagram.StateDiagram;
import org.flatland4j.render.internal.explorer.PlayerContent;
import org.flatland4j.render.internal.layer.Layers;
import org.flatland4j.render.internal.map.EpisodeMaps;
import org.flatland4j.render.internal.map.MapContent;
import org.flatland4j.render.internal.svg.Drawing;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.render.internal.web.Report;
import org.flatland4j.render.internal.web.TableView;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.Times;
import org.flatland4j.signalling.Signalling;
import org.flatland4j.signalling.SwitchPosition;
import org.flatland4j.signalling.internal.SwitchPositions;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Ending;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.standstill.TimeUp;
import org.flatland4j.transport.internal.LoadSimulation;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * One run of a scenario, with all of its history. This is the one thing in the DSL that changes: stepping and running
 * move it on, and return it. In a notebook it shows as the map now, with what each train is doing. Not thread-safe.
 *
 * <pre>{@code
 * var episode = dataset("single-track").start();
 * episode.run(planner(), 10).breakDown("Up 1", 12).run(planner()).trains()
 * }</pre>
 */
public final class Episode implements Displayable {
    private final EpisodeRunner runner;

    Episode(EpisodeRunner runner) {
        this.runner = runner;
    }

    /**
     * Takes one step with an action for each train, in the order of their numbers. With no arguments, every train gets
     * {@code NOTHING}.
     *
     * @throws FlatlandException if the episode is over, if the number of actions is neither 0 nor that of the trains,
     *     or if the scenario does not allow an action
     */
    public Episode step(Action... actions) {
        runner.step(chosen -> chosen.setInOrder(List.of(actions)));
        return this;
    }

    /**
     * Takes one step in which the train with this number gets an action, and all others get {@code NOTHING}.
     *
     * @throws FlatlandException if the episode is over, if there is no such train, or if the scenario does not allow an
     *     action
     */
    public Episode step(int train, Action action) {
        return step(Map.of(train, action));
    }

    /**
     * Takes one step in which the train with this name gets an action, and all others get {@code NOTHING}.
     *
     * @throws FlatlandException if the episode is over, if there is no such train, or if the scenario does not allow an
     *     action
     */
    public Episode step(String train, Action action) {
        return step(Map.of(train, action));
    }

    /**
     * Takes one step with actions by train number or name. The other trains get {@code NOTHING}.
     *
     * @throws FlatlandException if the episode is over, if a train is unknown or given twice, or if the scenario does
     *     not allow an action
     */
    public Episode step(Map<?, Action> actions) {
        runner.step(chosen -> chosen.setByNumberOrName(actions));
        return this;
    }

    /**
     * Runs to the end, or with no step limit until the trains get no further. An interrupt stops it between two steps,
     * and it can go on from there.
     *
     * @throws FlatlandException if the episode is over, or if the policy fails
     */
    public Episode run(Policy policy) {
        return runUntil(policy, episode -> false);
    }

    /**
     * Runs for so many steps, or to the end if that comes first.
     *
     * @throws FlatlandException if the episode is over, if the number of steps is negative, or if the policy fails
     */
    public Episode run(Policy policy, int steps) {
        int start = time();
        try (Progress progress = Notebook.progress("Steps")) {
            runner.run(policy, steps, progress);
        }
        return ranFrom(start);
    }

    /**
     * Runs on under a policy until a clock time such as {@code "07:30"}, or for a duration such as {@code "10 min"}.
     *
     * @throws FlatlandException if the episode is over, if the scenario has no clock, if a time or duration is
     *     malformed or out of range, or if the policy fails
     * @since 1.1
     */
    public Episode run(Policy policy, String endOrDuration) {
        return run(policy, times().stepsFrom(time(), endOrDuration));
    }

    /**
     * Runs until the condition holds, which is asked before each step, or to the end.
     *
     * @throws FlatlandException if the episode is over, or if the policy fails
     */
    public Episode runUntil(Policy policy, Predicate<Episode> condition) {
        int start = time();
        try (Progress progress = Notebook.progress("Steps")) {
            runner.run(policy, () -> condition.test(this), progress);
        }
        return ranFrom(start);
    }

    private Episode ranFrom(int start) {
        MissedCalls.note(simulation(), start);
        return warned();
    }

    private Episode warned() {
        Notebook.notices(simulation().notices().take());
        return this;
    }

    /**
     * Runs to the end at ten steps a second, and shows the map in place as it changes.
     *
     * @throws FlatlandException if the episode is over, or if the policy fails
     */
    public void watch(Policy policy) {
        watch(policy, 10);
    }

    /**
     * Runs to the end at so many steps a second, and shows the map in place as it changes.
     *
     * @throws FlatlandException if the episode is over, if the pace is below 0.01 steps a second, or if the policy
     *     fails
     */
    public void watch(Policy policy, double stepsPerSecond) {
        int start = time();
        try (Progress view = Notebook.live(() -> map().title(simulation().toString()), stepsPerSecond)) {
            runner.run(policy, () -> false, view);
        }
        ranFrom(start);
    }

    /** An independent copy of the episode, with the same history and the same malfunctions to come. */
    public Episode fork() {
        return new Episode(runner.fork());
    }

    /**
     * Breaks the train with this number for exactly so many steps, from the next one on.
     *
     * @throws FlatlandException if there is no such train, if the train is a wagon, has arrived or is broken down
     *     already, or if the duration is less than 1 step
     */
    public Episode breakDown(int train, int steps) {
        simulation().breakDown(train, steps);
        return this;
    }

    /**
     * Breaks the train with this name for exactly so many steps, from the next one on.
     *
     * @throws FlatlandException if there is no such train, if the train is a wagon, has arrived or is broken down
     *     already, or if the duration is less than 1 step
     */
    public Episode breakDown(String train, int steps) {
        return breakDown(train(train).number(), steps);
    }

    /**
     * Breaks the train of this name from the next step on, for a duration such as {@code "10 min"} or until a clock
     * time.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, if
     *     there is no such train, or if the train is a wagon, has arrived or is broken down already
     * @since 1.1
     */
    public Episode breakDown(String train, String duration) {
        return breakDown(train, times().stepsFrom(time(), duration));
    }

    /**
     * Breaks the train of this number from the next step on, for a duration such as {@code "10 min"} or until a clock
     * time.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, if
     *     there is no such train, or if the train is a wagon, has arrived or is broken down already
     * @since 1.1
     */
    public Episode breakDown(int train, String duration) {
        return breakDown(train, times().stepsFrom(time(), duration));
    }

    /**
     * Closes these cells without notice for so many steps, from the next one on. No train enters them, but one that is
     * there may leave.
     *
     * @throws FlatlandException if the duration is less than 1 step, if no cell is given, if a cell has no track, or if
     *     the episode is over
     * @since 1.1
     */
    public Episode failTrack(int forSteps, Cell... cells) {
        simulation()
                .restrict(
                        TrackRestriction.closing(TrackRestriction.Kind.FAILURE, time() + 1, forSteps, List.of(cells)));
        return this;
    }

    /**
     * Closes cells from the next step on, for a duration such as {@code "10 min"} or until a clock time.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, if no
     *     cell is given, if a cell has no track, or if the episode is over
     * @since 1.1
     */
    public Episode failTrack(String duration, Cell... cells) {
        return failTrack(times().stepsFrom(time(), duration), cells);
    }

    /**
     * Lets the signal for trains that leave a cell with a heading fail from the next step on, for so many steps. It
     * shows red.
     *
     * @throws FlatlandException if the duration is less than 1 step, if the cell is not plain track that leads that
     *     way, or if the episode is over
     * @since 1.1
     */
    public Episode failSignal(int forSteps, Cell cell, Heading heading) {
        simulation()
                .restrict(TrackRestriction.failedSignal(
                        time() + 1, forSteps, cell, heading, simulation().rails()));
        return this;
    }

    /**
     * Lets a signal fail from the next step on, for a duration such as {@code "10 min"} or until a clock time.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, if
     *     the cell is not plain track that leads that way, or if the episode is over
     * @since 1.1
     */
    public Episode failSignal(String duration, Cell cell, Heading heading) {
        return failSignal(times().stepsFrom(time(), duration), cell, heading);
    }

    /**
     * Lets the sensor in a cell fail from the next step on, for so many steps. It reports a train.
     *
     * @throws FlatlandException if the duration is less than 1 step, if the cell has no track, or if the episode is
     *     over
     * @since 1.1
     */
    public Episode failSensor(int forSteps, Cell cell) {
        simulation()
                .restrict(TrackRestriction.closing(
                        TrackRestriction.Kind.SENSOR_FAILURE, time() + 1, forSteps, List.of(cell)));
        return this;
    }

    /**
     * Lets a sensor fail from the next step on, for a duration such as {@code "10 min"} or until a clock time.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, if
     *     the cell has no track, or if the episode is over
     * @since 1.1
     */
    public Episode failSensor(String duration, Cell cell) {
        return failSensor(times().stepsFrom(time(), duration), cell);
    }

    /**
     * Takes one step in which a train stands and couples a wagon, or another train, that is in its cell. The other
     * trains are told nothing.
     *
     * @throws FlatlandException if they are not in the same cell, or cannot halt, or if the episode is over
     * @since 1.1
     */
    public Episode couple(String train, String other) {
        runner.step(chosen -> chosen.couple(train(train).number(), train(other).number()));
        return this;
    }

    /**
     * Takes one step in which a wagon or a train is uncoupled from the train that hauls it. On its own target it has
     * then arrived. The other trains are told nothing.
     *
     * @throws FlatlandException if it is not coupled, or is a train for which the cell has no room, or if the episode
     *     is over
     * @since 1.1
     */
    public Episode uncouple(String other) {
        runner.step(chosen -> chosen.uncouple(train(other).number()));
        return this;
    }

    /** A row for each time that a wagon or a train was coupled or uncoupled.
     * @since 1.1 */
    public Table couplings() {
        return EpisodeFrames.couplings(simulation());
    }

    /**
     * Makes a switch stick in a position for so many steps, from the next one on. A train that needs the other position
     * waits.
     *
     * @throws FlatlandException if the duration is less than 1 step, if the cell has no switch with that position, or
     *     if the episode is over
     * @since 1.1
     */
    public Episode jamSwitch(int forSteps, Cell cell, SwitchPosition position) {
        simulation()
                .restrict(TrackRestriction.stuck(
                        time() + 1,
                        forSteps,
                        cell,
                        SwitchPositions.openBits(simulation().rails(), cell, position)));
        return this;
    }

    /**
     * Jams a switch in a position from the next step on, for a duration such as {@code "10 min"} or until a clock time.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, if
     *     the cell has no switch with that position, or if the episode is over
     * @since 1.1
     */
    public Episode jamSwitch(String duration, Cell cell, SwitchPosition position) {
        return jamSwitch(times().stepsFrom(time(), duration), cell, position);
    }

    /** How many steps have been taken. */
    public int time() {
        return simulation().time();
    }

    /** Whether the episode has ended, for whatever reason. */
    public boolean isOver() {
        return simulation().isOver();
    }

    /** Why the episode ended, which tells termination from truncation by the step limit; empty while it runs. */
    public Optional<Ending> ending() {
        return simulation().ending();
    }

    /** Whether any train is deadlocked. To stop at the first: {@code runUntil(policy, Episode::hasDeadlock)}. */
    public boolean hasDeadlock() {
        return simulation().deadlocks().count() > 0;
    }

    /** Whether no train can move any more. To stop there: {@code runUntil(policy, Episode::isGridlocked)}. */
    public boolean isGridlocked() {
        return simulation().deadlocks().isGridlock();
    }

    /** The state that a policy would see now. It is a live view that follows the episode, until a desk rewinds that. */
    public Situation situation() {
        return simulation();
    }

    /** How many trains have arrived. */
    public int arrived() {
        return simulation().arrived();
    }

    /** The total reward of all trains so far. The standard reward pays everything in the last step. */
    public double reward() {
        return simulation().totalReward();
    }

    /** The challenge's score, {@code 1 + standard reward / (step limit × trains)}; NaN until the episode is over. It warns once where that formula misleads. */
    public double score() {
        warnOfScore();
        return simulation().score().orElse(Double.NaN);
    }

    private void warnOfScore() {
        ScoreDoubts.note(simulation());
        warned();
    }

    /**
     * The train with this number, as it is now.
     *
     * @throws FlatlandException if there is no such train
     */
    public TrainStatus train(int number) {
        return simulation().train(number);
    }

    /**
     * The train with this name, as it is now.
     *
     * @throws FlatlandException if there is no such train
     */
    public TrainStatus train(String name) {
        return simulation().train(name);
    }

    /**
     * What the train with this number sees now.
     *
     * @throws FlatlandException if there is no such train
     */
    public <T> T observe(int train, Observation<T> observation) {
        return observation.of(simulation(), simulation().spec().train(train).number());
    }

    /**
     * What the train with this name sees now.
     *
     * @throws FlatlandException if there is no such train
     */
    public <T> T observe(String train, Observation<T> observation) {
        return observe(train(train).number(), observation);
    }

    /**
     * The scenario's own observation of the train with this number, as a flat array.
     *
     * @throws FlatlandException if there is no such train
     */
    public float[] observe(int train) {
        return scenario().observation().toArray(simulation(), train);
    }

    /**
     * The scenario's own observation of the train with this name, as a flat array.
     *
     * @throws FlatlandException if there is no such train
     */
    public float[] observe(String train) {
        return observe(train(train).number());
    }

    /** The train in a cell, if there is one. */
    public Optional<TrainStatus> trainAt(Cell cell) {
        return simulation().trainAt(cell);
    }

    /**
     * Puts the episode under signalling from now on, and gives its control panel.
     *
     * @throws FlatlandException if the layout is for other rails, or if the scenario has unreliable switches or cells
     *     that hold several trains
     */
    public Panel panel(Signalling signalling) {
        adopt(signalling);
        return panel();
    }

    private void adopt(Policy policy) {
        try (Progress progress = Notebook.progress("Steps")) {
            runner.adopt(policy, progress);
        }
        warned();
    }

    /**
     * The control panel of the signalling that drove this episode last, also if that was before it was saved.
     *
     * @throws FlatlandException if the episode is not under signalling
     */
    public Panel panel() {
        runner.savedPolicy()
                .filter(policy -> Policies.unwrapped(policy) instanceof Signalling)
                .ifPresent(this::adopt);
        return new Panel(
                this,
                SignalFrames.of(runner)
                        .orElseThrow(() -> new FlatlandException(
                                "This episode is not under signalling.",
                                "Use panel(signalling()), or run it with signalling().")));
    }

    /**
     * A desk at which you are the dispatcher of this episode, while a policy drives the trains that you leave alone. It is live as a
     * cell's last expression. It changes this very episode, and can also take it back to an earlier step.
     *
     * <pre>{@code
     * var desk = dataset("single-track").start().desk(planner());
     * desk
     * }</pre>
     *
     * @throws FlatlandException for more than 1,000 trains, or for an episode that is not recorded
     * @since 1.1
     */
    public Desk desk(Policy policy) {
        return new Desk(this, Optional.of(policy));
    }

    /**
     * A desk at which you drive all trains of this episode yourself. It is live as a cell's last expression, and changes this very episode.
     *
     * @throws FlatlandException for more than 1,000 trains, or for an episode that is not recorded
     * @since 1.1
     */
    public Desk desk() {
        return new Desk(this, Optional.empty());
    }

    private Simulation simulation() {
        return runner.simulation();
    }

    EpisodeRunner runner() {
        return runner;
    }

    Policy policyOf(Dispatcher dispatcher) {
        return runner.policy()
                .filter(policy -> runner.dispatcher().equals(Optional.of(dispatcher)))
                .orElseThrow(() -> new FlatlandException(
                        "Another policy has driven the episode since this panel was made.",
                        "Get a new one with episode.panel(signalling())."));
    }

    /** The scenario that is being run. */
    public Scenario scenario() {
        ScenarioSpec spec = simulation().spec();
        // The episodes of a study share one scenario while they run.
        return new Scenario(
                spec.seed() == simulation().seed()
                        ? spec
                        : spec.withSeed(simulation().seed()));
    }

    /** A row per train and step, from step 1 on. */
    public Table steps() {
        return StepFrame.of(simulation());
    }

    /**
     * A row per train and step, from the first to the last of these steps.
     *
     * @throws FlatlandException if a step has not been taken or is no longer recorded, or if the last comes before the
     *     first
     */
    public Table steps(int first, int last) {
        simulation().history().requireSteps(first, last);
        return StepFrame.of(simulation(), first, last);
    }

    /**
     * A row per train for each step from one clock time to another, such as {@code "07:00"} and {@code "07:30"}.
     *
     * @throws FlatlandException if the scenario has no clock, if a time is malformed or before the clock starts, if a
     *     step has not been taken or is no longer recorded, or if the last comes before the first
     * @since 1.1
     */
    public Table steps(String first, String last) {
        return steps(times().step(first), times().step(last));
    }

    /** A row per train, with how it has fared so far. */
    public Table trains() {
        return EpisodeFrames.trains(simulation());
    }

    /** The whole episode in one row. */
    public Table summary() {
        warnOfScore();
        return EpisodeFrames.summary(simulation());
    }

    /** How often each change from one state to another occurred. */
    public Table stateChanges() {
        return EpisodeFrames.stateChanges(simulation());
    }

    /** The state diagram, with the steps spent in each state and the changes counted. */
    public Picture stateDiagram() {
        Drawing diagram = new StateDiagram(EpisodeFrames.stateChangeCounts(simulation()));
        return new Picture(() -> diagram);
    }

    /** The map as it is now. Once the episode is over, it also shows the routes that the trains took. */
    public MapView map() {
        return EpisodeMaps.now(runner);
    }

    /**
     * The map as it was after a step.
     *
     * @throws FlatlandException if a step has not been taken or is no longer recorded
     */
    public MapView map(int step) {
        return new MapView(MapContent.of(simulation(), step).withLayers(Layers.of(runner), step));
    }

    /**
     * The map at a clock time such as {@code "07:05"}.
     *
     * @throws FlatlandException if the scenario has no clock, if a time is malformed or before the clock starts, or if
     *     a step has not been taken or is no longer recorded
     * @since 1.1
     */
    public MapView map(String time) {
        return map(times().step(time));
    }

    /** A row per train and intermediate stop, with when it was there and whether it halted. */
    public Table stops() {
        return StopFrames.actual(simulation());
    }

    /** A row for each train's start, stops and target, with the times of the timetable, the actual ones and the lateness.
     * @since 1.1 */
    public Table calls() {
        return CallFrames.actual(simulation());
    }

    /** A row per train with the rule set's own reward so far, item by item. */
    public Table penalties() {
        return StopFrames.penalties(simulation());
    }

    /**
     * Saves the episode in flatland-rl's trajectory layout, as a .zip or a new folder, and returns its path. It needs
     * the Flatland 4 rules.
     *
     * @throws FlatlandException if the episode has wagons or coupled trains, or if its first steps are no longer
     *     recorded
     */
    public Path saveTrajectory(String folderOrZip) {
        return TrajectoryWriter.write(simulation(), FileNames.path(folderOrZip), Notebook::warn);
    }

    /**
     * The plan that the planner made when it took this episode on: a row per train and cell.
     *
     * @throws FlatlandException if the episode has no plan
     */
    public Table plan() {
        return PlanFrame.of(runner);
    }

    /** What became of the scenario's passengers and goods on these trains. */
    public Journeys journeys() {
        return new Journeys(new LoadSimulation(simulation().fork()));
    }

    /** A row per breakdown, with its train, start, drawn duration, steps served and place. */
    public Table malfunctions() {
        return MalfunctionFrames.of(simulation());
    }

    /**
     * This episode's malfunctions compared with the configured model. For more data, use
     * {@code scenario.malfunctionStatistics(policy, episodes)}.
     */
    public MalfunctionStatistics malfunctionStatistics() {
        return new MalfunctionStatistics(KindFits.of(simulation()));
    }

    /**
     * Every step that a train lost, with its cause, its place and the incident at its root. Consecutive steps that
     * agree in these share a row.
     */
    public Table delays() {
        return DelayFrame.of(simulation());
    }

    /** The delay of the worst-hit trains, by cause. */
    public XYChart plotDelays() {
        return DelayCharts.byCause(simulation());
    }

    /**
     * The tree of trains that the malfunction with this number delayed, against time. {@link #knockOn} has its figures
     * too.
     *
     * @throws FlatlandException if there is no such malfunction
     */
    public XYChart plotSpread(int malfunction) {
        return SpreadChart.of(KnockOnTree.ofMalfunction(simulation(), malfunction));
    }

    /**
     * How one malfunction spread, by its number in {@link #malfunctions()}: the tree of delayed trains, and the time
     * until the railway had recovered.
     *
     * @throws FlatlandException if there is no such malfunction
     * @since 1.1
     */
    public KnockOn knockOn(int malfunction) {
        return new KnockOn(KnockOnTree.ofMalfunction(simulation().fork(), malfunction));
    }

    /** The places where trains waited the longest, as a table and a map.
     * @since 1.1 */
    public Bottlenecks bottlenecks() {
        return new Bottlenecks(new WaitingPlaces(Days.of(simulation(), true)));
    }

    /** The share of trains that arrived within a threshold, and how late they were, at their targets and at each station.
     * @since 1.1 */
    public Punctuality punctuality() {
        return new Punctuality(new PunctualityFigures(Days.of(simulation(), false)));
    }

    /**
     * How full the line between two stations was, by compressing its trains' blocking times as in UIC Code 406.
     *
     * @throws FlatlandException if a station is unknown, or if no track lies between the stations
     * @since 1.1
     */
    public CapacityUse capacityUse(String fromStation, String toStation) {
        return new CapacityUse(LineCapacity.of(simulation().fork(), fromStation, toStation));
    }

    /**
     * This episode run again under its policy without the malfunction of this number, and with all other draws the
     * same.
     *
     * @throws FlatlandException if there is no such malfunction, or if no policy is known to repeat the episode (see
     *     {@link Episode#drivenBy})
     */
    public WhatIf whatIfNot(int malfunction) {
        return new WhatIf(runner.rerun().without(malfunction));
    }

    /**
     * This episode run again under its policy, with the train with this number also breaking down at a step for so many
     * steps.
     *
     * @throws FlatlandException if there is no such train, if the duration is less than 1 step, if the step is not
     *     recorded or the train had arrived by then, or if no policy is known to repeat the episode (see
     *     {@link Episode#drivenBy})
     */
    public WhatIf whatIf(int train, int atStep, int forSteps) {
        return new WhatIf(runner.rerun().with(train, atStep, forSteps));
    }

    /**
     * This episode run again under its policy, with the train with this name also breaking down at a step for so many
     * steps.
     *
     * @throws FlatlandException if there is no such train, if the duration is less than 1 step, if the step is not
     *     recorded or the train had arrived by then, or if no policy is known to repeat the episode (see
     *     {@link Episode#drivenBy})
     */
    public WhatIf whatIf(String train, int atStep, int forSteps) {
        return whatIf(train(train).number(), atStep, forSteps);
    }

    /**
     * The episode run again with the train of this name breaking down at a clock time, for a duration such as
     * {@code "10 min"}.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, if
     *     there is no such train, if the step is not recorded or the train had arrived by then, or if no policy is
     *     known to repeat the episode (see {@link Episode#drivenBy})
     * @since 1.1
     */
    public WhatIf whatIf(String train, String time, String duration) {
        int start = times().beginning(time);
        return whatIf(train, start, times().stepsFrom(start, duration));
    }

    /**
     * The episode run again with the train of this number breaking down at a clock time, for a duration such as
     * {@code "10 min"}.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, if
     *     there is no such train, if the step is not recorded or the train had arrived by then, or if no policy is
     *     known to repeat the episode (see {@link Episode#drivenBy})
     * @since 1.1
     */
    public WhatIf whatIf(int train, String time, String duration) {
        int start = times().beginning(time);
        return whatIf(train, start, times().stepsFrom(start, duration));
    }

    /**
     * The malfunctions by their true cost, found by running the episode again without each.
     *
     * @throws FlatlandException if no policy is known to repeat the episode (see {@link Episode#drivenBy})
     */
    public Table malfunctionCosts() {
        return malfunctionCosts(1);
    }

    /**
     * What each malfunction cost, as a mean with a 95% interval over so many reruns, in which a planner's search uses
     * different random numbers.
     *
     * @throws FlatlandException if no policy is known to repeat the episode (see {@link Episode#drivenBy}), or if the
     *     number of repeats is less than 1 or too large
     * @since 1.1
     */
    public Table malfunctionCosts(int repeats) {
        try (Progress progress = Notebook.progress("Malfunctions")) {
            return WhatIfFrames.costs(runner.rerun(), repeats, progress);
        }
    }

    /** A copy that counts as driven by a policy, so that what-ifs and {@link #delays()} may run that again. Use it for an episode from a file, or one under a policy of your own.
     * @since 1.1 */
    public Episode drivenBy(Policy policy) {
        return new Episode(runner.drivenBy(policy));
    }

    /**
     * The works, failures, stuck switches and speed limits so far, with their table, statistics, map and what-ifs.
     *
     * @since 1.1
     */
    public TrackFailures trackFailures() {
        return new TrackFailures(runner.fork());
    }

    /** A row per rail cell, with the steps that trains spent and waited in it and that it was closed, and the malfunctions and failures there. */
    public Table cells() {
        return CellFrame.of(simulation());
    }

    /** A heat map of the steps that trains spent in each cell. */
    public MapView mapOccupancy() {
        return EpisodeMaps.occupancy(simulation());
    }

    /** A heat map of the steps that trains stood in each cell without being broken. */
    public MapView mapStopped() {
        return EpisodeMaps.stopped(simulation());
    }

    /** A heat map of where trains broke down. */
    public MapView mapMalfunctions() {
        return EpisodeMaps.malfunctions(simulation());
    }

    /**
     * The maps of these steps side by side, or of six steps evenly spread if none are given.
     *
     * @throws FlatlandException if there are too many frames
     */
    public Picture filmstrip(int... steps) {
        return EpisodeMaps.filmstrip(runner, steps);
    }

    /**
     * Small maps side by side, at clock times such as {@code "07:05"}.
     *
     * @throws FlatlandException if the scenario has no clock, if a time is malformed or before the clock starts, or if
     *     there are too many frames
     * @since 1.1
     */
    public Picture filmstrip(String time, String... more) {
        return filmstrip(Stream.concat(Stream.of(time), Stream.of(more))
                .mapToInt(times()::step)
                .toArray());
    }

    /** The episode so far as a moving picture with controls. */
    public Player play() {
        return new Player(PlayerContent.of(runner), Notebook::progress);
    }

    /**
     * The episode so far as a map, a time–distance diagram, a timeline and a list of events, on one clock and with one
     * choice of train.
     *
     * @since 1.1
     */
    public Explorer explore() {
        return new Explorer(PlayerContent.of(runner), Optional.empty());
    }

    /**
     * A time–distance diagram along the route of the train with this number, with the other trains on that stretch.
     *
     * @throws FlatlandException if there is no such train
     */
    public XYChart plotTimeDistance(int train) {
        return TimeDistanceChart.along(runner, train);
    }

    /**
     * A time–distance diagram along the route of the train with this name.
     *
     * @throws FlatlandException if there is no such train
     */
    public XYChart plotTimeDistance(String train) {
        return plotTimeDistance(train(train).number());
    }

    /**
     * A time–distance diagram along the shortest route between two stations.
     *
     * @throws FlatlandException if no route joins the stations, or if a station is unknown
     */
    public XYChart plotTimeDistance(String fromStation, String toStation) {
        return TimeDistanceChart.between(runner, fromStation, toStation);
    }

    /**
     * The time–distance diagram between two stations, from one clock time to another, such as {@code "06:00"} and
     * {@code "09:00"}.
     *
     * @throws FlatlandException if the scenario has no clock, if a time is malformed or before the clock starts, if no
     *     route joins the stations, or if a station is unknown
     * @since 1.1
     */
    public XYChart plotTimeDistance(String fromStation, String toStation, String first, String last) {
        return TimeDistanceChart.between(runner, fromStation, toStation, times().step(first), times().step(last));
    }

    /**
     * The platform occupation chart of the station with this name: a row per platform, with a named bar for each train
     * that was on it.
     *
     * @throws FlatlandException if there is no such station
     * @since 1.1
     */
    public XYChart plotPlatforms(String station) {
        return PlatformChart.of(simulation(), station);
    }

    /**
     * The states over time of the trains with these numbers, against their timetable windows. If none are given, it
     * shows the first 80.
     */
    public XYChart plotTimeline(int... trains) {
        return TimelineChart.of(simulation(), trains);
    }

    /**
     * The states over time of the trains with these names, against their timetable windows.
     *
     * @throws FlatlandException if there is no such train
     */
    public XYChart plotTimeline(String train, String... more) {
        return plotTimeline(simulation().spec().numbers(train, more));
    }

    /** How many trains were in each state over time. */
    public XYChart plotStates() {
        return FleetCharts.states(simulation());
    }

    /** How many trains had arrived over time, against the timetable. */
    public XYChart plotArrivals() {
        return FleetCharts.arrivals(simulation());
    }

    /**
     * Saves the episode as .json or .json.gz, a trajectory as .zip, a report as .html, the map as .svg, .png or .pdf, a
     * film as .gif or .mp4, or the steps as .csv. Returns the file.
     *
     * @throws FlatlandException if the file's extension is none of these
     */
    public Path save(String file) {
        Path path = FileNames.path(file);
        return switch (FileNames.ending(
                path,
                "an episode",
                ".json",
                ".json.gz",
                ".zip",
                ".html",
                ".svg",
                ".png",
                ".pdf",
                ".gif",
                ".mp4",
                ".csv")) {
            case ".zip" -> saveTrajectory(file);
            case ".html" -> Report.write(runner, path);
            case ".svg", ".png", ".pdf" -> map().save(file);
            case ".gif", ".mp4" -> play().save(file);
            case ".csv" -> Flatland.save(steps(), file);
            default -> {
                Notebook.warn(
                        runner.hasDeskOrders()
                                ? List.of(
                                        "The desk has orders in force, such as a hold, which the file does not keep. Keep desk.code() for those.")
                                : List.of());
                yield EpisodeJson.write(simulation(), path, Notebook::warn);
            }
        };
    }

    /** The map now, and what each train is doing. */
    @Override
    public String html() {
        return map().title(simulation().toString()).html()
                + new TableView(EpisodeFrames.status(simulation())).html()
                + hints().map(Markup::note).collect(Collectors.joining());
    }

    /** How far the episode is, and what each train is doing. */
    @Override
    public String toString() {
        return simulation() + "\n" + new TableView(EpisodeFrames.status(simulation()))
                + hints().map(hint -> "\n" + hint).collect(Collectors.joining());
    }

    private Stream<String> hints() {
        return Stream.concat(TimeUp.hint(simulation()).stream(), ScoreDoubts.of(simulation()).stream());
    }

    /**
     * The map now, with a title that says how far the episode is.
     *
     * @since 1.1
     */
    @Override
    public Optional<Picture> stillPicture() {
        return Optional.of(map().title(simulation().toString()));
    }

    private Times times() {
        return simulation().spec().times();
    }
}
