package org.flatland4j.render.internal.explorer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.render.internal.layer.Layer;
import org.flatland4j.render.internal.layer.SignalLayer;
import org.flatland4j.render.internal.svg.RestrictionSymbol;
import org.flatland4j.render.internal.svg.TrainSymbol;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.coupling.Couplings;
import org.flatland4j.sim.internal.deadlock.Deadlocks;
import org.flatland4j.sim.internal.effects.Malfunction;

/** Lists what happened to the trains and the track that are shown. */
final class EventData {
    private final PlayerContent content;
    private final Simulation simulation;
    private final IntUnaryOperator position;
    private final List<Scene.Event> events = new ArrayList<>();

    private EventData(PlayerContent content, IntUnaryOperator position) {
        this.content = content;
        this.position = position;
        simulation = content.simulation();
    }

    /** The events in the order of time. The function gives a train's position among those shown, or −1. */
    static List<Scene.Event> of(PlayerContent content, IntUnaryOperator position) {
        return upTo(content.last(), content, position);
    }

    /** The events of all trains, with those that the user has just brought about for the next step. */
    static List<Scene.Event> ofDesk(PlayerContent content) {
        return upTo(content.last() + 1, content, train -> train);
    }

    private static List<Scene.Event> upTo(int last, PlayerContent content, IntUnaryOperator position) {
        EventData data = new EventData(content, position);
        data.addRestrictions();
        data.addMalfunctions();
        data.addViolations();
        data.addCouplings();
        data.simulation.trains().forEach(data::addJourney);
        return data.events.stream()
                .filter(event -> event.until() >= content.first() && event.step() <= last)
                .sorted(Comparator.comparingInt(Scene.Event::step))
                .toList();
    }

    private void addRestrictions() {
        List<TrackRestriction> log = simulation.trackLog();
        for (int number = 0; number < log.size(); number++) {
            TrackRestriction restriction = log.get(number);
            RestrictionSymbol symbol = RestrictionSymbol.of(restriction);
            int more = restriction.cells().size() - 1;
            events.add(new Scene.Event(
                    symbol.label,
                    false,
                    StageData.color(symbol.color()),
                    restriction.start(),
                    restriction.lastStep(),
                    -1,
                    number,
                    restriction.cells(),
                    Character.toUpperCase(symbol.label.charAt(0)) + symbol.label.substring(1) + " at "
                            + restriction.cells().get(0) + (more > 0 ? " and " + Text.count(more, "more cell") : "")
                            + (symbol == RestrictionSymbol.WRONG_WAY
                                    ? ""
                                    : " for " + simulation.spec().times().span(restriction.duration()))));
        }
    }

    private void addMalfunctions() {
        for (Malfunction malfunction : simulation.malfunctions()) {
            Cell cell = simulation.compiled().index.cell(malfunction.node());
            add(
                    "malfunction",
                    malfunction.onMap() ? TrainSymbol.BROKEN : TrainSymbol.BROKEN_OFF_MAP,
                    malfunction.train(),
                    malfunction.start(),
                    malfunction.duration(),
                    cell,
                    "breaks down " + (malfunction.onMap() ? "at " + cell : "before it departs") + " for "
                            + simulation.spec().times().span(malfunction.duration())
                            + (malfunction.cause().isEmpty() ? "" : " (" + malfunction.cause() + ")"));
        }
    }

    private void addCouplings() {
        for (Couplings.Event event : simulation.couplings().events()) {
            add(
                    "coupling",
                    TrainSymbol.WAGON,
                    event.vehicle(),
                    event.step(),
                    1,
                    simulation.compiled().index.cell(event.node()),
                    (event.couples() ? "is coupled to " : "is uncoupled from ")
                            + simulation.spec().train(event.train()).name());
        }
    }

    private void addViolations() {
        for (Layer layer : content.map().layers) {
            if (layer instanceof SignalLayer signals) {
                signals.violations()
                        .forEach(violation -> add(
                                "violation",
                                TrainSymbol.BROKEN,
                                violation.train(),
                                violation.step(),
                                1,
                                violation.cell(),
                                "at " + violation.cell() + ": " + Text.words(violation.kind())));
            }
        }
    }

    private void addJourney(TrainStatus train) {
        ScheduledTrain schedule = train.schedule();
        train.departure()
                .ifPresent(step -> add(
                        "departure",
                        TrainSymbol.MOVING,
                        train.number(),
                        step,
                        1,
                        schedule.start(),
                        schedule.isWagon() ? "is ready to be picked up" : "departs"));
        Cell now = simulation.compiled().index.cell(simulation.arrays().node[train.number()]);
        train.arrival()
                .ifPresent(step -> add(
                        "arrival",
                        TrainSymbol.DONE,
                        train.number(),
                        step,
                        1,
                        now,
                        "arrives "
                                + (step > schedule.latestArrival()
                                        ? simulation.spec().times().span(step - schedule.latestArrival()) + " late"
                                        : "on time")));
        int since = simulation.deadlocks().since(train.number());
        if (since != Deadlocks.NEVER) {
            add(
                    "deadlock",
                    TrainSymbol.DEADLOCKED,
                    train.number(),
                    since,
                    Math.max(1, content.last() - since + 1),
                    now,
                    "is deadlocked at " + now);
        }
    }

    private void add(String kind, TrainSymbol symbol, int train, int step, int steps, Cell cell, String what) {
        if (position.applyAsInt(train) >= 0) {
            events.add(new Scene.Event(
                    kind,
                    symbol == TrainSymbol.MOVING || symbol == TrainSymbol.DONE,
                    StageData.color(symbol.color()),
                    step,
                    step + steps - 1,
                    position.applyAsInt(train),
                    -1,
                    List.of(cell),
                    simulation.spec().train(train).name() + " " + what));
        }
    }
}
