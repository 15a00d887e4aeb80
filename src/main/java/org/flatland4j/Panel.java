package org.flatland4j;

import java.util.Optional;
import org.flatland4j.analysis.internal.frames.SignalFrames;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.Cell;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.Picture;
import org.flatland4j.signalling.SwitchPosition;
import org.flatland4j.signalling.internal.SignalDispatcher;
import org.flatland4j.signalling.internal.Store;
import org.flatland4j.sim.internal.Simulation;
import tech.tablesaw.api.Table;

/**
 * The control panel of an episode under signalling. Commands take effect before the next step. It shows as the map with
 * its blocks and lights.
 *
 * <pre>{@code
 * var panel = dataset("single-track").start().panel(signalling().trainsByHand());
 * panel.addTrain("Up 1").run(10).state()
 * }</pre>
 */
public final class Panel implements Displayable {
    private final Episode episode;
    private final Simulation simulation;
    private final SignalDispatcher signals;

    Panel(Episode episode, SignalDispatcher signals) {
        this.episode = episode;
        simulation = episode.runner().simulation();
        this.signals = signals;
    }

    /**
     * Releases the train with this number, if its segment is free. It departs as soon as its timetable allows.
     *
     * @throws FlatlandException if there is no such train, if it has been added already, or if its segment is taken
     */
    public Panel addTrain(int train) {
        signals.addTrain(simulation(), simulation().spec().train(train).number());
        return this;
    }

    /**
     * Releases the train with this name, if its segment is free. It departs as soon as its timetable allows.
     *
     * @throws FlatlandException if there is no such train, if it has been added already, or if its segment is taken
     */
    public Panel addTrain(String train) {
        return addTrain(number(train));
    }

    /**
     * Sets the speed of the train with this number, in cells per step. Under the Flatland 3 rules that is 0 to stop or
     * 1 to go.
     *
     * @throws FlatlandException if there is no such train, if the speed is not from 0 to 1, or if the rules do not
     *     allow that speed
     */
    public Panel setSpeed(int train, double speed) {
        signals.setSpeed(simulation(), simulation().spec().train(train).number(), speed);
        return this;
    }

    /**
     * Sets the speed of the train with this name, in cells per step. Under the Flatland 3 rules that is 0 to stop or 1
     * to go.
     *
     * @throws FlatlandException if there is no such train, if the speed is not from 0 to 1, or if the rules do not
     *     allow that speed
     */
    public Panel setSpeed(String train, double speed) {
        return setSpeed(number(train), speed);
    }

    /**
     * Stops the train with this number, and tells the devices in which segment it is. The train itself does not move.
     *
     * @throws FlatlandException if there is no such train, or if there is no such segment
     */
    public Panel resetPosition(int train, int segment) {
        signals.resetPosition(simulation(), simulation().spec().train(train).number(), segment);
        return this;
    }

    /**
     * Stops the train with this name, and tells the devices in which segment it is. The train itself does not move.
     *
     * @throws FlatlandException if there is no such train, or if there is no such segment
     */
    public Panel resetPosition(String train, int segment) {
        return resetPosition(number(train), segment);
    }

    /**
     * Throws the switch in a cell. If it is locked, the error says by which train.
     *
     * @throws FlatlandException if the cell has no switch with that position, or if the switch is stuck or locked
     */
    public Panel throwSwitch(Cell cell, SwitchPosition position) {
        signals.throwSwitch(simulation(), cell, position);
        return this;
    }

    /**
     * Runs the episode until a clock time such as {@code "07:30"}, or for a duration such as {@code "10 min"}.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, if
     *     the episode is over, or if another policy has driven it since this panel was made
     * @since 1.1
     */
    public Panel run(String endOrDuration) {
        return run(simulation().spec().times().stepsFrom(simulation().time(), endOrDuration));
    }

    /**
     * Runs the episode for so many steps, or to its end if that comes first.
     *
     * @throws FlatlandException if the number of steps is negative, if the episode is over, or if another policy has
     *     driven it since this panel was made
     */
    public Panel run(int steps) {
        episode.run(episode.policyOf(signals), steps);
        return this;
    }

    /** The episode that this panel controls. */
    public Episode episode() {
        return episode;
    }

    /** A row per action that any device has sent. */
    public Table log() {
        return SignalFrames.log(signals.devices(simulation()), simulation().spec());
    }

    /** A row for each change of a light. All begin red. */
    public Table aspects() {
        return SignalFrames.aspects(signals.devices(simulation()), simulation().spec());
    }

    /** A row for each time that a train passed red or entered a segment with another, or that a switch moved under one. */
    public Table violations() {
        return SignalFrames.violations(
                signals.violations(simulation()), simulation().spec());
    }

    /** What the panel believes now of each train, switch and signal. */
    public Table state() {
        return table(signals.devices(simulation()).panelStore());
    }

    /**
     * The state of each train, switch and signal at a clock time such as {@code "07:05"}.
     *
     * @throws FlatlandException if the scenario has no clock, if a time is malformed or before the clock starts, or if
     *     a step has not been taken or is no longer recorded
     * @since 1.1
     */
    public Table state(String time) {
        return state(simulation().spec().times().step(time));
    }

    /**
     * What the panel believed of each train, switch and signal after a step, rebuilt by replaying the actions that it
     * has received.
     *
     * @throws FlatlandException if a step has not been taken or is no longer recorded
     */
    public Table state(int step) {
        simulation().history().requireStep(step);
        return table(signals.devices(simulation()).replay(step + 1));
    }

    private Simulation simulation() {
        if (!simulation.equals(episode.runner().simulation())) {
            throw new FlatlandException(
                    "A desk has taken the episode back since this panel was made.",
                    "Get a new one with episode.panel().");
        }
        return simulation;
    }

    private Table table(Store store) {
        return SignalFrames.state(
                store, signals.devices(simulation()).layout, simulation().spec());
    }

    private int number(String train) {
        return simulation().spec().train(train).number();
    }

    @Override
    public String html() {
        return episode.html();
    }

    /** How far the episode is, and what each train is doing. */
    @Override
    public String toString() {
        return episode.toString();
    }

    /**
     * The map with its blocks and lights.
     *
     * @since 1.1
     */
    @Override
    public Optional<Picture> stillPicture() {
        return episode.stillPicture();
    }
}
