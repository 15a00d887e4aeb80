package org.flatland4j.sim.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.UserCode;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.standstill.Watchdog;
import org.jspecify.annotations.Nullable;

/** Steps a simulation by hand or under a policy, and keeps the policy's dispatcher from one run to the next. */
public final class EpisodeRunner {
    private Simulation simulation;
    private final ActionSheet actions;
    private @Nullable Policy policy;
    private @Nullable Dispatcher dispatcher;

    /** How many runs in a row were stopped because the trains got no further. */
    private int stops;

    /** Whether a desk has orders in force, which only that desk carries out. */
    private boolean hasDeskOrders;

    /** A runner for a simulation at any step. */
    public EpisodeRunner(Simulation simulation) {
        this.simulation = simulation;
        actions = new ActionSheet(simulation.spec());
    }

    /** What is being driven. */
    public Simulation simulation() {
        return simulation;
    }

    /** The means to run the episode again under the policy that drove it last. */
    public Rerun rerun() {
        // The episode of a what-if, or one whose policy the user has named, has its policies only in its log.
        List<PolicyLog.Turn> turns = simulation.policies().turns();
        if (policy == null
                && !turns.isEmpty()
                && (simulation.policies().isVouchedFor()
                        || !(turns.get(turns.size() - 1).policy instanceof PolicyLog.Stored))) {
            return new Rerun(simulation, turns.get(turns.size() - 1).policy);
        }
        if (policy == null) {
            throw new FlatlandException(
                    "No policy has driven this episode, or it came from a file, so nothing says what the trains would have done otherwise.",
                    "Name one: episode.drivenBy(policy).");
        }
        return new Rerun(simulation, policy);
    }

    /** A policy's state, which is started unless that policy drove it last. */
    public Dispatcher adopt(Policy chosen) {
        if (dispatcher == null || !chosen.equals(policy)) {
            dispatcher = start(chosen);
            policy = chosen;
        }
        return dispatcher;
    }

    /** Starts a policy's state without taking a step, and reports how far the rebuilding after a load is. */
    public void adopt(Policy chosen, Progress progress) {
        simulation.reportTo(progress);
        adopt(chosen);
    }

    /** A loaded episode has a log and no dispatcher. That is rebuilt if its policy goes on, or if the next one asks for it. */
    private Dispatcher start(Policy chosen) {
        PolicyLog log = simulation.policies();
        int now = simulation.time();
        if (dispatcher == null
                && !log.turns().isEmpty()
                && log.turns().get(log.turns().size() - 1).policy instanceof PolicyLog.Stored stored) {
            List<PolicyLog.Turn> turns = List.copyOf(log.turns());
            simulation.handOverFrom(() -> Resumption.rebuild(simulation, turns, now));
            if (stored.describes(chosen) && simulation.predecessor().isPresent()) {
                return simulation.predecessor().orElseThrow();
            }
        } else {
            Optional<Dispatcher> before = dispatcher();
            simulation.handOverFrom(() -> before);
            if (before.isEmpty()) {
                log.clear();
            }
        }
        Dispatcher started = chosen.start(simulation, simulation.seed());
        log.add(new PolicyLog.Turn(chosen, now));
        return started;
    }

    /** The policy that a file names as the last one, as long as none has driven the episode since. */
    public Optional<Policy> savedPolicy() {
        List<PolicyLog.Turn> turns = simulation.policies().turns();
        return dispatcher == null
                        && !turns.isEmpty()
                        && turns.get(turns.size() - 1).policy instanceof PolicyLog.Stored stored
                ? Optional.of(stored.on(simulation.rails()))
                : Optional.empty();
    }

    /** The policy that drove it last. */
    public Optional<Policy> policy() {
        return Optional.ofNullable(policy);
    }

    /** The state of the policy that drove it last. */
    public Optional<Dispatcher> dispatcher() {
        return Optional.ofNullable(dispatcher);
    }

    /** An independent copy, which carries on with the same policy state. */
    public EpisodeRunner fork() {
        return forkOn(simulation.fork());
    }

    /** A fork that takes the user's word for which policy drove it. */
    public EpisodeRunner drivenBy(Policy named) {
        EpisodeRunner fork = named.equals(policy) ? fork() : new EpisodeRunner(simulation.fork());
        fork.simulation.policies().vouchFor(named, simulation.compiled().firstStep, simulation.time());
        return fork;
    }

    /** A fork in which nothing more happens unannounced, for a look ahead. */
    public EpisodeRunner calmFork() {
        return forkOn(simulation.calmFork());
    }

    private EpisodeRunner forkOn(Simulation copy) {
        EpisodeRunner fork = new EpisodeRunner(copy);
        fork.policy = policy;
        fork.stops = stops;
        fork.hasDeskOrders = hasDeskOrders;
        fork.dispatcher = dispatcher == null ? null : dispatcher.fork();
        return fork;
    }

    /** Takes the place of another runner of the same scenario, which must not be used afterwards. */
    public void become(EpisodeRunner other) {
        simulation = other.simulation;
        policy = other.policy;
        dispatcher = other.dispatcher;
        stops = other.stops;
    }

