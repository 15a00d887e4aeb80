package org.flatland4j;

import java.util.Optional;
import java.util.function.Consumer;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Facade;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.notebook.internal.desk.DeskWidget;
import org.flatland4j.notebook.internal.desk.Intervention;
import org.flatland4j.notebook.internal.desk.Intervention.Kind;
import org.flatland4j.notebook.internal.desk.Shift;
import org.flatland4j.notebook.internal.widget.Widget;
import org.flatland4j.rail.Cell;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.Picture;
import org.flatland4j.scenario.internal.Times;
import org.flatland4j.signalling.SwitchPosition;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import tech.tablesaw.api.Table;

/**
 * The dispatcher's desk of an episode: its map, diagrams and events, live, with the means to step in. All that can be clicked is also a
 * method, which works without a notebook too. A decision is in force from the next step on. The desk changes its episode in place, and
 * each method that changes something returns the desk. Not thread-safe.
 *
 * <pre>{@code
 * var desk = dataset("single-track").start().desk(planner());
 * desk.runTo(10).hold("Up 1", 8).run().results()
 * }</pre>
 *
 * @since 1.1
 */
public final class Desk extends Facade<Widget> implements Displayable {
    private final Episode episode;
    private final Shift shift;
    private final DeskWidget widget;

    Desk(Episode episode, Optional<Policy> policy) {
        this(episode, new Shift(episode.runner(), policy));
        Notebook.explainWithoutKernel(
                "A desk", "Here its methods do the same, such as desk.runTo(10).hold(0, 5).run().");
    }

    private Desk(Episode episode, Shift shift) {
        this.episode = episode;
        this.shift = shift;
        widget = new DeskWidget(shift, () -> Notebook.variableHolding(this).orElse("desk"));
    }

    /** The episode that the desk drives. */
    public Episode episode() {
        return episode;
    }

    /**
     * Takes one step.
     *
     * @throws FlatlandException if the episode is over
     */
    public Desk step() {
        shift.simulation().requireRunning();
        return runTo(episode.time() + 1);
    }

    /**
     * Runs up to a step, or to the end if that comes first.
     *
     * @throws FlatlandException if the episode is past that step
     */
    public Desk runTo(int step) {
        shift.runTo(step);
        return this;
    }

    /**
     * Runs on until a clock time such as {@code "07:30"}.
     *
     * @throws FlatlandException if the scenario has no clock, if a time is malformed or before the clock starts, or if
     *     the episode is past that time
     * @since 1.1
     */
    public Desk runTo(String time) {
        return runTo(times().step(time));
    }

    /** Runs to the end, or with no step limit for at most 10,000 steps. */
    public Desk run() {
        return runTo(shift.horizon());
    }

    /**
     * Gives the train with this number the same action in every step from now on, overriding the policy, until it gets
     * another order or is released.
     *
     * @throws FlatlandException if the train has arrived, or the scenario does not allow the action
     */
    public Desk drive(int train, Action action) {
        return decide(Intervention.of(Kind.DRIVE).about(train).to(action));
    }

    /**
     * Gives the train with this name the same action in every step from now on, overriding the policy, until it gets
     * another order or is released.
     *
     * @throws FlatlandException if the train has arrived, if the scenario does not allow the action, or if there is no
     *     such train
     */
    public Desk drive(String train, Action action) {
        return drive(number(train), action);
    }

    /**
     * Ends all orders of the train with this number, so that the policy alone drives it again.
     *
     * @throws FlatlandException if there is no such train
     */
    public Desk release(int train) {
        return decide(Intervention.of(Kind.RELEASE).about(train));
    }

    /**
     * Ends all orders of the train with this name, so that the policy alone drives it again.
     *
     * @throws FlatlandException if there is no such train
     */
    public Desk release(String train) {
        return release(number(train));
    }

    /**
     * Keeps the train with this number standing for so many steps. The planner plans round that, and any other policy is overruled.
     *
     * @throws FlatlandException if the train has arrived
     */
    public Desk hold(int train, int steps) {
        return decide(Intervention.of(Kind.HOLD).about(train).lasting(steps));
    }

    /**
     * Keeps the train with this name standing for so many steps. The planner plans round that, and any other policy is
     * overruled.
     *
     * @throws FlatlandException if the train has arrived, or if there is no such train
     */
    public Desk hold(String train, int steps) {
        return hold(number(train), steps);
    }

    /**
     * Holds the train of this name from the next step on, for a duration such as {@code "10 min"} or until a clock
     * time.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, if
     *     the train has arrived, or if there is no such train
     * @since 1.1
     */
    public Desk hold(String train, String duration) {
        return hold(train, stepsFromNow(duration));
    }

    /**
     * Holds the train of this number from the next step on, for a duration such as {@code "10 min"} or until a clock
     * time.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, or if
     *     the train has arrived
     * @since 1.1
     */
    public Desk hold(int train, String duration) {
        return hold(train, stepsFromNow(duration));
    }

    /**
     * Lets the train with this number arrive as early as it can, even if others are late for it.
     *
     * @throws FlatlandException under any policy but the planner
     */
    public Desk favour(int train) {
        return decide(Intervention.of(Kind.FAVOUR).about(train));
    }

    /**
     * Lets the train with this name arrive as early as it can, even if others are late for it.
     *
     * @throws FlatlandException under any policy but the planner
     */
    public Desk favour(String train) {
        return favour(number(train));
    }

    /**
     * Sends the train with this number by way of a cell. The planner plans round that. Under any other policy the train is steered there, and stops where the policy stops it.
     *
     * @throws FlatlandException if there is no such route, under signalling, or with no policy
     */
    public Desk sendVia(int train, Cell cell) {
        return decide(Intervention.of(Kind.SEND_VIA).about(train).in(cell));
    }

