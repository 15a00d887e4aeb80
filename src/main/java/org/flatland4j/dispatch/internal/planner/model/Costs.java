package org.flatland4j.dispatch.internal.planner.model;

import static org.flatland4j.rail.internal.RailIndex.NONE;
import static org.flatland4j.sim.internal.Codes.STOP;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Stop;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.rules.Motion;
import org.flatland4j.sim.internal.scoring.Scoring;

/** What a route costs: the reward that it loses, and a little more for what the reward values too little. */
public final class Costs {
    /** What a train costs that is left standing on the map. */
    public static final double STRANDING = 1e9;

    /** What a train that does not arrive costs beyond its reward, as a share of the episode: the reward alone would cancel too readily. */
    private static final double MISSING_SHARE = 0.1;

    private static final double MISSING_SHARE_ARRIVALS_FIRST = 2;
    private static final double STEPS_IN_HAND = 30;
    private static final double COST_PER_STEP_NOT_IN_HAND = 0.05;

    /** On top of the reward's price, so that no stop is left out only to have more time in hand. */
    private static final double SKIPPING = STEPS_IN_HAND * COST_PER_STEP_NOT_IN_HAND + 0.5;

    /** For a stop that loads rely on, or a cell that the user has chosen. */
    private static final double DISOBEYING = 1e6;

    /** What each step costs that a favoured train arrives later, on time or not. */
    private static final double URGENCY = 50;

    private final CompiledScenario compiled;
    private final Scoring scoring;
    private final Motion motion;
    private final double missing;
    private final boolean arrivalsFirst;
    private final boolean servesAllStops;
    private final BitSet favoured;
    private final int[] deadline;

    /** The step from which the plan looks ahead. */
    private final int now;

    /** By what share of the time ahead the plan is expected to slip. */
    private final double slip;

    Costs(CompiledScenario compiled, boolean arrivalsFirst, boolean servesAllStops, BitSet favoured) {
        this.compiled = compiled;
        this.servesAllStops = servesAllStops;
        this.favoured = favoured;
        this.arrivalsFirst = arrivalsFirst;
        scoring = compiled.scoring;
        motion = compiled.motion;
        missing = (arrivalsFirst ? MISSING_SHARE_ARRIVALS_FIRST : MISSING_SHARE) * Math.min(compiled.maxSteps, 100_000);
        deadline = compiled.spec.trains().stream()
                .mapToInt(ScheduledTrain::latestArrival)
                .toArray();
        now = 0;
        slip = 0;
    }

    private Costs(Costs usual, int now, double slip) {
        compiled = usual.compiled;
        scoring = usual.scoring;
        motion = usual.motion;
        missing = usual.missing;
        arrivalsFirst = usual.arrivalsFirst;
        servesAllStops = usual.servesAllStops;
        favoured = usual.favoured;
        deadline = usual.deadline;
        this.now = now;
        this.slip = slip;
    }

    /** These costs for a plan that is expected to slip by a share of the time from a step on. */
    Costs slipping(int from, double share) {
        return new Costs(this, from, share);
    }

    /** The time scale of the scenario in steps: about twice the last deadline, and at most the step limit. */
    public int horizon() {
        return (int)
                Math.min(compiled.maxSteps, 2L * Arrays.stream(deadline).max().orElseThrow() + 1);
    }

    /** Whether no gain in reward makes up for a train less that arrives. */
    public boolean putsArrivalsFirst() {
        return arrivalsFirst;
    }

    /** Whether the user has given a train priority. */
    public boolean isFavoured(int train) {
        return favoured.get(train);
    }

    /** What a route costs, apart from its halts between stops. */
    public double of(int train, PlanStart start, Route route) {
        if (!route.arrives) {
            return start.mustRun() ? STRANDING : ofCancelling(train, start);
        }
        double cost = ofArrival(train, route.arrival()) + ofSkipping(train, start.errands());
        for (Route.Call call : route.calls) {
            if (route.enter[call.place()] <= compiled.maxSteps) {
                cost += ofCalling(train, call.errand()) - ofSkipping(train, call.errand());
                cost += call.place() == 0 ? 0 : ofLateness(train, call.errand(), route.enter[call.place()]);
            }
        }
        return cost;
    }

    /** A lower bound on the cost of any route with these errands. It is infinite if there is no such route. */
    public double alone(int train, PlanStart start, Calling calling) {
        long arrival = start.arrivalAfter(motion, train, calling.itinerary.from(start.node(), 0));
        if (arrival >= Route.FOREVER) {
            return Double.POSITIVE_INFINITY;
        }
        double cost = ofChoosing(train, start, calling);
        for (int leg = 0; leg < calling.errands.size(); leg++) {
            Errand errand = calling.errands.get(leg);
            cost += ofLateness(train, start, calling, leg, arrival);
            arrival = Math.max(
                    arrival + stay(train, start, calling, leg),
                    earliestDeparture(train, errand)
                            + motion.steps(train, calling.leastBeyond[leg], 0)
                            - motion.steps(train, 1, 0)
                            - 1);
        }
        return cost + ofArrival(train, arrival);
    }

