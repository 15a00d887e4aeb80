package org.flatland4j.notebook.internal.desk;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.flatland4j.analysis.internal.frames.SignalFrames;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.dispatch.Planner;
import org.flatland4j.dispatch.internal.Policies;
import org.flatland4j.dispatch.internal.planner.PlanDispatcher;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.signalling.Signalling;
import org.flatland4j.signalling.SwitchPosition;
import org.flatland4j.signalling.internal.SignalDispatcher;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.ActionSheet;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.record.StepRows;

/** An episode under a policy, or under none, with the user's orders on top. It carries out decisions and takes steps. */
final class Command {
    final EpisodeRunner runner;
    final Optional<Policy> policy;
    private Orders orders;

    /** The policy, which for the planner includes the orders. */
    private Optional<Policy> inForce;

    /** A fork in which the planner has already planned round the latest order, until the next step. */
    private Optional<EpisodeRunner> replanned = Optional.empty();

    /** With no orders. Signalling is installed at once, since its panel can be worked before the first step. */
    Command(EpisodeRunner runner, Optional<Policy> policy) {
        this(runner, policy, new Orders(planner(policy).isPresent()), policy);
        install();
    }

    private Command(EpisodeRunner runner, Optional<Policy> policy, Orders orders, Optional<Policy> inForce) {
        this.runner = runner;
        this.policy = policy;
        this.orders = orders;
        this.inForce = inForce;
    }

    private static Optional<Planner> planner(Optional<Policy> policy) {
        return policy.map(Policies::unwrapped).filter(Planner.class::isInstance).map(Planner.class::cast);
    }

    private void install() {
        if (isSignalled() && !simulation().isOver()) {
            runner.adopt(policy.orElseThrow());
        }
    }

    /** With the same orders on another runner. */
    Command on(EpisodeRunner other) {
        return new Command(other, policy, new Orders(orders), inForce);
    }

    Command fork() {
        return on(runner.fork());
    }

    /** A fork in which nothing happens unannounced, and the policy drives the trains that were driven by hand. */
    Command lookAhead() {
        Command ahead = on(runner.calmFork());
        policy.ifPresent(present -> ahead.orders.endDriving());
        return ahead;
    }

    /** Takes in the orders among some earlier decisions, after the episode was moved by something else. */
    void recall(List<Intervention> decisions) {
        orders = new Orders(isPlanned());
        decisions.forEach(orders::add);
        orders.catchUp(simulation());
        inForce = policyWith(orders);
        replanned = Optional.empty();
        install();
    }

    Simulation simulation() {
        return runner.simulation();
    }

    boolean isPlanned() {
        return planner(policy).isPresent();
    }

    boolean isSignalled() {
        return policy.map(Policies::unwrapped)
                .filter(Signalling.class::isInstance)
                .isPresent();
    }

    List<Intervention> orders() {
        return orders.all();
    }

    /** The control panel, if signalling is the policy and is installed. */
    Optional<SignalDispatcher> panel() {
        return SignalFrames.of(runner).filter(signals -> isSignalled());
    }

    /** Carries out a decision. One that is refused changes nothing. */
    void apply(Intervention decision, Progress progress) {
        Simulation simulation = simulation();
        Refusals.check(decision, this);
        switch (decision.kind()) {
            case BREAK_DOWN -> simulation.breakDown(decision.train(), decision.steps());
            case FAIL_TRACK ->
                simulation.restrict(TrackRestriction.closing(
                        TrackRestriction.Kind.FAILURE, simulation.time() + 1, decision.steps(), decision.cells()));
            case THROW_SWITCH ->
                panel().orElseThrow().throwSwitch(simulation, decision.cell(), (SwitchPosition)
                        decision.setting().orElseThrow());
            case ADD_TRAIN -> panel().orElseThrow().addTrain(simulation, decision.train());
            case DRIVE, RELEASE, HOLD, FAVOUR, SEND_VIA -> order(decision, progress);
        }
    }

    private void order(Intervention decision, Progress progress) {
        Orders changed = new Orders(orders);
        changed.add(decision);
        if (!policyWith(changed).equals(policyWith(orders))) {
            Optional<Policy> told = policyWith(changed);
            if (changed.all().stream().anyMatch(order -> order.kind() == Intervention.Kind.SEND_VIA)) {
                // Only planning shows whether there is such a route. The episode's own planner starts with the next
                // step, as in a what-if.
                EpisodeRunner trial = runner.fork();
                trial.adopt(told.orElseThrow(), progress);
                replanned = Optional.of(trial);
            } else {
                replanned = Optional.empty();
            }
            inForce = told;
        }
        orders = changed;
    }

    private Optional<Policy> policyWith(Orders told) {
        return planner(policy)
                .filter(planner -> !told.given(planner).equals(planner))
                .map(planner -> planner.equals(policy.orElseThrow())
                        ? told.given(planner)
                        : Policies.withName(Policy.nameOf(policy.orElseThrow()), told.given(planner)))
                .or(() -> policy);
    }

    void step(Progress progress) {
        step(actions -> orders.overrule(simulation(), actions), progress);
    }

    /** Takes a step again with the actions that were recorded, so that it comes out the same whatever the policy says now. */
    void repeat(Simulation original, StepRows recorded, Progress progress) {
        step(actions -> original.repeat(recorded, actions), progress);
    }

    private void step(Consumer<ActionSheet> choice, Progress progress) {
        inForce.ifPresentOrElse(chosen -> runner.step(chosen, choice, progress), () -> runner.step(choice));
        orders.follow(simulation());
        replanned = Optional.empty();
    }

    /** The nodes that a train is expected to pass: by the user's order, by the plan, or on the shortest route. */
    int[] wayAhead(int train) {
        Simulation simulation = simulation();
        int node = simulation.arrays().node[train];
        if (simulation.arrays().state[train] == Codes.DONE) {
            return new int[] {node};
        }
        Optional<int[]> planned = replanned
                .orElse(runner)
                .dispatcher()
                .filter(dispatcher -> isPlanned() && dispatcher instanceof PlanDispatcher)
                .map(dispatcher -> ((PlanDispatcher) dispatcher).routeAhead(train, node));
        return orders.of(train, Intervention.Kind.DRIVE)
                .map(order -> Ways.driven(simulation, train, order.action()))
                .or(() -> planned)
                .or(() -> orders.of(train, Intervention.Kind.SEND_VIA)
                        .map(order -> Ways.via(simulation, train, order.cell())))
                .filter(way -> way.length > 0)
                .orElseGet(() -> Ways.shortest(simulation, train));
    }

    boolean hasOrders() {
        return !orders.all().isEmpty();
    }
}
