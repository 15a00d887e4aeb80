package org.flatland4j.sim.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.scenario.internal.malfunctions.PlannedMalfunction;
import org.flatland4j.scenario.internal.track.TrackPlan;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.effects.Malfunction;

/**
 * Runs an episode again with one change, while all other malfunctions strike as they did. Each policy takes over at the step
 * at which it did. If the user has named a policy that does not repeat the episode, that takes over just before the change.
 */
public final class Rerun {
    /** The episode without the change and with it, and the step from which they can differ. */
    public record Pair(Simulation actual, Simulation changed, int from) {}

    /** What befalls an episode. */
    private record Events(
            Malfunctions model,
            List<PlannedMalfunction> injected,
            TrackPlan track,
            List<TrackRestriction> injectedTrack) {}

    /** A change, as the way to run it with some search of the planner's. */
    public record Change(Rerun rerun, int from, IntFunction<Simulation> run) {
        /** The pair as the policies decide it. */
        public Pair pair() {
            return pair(0);
        }

        /** The pair in which, from the change on, the planner's search has other luck. Variant 0 is its own. */
        public Pair pair(int variant) {
            return new Pair(rerun.unchanged(from, variant), run.apply(variant), from);
        }
    }

    private final Simulation original;
    private final List<PolicyLog.Turn> turns;
    private final Events events;
    private final boolean repeats;
    private final boolean searches;

    /** For an episode and the policy that drove it last. */
    public Rerun(Simulation episode, Policy policy) {
        original = episode.fork();
        PolicyLog log = original.policies();
        turns = log.turns().size() > 1 ? List.copyOf(log.turns()) : List.of(new PolicyLog.Turn(policy, 0));
        if (log.turns().stream().anyMatch(turn -> !turn.overruled().isEmpty())) {
            throw new FlatlandException(
                    "Trains of this episode were held or steered by hand, and nothing says how that would have gone otherwise.",
                    "Go back at the desk, and use its preview. Or use drivenBy(policy), which lets a policy take over just before the change.");
        }
        Malfunctions own = original.spec().malfunctions();
        MalfunctionModel model = MalfunctionModel.of(own);
        // Draws that depend on what the trains do would change with them. An episode that is not over needs its model
        // for what is still to come.
        boolean dependsOnTrains =
                model.place != MalfunctionModel.Place.ANYWHERE || model.rule.isPresent() || !model.causes.isEmpty();
        events = new Events(
                own.effects().isEmpty() && !(dependsOnTrains && original.isOver()) ? own : script(original),
                original.injected(),
                original.spec().trackPlan(),
                original.injectedTrack());
        Simulation again = run(original, turns, events, 0, 0, false);
        repeats = again.time() == original.time()
                && Arrays.equals(again.arrays().node, original.arrays().node)
                && Arrays.equals(again.arrays().arrival, original.arrays().arrival)
                && Arrays.equals(again.arrays().departure, original.arrays().departure);
        searches = again.hasSearched();
        if (!repeats && !log.isVouchedFor()) {
            throw new FlatlandException(
                    "The policy " + Text.quote(Policy.nameOf(policy))
                            + " does not repeat this episode, so no difference could be put down to a malfunction or a restriction.",
                    "Run the episode with no steps by hand, and give its policies no state or chance from outside. Or use drivenBy(policy), which lets a policy take over just before the change.");
        }
    }

    /** An episode's malfunctions as a script, with those of its own script that fell into a longer one or after an arrival. */
    private static Malfunctions script(Simulation episode) {
        Set<PlannedMalfunction> struck = new HashSet<>(planned(episode));
        List<PlannedMalfunction> unused = new ArrayList<>();
        for (PlannedMalfunction planned : MalfunctionModel.of(episode.spec().malfunctions()).scripted) {
            if (!struck.remove(planned)) {
                unused.add(planned);
            }
        }
        return episode.malfunctionsAsScript().plusAll(unused);
    }

    private static List<PlannedMalfunction> planned(Simulation episode) {
        return episode.malfunctions().stream().map(Rerun::planned).toList();
    }

