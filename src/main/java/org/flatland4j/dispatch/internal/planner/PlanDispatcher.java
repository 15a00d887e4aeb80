package org.flatland4j.dispatch.internal.planner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.dispatch.internal.planner.model.Duties;
import org.flatland4j.dispatch.internal.planner.model.Overrule;
import org.flatland4j.dispatch.internal.planner.model.PlanStart;
import org.flatland4j.dispatch.internal.planner.model.PlannerSettings;
import org.flatland4j.dispatch.internal.planner.model.Problem;
import org.flatland4j.dispatch.internal.planner.model.Route;
import org.flatland4j.dispatch.internal.planner.model.Terms;
import org.flatland4j.dispatch.internal.planner.model.Timing;
import org.flatland4j.dispatch.internal.planner.search.Draft;
import org.flatland4j.dispatch.internal.planner.search.Improvement;
import org.flatland4j.dispatch.internal.planner.search.Takeover;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.AllowedActions;
import org.flatland4j.sim.internal.BuiltInDispatcher;
import org.flatland4j.sim.internal.Simulation;

/** Drives the trains by a plan. It mends the plan after a disturbance, and makes a new one when something else has moved the trains. */
public final class PlanDispatcher implements BuiltInDispatcher {
    /** A train that has lost this many steps to no malfunction, as by slow acceleration, is a disturbance too. */
    private static final int LAG_THAT_DISTURBS = 5;

    /** With more trains than these it collects the disturbances of several steps, since one long search gains more than many short ones. */
    private static final int MOST_TRAINS_MENDED_AT_ONCE = 80;

    private static final int TRAINS_PER_STEP_OF_PATIENCE = 32;

    private final PlannerSettings settings;
    private final List<Route> firstPlan;
    private Tracker plan;
    private Reliability reliability = Reliability.AT_FIRST;
    private int plannedAt;
    private int malfunctionsSeen;
    private int restrictionsSeen;

    /** Whether a train was too fast for any route, so that all is to be planned again once it stands. */
    private boolean isProvisional;

    /** Whether the user has yet to hear which trains the plan gives up. */
    private boolean isUnreported;

    /** Plans for an episode at any step, given the dispatchers that may have driven it. A plan from before the first step is kept in the cache. */
    public static PlanDispatcher start(
            Simulation simulation, PlannerSettings settings, List<Dispatcher> forerunners, FirstPlans cache) {
        return simulation.revision() == simulation.compiled().firstStep && forerunners.isEmpty()
                ? new PlanDispatcher(
                        simulation, settings, forerunners, planning -> cache.of(simulation.compiled(), planning))
                : takingOver(simulation, settings, forerunners);
    }

    /** Plans from where the trains are. If the first forerunner is a planner, it starts from that one's plan. */
    public static PlanDispatcher takingOver(
            Simulation simulation, PlannerSettings settings, List<Dispatcher> forerunners) {
        return new PlanDispatcher(simulation, settings, forerunners, Supplier::get);
    }

    private PlanDispatcher(
            Simulation simulation,
            PlannerSettings settings,
            List<Dispatcher> forerunners,
            Function<Supplier<Route[]>, Route[]> source) {
        simulation.couplings().requireNone("planner()");
        AllowedActions.requireAllByKind(simulation.spec(), "planner()");
        requireLanes(simulation);
        Optional<Dispatcher> predecessor = forerunners.stream().findFirst();
        this.settings = settings;
        Terms terms = Terms.of(simulation.compiled(), settings, simulation.time() > 0);
        List<Overrule> overrules = new ArrayList<>(settings.overrules());
        if (predecessor.orElse(null) instanceof PlanDispatcher earlier) {
            overrules.removeIf(overrule -> earlier.settings.overrules().contains(overrule)
                    && !earlier.openOverrules().contains(overrule));
        }
        Duties duties = new Duties(simulation, terms.callings(), overrules);
        Problem problem = new Problem(simulation, terms, duties);
        GivenUp.requireWaysVia(problem);
        Route[] routes = source.apply(() -> new Takeover(problem, settings)
                .plan(
                        predecessor.flatMap(PlanDispatcher::trackerOf).flatMap(earlier -> remaining(earlier, problem)),
                        forerunners));
        firstPlan = List.of(routes);
        plan = adopt(problem, routes, duties);
        settle(simulation);
    }

    private PlanDispatcher(PlanDispatcher original) {
        settings = original.settings;
        firstPlan = original.firstPlan;
        plan = new Tracker(original.plan);
        reliability = original.reliability;
        plannedAt = original.plannedAt;
        malfunctionsSeen = original.malfunctionsSeen;
        restrictionsSeen = original.restrictionsSeen;
        isProvisional = original.isProvisional;
        isUnreported = original.isUnreported;
    }

