package org.flatland4j.sim.internal.scoring;

import static org.flatland4j.sim.internal.Codes.DONE;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.scenario.Stop;
import org.flatland4j.scenario.internal.RuleSet;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.TimetableReward;
import org.flatland4j.sim.internal.Calls;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Settings;

/** Flatland 4's reward, which a train is paid when it arrives or the time is up. */
public record Flatland4Scoring(RuleSet rules, TimetableReward factors, int stepLimit) implements Scoring {
    /** With the scenario's factors, or the usual ones if its reward is of another type. */
    public Flatland4Scoring(ScenarioSpec spec) {
        this(
                spec.ruleSet(),
                spec.get(Settings.REWARD) instanceof TimetableReward chosen ? chosen : Reward.flatland4(),
                spec.maxSteps());
    }

    @Override
    public double lateAtStop(long steps) {
        return factors.lateAtStopFactor() * Math.max(0, steps);
    }

    @Override
    public double missedStop() {
        return factors.notServedPenalty();
    }

    @Override
    public double cancellation(double travelTime) {
        return factors.cancellationFactor() * (travelTime + factors.cancellationBuffer());
    }

    @Override
    public double notReached(long stepsLate) {
        return Math.max(factors.notReachedMinimum(), (double) stepsLate);
    }

    @Override
    public double halt(boolean wanted) {
        return wanted && rules.sparesWantedHalts() ? 0 : factors.collisionFactor();
    }

    @Override
    public double worstTotal() {
        return -stepLimit;
    }

    @Override
    public void chargeArrival(Books books, int train, int step) {
        long late = (long) step - books.compiled().spec.train(train).latestArrival();
        books.penalties().add(train, Penalties.Kind.LATE_ARRIVAL, -lateArrival(late));
        chargeStops(books, train);
    }

    @Override
    public void chargeEnd(Books books, int train, int step) {
        CompiledScenario compiled = books.compiled();
        int state = books.trains().state[train];
        if (state == DONE) {
            return;
        }
        int distance = compiled.distanceToCharge(train, books.trains().node[train]);
        double travelTime =
                distance == Distances.UNREACHABLE ? 0 : (double) compiled.motion.steps(train, distance + 1, 0);
        if (Codes.isBeforeMap(state)) {
            books.penalties().add(train, Penalties.Kind.CANCELLATION, -cancellation(travelTime));
        } else {
            long late = step + (long) travelTime - compiled.spec.train(train).latestArrival();
            books.penalties().add(train, Penalties.Kind.TARGET_NOT_REACHED, -notReached(late));
        }
        chargeStops(books, train);
    }

    private void chargeStops(Books books, int train) {
        for (Stop stop : books.compiled().spec.train(train).stops()) {
            if (books.calls().hasServed(train, stop)) {

                Calls.Visit best = Collections.min(
                        visitsThatCount(books.calls().at(train, stop)),
                        Comparator.comparingDouble(visit -> late(stop, visit) + early(stop, visit)));
                books.penalties().add(train, Penalties.Kind.LATE_AT_STOP, -late(stop, best));
                books.penalties().add(train, Penalties.Kind.EARLY_FROM_STOP, -early(stop, best));
            } else {
                books.penalties().add(train, Penalties.Kind.STOP_NOT_SERVED, -missedStop());
            }
        }
    }

    /** Of these the cheapest counts, even one on which the train did not halt. */
    private List<Calls.Visit> visitsThatCount(List<Calls.Visit> visits) {
        Set<Integer> stoodOn = visits.stream()
                .filter(Calls.Visit::halted)
                .map(Calls.Visit::node)
                .collect(Collectors.toSet());
        return visits.stream()
                .filter(visit -> !rules.judgesStopsByHalts() || stoodOn.contains(visit.node()))
                .toList();
    }

    private double late(Stop stop, Calls.Visit visit) {
        return lateAtStop((long) visit.arrival() - stop.latestArrival());
    }

    private double early(Stop stop, Calls.Visit visit) {
        return visit.departure() == 0
                ? 0
                : factors.earlyFromStopFactor() * Math.max(stop.earliestDeparture() - visit.departure(), 0);
    }
}
