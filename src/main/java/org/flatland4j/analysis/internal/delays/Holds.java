package org.flatland4j.analysis.internal.delays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;

/**
 * Finds for whom a train was held: the one that went through its next cell just before it, or else the nearest that came towards
 * it or stood ahead of it. That is read from the recording, so it is the same for any policy and for an episode from a file.
 */
final class Holds {
    private static final int CELLS_LOOKED_AT = 300;
    private static final int CELLS_OF_A_BLOCK = 25;
    /** How soon after the other train has gone a held one moves on. */
    private static final int REACTION = 3;

    private final CompiledScenario compiled;
    private final TrainPaths paths;
    private final int now;

    Holds(Simulation simulation) {
        compiled = simulation.compiled();
        paths = new TrainPaths(simulation);
        now = simulation.time();
    }

    /** A hold, cut wherever the train waits for another one than before. */
    void explain(Delay hold, Consumer<Delay> parts) {
        int[] ahead = ahead(hold);
        List<TrainPaths.Visit> own = TrainPaths.endingAfter(paths.of(hold.train()), hold.lastStep());
        int movesAt = own.isEmpty()
                ? now + 1
                : hold.onMap() ? own.get(0).leave() : own.get(0).enter();
        List<TrainPaths.Visit> others = ahead.length == 0 ? List.of() : others(hold, ahead[0], movesAt, visit -> true);
        if (others.isEmpty() || others.get(others.size() - 1).leave() < movesAt - REACTION) {
            List<TrainPaths.Visit> further = further(hold, ahead, movesAt);
            others = further.isEmpty() ? others : further;
        }
        int from = 0;
        for (int nth = 0; nth < others.size() && from < hold.steps(); nth++) {
            int to = nth + 1 == others.size()
                    ? hold.steps()
                    : Math.min(hold.steps(), others.get(nth).leave() - hold.firstStep());
            if (to > from) {
                parts.accept(hold.part(from, to).waitingFor(others.get(nth).train()));
                from = to;
            }
        }
        if (others.isEmpty()) {
            parts.accept(hold);
        }
    }

    /** The nodes that the train entered next, and beyond its recorded way those of the shortest one. */
    private int[] ahead(Delay hold) {
        List<TrainPaths.Visit> later = TrainPaths.endingAfter(paths.of(hold.train()), hold.lastStep());
        int last = later.isEmpty()
                ? compiled.startNode[hold.train()]
                : later.get(later.size() - 1).node();
        IntStream onward = later.size() > CELLS_LOOKED_AT || compiled.isTarget(hold.train(), last)
                ? IntStream.empty()
                : Arrays.stream(compiled.distances[hold.train()].route(last)).skip(later.isEmpty() ? 0 : 1);
        return IntStream.concat(later.stream().limit(CELLS_LOOKED_AT).mapToInt(TrainPaths.Visit::node), onward)
                .skip(hold.onMap() ? 1 : 0)
                .limit(CELLS_LOOKED_AT)
                .toArray();
    }

    private List<TrainPaths.Visit> further(Delay hold, int[] ahead, int movesAt) {
        List<TrainPaths.Visit> best = List.of();
        for (int place = 1; place < ahead.length; place++) {
            int node = ahead[place];
            boolean isNear = place < CELLS_OF_A_BLOCK;
            List<TrainPaths.Visit> found = others(hold, node, movesAt, visit -> isNear || visit.node() != node);
            if (!found.isEmpty() && found.get(found.size() - 1).leave() >= movesAt - REACTION) {
                return found;
            }
            best = best.isEmpty() ? found : best;
        }
        return best;
    }

    private List<TrainPaths.Visit> others(Delay hold, int node, int movesAt, Predicate<TrainPaths.Visit> counts) {
        List<TrainPaths.Visit> found = new ArrayList<>(0);
        for (TrainPaths.Visit visit : paths.in(Nodes.cell(node), hold.firstStep() - 1)) {
            if (visit.enter() >= movesAt) {
                break;
            }
            if (visit.train() != hold.train() && counts.test(visit)) {
                found.add(visit);
            }
        }
        return found;
    }
}
