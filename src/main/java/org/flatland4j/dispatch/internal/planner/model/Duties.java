package org.flatland4j.dispatch.internal.planner.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.scenario.Stop;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;

/**
 * What each train still has to do by its timetable and by the user's overrules: its errands, and the step before which
 * it stays where it is.
 */
public final class Duties {
    private final List<List<Errand>> ahead;
    private final int[] notBefore;

    /** The duties as the episode shows them. An overrule for a cell that the train has been in is fulfilled. */
    public Duties(Simulation simulation, Callings callings, List<Overrule> overrules) {
        CompiledScenario compiled = simulation.compiled();
        ahead = new ArrayList<>();
        notBefore = new int[compiled.trainCount];
        for (int train = 0; train < notBefore.length; train++) {
            List<Stop> stops =
                    compiled.ruleSet.hasStops() ? compiled.spec.train(train).stops() : List.of();
            int done = stops.isEmpty() ? 0 : simulation.stopsDone(train);
            ahead.add(
                    IntStream.range(done, stops.size()).mapToObj(Errand::ofStop).toList());
            if (done > 0
                    && !Codes.isBeforeMap(simulation.arrays().state[train])
                    && compiled.itinerary(train).isPlatform(simulation.arrays().node[train], done - 1)) {
                notBefore[train] = simulation.calls().mayLeave(train, done - 1);
            }
        }
        for (Overrule overrule : overrules) {
            int train = overrule.numberIn(compiled.spec);
            notBefore[train] = Math.max(notBefore[train], overrule.untilStepIn(compiled.spec) + 1);
            overrule.via().ifPresent(cell -> addVia(simulation, callings, train, cell));
        }
    }

    /** A copy that changes independently of the original. */
    public Duties(Duties original) {
        ahead = new ArrayList<>(original.ahead);
        notBefore = original.notBefore.clone();
    }

    /** It comes after the train's other such cells, and between those stops that make the way shortest. */
    private void addVia(Simulation simulation, Callings callings, int train, Cell cell) {
        CompiledScenario compiled = simulation.compiled();
        if (!simulation.rails().hasTrack(cell)) {
            throw new FlatlandException(
                    "Train " + Text.quote(compiled.spec.train(train).name()) + " cannot be sent via " + cell
                            + ", where there is no track.",
                    "Cells are (row, column). Give one with track.");
        }
        Errand via = Errand.via(compiled.index.number(cell));
        List<Errand> others = ahead.get(train);
        if (others.contains(via)
                || hasBeenIn(simulation, train, via.viaCell())
                || Nodes.allOf(via.viaCell()).allMatch(node -> compiled.isTarget(train, node))) {
            return;
        }
        int node = simulation.arrays().node[train];
        ahead.set(
                train,
                IntStream.rangeClosed(0, others.size())
                        .filter(place ->
                                others.subList(place, others.size()).stream().allMatch(Errand::halts))
                        .mapToObj(place -> {
                            List<Errand> with = new ArrayList<>(others);
                            with.add(place, via);
                            return List.copyOf(with);
                        })
                        .min(Comparator.comparingInt(
                                with -> callings.of(train, with).itinerary.from(node, 0)))
                        .orElseThrow());
    }

    private static boolean hasBeenIn(Simulation simulation, int train, int cell) {
        boolean[] seen = {false};
        if (!simulation.recording().isOff()) {
            simulation.replay((rows, step) -> seen[0] |= Nodes.cell(rows.node(train)) == cell);
        }
        return seen[0] || Nodes.cell(simulation.arrays().node[train]) == cell;
    }

    /** The overrules without those that send a train by a cell which is no longer among its errands. */
    public List<Overrule> open(List<Overrule> overrules, CompiledScenario compiled) {
        return overrules.stream()
                .filter(overrule -> overrule.via()
                        .map(cell -> ahead(overrule.numberIn(compiled.spec))
                                .contains(Errand.via(compiled.index.number(cell))))
                        .orElse(true))
                .toList();
    }

    /** The errands that a train still has to do, in their order. */
    public List<Errand> ahead(int train) {
        return ahead.get(train);
    }

    /** Notes that a train has come by a cell, though no plan took it there for that. */
    public void drop(int train, Errand via) {
        ahead.set(
                train,
                ahead.get(train).stream().filter(errand -> !errand.equals(via)).toList());
    }

    /** The step before which a train does not move on. */
    public int notBefore(int train) {
        return notBefore[train];
    }

    /** Notes that an errand is behind a train, with any that it left out before, and that it stays until a step. */
    public void finish(int train, Errand errand, int leaving) {
        List<Errand> before = ahead.get(train);
        ahead.set(train, List.copyOf(before.subList(before.indexOf(errand) + 1, before.size())));
        notBefore[train] = Math.max(notBefore[train], leaving);
    }
}