    /**
     * Sends the train with this name by way of a cell. The planner plans round that. Under any other policy the train is steered there, and stops where the policy stops it.
     *
     * @throws FlatlandException if there is no such route, under signalling, or with no policy
     */
    public Desk sendVia(String train, Cell cell) {
        return sendVia(number(train), cell);
    }

    /**
     * Breaks the train with this number down for exactly so many steps.
     *
     * @throws FlatlandException if the train has arrived or is broken down already
     */
    public Desk breakDown(int train, int steps) {
        return decide(Intervention.of(Kind.BREAK_DOWN).about(train).lasting(steps));
    }

    /**
     * Breaks the train with this name down for exactly so many steps.
     *
     * @throws FlatlandException if the train has arrived or is broken down already, or if there is no such train
     */
    public Desk breakDown(String train, int steps) {
        return breakDown(number(train), steps);
    }

    /**
     * Breaks the train of this name from the next step on, for a duration such as {@code "10 min"} or until a clock
     * time.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, if
     *     the train has arrived or is broken down already, or if there is no such train
     * @since 1.1
     */
    public Desk breakDown(String train, String duration) {
        return breakDown(train, stepsFromNow(duration));
    }

    /**
     * Breaks the train of this number from the next step on, for a duration such as {@code "10 min"} or until a clock
     * time.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, or if
     *     the train has arrived or is broken down already
     * @since 1.1
     */
    public Desk breakDown(int train, String duration) {
        return breakDown(train, stepsFromNow(duration));
    }

    /**
     * Closes these cells without notice for so many steps. No train enters them, but one that is there may leave.
     *
     * @throws FlatlandException for a cell without track
     */
    public Desk failTrack(int forSteps, Cell... cells) {
        return decide(Intervention.of(Kind.FAIL_TRACK).lasting(forSteps).in(cells));
    }

    /**
     * Closes cells from the next step on, for a duration such as {@code "10 min"} or until a clock time.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, or if
     *     a cell has no track
     * @since 1.1
     */
    public Desk failTrack(String duration, Cell... cells) {
        return failTrack(stepsFromNow(duration), cells);
    }

    /**
     * Throws the switch in a cell, as the control panel does.
     *
     * @throws FlatlandException unless the policy is signalling, or if the switch is locked
     */
    public Desk throwSwitch(Cell cell, SwitchPosition position) {
        return decide(Intervention.of(Kind.THROW_SWITCH).in(cell).to(position));
    }

    /**
     * Lets the train with this number depart as soon as its timetable allows, as the control panel does.
     *
     * @throws FlatlandException unless the policy is signalling, or if its segment is taken
     */
    public Desk addTrain(int train) {
        return decide(Intervention.of(Kind.ADD_TRAIN).about(train));
    }

    /**
     * Lets the train with this name depart as soon as its timetable allows, as the control panel does.
     *
     * @throws FlatlandException unless the policy is signalling, or if its segment is taken
     */
    public Desk addTrain(String train) {
        return addTrain(number(train));
    }

    /**
     * Undoes the last decision if no step has followed it, and otherwise the last step.
     *
     * @throws FlatlandException if there is neither
     */
    public Desk undo() {
        shift.undo();
        return this;
    }

    /**
     * Takes the episode back to right after a step, before anything was decided there. That may be a step from before the desk was
     * opened. The same malfunctions are then still to come.
     *
     * @throws FlatlandException if the step has not been taken, or is no longer recorded
     */
    public Desk undoTo(int step) {
        shift.undoTo(step);
        return this;
    }

    /**
     * Takes the episode back to a clock time such as {@code "07:05"}.
     *
     * @throws FlatlandException if the scenario has no clock, if a time is malformed or before the clock starts, or if
     *     that time has not been reached or is no longer recorded
     * @since 1.1
     */
    public Desk undoTo(String time) {
        return undoTo(times().step(time));
    }

    /**
     * What some decisions would do, as a row per train with its arrival without and with them: {@code preview(trial -> trial.hold(0, 10))}.
     * The lambda gets the desk of a fork, so nothing changes here. The forecast knows of no malfunction or failure to come, and assumes
     * that the policy takes back the trains that you are driving.
     */
    public Table preview(Consumer<Desk> decisions) {
        return widget.reports.preview(trial -> decisions.accept(new Desk(new Episode(trial.runner()), trial)));
    }

    /** Two rows: your result so far, and the result with which the policy alone ends. With no policy, the planner is the yardstick. */
    public Table results() {
        return widget.reports.results();
    }

    /** A row per decision, with the step after which it was taken. */
    public Table interventions() {
        return widget.reports.interventions();
    }

    /** The calls that repeat all decisions and steps so far, to paste into a cell below the one that makes the desk. */
    public String code() {
        return widget.code();
    }

    /** Takes the desk off the page, leaves a still picture in its place, and frees what it kept for undoing quickly. Its methods still work. */
    public void close() {
        Notebook.close(widget);
    }

    private Desk decide(Intervention decision) {
        shift.decide(decision);
        return this;
    }

    private int number(String train) {
        return episode.train(train).number();
    }

    @Override
    protected Widget inside() {
        return widget;
    }

    /** The map now, without controls. */
    @Override
    public String html() {
        return widget.still().html();
    }

    /** The map now. */
    @Override
    public Optional<Picture> stillPicture() {
        return widget.still().stillPicture();
    }

    /** The desk's policy, how far the episode is, and how many decisions were taken. */
    @Override
    public String toString() {
        return widget.still().toString();
    }

    private Times times() {
        return shift.simulation().spec().times();
    }

    private int stepsFromNow(String duration) {
        return times().stepsFrom(episode.time(), duration);
    }
}
