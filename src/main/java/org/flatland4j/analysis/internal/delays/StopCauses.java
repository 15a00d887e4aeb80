package org.flatland4j.analysis.internal.delays;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.flatland4j.rail.internal.Itinerary;
import org.flatland4j.scenario.Rules;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Stop;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.internal.Calls;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.record.StepRows;
import org.jspecify.annotations.Nullable;

/** Tells which lost steps the timetable asks for: the stay at a stop, and the way to its platform. Steps must be asked about in their order. */
final class StopCauses {
    private final Simulation simulation;
    private final CompiledScenario compiled;
    /** Per train, the stops at which it halted or may yet halt, and that have not been left behind. */
    private final List<Deque<Halt>> ahead = new ArrayList<>();
    /** Per train, the step in which it left its last stop. */
    private final int[] leftAt;

    private static final class Halt {
        final int stop;
        final int arrival;
        final int departure;
        /** The steps of standing that the timetable still allows there. */
        long allowed;

        Halt(int stop, int arrival, int departure, long allowed) {
            this.stop = stop;
            this.arrival = arrival;
            this.departure = departure;
            this.allowed = allowed;
        }
    }

    StopCauses(Simulation simulation) {
        this.simulation = simulation;
        compiled = simulation.compiled();
        leftAt = new int[compiled.trainCount];
        Arrays.fill(leftAt, Integer.MIN_VALUE / 2);
        compiled.spec
                .trains()
                .forEach(train -> ahead.add(
                        compiled.ruleSet.hasStops() && !train.stops().isEmpty() ? halts(train) : new ArrayDeque<>(0)));
    }

    private Deque<Halt> halts(ScheduledTrain train) {
        Deque<Halt> halts = new ArrayDeque<>();
        List<Optional<Calls.Visit>> visits = simulation.calls().inOrder(train.number());
        int done =
                simulation.arrays().arrival[train.number()] > 0 ? visits.size() : simulation.stopsDone(train.number());
        for (int number = 0; number < visits.size(); number++) {
            Stop stop = train.stops().get(number);
            Optional<Calls.Visit> visit = visits.get(number).filter(Calls.Visit::halted);
            if (visit.isPresent()) {
                int arrival = visit.get().arrival();
                halts.add(new Halt(
                        number,
                        arrival,
                        visit.get().departure() == 0
                                ? Integer.MAX_VALUE
                                : visit.get().departure(),
                        Math.max(
                                1, Math.max(stop.earliestDeparture() - arrival, stop.dwell()) - train.stepsPerCell())));
            } else if (number >= done) {
                halts.add(new Halt(number, Integer.MAX_VALUE, Integer.MAX_VALUE, 0));
            }
        }
        return halts;
    }

    private @Nullable Halt next(int train, int step) {
        Deque<Halt> halts = ahead.get(train);
        while (!halts.isEmpty() && halts.getFirst().departure <= step) {
            leftAt[train] = halts.removeFirst().departure;
        }
        return halts.peekFirst();
    }

    /** Whether a train that stands is within its stay at a stop. Standing there for any reason uses the stay up. */
    boolean spendsDwell(int train, int step, int lost) {
        next(train, step);
        boolean within = false;
        for (Halt halt : ahead.get(train)) {
            if (halt.arrival > step) {
                break;
            }
            within |= halt.allowed > 0;
            halt.allowed -= lost;
        }
        return within;
    }

    /** Whether a move is on a shortest way through the stops at which the train halted later. */
    boolean leadsToStop(int train, int from, int to, int step) {
        Halt halt = next(train, step - 1);
        if (halt == null) {
            return false;
        }
        Itinerary itinerary = compiled.itinerary(train);
        int done = halt.arrival < step ? halt.stop + 1 : halt.stop;
        return halt.arrival == step || itinerary.from(to, done) < itinerary.from(from, done);
    }

    /** Whether a train that moves below its top speed is braking for a stop, or gathering speed after one. */
    boolean brakesOrStarts(StepRows rows, int train, int step) {
        Halt halt = next(train, step);
        Rules rules = compiled.spec.rules();
        double top = compiled.spec.train(train).speed();
        return step <= leftAt[train] + top / rules.acceleration()
                || (halt != null
                        && (halt.arrival <= step
                                || (rows.action(train) == Action.STOP
                                        && halt.arrival - step <= top / rules.braking())));
    }
}