    /** A runner of the episode as it was right after an earlier step, rebuilt from the recording. */
    public EpisodeRunner rewound(int step, Progress progress) {
        simulation.reportTo(progress);
        Resumption.Past past = Resumption.past(simulation, step);
        EpisodeRunner earlier = new EpisodeRunner(past.simulation());
        List<PolicyLog.Turn> turns = past.simulation().policies().turns();
        // A policy that is known only from a file is rebuilt once it goes on, as after a load.
        if (past.dispatcher().isPresent() && !(turns.get(turns.size() - 1).policy instanceof PolicyLog.Stored)) {
            earlier.policy = turns.get(turns.size() - 1).policy;
            earlier.dispatcher = past.dispatcher().get();
        }
        return earlier;
    }

    /** Takes one step under a policy, whose actions a choice may then change. */
    public void step(Policy chosen, Consumer<ActionSheet> overrule, Progress progress) {
        simulation.reportTo(progress);
        byte[] decided = new byte[actions.numbers.length];
        take(
                next -> {
                    decide(chosen, next);
                    System.arraycopy(next.numbers, 0, decided, 0, decided.length);
                    overrule.accept(next);
                },
                true);
        if (!Arrays.equals(decided, actions.numbers)) {
            simulation.policies().overruled(simulation.time());
        }
    }

    /** Takes one step by hand. If the choice throws, nothing has changed. */
    public void step(Consumer<ActionSheet> choice) {
        take(choice, false);
        if (dispatcher instanceof Watchful watchful) {
            watchful.watch(simulation);
        }
    }

    private void take(Consumer<ActionSheet> choice, boolean byPolicy) {
        Interrupts.check();
        simulation.requireRunning();
        actions.clear();
        choice.accept(actions);
        int before = simulation.time();
        try {
            simulation.step(actions);
        } finally {
            // An episode that has forgotten its first steps cannot be saved, and its log must not grow for ever.
            if (simulation.firstStep() > simulation.compiled().firstStep && dispatcher != null) {
                simulation.policies().clear();
            } else if (byPolicy && simulation.time() > before) {
                simulation.policies().decided(simulation.time());
            }
        }
    }

    /** Notes whether a desk has orders in force. */
    public void setDeskOrders(boolean inForce) {
        hasDeskOrders = inForce;
    }

    /** Whether a desk has orders in force. */
    public boolean hasDeskOrders() {
        return hasDeskOrders;
    }

    /** Warns that the orders of a desk, if there are any, are not carried out from here on. */
    public void leaveDeskOrders() {
        if (hasDeskOrders) {
            simulation
                    .notices()
                    .once(
                            List.of("desk orders", simulation.time()),
                            () ->
                                    "The desk has orders in force, such as a hold. Only that desk carries them out, so the episode goes on without them. Use desk.run() to keep them.");
        }
        hasDeskOrders = false;
    }

    /** Runs to the end, reporting to nobody. */
    public Simulation run(Policy chosen) {
        run(chosen, () -> false, Progress.NONE);
        return simulation;
    }

    /** Runs for so many steps, or to the end if that comes first. */
    public void run(Policy chosen, int steps, Progress progress) {
        if (steps < 0) {
            throw new FlatlandException(
                    "An episode cannot run for " + steps + " steps.", "Give 0 or more. To look back, use map(step).");
        }
        int start = simulation.time();
        int end = (int) Math.min((long) start + steps, simulation.compiled().maxSteps);
        drive(
                chosen,
                progress,
                () -> simulation.time() >= end,
                () -> progress.update(simulation.time() - start, end - start));
    }

    /** Runs until the condition holds or the episode is over. With no step limit it also stops once the trains get no further. */
    public void run(Policy chosen, BooleanSupplier until, Progress progress) {
        if (simulation.spec().hasStepLimit()) {
            drive(chosen, progress, until, () -> progress.update(simulation.time(), simulation.maxSteps()));
            return;
        }
        Watchdog watchdog = new Watchdog(
                simulation, stops, () -> dispatcher instanceof BuiltInDispatcher builtIn ? builtIn.holdsUntil() : 0);
        drive(
                chosen,
                progress,
                () -> until.getAsBoolean() || watchdog.stops(),
                () -> progress.update(simulation.time(), 0));
        stops = watchdog.hasStopped() ? stops + 1 : 0;
    }

    private void drive(Policy chosen, Progress progress, BooleanSupplier until, Runnable report) {
        simulation.reportTo(progress);
        simulation.requireRunning();
        leaveDeskOrders();
        Consumer<ActionSheet> decision = next -> decide(chosen, next);
        while (!simulation.isOver() && !until.getAsBoolean()) {
            take(decision, true);
            report.run();
        }
    }

    private void decide(Policy chosen, ActionSheet next) {
        try {
            adopt(chosen).decide(simulation, next);
        } catch (TrainFailure failure) {
            throw failed(
                    " for train "
                            + Text.quote(simulation.spec().train(failure.train).name()),
                    failure.failure);
        } catch (RuntimeException | StackOverflowError | AssertionError failure) {
            throw failed("", failure);
        }
    }

    private RuntimeException failed(String where, Throwable failure) {
        return UserCode.failed(
                "The policy failed in step " + (simulation.time() + 1) + where,
                failure,
                "The episode is whole at step " + simulation.time()
                        + ": look at it, or run it on with another policy.");
    }
}
