package org.flatland4j.signalling.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a store knows of the routes that have been set, and of the devices that have failed. Immutable. */
record Permits(
        boolean needRoutes, Map<Integer, TrackPath> routes, Set<Integer> failedLights, Set<Integer> failedSensors) {
    static Permits none(boolean needRoutes) {
        return new Permits(needRoutes, Map.of(), Set.of(), Set.of());
    }

    Permits withRoute(int train, @Nullable TrackPath path) {
        if (!needRoutes) {
            return this;
        }
        Map<Integer, TrackPath> changed = new HashMap<>(routes);
        changed.compute(train, (key, old) -> path);
        return new Permits(true, changed, failedLights, failedSensors);
    }

    Permits after(Event.Fault fault) {
        Set<Integer> changed = new HashSet<>(fault.isSensor() ? failedSensors : failedLights);
        if (fault.failed()) {
            changed.add(fault.signal());
        } else {
            changed.remove(fault.signal());
        }
        return new Permits(
                needRoutes,
                routes,
                fault.isSensor() ? failedLights : changed,
                fault.isSensor() ? changed : failedSensors);
    }

    /** Whether a path is a train's route, or needs to be none. */
    boolean isRoute(int train, TrackPath path) {
        return !needRoutes || path.equals(routes.get(train));
    }

    /** Whether a path's signal has failed, or a failed sensor says that its segment is taken. */
    boolean isOutOfOrder(TrackPath path, Blocks layout) {
        return failedLights.contains(path.signal())
                || (!failedSensors.isEmpty()
                        && failedSensors.stream().anyMatch(signal -> layout.segmentOfSignal(signal) == path.segment()));
    }
}
