package org.flatland4j.signalling.internal;

import java.util.Comparator;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.sim.internal.CompiledScenario;

/** The panel's automatic work: it sets the switches for each train that approaches a signal. */
record RouteSetter(Blocks layout, CompiledScenario compiled) {
    /** How much longer a way may be, to get round a segment that is taken. */
    private static final int LONGEST_DETOUR = 12;

    void setRoutes(Devices devices) {
        Interlocking.Claims claims = new Interlocking.Claims(devices.panelStore());
        for (int train : Interlocking.byPriority(devices.panelStore())) {
            Store store = devices.panelStore();
            Store.Entry entry = store.train(train);
            if (entry != null && entry.path() == null) {
                layout.paths.get(entry.signal()).stream()
                        .filter(path -> claims.allow(train, path) && canBeSet(store, path) && suits(train, path))
                        .min(Comparator.comparingInt(path -> length(train, path)))
                        .ifPresent(path -> {
                            claims.add(path);
                            path.settings().stream()
                                    .filter(setting -> store.position(setting.number()) != setting.position()
                                            || (entry.waits() && devices.isTimeToRepeat(train)))
                                    .forEach(setting -> devices.dispatch(
                                            Devices.PANEL,
                                            new Event.Switch(setting.number(), setting.position(), true)));
                        });
            }
        }
    }

    /** Whether a path is on a train's way. One that merely happens to be open is not granted to it. */
    boolean suits(int train, TrackPath path) {
        int length = length(train, path);
        return length < Distances.UNREACHABLE
                && layout.paths.get(path.signal()).stream()
                        .allMatch(other -> length <= length(train, other) + LONGEST_DETOUR);
    }

    private static boolean canBeSet(Store store, TrackPath path) {
        return path.settings().stream()
                .allMatch(setting ->
                        store.position(setting.number()) == setting.position() || store.isEnabled(setting.number()));
    }

    private int length(int train, TrackPath path) {
        int last = 0;
        while (last + 1 < path.nodes().size()
                && !compiled.isTarget(train, path.nodes().get(last))) {
            last++;
        }
        // The distance from a cell that is closed to the train is endless.
        return path.nodes().stream()
                        .limit(last)
                        .anyMatch(node -> compiled.distances[train].from(node) == Distances.UNREACHABLE)
                ? Distances.UNREACHABLE
                : last + compiled.distances[train].from(path.nodes().get(last));
    }
}
