package org.flatland4j.sim.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.internal.malfunctions.PlannedMalfunction;
import org.flatland4j.scenario.internal.track.TrackPlan;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.effects.Malfunction;

/** Runs an episode again under its policies, each taking over when it did, with one malfunction or restriction more or less and all other draws the same. */
public final class Rerun {
    private final Simulation original;

    /** The policies that drove it, in order. */
    private final List<PolicyLog.Turn> turns;

    /** What an effect draws depends on all that went before, so with effects the malfunctions are held as they were. */
    private final Malfunctions model;

    /** Refuses an episode that its policies alone do not repeat, given the one that drove it last. */
    public Rerun(Simulation episode, Policy policy) {
        original = episode.fork();
        turns = original.policies().turns().size() > 1
                ? List.copyOf(original.policies().turns())
                : List.of(new PolicyLog.Turn(policy, 0));
        if (original.policies().turns().stream()
                .anyMatch(turn -> !turn.overruled().isEmpty())) {
            throw new FlatlandException(
                    "Trains of this episode were held or steered by hand, and nothing says how that would have gone otherwise.",
                    "Go back at the desk, and use its preview. Or decide under planner(), which can be run again with its holds, priorities and routes.");
        }
        Malfunctions own = original.spec().malfunctions();
        model = own.effects().isEmpty() ? own : original.malfunctionsAsScript();
        Simulation again = run(model, original.injected());
        if (again.time() != original.time()
                || !Arrays.equals(again.arrays().node, original.arrays().node)
                || !Arrays.equals(again.arrays().arrival, original.arrays().arrival)
                || !Arrays.equals(again.arrays().departure, original.arrays().departure)) {
            throw new FlatlandException(
                    "The policy " + Text.quote(Policy.nameOf(policy))
                            + " does not repeat this episode, so no difference could be put down to a malfunction or a restriction.",
                    "Run the episode with no steps by hand, and give its policies no state or chance from outside.");
        }
    }

    /** The episode as it was. */
    public Simulation original() {
        return original;
    }

    /** The episode without the malfunction of this number. */
    public Simulation without(int malfunction) {
        Malfunction gone = original.malfunction(malfunction);
        List<PlannedMalfunction> injected = original.injected().stream()
                .filter(other -> other.train() != gone.train() || other.start() != gone.start())
                .toList();
        return run(
                injected.size() < original.injected().size() ? model : model.except(gone.train(), gone.start()),
                injected);
    }

    /** The episode with one more malfunction. */
    public Simulation with(int train, int step, int steps) {
        Malfunctions more = model.plus(train, step, steps);
        original.history().requireStep(step);
        TrainStatus before =
                original.history().trainsAt(step - 1).get(original.train(train).number());
        if (before.state() == TrainState.DONE) {
            throw new FlatlandException(
                    "Train " + Text.quote(before.name()) + " cannot break down at step " + step + ": it "
                            + before.describe() + ".",
                    "Choose an earlier step.");
        }
        return run(more, original.injected());
    }

    /** The episode without the restriction of track that has this number in its log. */
    public Simulation withoutRestriction(int number) {
        List<TrackRestriction> log = original.trackLog();
        if (number < 0 || number >= log.size()) {
            throw new FlatlandException(
                    "There is no restriction " + number + ": the episode has had " + log.size() + ".",
                    "Take a number from the first column of trackFailures().table().");
        }
        List<TrackRestriction> byHand = new ArrayList<>(original.injectedTrack());
        TrackPlan plan = original.spec().trackPlan();
        return run(
                model,
                original.injected(),
                byHand.remove(log.get(number)) ? plan : plan.without(log.get(number)),
                byHand);
    }

    /** The episode with one more restriction of track. */
    public Simulation with(TrackRestriction restriction) {
        original.history().requireStep(restriction.start());
        return run(model, original.injected(), original.spec().trackPlan().plus(restriction), original.injectedTrack());
    }

    private Simulation run(Malfunctions malfunctions, List<PlannedMalfunction> injected) {
        return run(malfunctions, injected, original.spec().trackPlan(), original.injectedTrack());
    }

    private Simulation run(
            Malfunctions malfunctions,
            List<PlannedMalfunction> injected,
            TrackPlan plan,
            List<TrackRestriction> injectedTrack) {
        Simulation simulation = new Simulation(
                new CompiledScenario(
                        original.spec().withMalfunctions(malfunctions).withTrackPlan(plan)),
                original.seed());
        EpisodeRunner runner = new EpisodeRunner(simulation);
        record Injection(int start, Runnable action) {}
        List<Injection> injections = Stream.concat(
                        injected.stream()
                                .map(planned -> new Injection(planned.start(), () -> breakDown(simulation, planned))),
                        injectedTrack.stream()
                                .map(failure -> new Injection(failure.start(), () -> simulation.restrict(failure))))
                .sorted(Comparator.comparingInt(Injection::start))
                .toList();
        for (Injection injection : injections) {
            runTo(runner, injection.start - 1);
            if (!simulation.isOver()) {
                injection.action.run();
            }
        }
        // Counted steps, since a run with no step limit may have been stopped and taken up again.
        runTo(runner, original.time());
        if (!simulation.isOver() && original.isOver()) {
            runner.run(turns.get(turns.size() - 1).policy);
        }
        return simulation;
    }

    private void runTo(EpisodeRunner runner, int step) {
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
