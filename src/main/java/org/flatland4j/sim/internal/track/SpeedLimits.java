package org.flatland4j.sim.internal.track;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.internal.Ratio;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.jspecify.annotations.Nullable;

/** The speed limits of a scenario. They are all known beforehand, so they never change. */
public final class SpeedLimits {
    private record Limit(TrackRestriction when, Ratio speed) {}

    private final Map<Integer, List<Limit>> byCell = new HashMap<>();
    private final BitSet cells = new BitSet();
    private final Set<Ratio> speeds = new HashSet<>();

    /** Those of a scenario. */
    public SpeedLimits(ScenarioSpec spec) {
        RailIndex index = Network.of(spec.rails()).index();
        for (TrackRestriction restriction : spec.trackPlan().scripted()) {
            if (restriction.speedLimit() < 1) {
                Limit limit = new Limit(restriction, Ratio.of(restriction.speedLimit()));
                speeds.add(limit.speed);
                restriction.cells().stream().mapToInt(index::number).forEach(cell -> {
                    cells.set(cell);
                    byCell.computeIfAbsent(cell, key -> new ArrayList<>()).add(limit);
                });
            }
        }
    }

    /** Whether there are any. */
    public boolean exist() {
        return !cells.isEmpty();
    }

    /** The distinct speeds. */
    public Set<Ratio> speeds() {
        return Collections.unmodifiableSet(speeds);
    }

    /** The lowest limit in a node's cell in a step, or null if there is none. */
    public @Nullable Ratio at(int node, int step) {
        Limit lowest = lowest(node, step);
        return lowest == null ? null : lowest.speed;
    }

    /** The restriction with the lowest limit in a node's cell in a step, or null if there is none. */
    public @Nullable TrackRestriction restrictionAt(int node, int step) {
        Limit lowest = lowest(node, step);
        return lowest == null ? null : lowest.when;
    }

    private @Nullable Limit lowest(int node, int step) {
        if (!cells.get(Nodes.cell(node))) {
            return null;
        }
        Limit lowest = null;
        for (Limit limit : byCell.getOrDefault(Nodes.cell(node), List.of())) {
            if (limit.when.holdsIn(step) && (lowest == null || limit.speed.value() < lowest.speed.value())) {
                lowest = limit;
            }
        }
        return lowest;
    }
}
