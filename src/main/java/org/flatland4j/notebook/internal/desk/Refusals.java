package org.flatland4j.notebook.internal.desk;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.notebook.internal.desk.Intervention.Kind;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.AllowedActions;
import org.flatland4j.sim.internal.Simulation;

/** Says why a decision cannot be taken, before anything has changed. */
final class Refusals {
    private Refusals() {}

    /** The kinds of decision that a policy allows. */
    static Set<Kind> possible(Command command) {
        Set<Kind> kinds = EnumSet.allOf(Kind.class);
        kinds.removeIf(kind -> ofKind(kind, command).isPresent());
        return kinds;
    }

    /** Throws unless a decision can be taken now. What the episode or the panel refuse by themselves is left to them. */
    static void check(Intervention decision, Command command) {
        Simulation simulation = command.simulation();
        if (simulation.isOver()) {
            throw new FlatlandException(
                    "The episode is over, so nothing more can be decided.", "Undo to an earlier step first.");
        }
        Optional<FlatlandException> refusal = ofKind(decision.kind(), command);
        if (refusal.isPresent()) {
            throw refusal.get();
        }
        if (decision.kind() == Kind.FAIL_TRACK || decision.kind() == Kind.THROW_SWITCH) {
            return;
        }
        TrainStatus train = simulation.train(decision.train());
        String title = "Train " + Text.quote(train.name());
        if (train.state() == TrainState.DONE) {
            throw new FlatlandException(title + " has arrived.", "Choose another train, or undo to an earlier step.");
        }
        if (simulation.arrays().isPassive(decision.train()) && decision.kind() != Kind.RELEASE) {
            throw new FlatlandException(title + " moves only as the train that hauls it does.", "Choose that train.");
        }
        if (decision.kind() == Kind.DRIVE) {
            requireAction(simulation, train, decision.action());
        } else if (decision.kind() == Kind.HOLD) {
            requireAction(simulation, train, Action.STOP);
            if (decision.steps() < 1 || decision.steps() > MalfunctionModel.MAX_DURATION) {
                throw new FlatlandException(
                        title + " cannot be held for " + decision.steps() + " steps.",
                        "Give from 1 to " + Text.grouped(MalfunctionModel.MAX_DURATION) + ".");
            }
        } else if (decision.kind() == Kind.SEND_VIA) {
            requireWay(command, decision, title + " cannot be sent via " + decision.cell());
        }
    }

    private static Optional<FlatlandException> ofKind(Kind kind, Command command) {
        if (kind == Kind.FAVOUR && !command.isPlanned()) {
            return refusal(
                    "Only planner() weighs trains against each other, so only it can give one priority.",
                    "Hold the other train, or use desk(planner()).");
        }
        if (kind == Kind.SEND_VIA && command.isSignalled()) {
            return refusal(
                    "Under signalling a train goes where the switches lead.",
                    "Throw the switches, under signalling().switchesByHand().");
        }
        if (kind == Kind.SEND_VIA && command.policy.isEmpty()) {
            return refusal(
                    "No policy drives the trains, so none can be sent another way.",
                    "Drive it there, or use desk(planner()).");
        }
        if ((kind == Kind.THROW_SWITCH || kind == Kind.ADD_TRAIN) && !command.isSignalled()) {
            return refusal(
                    "This desk has no control panel, since its policy is not signalling.",
                    "Use desk(signalling().switchesByHand().trainsByHand()).");
        }
        return Optional.empty();
    }

    /** The actions that some train can be driven with. */
    static Set<Action> actions(Simulation simulation) {
        Set<Action> actions = EnumSet.noneOf(Action.class);
        simulation
                .spec()
                .trains()
                .forEach(train ->
                        actions.addAll(AllowedActions.of(simulation.spec()).of(train.kind())));
        actions.removeIf(action -> action == Action.BACK && !simulation.rails().isMaze());
        return actions;
    }

    private static void requireAction(Simulation simulation, TrainStatus train, Action action) {
        Set<Action> actions = actions(simulation);
        actions.retainAll(
                AllowedActions.of(simulation.spec()).of(train.schedule().kind()));
        if (!actions.contains(action)) {
            throw new FlatlandException(
                    "In this scenario " + Text.quote(train.name()) + " cannot be told " + action + ".",
                    "Use one of " + Text.list(actions) + ".");
        }
    }

    private static void requireWay(Command command, Intervention decision, String problem) {
        Simulation simulation = command.simulation();
        if (!simulation.rails().hasTrack(decision.cell())) {
            throw new FlatlandException(
                    problem + ", where there is no track.", "Cells are (row, column). Give one with track.");
        }
        int since = command.isPlanned() ? 0 : simulation.time();
        if (Orders.hasBeenIn(simulation, decision.train(), decision.cell(), since)) {
            throw new FlatlandException(
                    problem + ": it has been there already.", "Choose a cell that lies ahead of it.");
        }
        if (Ways.via(simulation, decision.train(), decision.cell()).length == 0) {
            throw new FlatlandException(
                    problem + ": no route leads there and on to its target.",
                    "Choose another cell. Trains reverse only at buffer stops.");
        }
    }

    private static Optional<FlatlandException> refusal(String problem, String fix) {
        return Optional.of(new FlatlandException(problem, fix));
    }
}
