package org.flatland4j.signalling.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.signalling.internal.routes.Routes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.TrainArrays;

/** The panel's automatic work: it sets the switches for each train that approaches a signal. */
record RouteSetter(Blocks layout, CompiledScenario compiled) {
    /** How much longer a way may be, to get round a segment that is taken. */
    private static final int LONGEST_DETOUR = 12;

    void setRoutes(Devices devices, TrainArrays trains) {
        Interlocking.Claims claims = new Interlocking.Claims(devices.panelStore());
        for (int train : Interlocking.byPriority(devices.panelStore())) {
            Store store = devices.panelStore();
            Store.Entry entry = store.train(train);
            if (entry != null && entry.path() == null) {
                List<TrackPath> paths = layout.paths.get(entry.signal());
                ToDoubleFunction<TrackPath> cost = path -> length(train, path) + waitOn(train, path, trains);
                // Waiting at red for a segment that is taken beats running into one that is closed for long.
                double dearest = trains.barriers.exist()
                        ? paths.stream()
                                        .filter(path -> suits(train, path))
                                        .mapToDouble(cost)
                                        .min()
                                        .orElse(0)
                                + LONGEST_DETOUR
                        : Double.POSITIVE_INFINITY;
                paths.stream()
                        .filter(path -> claims.allow(train, path) && canBeSet(store, path) && suits(train, path))
                        .filter(path -> cost.applyAsDouble(path) <= dearest && !needsStuckSwitch(path, trains))
                        .min(Comparator.comparingDouble(cost))
                        .ifPresent(path -> {
                            claims.add(path);
                            throwSwitches(path, store, entry.waits() && devices.isTimeToRepeat(train), devices);
                        });
            }
        }
    }

    /** Tells the devices of the paths that have been granted, and sets their switches. */
    void setGranted(Routes routes, Devices devices, TrainArrays trains) {
        for (int train = 0; train < compiled.trainCount; train++) {
            TrackPath path = routes.granted(train);
            Store store = devices.panelStore();
            Store.Entry entry = store.train(train);
            boolean repeats = devices.isTimeToRepeat(train);
            if (path != null
                    && (repeats || entry == null || entry.path() == null)
                    && canBeSet(store, path)
                    && !needsStuckSwitch(path, trains)) {
                throwSwitches(path, store, repeats && (entry == null || entry.waits()), devices);
                if (!store.permits.isRoute(train, path) || repeats) {
                    devices.dispatch(
                            Devices.PANEL,
                            new Event.Route(
                                    train,
                                    path.signal(),
                                    layout.paths.get(path.signal()).indexOf(path)));
                }
            }
        }
    }

    private static void throwSwitches(TrackPath path, Store store, boolean evenIfSet, Devices devices) {
        path.settings().stream()
                .filter(setting -> store.position(setting.number()) != setting.position() || evenIfSet)
                .forEach(setting ->
                        devices.dispatch(Devices.PANEL, new Event.Switch(setting.number(), setting.position(), true)));
    }

    /** Whether a path is on a train's way. One that merely happens to be open is not granted to it. */
    boolean suits(int train, TrackPath path) {
        int length = length(train, path);
        return length < Distances.UNREACHABLE
                && layout.paths.get(path.signal()).stream()
                        .allMatch(other -> length <= length(train, other) + LONGEST_DETOUR);
    }

    /** How long closed track and stuck switches would hold a train up to the next signal, in the cells that it could run instead. */
    private double waitOn(int train, TrackPath path, TrainArrays trains) {
        if (!trains.barriers.exist()) {
            return 0;
        }
        int stepsPerCell = (int) compiled.motion.steps(train, 1, 0);
        long step = trains.time + 1L;
        long waited = 0;
        int from = NONE;
        int cells =
                path.nodes().size() + 2 * layout.segments.get(path.segment()).size();
        for (int i = 0; i < cells && step < Integer.MAX_VALUE; i++) {
            int to = i < path.nodes().size() ? path.nodes().get(i) : compiled.index.onlySuccessor(from);
            if (to == NONE) {
                break;
            }
            int open = trains.barriers.firstOpen(from, to, (int) step);
            waited += open - step;
            step = (long) open + stepsPerCell;
            if (compiled.isTarget(train, to) || layout.signalAt(to) != NONE) {
                break;
            }
            from = to;
        }
        return (double) waited / stepsPerCell;
    }

    private static boolean needsStuckSwitch(TrackPath path, TrainArrays trains) {
        return trains.barriers.exist()
                && IntStream.range(1, path.nodes().size())
                        .anyMatch(i -> trains.barriers.isStuckAgainst(
                                path.nodes().get(i - 1), path.nodes().get(i), trains.time + 1));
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