    private static PlannedMalfunction planned(Malfunction hit) {
        return new PlannedMalfunction(hit.train(), hit.start(), hit.duration());
    }

    /** The episode under its policies with no malfunction and no failure of track. Planned works stay. */
    public static Simulation undisturbed(Simulation episode) {
        return run(
                episode,
                episode.policies().turns(),
                new Events(
                        Malfunctions.none(),
                        List.of(),
                        TrackPlan.NONE.withScripted(episode.spec().trackPlan().announced()),
                        List.of()),
                0,
                0,
                false);
    }

    /** The episode as it happened. */
    public Simulation original() {
        return original;
    }

    /** Whether the policies repeat the episode. If not, a pair compares two runs in which the policy takes over. */
    public boolean repeats() {
        return repeats;
    }

    /** Whether a planner's search, and so its luck, has a part in the result. */
    public boolean searches() {
        return searches;
    }

    /** The episode with no change, and with some search of the planner's from a step on. */
    public Simulation unchanged(int from, int variant) {
        return repeats && variant == 0 ? original : run(original, turns, events, from, variant, !repeats);
    }

    /** Without a malfunction, by its number. */
    public Change without(int malfunction) {
        return without(malfunction, events.model);
    }

    /** The same with the other malfunctions as a script, which gives the same arrivals in fewer runs. */
    public Change withoutInScript(int malfunction) {
        return without(malfunction, original.isOver() ? script(original) : events.model);
    }

    private Change without(int malfunction, Malfunctions all) {
        PlannedMalfunction gone = planned(original.malfunction(malfunction));
        List<PlannedMalfunction> kept = new ArrayList<>(planned(original));
        kept.remove(gone);
        List<PlannedMalfunction> injected = new ArrayList<>(original.injected());
        // A replayed log can have two incidents for one train and step.
        List<PlannedMalfunction> alongside = MalfunctionModel.of(all).scripted.stream()
                .filter(other -> other.train() == gone.train() && other.start() == gone.start())
                .collect(Collectors.toCollection(ArrayList::new));
        alongside.remove(gone);
        Malfunctions model = injected.remove(gone)
                ? all
                : all.except(gone.train(), gone.start()).plusAll(alongside);
        return change(gone.start(), new Events(model, injected, events.track, events.injectedTrack), kept);
    }

    /** With one more malfunction. */
    public Change with(int train, int step, int steps) {
        Malfunctions more = events.model.plus(train, step, steps);
        original.history().requireStep(step);
        TrainStatus before =
                original.history().trainsAt(step - 1).get(original.train(train).number());
        if (before.state() == TrainState.DONE) {
            throw new FlatlandException(
                    "Train " + Text.quote(before.name()) + " cannot break down at step " + step + ": it "
                            + before.describe() + ".",
                    "Choose an earlier step.");
        }
        return change(step, new Events(more, events.injected, events.track, events.injectedTrack));
    }

    /** Without a restriction of track, by its number. */
    public Change withoutRestriction(int number) {
        TrackRestriction gone = original.restriction(number);
        List<TrackRestriction> byHand = new ArrayList<>(events.injectedTrack);
        return change(
                gone.start(),
                new Events(
                        events.model,
                        events.injected,
                        byHand.remove(gone) ? events.track : events.track.without(gone),
                        byHand));
    }

    /** With one more restriction of track. */
    public Change with(TrackRestriction restriction) {
        original.history().requireStep(restriction.start());
        return change(
                restriction.start(),
                new Events(events.model, events.injected, events.track.plus(restriction), events.injectedTrack));
    }

    private Change change(int from, Events changed) {
        return change(from, changed, planned(original));
    }

    private Change change(int from, Events changed, List<PlannedMalfunction> kept) {
        return new Change(this, from, variant -> runWithSameMalfunctions(changed, kept, from, variant));
    }

