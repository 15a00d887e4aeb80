package org.flatland4j.dispatch.internal.planner;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.function.Supplier;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.Situation;
import java.util.Optional;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.internal.Simulation;
import java.util.List;
import org.flatland4j.sim.internal.BuiltInDispatcher;

/** Drives the trains by a plan. It mends the plan after a disturbance, and makes a new one when something else has moved the trains. */
public final class PlanDispatcher implements BuiltInDispatcher {
    /** A train that has lost this many steps to no malfunction, as by slow acceleration, is a disturbance too. */
    private static final int LAG_THAT_DISTURBS = 5;

    /** With many trains it collects the disturbances of several steps: one more step for every so many. */
    private static final int TRAINS_PER_STEP_OF_PATIENCE = (int) Tune.d("patience", 50);

    private final Effort effort;
    private final List<Route> firstPlan;
    private Tracker plan;
    private int plannedAt;
    private int malfunctionsSeen;
    private int restrictionsSeen;

    /** Whether a train was too fast for any route, so that all is to be planned again once it stands. */
    private boolean isProvisional;

    /** Plans from where the trains are. After another planner it starts from that one's plan. */
    public PlanDispatcher(Simulation simulation, Effort effort, FirstPlans cache) {
        this.effort = effort;
        CompiledScenario compiled = simulation.compiled();
        Optional<Dispatcher> predecessor = simulation.predecessor();
        boolean isFresh = simulation.revision() == compiled.firstStep && predecessor.isEmpty();
        Terms terms = Terms.of(compiled, effort, simulation.time() > 0);
        Duties duties = new Duties(simulation, terms.callings(), effort.overrules());
        Problem problem = new Problem(simulation, terms, duties);
        GivenUp.requireWaysVia(problem);
        Supplier<Route[]> planning = () -> new Takeover(problem, effort).plan(
                predecessor.flatMap(PlanDispatcher::trackerOf).flatMap(earlier -> remaining(earlier, problem)), predecessor);
        Route[] routes = isFresh ? cache.of(compiled, planning) : planning.get();
        firstPlan = List.of(routes);
        plan = adopt(problem, routes, duties);
        settle(problem, routes);
    }

    private PlanDispatcher(PlanDispatcher original) {
        effort = original.effort;
        firstPlan = original.firstPlan;
        plan = new Tracker(original.plan);
        plannedAt = original.plannedAt;
        malfunctionsSeen = original.malfunctionsSeen;
        restrictionsSeen = original.restrictionsSeen;
        isProvisional = original.isProvisional;
    }

    @Override
    public PlanDispatcher fork() {
        return new PlanDispatcher(this);
    }

    /** The plan as it was first made. */
    public List<Route> firstPlan() {
        return firstPlan;
    }

    /** How many trains its first plan brings to their targets by a step. */
    public int plannedArrivals(int lastStep) {
        return (int) firstPlan.stream().filter(route -> route.arrives && route.arrival() <= lastStep).count();
    }

    private static Optional<Tracker> trackerOf(Dispatcher dispatcher) {
        return dispatcher instanceof PlanDispatcher planner ? Optional.of(new Tracker(planner.plan)) : Optional.empty();
    }

    private static Optional<Route[]> remaining(Tracker earlier, Problem problem) {
        earlier.follow(problem.simulation);
        return earlier.keepsRoutes() ? Optional.of(earlier.remaining(problem)) : Optional.empty();
    }

    @Override
    public void decide(Situation situation, Actions actions) {
        Simulation simulation = Simulation.behind(situation);
        if (!plan.follow(simulation) || (isProvisional && !hasRunaway(simulation))) {
            takeOver(simulation);
        } else if (isDisturbed(simulation)) {
            mend(simulation);
        }
        GivenUp.reportUnsent(simulation, plan);
        PlanDriver driver = new PlanDriver(simulation, plan);
        for (int train = 0; train < simulation.trainCount(); train++) {
            actions.set(train, driver.action(train));
        }
    }

    private void takeOver(Simulation simulation) {
        Terms terms = Terms.of(simulation.compiled(), effort, true);
        Duties duties = new Duties(simulation, terms.callings(), effort.overrules());
        Problem problem = new Problem(simulation, terms, duties);
        Route[] routes = new Takeover(problem, effort).plan(remaining(plan, problem), Optional.empty());
        plan = adopt(problem, routes, duties);
        settle(problem, routes);
    }

    private void settle(Problem problem, Route[] routes) {
        isProvisional = hasRunaway(problem.simulation);
        if (!isProvisional) {
            GivenUp.report(problem, routes);
        }
    }

    private boolean hasRunaway(Simulation simulation) {
        return IntStream.range(0, simulation.trainCount())
                .anyMatch(train -> !plan.route(train).arrives && plan.terms.spacing().reach(simulation.arrays(), train) > 0);
    }

    private boolean isDisturbed(Simulation simulation) {
        if (simulation.trackLog().size() != restrictionsSeen) {
            return true;
        }
        if (simulation.time() - plannedAt <= simulation.trainCount() / TRAINS_PER_STEP_OF_PATIENCE) {
            return false;
        }
        int enough = malfunctions(simulation) > malfunctionsSeen ? 1 : LAG_THAT_DISTURBS;
        return IntStream.range(0, simulation.trainCount())
                .anyMatch(train -> PlanStart.readyAt(simulation, train) - plan.due(train) >= enough);
    }

    private void mend(Simulation simulation) {
        Tune.events++;
        Problem problem = new Problem(simulation, plan.terms, plan.duties);
        Route[] before = plan.remaining(problem);
        Optional<Route[]> timed = Timing.of(problem, before);
        if (timed.isEmpty()) {
            takeOver(simulation);
            return;
        }
        Route[] routes = timed.get();
        Budget budget = effort.again(problem.trains);
        if (budget.tries() > 0) {
            BitSet delayed = new BitSet();
            for (int train = 0; train < routes.length; train++) {
                delayed.set(train, routes[train].arrives && routes[train].arrival() > before[train].arrival());
            }
            routes = new Improvement(new Draft(problem, routes, effort.seed())).repair(delayed, budget);
        }
        plan = adopt(problem, routes, plan.duties);
    }

    /** Nothing is changed before this, so that an interrupt in a search leaves the dispatcher whole. */
    private Tracker adopt(Problem problem, Route[] routes, Duties duties) {
        plannedAt = problem.simulation.time();
        malfunctionsSeen = malfunctions(problem.simulation);
        restrictionsSeen = problem.simulation.trackLog().size();
        Tracker tracker = new Tracker(problem, routes, duties);
        tracker.follow(problem.simulation);
        return tracker;
    }

    private static int malfunctions(Simulation simulation) {
        return Arrays.stream(simulation.arrays().malfunctionCount).sum();
    }
}
