package org.flatland4j.sim.internal.track;

import java.util.List;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.sim.internal.Simulation;

/** Goes through an episode's log of restrictions again, to tell what was known to be barred at earlier steps. */
public final class PastBarriers {
    private final List<TrackRestriction> log;
    private final Barriers barriers;
    private int seen;

    /** Before the first step of an episode. */
    public PastBarriers(Simulation simulation) {
        log = simulation.trackLog();
        barriers = new Barriers(simulation.compiled());
    }

    /** The barriers that were known after a step, which is not before the one asked for last. */
    public Barriers after(int step) {
        for (; seen < log.size() && log.get(seen).start() <= step; seen++) {
            if (!log.get(seen).isAnnounced() && log.get(seen).lastStep() >= step) {
                barriers.add(log.get(seen), step);
            }
        }
        return barriers;
    }
}