    /** What the choice of errands costs, whenever they are done. */
    public double ofChoosing(int train, PlanStart start, Calling calling) {
        double cost = ofSkipping(train, start.errands());
        for (Errand errand : calling.errands) {
            cost += ofCalling(train, errand) - ofSkipping(train, errand);
        }
        return cost;
    }

    /** The last step of arrival with which the arrival and the lateness from a leg on could cost no more than a limit, or -1. */
    public int latestArrival(int train, PlanStart start, Calling calling, int firstLeg, double mostCost) {
        int low = -1;
        for (int high = Route.FOREVER - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            double cost = ofArrival(train, middle);
            for (int leg = firstLeg; leg < calling.errands.size() && cost <= mostCost + 1e-6; leg++) {
                cost += ofLateness(train, start, calling, leg, middle);
            }
            low = cost <= mostCost + 1e-6 ? middle : low;
            high = cost <= mostCost + 1e-6 ? high : middle - 1;
        }
        return low;
    }

    /** The least that an errand costs a train that could arrive in a step if it never waited from here on. */
    private double ofLateness(int train, PlanStart start, Calling calling, int leg, long arrival) {
        return calling.itinerary.isPlatform(start.node(), leg)
                ? 0
                : ofLateness(
                        train, calling.errands.get(leg), arrival - motion.steps(train, calling.mostBeyond[leg], 0));
    }

    /** What lateness costs a train that reaches an errand in a step. Only a stop can be late. */
    public double ofLateness(int train, Errand errand, long step) {
        return errand.halts() ? scoring.lateAtStop(step - stop(train, errand).latestArrival()) : 0;
    }

    /** The timetable's earliest departure from an errand, or 0 if it is no stop. */
    public int earliestDeparture(int train, Errand errand) {
        return errand.halts() ? stop(train, errand).earliestDeparture() : 0;
    }

    /** The first step in which a train may leave a stop whose platform it entered in a step, or in step 0 if it is there already. */
    public int mayLeave(int train, Errand errand, int entered) {
        Stop stop = stop(train, errand);
        return entered == 0
                ? stop.earliestDeparture()
                : (int) Math.min(Route.FOREVER - 2, Math.max(stop.earliestDeparture(), (long) entered + stop.dwell()));
    }

    /** The steps that a halt adds at least to running through. */
    private long stay(int train, PlanStart start, Calling calling, int leg) {
        Errand errand = calling.errands.get(leg);
        return !errand.halts()
                ? 0
                : calling.itinerary.isPlatform(start.node(), leg)
                        ? 1
                        : Math.max(1, stop(train, errand).dwell() - motion.steps(train, 1, 0));
    }

    private Stop stop(int train, Errand errand) {
        return compiled.spec.train(train).stops().get(errand.stop());
    }

    private double ofCalling(int train, Errand errand) {
        return errand.halts() ? scoring.halt(true) * haltingSpeed(train) : 0;
    }

    double ofSkipping(int train, Errand errand) {
        // Being favoured is no reason to leave out a stop.
        return !errand.halts() || servesAllStops || favoured.get(train) ? DISOBEYING : scoring.missedStop() + SKIPPING;
    }

    private double ofSkipping(int train, List<Errand> errands) {
        double cost = 0;
        for (Errand errand : errands) {
            cost += ofSkipping(train, errand);
        }
        return cost;
    }

    /** Whether any halt is charged, if only one that counts as a collision. */
    public boolean chargesHalts() {
        return scoring.halt(false) > 0;
    }

    /** What a halt at a node costs. One on a switch with no way straight on counts as a collision, even if it is wanted. */
    public double ofHalt(int train, int node) {
        return scoring.halt(motion.destination(train, node, STOP) != NONE) * haltingSpeed(train);
    }

    private double haltingSpeed(int train) {
        return (double) Math.min(motion.top[train], motion.braking[train]) / motion.unit[train];
    }

    /** The mean over no slip, the expected slip and twice that. */
    private double ofArrival(int train, long step) {
        if (slip == 0) {
            return ofArrivalIn(train, step);
        }
        long later = (long) (slip * Math.max(0, step - now));
        return (ofArrivalIn(train, step) + ofArrivalIn(train, step + later) + ofArrivalIn(train, step + 2 * later)) / 3;
    }

    private double ofArrivalIn(int train, long step) {
        long late = step - deadline[train];
        return (step > compiled.maxSteps
                        ? Math.max(scoring.notReached(late), scoring.lateArrival(late)) + missing
                        : scoring.lateArrival(late))
                + COST_PER_STEP_NOT_IN_HAND * Math.max(0, Math.min(STEPS_IN_HAND, late + STEPS_IN_HAND))
                + (favoured.get(train) ? URGENCY * step : 0);
    }

    /** What it costs not to send a train. With no step limit that is as much as stranding it. */
    public double ofCancelling(int train, PlanStart start) {
        return !compiled.spec.hasStepLimit()
                ? STRANDING
                : scoring.cancellation(compiled.spec.train(train).travelTime())
                        + missing
                        + ofSkipping(train, start.errands())
                        + (favoured.get(train) ? URGENCY * compiled.maxSteps : 0);
    }
}
