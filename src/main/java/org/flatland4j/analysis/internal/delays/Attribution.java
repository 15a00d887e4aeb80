package org.flatland4j.analysis.internal.delays;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.internal.Simulation;

/**
 * Says what each lost step is to be put down to. What a train also waits in that place on an undisturbed day is usual. The rest
 * is followed to its root. As far as the train makes it up again, it is absorbed, so that a train's knock-on delay is what it arrives later.
 */
public final class Attribution {
    private final Simulation simulation;
    private final Optional<LostSteps> usual;
    private final LostSteps actual;
    private final Roots roots;
    /** Per train, its delays in their order. */
    private final List<List<Delay>> perTrain = new ArrayList<>();
    /** The delays that only their time ties to an incident. */
    private final Set<Delay> guessed = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Runs the episode's undisturbed day, if it has had an incident and its policies allow that. */
    public Attribution(Simulation simulation) {
        this(simulation, () -> LostSteps.undisturbed(simulation));
    }

    /** With an undisturbed day that several episodes may share. */
    public Attribution(Simulation simulation, Supplier<Optional<LostSteps>> undisturbed) {
        this.simulation = simulation;
        actual = new LostSteps(simulation);
        roots = new Roots(simulation, this::behind);
        usual = roots.hasIncidents() ? undisturbed.get() : Optional.of(actual);
        List<Delay> all = withHolds();
        all.sort(Comparator.comparingInt(Delay::firstStep)
                .thenComparing(delay -> !delay.root().exists()));
        List<Map<Integer, Integer>> waiting = IntStream.range(0, simulation.trainCount())
                .mapToObj(train -> usual.map(day -> day.waiting(train)).orElseGet(HashMap::new))
                .toList();
        waiting.forEach(train -> perTrain.add(new ArrayList<>()));
        all.forEach(delay -> judge(delay, waiting.get(delay.train())));
        IntStream.range(0, perTrain.size()).forEach(train -> perTrain.set(train, settled(train)));
    }

    private List<Delay> withHolds() {
        List<Delay> all = new ArrayList<>();
        Holds holds = null;
        for (Delay delay : actual.all()) {
            if (delay.cause() == Delay.Cause.HELD && delay.steps() > 0) {
                holds = holds == null ? new Holds(simulation) : holds;
                holds.explain(delay, all::add);
            } else {
                all.add(delay);
            }
        }
        return all;
    }

    private int behind(int train, int step) {
        return (int) (actual.lostUpTo(train, step)
                - usual.map(day -> day.lostUpTo(train, step)).orElse(0L));
    }

    private void judge(Delay delay, Map<Integer, Integer> usualWaiting) {
        List<Delay> own = perTrain.get(delay.train());
        if (delay.cause() == Delay.Cause.STOP) {
            own.add(delay);
        } else if (delay.isDirect()) {
            own.add(delay.as(
                    delay.cause() == Delay.Cause.OWN_MALFUNCTION ? Delay.Category.OWN_FAILURE : Delay.Category.TRACK,
                    delay.root()));
            roots.blame(delay);
        } else {
            int anyway = delay.cause() == Delay.Cause.TRACK_CLOSED && !isAtPlannedWorks(delay)
                    ? 0
                    : Math.min(delay.steps(), usualWaiting.getOrDefault(LostSteps.placeOf(delay), 0));
            usualWaiting.merge(LostSteps.placeOf(delay), -anyway, Integer::sum);
            if (anyway != 0) {
                own.add(asUsual(anyway == delay.steps() ? delay : delay.part(0, anyway)));
                roots.see(delay);
            }
            if (anyway != delay.steps()) {
                own.add(followed(delay.part(anyway, delay.steps())));
            }
        }
    }

    /** A queue at planned works keeps their number. */
    private Delay asUsual(Delay delay) {
        return delay.as(Delay.Category.USUAL, isAtPlannedWorks(delay) ? delay.root() : Delay.Incident.NEITHER);
    }

    private boolean isAtPlannedWorks(Delay delay) {
        return delay.root().restriction() != RailIndex.NONE
                && simulation.trackLog().get(delay.root().restriction()).isAnnounced();
    }

    private Delay followed(Delay delay) {
        Delay.Incident chained = roots.of(delay);
        Delay.Incident root = chained.exists() || usual.isEmpty() ? chained : roots.latestUpTo(delay.firstStep());
        Delay judged = delay.as(
                !root.exists()
                        ? Delay.Category.USUAL
                        : roots.isOwn(root, delay.train()) ? Delay.Category.OWN_FAILURE : Delay.Category.KNOCK_ON,
                root);
        if (!chained.exists()) {
            guessed.add(judged);
        }
        roots.blame(judged);
        return judged;
    }

    private static boolean isFollowed(Delay delay) {
        return !delay.isDirect()
                && (delay.category() == Delay.Category.KNOCK_ON || delay.category() == Delay.Category.OWN_FAILURE);
    }

    /** Takes back what a train has made up: first the guessed delays, which were usual waiting in another place, and then the earliest. */
    private List<Delay> settled(int train) {
        List<Delay> delays = perTrain.get(train);
        long blamed = delays.stream()
                .filter(delay -> delay.isDirect() || isFollowed(delay))
                .mapToLong(Delay::steps)
                .sum();
        long madeUp = usual.map(day -> blamed - day.lostToTrack(train) - behind(train, Integer.MAX_VALUE))
                .orElse(0L);
        for (boolean onlyGuessed : new boolean[] {true, false}) {
            List<Delay> changed = new ArrayList<>();
            for (Delay delay : delays) {
                int taken = madeUp > 0 && isFollowed(delay) && (!onlyGuessed || guessed.contains(delay))
                        ? (int) Math.min(madeUp, delay.steps())
                        : 0;
                if (taken > 0) {
                    changed.add(
                            onlyGuessed
                                    ? asUsual(delay.part(0, taken))
                                    : delay.part(0, taken).as(Delay.Category.ABSORBED, delay.root()));
                    madeUp -= taken;
                }
                if (taken == 0 || taken < delay.steps()) {
                    changed.add(taken == 0 ? delay : delay.part(taken, delay.steps()));
                }
            }
            delays = changed;
        }
        List<Delay> joined = new ArrayList<>();
        delays.forEach(delay -> delay.addTo(joined));
        return joined;
    }

    /** All delays, train by train. */
    public List<Delay> delays() {
        return perTrain.stream().flatMap(List::stream).toList();
    }

    /** Whether there was an undisturbed day to compare with. Without one, only what a chain of trains leads to is knock-on delay. */
    public boolean isCompared() {
        return usual.isPresent();
    }

    /** The first step from one on in which a train has caught up with its undisturbed day or has arrived, if it has done either. */
    public OptionalInt recovery(int train, int from) {
        int arrival = simulation.arrays().arrival[train];
        return IntStream.rangeClosed(from, arrival > 0 ? Math.max(from, arrival) : simulation.time())
                .filter(step -> (arrival > 0 && step >= arrival) || behind(train, step) <= 0)
                .findFirst();
    }
}
