package org.flatland4j.notebook.internal.desk;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.flatland4j.analysis.internal.frames.SignalFrames;
import org.flatland4j.analysis.internal.notices.MissedCalls;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Text;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.notebook.internal.desk.Checkpoints.Checkpoint;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;

/** The user's time at a desk: the decisions so far, the steps taken, and the way back to any of them. It changes an episode in place. */
public final class Shift {
    /** The most trains at a desk. */
    public static final int MAX_TRAINS = 1000;

    /** How far an episode with no step limit is run in one go. */
    static final int MOST_STEPS_WITHOUT_LIMIT = 10_000;

    private final EpisodeRunner runner;
    private final List<Intervention> decisions = new ArrayList<>();
    private final Checkpoints checkpoints = new Checkpoints();
    private Command command;

    /** The episode before the user took over. */
    private EpisodeRunner origin;

    private Sight lastSight;
    private OptionalInt changedFromOutside = OptionalInt.empty();
    private long revision;
    private long history;

    /** What tells whether something else has changed the episode. */
    private record Sight(
            Simulation simulation, int step, long revision, Optional<Dispatcher> dispatcher, int signalEvents) {
        static Sight of(EpisodeRunner runner) {
            Simulation simulation = runner.simulation();
            int events = SignalFrames.of(runner)
                    .map(signals -> signals.devices(simulation).log().size())
                    .orElse(0);
            return new Sight(simulation, simulation.time(), simulation.revision(), runner.dispatcher(), events);
        }
    }

    private Shift(Command ahead) {
        runner = ahead.runner;
        command = ahead;
        origin = runner.fork();
        checkpoints.restart(command, 0);
        lastSight = Sight.of(runner);
    }

    /** A shift on a fork in which nothing happens unannounced, and the policy drives the trains that were driven by hand. */
    Shift lookAhead() {
        return new Shift(command().lookAhead());
    }

    /** Takes over an episode at any step, even its last. */
    public Shift(EpisodeRunner runner, Optional<Policy> policy) {
        Simulation simulation = runner.simulation();
        if (simulation.recording().isOff() || simulation.trainCount() > MAX_TRAINS) {
            throw new FlatlandException(
                    simulation.recording().isOff()
                            ? "This episode is not recorded, so a desk could neither show nor undo its steps."
                            : "A desk cannot show " + Text.count(simulation.trainCount(), "train") + ".",
                    simulation.recording().isOff()
                            ? "Start it from a scenario without keepSteps(0)."
                            : "Keep to " + Text.grouped(MAX_TRAINS) + " at most.");
        }
        this.runner = runner;
        runner.leaveDeskOrders();
        command = new Command(runner, policy);
        origin = runner.fork();
        checkpoints.restart(command, 0);
        lastSight = Sight.of(runner);
    }

    /** The episode under its orders, with whatever a cell has done to it in the meantime. */
    Command command() {
        if (!Sight.of(runner).equals(lastSight)) {
            int now = runner.simulation().time();
            decisions.removeIf(decision -> decision.step() > now);
            changedFromOutside = OptionalInt.of(Math.min(now, changedFromOutside.orElse(lastSight.step)));
            command.recall(decisions);
            beginAgainHere();
            history++;
            settle();
        }
        return command;
    }

    private void beginAgainHere() {
        checkpoints.restart(command, decisions.size());
        if (runner.simulation().time() < origin.simulation().time()) {
            origin = runner.fork();
        }
    }

    private void settle() {
        runner.setDeskOrders(command.hasOrders());
        lastSight = Sight.of(runner);
        revision++;
        Notebook.notices(runner.simulation().notices().take());
    }

    /** What drives the episode. */
    public EpisodeRunner runner() {
        return runner;
    }

    /** The episode as it is now. */
    public Simulation simulation() {
        return command().simulation();
    }

    /** Takes a decision now. One that is refused changes nothing. */
    public void decide(Intervention decision) {
        Intervention dated = decision.after(simulation().time());
        try (Progress progress = Notebook.progress("Steps")) {
            command.apply(dated, progress);
        }
        decisions.add(dated);
        settle();
    }