    /** The plan has room in a shared cell for one train of each heading. */
    private static void requireLanes(Simulation simulation) {
        int crowded = simulation.compiled().shared.crowded(simulation.arrays());
        if (crowded != RailIndex.NONE) {
            throw new FlatlandException(
                    "planner() cannot take over while "
                            + Text.quote(simulation.spec().train(crowded).name()) + " shares the cell "
                            + simulation.train(crowded).waypoint().cell() + " with a train of the same heading.",
                    "Run on under another policy until one of them has left.");
        }
    }

    @Override
    public PlanDispatcher fork() {
        return new PlanDispatcher(this);
    }

    /** The plan as it was first made. */
    public List<Route> firstPlan() {
        return firstPlan;
    }

    /** The nodes of a train's route from the one that it is in, or none if the plan does not bring it to its target from there. */
    public int[] routeAhead(int train, int node) {
        int[] nodes = plan.route(train).arrives ? plan.route(train).nodes : new int[0];
        // The plan follows the trains before each step, so it may be one cell behind.
        int seen = Math.max(0, plan.place(train));
        return IntStream.range(seen, Math.min(nodes.length, seen + 2))
                .filter(place -> nodes[place] == node)
                .mapToObj(place -> Arrays.copyOfRange(nodes, place, nodes.length))
                .findFirst()
                .orElse(new int[0]);
    }

    @Override
    public int holdsUntil() {
        return settings.overrules().stream()
                .mapToInt(overrule -> overrule.untilStepIn(plan.terms.compiled().spec))
                .max()
                .orElse(0);
    }

    private List<Overrule> openOverrules() {
        return plan.duties.open(settings.overrules(), plan.terms.compiled());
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
        simulation.couplings().requireNone("planner()");
        if (!plan.follow(simulation) || (isProvisional && !hasRunaway(simulation))) {
            requireLanes(simulation);
            takeOver(simulation);
        } else if (isDisturbed(simulation)
                && simulation.compiled().shared.crowded(simulation.arrays()) == RailIndex.NONE) {
            mend(simulation);
        }
        if (isUnreported) {
            Problem problem = new Problem(simulation, plan.terms, plan.duties);
            GivenUp.report(problem, plan.remaining(problem));
            isUnreported = false;
        }
        GivenUp.reportUnsent(simulation, plan);
        reliability = reliability.after(simulation.arrays());
        PlanDriver driver = new PlanDriver(simulation, plan);
        for (int train = 0; train < simulation.trainCount(); train++) {
            actions.set(train, driver.action(train));
        }
    }

    private void takeOver(Simulation simulation) {
        Terms terms = Terms.of(simulation.compiled(), settings, true);
        Duties duties = new Duties(simulation, terms.callings(), openOverrules());
        Problem problem = new Problem(simulation, terms, duties);
        Route[] routes = new Takeover(problem, settings).plan(remaining(plan, problem), List.of());
        plan = adopt(problem, routes, duties);
        settle(simulation);
    }

    private void settle(Simulation simulation) {
        isProvisional = hasRunaway(simulation);
        isUnreported = !isProvisional;
    }

    private boolean hasRunaway(Simulation simulation) {
        return IntStream.range(0, simulation.trainCount())
                .anyMatch(train ->
                        !plan.route(train).arrives && plan.terms.spacing().reach(simulation.arrays(), train) > 0);
    }

    private boolean isDisturbed(Simulation simulation) {
        if (simulation.trackLog().size() != restrictionsSeen) {
            return true;
        }
        if (simulation.time() - plannedAt
                <= Math.max(0, simulation.trainCount() - MOST_TRAINS_MENDED_AT_ONCE) / TRAINS_PER_STEP_OF_PATIENCE) {
            return false;
        }
        int enough = malfunctions(simulation) > malfunctionsSeen ? 1 : LAG_THAT_DISTURBS;
        return IntStream.range(0, simulation.trainCount())
                .anyMatch(train -> PlanStart.readyAt(simulation, train) - plan.due(train) >= enough);
    }

    private void mend(Simulation simulation) {
        Problem problem = new Problem(simulation, plan.terms, plan.duties, reliability.slip());
        Route[] before = plan.remaining(problem);
        Optional<Route[]> timed = Timing.of(problem, before);
        if (timed.isEmpty()) {
            // Braking distances can leave no room to retime just now. The order in force is still safe, so the next
            // step tries again.
            return;
        }
        Route[] routes = timed.get();
        if (settings.replans()) {
            BitSet delayed = new BitSet();
            for (int train = 0; train < routes.length; train++) {
                delayed.set(train, routes[train].arrives && routes[train].arrival() > before[train].arrival());
            }
            Draft draft = new Draft(problem, routes, settings.seed());
            routes = new Improvement(draft)
                    .repair(delayed, settings.again(problem.trains, problem.meanLegs(), draft.lostScore()));
        }
        isUnreported |= !isProvisional
                && (simulation.trackLog().size() != restrictionsSeen
                        || !settings.overrules().isEmpty());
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
