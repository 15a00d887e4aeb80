package org.flatland4j.dispatch.internal;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.MOVING;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.WAITING;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Itinerary;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.rules.Motion;

/**
 * Sends trains to fetch wagons and to drop each on its target, the nearest first. A loose wagon goes to the free train that can deliver it soonest, or to a busy one that passes it.
 * All follows from where the vehicles are, and like {@link StoppingDispatcher} it has no regard for other traffic.
 */
final class HaulageDispatcher implements Dispatcher {
    private enum Subject {
        UNREACHABLE
    }

    /** The way of a train to a wagon's target, by way of the cell in which that waits, or of none. */
    private record Job(int train, int wagon, int pickUp) {}

    /** Only saves searches, so forks on any thread can share it. */
    private final Map<Job, Itinerary> ways = new ConcurrentHashMap<>();

    @Override
    public void decide(Situation situation, Actions actions) {
        Simulation simulation = Simulation.behind(situation);
        TrainArrays trains = simulation.arrays();
        Map<Integer, Job> jobs = new TreeMap<>();
        int[] open = Arrays.stream(simulation.compiled().wagons)
                .filter(wagon -> trains.state[wagon] != DONE)
                .toArray();
        Arrays.stream(open)
                .filter(wagon -> trains.hauler[wagon] != NONE)
                .mapToObj(wagon -> new Job(trains.hauler[wagon], wagon, NONE))
                .filter(job -> !trains.isPassive(job.train) && steps(simulation, job) < Long.MAX_VALUE)
                .forEach(job -> jobs.merge(
                        job.train,
                        job,
                        (one, other) -> cellsToDrop(simulation, other) < cellsToDrop(simulation, one) ? other : one));
        Arrays.stream(open)
                .filter(wagon -> trains.hauler[wagon] == NONE)
                .boxed()
                .sorted(Comparator.comparingInt(wagon -> simulation.compiled().earliestDeparture[wagon]))
                .forEach(wagon -> assign(simulation, wagon, jobs));
        for (int wagon : open) {
            if (trains.hauler[wagon] == NONE
                    && trains.state[wagon] != WAITING
                    && jobs.values().stream().noneMatch(job -> job.wagon == wagon)) {
                offerInPassing(simulation, wagon, jobs);
            }
        }
        for (int train = 0; train < simulation.trainCount(); train++) {
            Job job = jobs.get(train);
            if (!trains.isPassive(train)) {
                actions.set(
                        train,
                        job == null ? StoppingDispatcher.action(simulation, train) : work(simulation, job, actions));
            }
        }
    }

    private void assign(Simulation simulation, int wagon, Map<Integer, Job> jobs) {
        TrainArrays trains = simulation.arrays();
        List<Job> possible = IntStream.range(0, simulation.trainCount())
                .filter(train -> !trains.isPassive(train) && trains.state[train] != DONE)
                .mapToObj(train -> new Job(train, wagon, Nodes.cell(trains.node[wagon])))
                .filter(job -> steps(simulation, job) < Long.MAX_VALUE)
                .toList();
        if (possible.isEmpty()) {
            simulation
                    .notices()
                    .once(
                            Subject.UNREACHABLE,
                            () -> "From step " + simulation.time() + " on, no train can fetch "
                                    + Text.quote(simulation.spec().train(wagon).name())
                                    + " and take it to its target before reaching its own. Trains reverse only at buffer stops.");
        }
        possible.stream()
                .filter(job -> !jobs.containsKey(job.train))
                .min(Comparator.comparingLong(job -> steps(simulation, job)))
                .ifPresent(job -> jobs.put(job.train, job));
    }

    private void offerInPassing(Simulation simulation, int wagon, Map<Integer, Job> jobs) {
        TrainArrays trains = simulation.arrays();
        int cell = Nodes.cell(trains.node[wagon]);
        jobs.keySet().stream()
                .filter(train ->
                        trains.takesRoom(train) && Nodes.cell(trains.node[train]) == cell && canHalt(simulation, train))
                .map(train -> new Job(train, wagon, cell))
                .filter(job -> steps(simulation, job) < Long.MAX_VALUE)
                .findFirst()
                .ifPresent(job -> jobs.put(job.train, job));
    }

    private static boolean canHalt(Simulation simulation, int train) {
        Motion motion = simulation.compiled().motion;
        return simulation.arrays().state[train] != MOVING
                || motion.speed(simulation.arrays(), train) <= motion.braking[train];
    }

    private int cellsToDrop(Simulation simulation, Job job) {
        return StoppingDispatcher.cellsToStop(way(simulation.compiled(), job), simulation.arrays().node[job.train], 0);
    }

    private long steps(Simulation simulation, Job job) {
        int cells = way(simulation.compiled(), job).from(simulation.arrays().node[job.train], 0);
        return cells == Distances.UNREACHABLE
                ? Long.MAX_VALUE
                : Math.max(simulation.time(), simulation.compiled().earliestDeparture[job.train])
                        + simulation.compiled().motion.steps(job.train, cells, 0);
    }

    /** A train that arrives drops its wagons, so one with the same target needs no stop of its own. */
    private Itinerary way(CompiledScenario compiled, Job job) {
        return ways.computeIfAbsent(job, key -> {
            ScheduledTrain train = compiled.spec.train(job.train);
            List<Waypoint> drop = Arrays.stream(compiled.targetCells[job.wagon])
                    .flatMap(Nodes::allOf)
                    .filter(node -> compiled.isTarget(job.wagon, node))
                    .mapToObj(compiled.index::waypoint)
                    .toList();
            List<List<Waypoint>> stops = new ArrayList<>();
            if (job.pickUp != NONE) {
                stops.add(Nodes.allOf(job.pickUp)
                        .filter(node -> !compiled.isTarget(job.train, node))
                        .mapToObj(compiled.index::waypoint)
                        .toList());
            }
            if (!drop.stream()
                            .allMatch(at -> compiled.isTarget(job.train, compiled.index.node(at.cell(), at.heading())))
                    || compiled.targetCells[job.train].length > 1) {
                stops.add(drop);
            }
            return new Itinerary(Network.of(compiled.spec.railsOf(train)), stops, ScenarioSpec.targetOf(train));
        });
    }

    private Action work(Simulation simulation, Job job, Actions actions) {
        CompiledScenario compiled = simulation.compiled();
        TrainArrays trains = simulation.arrays();
        int train = job.train;
        int node = trains.node[train];
        Itinerary way = way(compiled, job);
        boolean isOnMap = !Codes.isBeforeMap(trains.state[train]);
        if (isOnMap && way.callsAt(node, 0)) {
            boolean canHalt = canHalt(simulation, train);
            if (canHalt && job.pickUp == NONE) {
                actions.uncouple(job.wagon);
            } else if (canHalt && trains.state[job.wagon] != WAITING) {
                actions.couple(train, job.wagon);
            }
            // A move that the track lacks halts a train at once, like an emergency brake.
            return canHalt ? Action.STOP : Action.BACK;
        }
        int next = way.next(node, 0);
        Action move = next == NONE ? Action.FORWARD : compiled.steering.towards(node, next);
        return isOnMap
                        && StopApproach.canBrake(simulation, train, next)
                        && StopApproach.overshoots(
                                simulation, train, move, StoppingDispatcher.cellsToStop(way, node, 0))
                ? Action.STOP
                : move;
    }
}
