package org.flatland4j.sim.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Memory;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.internal.malfunctions.PlannedMalfunction;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.PolicyLog.Span;
import org.flatland4j.sim.internal.PolicyLog.Turn;
import org.flatland4j.sim.internal.record.StepRows;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds the dispatcher of a loaded episode, or of an earlier step. It plays the recorded actions again, and lets the logged policies decide
 * at their steps. A dispatcher that then decides otherwise than it did is dropped, and the next one starts without it.
 */
final class Resumption {
    private enum Subject {
        NOT_REBUILT
    }

    /** An episode at an earlier step. */
    record Past(Simulation simulation, Optional<Dispatcher> dispatcher) {}

    private final Simulation original;
    private final Simulation again;
    private final ActionSheet actions;
    private final Deque<Turn> turns;
    private final Deque<PlannedMalfunction> malfunctions;
    private final Deque<TrackRestriction> restrictions;
    private Deque<Span> spans = new ArrayDeque<>();
    private Deque<Span> overruled = new ArrayDeque<>();
    private Deque<PolicyLog.HandWork> handWork = new ArrayDeque<>();
    private @Nullable Dispatcher dispatcher;
    private String whyNone = "the first steps are no longer recorded";

    private Resumption(Simulation original, List<Turn> turns) {
        this.original = original;
        this.turns = new ArrayDeque<>(turns);
        again = new Simulation(original.compiled(), original.seed());
        again.reportTo(original.progress());
        actions = new ActionSheet(original.spec());
        malfunctions = new ArrayDeque<>(original.injected());
        restrictions = new ArrayDeque<>(original.injectedTrack());
    }

    /** The dispatcher of the last turn as it was after a step. If there is none, the episode gets a notice of why. */
    static Optional<Dispatcher> rebuild(Simulation episode, List<Turn> turns, int time) {
        Resumption resumption = new Resumption(episode, turns);
        Turn last = turns.get(turns.size() - 1);
        if (episode.firstStep() == episode.compiled().firstStep) {
            resumption.replay(time);
        }
        if (resumption.dispatcher == null) {
            resumption.noteLoss(episode, "saved policy " + Text.quote(Policy.nameOf(last.policy)), time, "unsaved");
        }
        return Optional.ofNullable(resumption.dispatcher);
    }

    /** A new episode that is as another was right after a step, with the dispatcher that it had then if that can be rebuilt. */
    static Past past(Simulation episode, int step) {
        episode.history().requireStep(step);
        episode.history().requireStep(episode.compiled().firstStep);
        List<Turn> turns = episode.policies().turns().stream()
                .filter(turn -> turn.start < step)
                .map(turn -> turn.upTo(step))
                .toList();
        Resumption resumption = new Resumption(episode, turns);

        resumption.malfunctions.removeIf(later -> later.start() > step);
        resumption.restrictions.removeIf(later -> later.start() > step);
        resumption.replay(step);
        resumption.again.notices().take();
        if (resumption.dispatcher != null) {
            turns.forEach(resumption.again.policies()::add);
        } else if (!turns.isEmpty()) {
            String policy = "policy " + Text.quote(Policy.nameOf(turns.get(turns.size() - 1).policy));
            resumption.noteLoss(resumption.again, policy, step, "before");
        }
        return new Past(resumption.again, Optional.ofNullable(resumption.dispatcher));
    }

    private void noteLoss(Simulation episode, String policy, int time, String otherwise) {
        episode.notices()
                .once(
                        Subject.NOT_REBUILT,
                        () -> "The state of the " + policy + " could not be rebuilt: " + whyNone
                                + ". The trains are taken over as they stand after step " + time
                                + ", so the episode may end otherwise than it would have " + otherwise + ".");
    }

    private void replay(int time) {
        int origin = again.time();
        prepare();
        if (time > origin) {
            original.recording().replay(origin + 1, time, (rows, step) -> {
                Interrupts.check();
                take(rows, step);
                prepare();
                original.progress().update("Replaying the saved steps", step - origin, time - origin);
            });
        }
    }

    /** Does what was done between two steps. */
    private void prepare() {
        int now = again.time();
        while (!malfunctions.isEmpty() && malfunctions.getFirst().start() <= now + 1) {
            PlannedMalfunction injected = malfunctions.removeFirst();
            again.breakDown(injected.train(), injected.duration());
        }
        while (!restrictions.isEmpty() && restrictions.getFirst().start() <= now + 1) {
            again.restrict(restrictions.removeFirst());
        }
        repeatHandWork();
        while (!turns.isEmpty() && turns.getFirst().start <= now) {
            Turn turn = turns.removeFirst();
            Optional<Dispatcher> before = Optional.ofNullable(dispatcher);
            again.handOverFrom(() -> before);
            spans = new ArrayDeque<>(turn.spans());
            overruled = new ArrayDeque<>(turn.overruled());
            dispatcher = null;
            attempt(() -> dispatcher = turn.policy.start(again, again.seed()));
            handWork = new ArrayDeque<>(turn.handWork());
            repeatHandWork();
        }
    }

    private void repeatHandWork() {
        while (!handWork.isEmpty() && handWork.getFirst().step() <= again.time()) {
            PolicyLog.HandWork work = handWork.removeFirst();
            if (dispatcher instanceof PolicyLog.WorkedByHand panel) {
                attempt(() -> panel.repeat(again, work));
            }
        }
    }

    private static boolean includes(Deque<Span> remaining, int step) {
        while (!remaining.isEmpty() && remaining.getFirst().last() < step) {
            remaining.removeFirst();
        }
        return !remaining.isEmpty() && remaining.getFirst().first() <= step;
    }

    private void take(StepRows recorded, int step) {
        boolean decides = includes(spans, step);
        boolean wasObeyed = decides && !includes(overruled, step);
        actions.clear();
        Dispatcher deciding = dispatcher;
        if (decides && deciding != null) {
            attempt(() -> deciding.decide(again, actions));
        }
        for (int train = 0; train < again.trainCount(); train++) {
            if (wasObeyed && dispatcher != null && actions.get(train) != recorded.action(train)) {
                dispatcher = null;
                whyNone =
                        "it now decides step " + step + " otherwise, as it may with a time limit or in another release";
            }
            actions.set(train, recorded.action(train));
        }
        actions.setCouplings(original.couplings().ordersOf(step));
        again.step(actions);
        if (!decides && dispatcher instanceof Watchful watchful) {
            watchful.watch(again);
        }
    }

    private void attempt(Runnable work) {
        try {
            work.run();
        } catch (FlatlandException refusal) {
            if (Memory.ranOutIn(refusal)) {
                throw refusal;
            }
            dispatcher = null;
            whyNone = "it fails in step " + (again.time() + 1) + " (" + refusal.problem() + ")";
        }
    }
}
