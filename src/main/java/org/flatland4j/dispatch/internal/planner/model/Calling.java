package org.flatland4j.dispatch.internal.planner.model;

import java.util.Arrays;
import java.util.List;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Itinerary;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.CompiledScenario;

/**
 * A choice among a train's errands, with the distances by way of them. A leg is the part of the way before an errand,
 * or before the target.
 */
public final class Calling {
    /** The chosen errands, in the order in which they are done. */
    public final List<Errand> errands;

    /** The distances to the target by way of the errands. */
    public final Itinerary itinerary;

    /** Per errand, the least and the most cells from its platforms to the target. */
    final int[] leastBeyond;

    final int[] mostBeyond;

    Calling(CompiledScenario compiled, int train, List<Errand> errands) {
        ScheduledTrain schedule = compiled.spec.train(train);
        this.errands = errands;
        List<List<Waypoint>> places = errands.stream()
                .map(errand -> errand.halts()
                        ? schedule.stops().get(errand.stop()).platforms()
                        : Nodes.allOf(errand.viaCell())
                                .mapToObj(compiled.index::waypoint)
                                .toList())
                .toList();
        itinerary = new Itinerary(Network.of(compiled.spec.railsOf(schedule)), places, ScenarioSpec.targetOf(schedule));
        leastBeyond = new int[errands.size()];
        mostBeyond = new int[errands.size()];
        for (int leg = 0; leg < errands.size(); leg++) {
            int next = leg + 1;
            int[] beyond = places.get(leg).stream()
                    .mapToInt(at -> compiled.index.node(at.cell(), at.heading()))
                    .filter(node -> node != RailIndex.NONE)
                    .map(node -> itinerary.from(node, next))
                    .filter(cells -> cells != Distances.UNREACHABLE)
                    .toArray();
            leastBeyond[leg] = Arrays.stream(beyond).min().orElse(0);
            mostBeyond[leg] = Arrays.stream(beyond).max().orElse(0);
        }
    }
}
