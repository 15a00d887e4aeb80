package org.flatland4j.dispatch.internal.planner;

import static org.flatland4j.rail.internal.RailIndex.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.dispatch.internal.planner.model.Errand;
import org.flatland4j.dispatch.internal.planner.model.PlanStart;
import org.flatland4j.dispatch.internal.planner.model.Problem;
import org.flatland4j.dispatch.internal.planner.model.Route;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Notices;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.standstill.LastingClosures;

/** Tells the user which trains a plan gives up and why, each train once, and which overrules it cannot keep. */
final class GivenUp {
    private static final int NAMED = 5;

    private record Train(int number) {}

    private record Via(int train, Errand errand) {}

    private final Problem problem;
    private final CompiledScenario compiled;
    private final LastingClosures closures;

    /** Per cell, the train that will stay there for good, or NONE. */
    private final int[] staying;

    private GivenUp(Problem problem, Route[] routes) {
        this.problem = problem;
        compiled = problem.compiled;
        closures = new LastingClosures(problem.simulation);
        staying = new int[compiled.resourceCount];
        Arrays.fill(staying, NONE);
        for (int train = 0; train < routes.length; train++) {
            int[] nodes = routes[train].nodes;
            if (nodes.length > 0 && (!routes[train].arrives || compiled.spec.staysAtTarget())) {
                staying[compiled.resource[nodes[nodes.length - 1]]] = train;
            }
        }
    }

    /** Throws if the rails have no way by the cells that the user has chosen. */
    static void requireWaysVia(Problem problem) {
        for (int train = 0; train < problem.trains; train++) {
            PlanStart start = problem.start(train);
            List<Errand> vias =
                    start.errands().stream().filter(errand -> !errand.halts()).toList();
            if (!vias.isEmpty()
                    && !problem.hasArrived(train)
                    && problem.callings.of(train, vias).itinerary.from(start.node(), 0) == Distances.UNREACHABLE) {
                throw new FlatlandException(
                        "Train " + name(problem.compiled, train) + " has no way from "
                                + problem.compiled.index.waypoint(start.node()) + " via "
                                + Text.list(vias.stream()
                                        .map(via -> cell(problem.compiled, via))
                                        .toList()) + " to its target.",
                        "Choose a cell that lies ahead of it, and from which it can still reach its target.");
            }
        }
    }

    /** Reports what is wrong with a whole plan. A train that is only not worth sending may yet be sent, and is left for later. */
    static void report(Problem problem, Route[] routes) {
        GivenUp givenUp = new GivenUp(problem, routes);
        Map<Integer, String> reasons = new TreeMap<>();
        for (int train = 0; train < routes.length; train++) {
            int number = train;
            if (problem.hasArrived(train) || problem.simulation.notices().has(new Train(train))) {
                continue;
            }
            if (!routes[train].arrives) {
                givenUp.reason(train).ifPresent(reason -> reasons.put(number, reason));
            } else if (routes[train].arrival() > problem.compiled.maxSteps) {
                givenUp.closure(train).ifPresent(reason -> reasons.put(number, reason));
            } else {
                givenUp.reportVias(train, routes[train]);
            }
        }
        tell(problem.simulation, reasons);
    }

    private void reportVias(int train, Route route) {
        for (Errand errand : problem.start(train).errands()) {
            if (!errand.halts()
                    && route.calls.stream().noneMatch(call -> call.errand().equals(errand))) {
                problem.simulation
                        .notices()
                        .once(
                                new Via(train, errand),
                                () -> "The planner found no way for train " + name(compiled, train) + " via "
                                        + cell(compiled, errand)
                                        + " past the other trains and any closed track, and sends it to its target another way.");
            }
        }
    }

    private Optional<String> closure(int train) {
        return closures.cuttingOff(train)
                .map(obstacle -> " cannot arrive in time, because " + obstacle.describe(compiled.index));
    }

    private Optional<String> reason(int train) {
        PlanStart start = problem.start(train);
        String place = " at " + compiled.index.cell(start.node());
        int[] way = compiled.distances[train].route(start.node());
        if (way.length == 0
                || (start.forcedNext() != NONE
                        && compiled.distances[train].from(start.forcedNext()) == Distances.UNREACHABLE)) {
            return Optional.of(place + " has no way to its target");
        }
        if (problem.simulation.isDeadlocked(train)) {
            return Optional.of(place + " is deadlocked");
        }
        Optional<String> closure = closure(train);
        if (closure.isPresent()) {
            return closure;
        }
        Optional<String> blocked = Arrays.stream(way)
                .filter(node -> staying[compiled.resource[node]] != NONE && staying[compiled.resource[node]] != train)
                .mapToObj(node -> place + " cannot get past " + name(compiled, staying[compiled.resource[node]])
                        + " at " + compiled.index.cell(node))
                .findFirst();
        boolean hasTime = start.arrivalAfter(compiled.motion, train, way.length - 1) <= compiled.maxSteps;
        return start.mustRun()
                ? blocked.or(() -> Optional.of(place + " could go on only by blocking other trains"))
                : blocked.filter(reason -> hasTime);
    }

    /** Before the last step, reports the trains that have no route. */
    static void reportUnsent(Simulation simulation, Tracker plan) {
        if (simulation.time() + 1 == simulation.maxSteps()) {
            Map<Integer, String> reasons = new TreeMap<>();
            IntStream.range(0, simulation.trainCount())
                    .filter(train -> plan.route(train).isEmpty() && plan.place(train) == Tracker.OFF_MAP)
                    .forEach(train -> reasons.put(
                            train,
                            plan.duties.notBefore(train) > simulation.time()
                                    ? " had to be held to the end"
                                    : " stayed off the map, since cancelling cost less than running"));
            tell(simulation, reasons);
        }
    }

    private static void tell(Simulation simulation, Map<Integer, String> reasons) {
        Notices notices = simulation.notices();
        reasons.keySet().removeIf(train -> !notices.isFirst(new Train(train)));
        if (reasons.isEmpty()) {
            return;
        }
        Map<String, List<String>> byReason = new LinkedHashMap<>();
        reasons.forEach((train, reason) ->
                byReason.computeIfAbsent(reason, key -> new ArrayList<>()).add(name(simulation.compiled(), train)));
        String named = byReason.entrySet().stream()
                .limit(NAMED)
                .map(entry -> (entry.getValue().size() > 1 && entry.getKey().startsWith(" at ") ? "each of " : "")
                        + Text.list(entry.getValue())
                        + entry.getKey())
                .collect(Collectors.joining("; "));
        List<String> others =
                byReason.values().stream().skip(NAMED).flatMap(List::stream).toList();
        notices.again(
                new Train(reasons.keySet().iterator().next()),
                "The dispatcher gives up " + Text.count(reasons.size(), "train") + ": " + named + "."
                        + (others.isEmpty() ? "" : " The others are " + Text.list(others) + "."));
    }

    private static String name(CompiledScenario compiled, int train) {
        return Text.quote(compiled.spec.train(train).name());
    }

    private static Cell cell(CompiledScenario compiled, Errand via) {
        return compiled.index.cell(Nodes.of(via.viaCell(), 0));
    }
}