    /** Runs up to a step, or to the end if that comes first. */
    public void runTo(int step) {
        int start = simulation().time();
        if (step < start) {
            throw new FlatlandException(
                    "The episode is at step " + start + ", so it cannot run to step " + step + ".",
                    "To go back, use undoTo(" + step + ").");
        }
        try (Progress progress = Notebook.progress("Steps")) {
            int end = Math.min(step, runner.simulation().maxSteps());
            while (runner.simulation().time() < end && !runner.simulation().isOver()) {
                command.step(progress);
                checkpoints.offer(command, decisions.size());
                progress.update(runner.simulation().time() - start, end - start);
            }
            MissedCalls.note(runner.simulation(), start);
        } finally {
            settle();
        }
    }

    /** The step up to which running to the end goes. */
    public int horizon() {
        return Forecast.horizon(simulation());
    }

    /** Whether there is a decision or a step to take back. */
    boolean canUndo() {
        return simulation().time() > runner.simulation().firstStep() || decidedNow();
    }

    private boolean decidedNow() {
        return !decisions.isEmpty()
                && decisions.get(decisions.size() - 1).step()
                        == runner.simulation().time();
    }

    /** Takes back the last decision if no step has followed it, and otherwise the last step. */
    public void undo() {
        if (!canUndo()) {
            throw new FlatlandException("There is nothing to undo.", "Take a step or a decision first.");
        }
        int now = runner.simulation().time();
        restore(decidedNow() ? now : now - 1, decisions.size() - (decidedNow() ? 1 : 0));
    }

    /** Goes back to right after a step, before anything was decided there. */
    public void undoTo(int step) {
        simulation().history().requireStep(step);
        int earlier = (int)
                decisions.stream().filter(decision -> decision.step() < step).count();
        if (step < runner.simulation().time() || earlier < decisions.size()) {
            restore(step, earlier);
        }
    }

    /** Rebuilds a step with the first few decisions on a fork, so that an interrupt leaves the episode as it is. */
    private void restore(int step, int kept) {
        Simulation present = runner.simulation();
        List<Intervention> before = List.copyOf(decisions.subList(0, kept));
        Optional<Checkpoint> checkpoint =
                checkpoints.upTo(step, kept).filter(each -> each.step() + 1 >= present.firstStep());
        Command past;
        try (Progress progress = Notebook.progress("Steps")) {
            Checkpoint start = checkpoint.orElseGet(() -> rewound(step, before, progress));
            past = start.command().fork();
            Deque<Intervention> due = new ArrayDeque<>(before.subList(start.decisions(), kept));
            applyDue(past, due, progress);
            if (step > start.step()) {
                present.recording().replay(start.step() + 1, step, (rows, at) -> {
                    past.repeat(present, rows, progress);
                    applyDue(past, due, progress);
                    progress.update(at - start.step(), step - start.step());
                });
            }
            // What came up on the way has been told before.
            past.simulation().notices().take();
            Notebook.notices(start.command().simulation().notices().take());
        }
        runner.become(past.runner);
        command = past.on(runner);
        decisions.subList(kept, decisions.size()).clear();
        checkpoint.ifPresentOrElse(checkpoints::dropAfter, this::beginAgainHere);
        changedFromOutside = changedFromOutside.stream()
                .filter(changed -> changed < step || checkpoint.isPresent())
                .findAny();
        history++;
        settle();
    }

    private Checkpoint rewound(int step, List<Intervention> before, Progress progress) {
        List<Intervention> earlier =
                before.stream().filter(decision -> decision.step() < step).toList();
        Command past = new Command(runner.rewound(step, progress), command.policy);
        past.recall(earlier);
        return new Checkpoint(past, earlier.size());
    }

    private static void applyDue(Command past, Deque<Intervention> due, Progress progress) {
        while (!due.isEmpty() && due.getFirst().step() <= past.simulation().time()) {
            past.apply(due.removeFirst(), progress);
        }
    }

    /** The decisions so far, in order. */
    public List<Intervention> decisions() {
        command();
        return List.copyOf(decisions);
    }

    /** The episode before the user took over. It must not be changed. */
    EpisodeRunner origin() {
        command();
        return origin;
    }

    /** The first step after which something other than the desk changed the episode, if it did. */
    OptionalInt changedFromOutside() {
        command();
        return changedFromOutside;
    }

    /** A number that changes with every step, decision and undo. */
    long revision() {
        command();
        return revision;
    }

    /** A number that changes whenever the steps so far may no longer be what they were. */
    long history() {
        command();
        return history;
    }

    void release() {
        checkpoints.release();
    }
}
