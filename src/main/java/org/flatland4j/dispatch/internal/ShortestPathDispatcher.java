package org.flatland4j.dispatch.internal;

import org.flatland4j.sim.Action;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;

/** Takes the branch that is nearest to the target, and goes forward where there is no choice or no route. */
final class ShortestPathDispatcher implements Dispatcher {
    @Override
    public void decide(Situation situation, Actions actions) {
        Simulation simulation = Simulation.behind(situation);
        CompiledScenario compiled = simulation.compiled();
        int[] nodes = simulation.arrays().node;
        actions.setAll(Action.FORWARD);
        boolean maze = compiled.spec.rails().isMaze();
        for (int train = 0; train < nodes.length; train++) {
            if (maze || compiled.index.exitCount(nodes[train]) > 1) {
                actions.set(train, compiled.steering.towardsTarget(nodes[train], compiled.distances[train]));
            }
        }
    }
}