    /**
     * A draw that missed a train because that was broken, or had arrived, would now strike it, and one that struck would miss a train
     * that is now broken or elsewhere. Either would be taken for an effect of the change.
     */
    private Simulation runWithSameMalfunctions(Events changed, List<PlannedMalfunction> kept, int from, int variant) {
        Set<List<Integer>> known = original.malfunctions().stream()
                .map(hit -> List.of(hit.train(), hit.start()))
                .collect(Collectors.toSet());
        for (Events tried = changed; ; ) {
            Simulation run = run(original, turns, tried, from, variant, !repeats);
            Malfunctions model = tried.model;
            for (Malfunction hit : run.malfunctions()) {
                model = hit.kind() == MalfunctionKind.SCRIPTED || known.contains(List.of(hit.train(), hit.start()))
                        ? model
                        : model.except(hit.train(), hit.start());
            }
            List<PlannedMalfunction> missed = model.equals(tried.model) ? missed(kept, run, model) : List.of();
            if (model.equals(tried.model) && missed.isEmpty()) {
                return run;
            }
            tried = new Events(
                    model.plusAll(missed),
                    tried.injected.stream()
                            .filter(planned -> !missed.contains(planned))
                            .toList(),
                    tried.track,
                    tried.injectedTrack);
        }
    }

    /** Those of some malfunctions that a run lacks although their trains had not arrived, and that are not yet in its script. */
    private static List<PlannedMalfunction> missed(List<PlannedMalfunction> kept, Simulation run, Malfunctions model) {
        Set<PlannedMalfunction> present = Stream.concat(
                        planned(run).stream(), MalfunctionModel.of(model).scripted.stream())
                .collect(Collectors.toSet());
        return kept.stream()
                .filter(planned -> !present.contains(planned)
                        && planned.start()
                                <= run.train(planned.train()).arrival().orElse(run.time()))
                .toList();
    }

    private static Simulation run(
            Simulation original, List<PolicyLog.Turn> turns, Events events, int from, int variant, boolean byRecord) {
        Simulation simulation = new Simulation(
                new CompiledScenario(
                        original.spec().withMalfunctions(events.model).withTrackPlan(events.track)),
                original.seed());
        simulation.varySearch(from, variant);
        EpisodeRunner runner = new EpisodeRunner(simulation);
        record Injection(int start, Runnable action) {}
        List<Injection> injections = Stream.concat(
                        events.injected.stream()
                                .map(planned -> new Injection(planned.start(), () -> breakDown(simulation, planned))),
                        events.injectedTrack.stream()
                                .map(failure -> new Injection(failure.start(), () -> simulation.restrict(failure))))
                .sorted(Comparator.comparingInt(Injection::start))
                .toList();
        IntConsumer runTo = step -> {
            replayTo(original, runner, byRecord ? Math.min(step, from - 1) : 0);
            runTo(runner, turns, step);
        };
        for (Injection injection : injections) {
            runTo.accept(injection.start - 1);
            if (!simulation.isOver()) {
                injection.action.run();
            }
        }
        // Counted steps, since a run with no step limit may have been stopped and taken up again.
        runTo.accept(original.time());
        if (!simulation.isOver() && original.isOver()) {
            runner.run(turns.get(turns.size() - 1).policy);
        }
        return simulation;
    }

    private static void replayTo(Simulation original, EpisodeRunner runner, int step) {
        if (step > runner.simulation().time()) {
            original.history().requireStep(original.compiled().firstStep);
            original.recording()
                    .replay(
                            runner.simulation().time() + 1,
                            step,
                            (rows, at) -> runner.step(actions -> original.repeat(rows, actions)));
        }
    }

    private static void runTo(EpisodeRunner runner, List<PolicyLog.Turn> turns, int step) {
        Simulation simulation = runner.simulation();
        for (int turn = 0; turn < turns.size() && !simulation.isOver(); turn++) {
            int end = turn + 1 < turns.size() ? Math.min(step, turns.get(turn + 1).start) : step;
            if (end > simulation.time()) {
                runner.run(turns.get(turn).policy, end - simulation.time(), Progress.NONE);
            }
        }
    }

    private static void breakDown(Simulation simulation, PlannedMalfunction planned) {
        TrainStatus train = simulation.train(planned.train());
        if (train.state() != TrainState.DONE && train.malfunctionLeft() == 0) {
            simulation.breakDown(planned.train(), planned.duration());
        }
    }
}
