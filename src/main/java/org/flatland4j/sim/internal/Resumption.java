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
 * Rebuilds the dispatcher of a loaded episode. It plays the recorded actions again, and lets the logged policies decide
 * at their steps. A dispatcher that then decides otherwise than it did is dropped, and the next one starts without it.
 */
final class Resumption {
    private enum Subject {
        NOT_REBUILT
    }

    private final Simulation original;
    private final Simulation again;
    private final ActionSheet actions;
    private final Deque<Turn> turns;
    private final Deque<PlannedMalfunction> malfunctions;
    private final Deque<TrackRestriction> restrictions;
    private Deque<Span> spans = new ArrayDeque<>();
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
        if (last.wasWorkedByHand()) {
            resumption.whyNone = "its panel was worked by hand, which a file does not hold";
        } else if (episode.firstStep() == episode.compiled().firstStep) {
            resumption.replay(time);
        }
        if (resumption.dispatcher == null) {
            episode.notices()
                    .once(
                            Subject.NOT_REBUILT,
                            () -> "The state of the saved policy " + Text.quote(Policy.nameOf(last.policy))
                                    + " could not be rebuilt: " + resumption.whyNone
                                    + ". The trains are taken over as they stand after step " + time
                                    + ", so the episode may end otherwise than it would have unsaved.");
        }
        return Optional.ofNullable(resumption.dispatcher);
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
        while (!turns.isEmpty() && turns.getFirst().start <= now) {
            Turn turn = turns.removeFirst();
            Optional<Dispatcher> before = Optional.ofNullable(dispatcher);
            again.handOverFrom(() -> before);
            spans = new ArrayDeque<>(turn.spans());
            dispatcher = null;
            if (!turn.wasWorkedByHand()) {
                attempt(() -> dispatcher = turn.policy.start(again, again.seed()));
            }
        }
    }

    private void take(StepRows recorded, int step) {
        while (!spans.isEmpty() && spans.getFirst().last() < step) {
            spans.removeFirst();
        }
        boolean decides = !spans.isEmpty() && spans.getFirst().first() <= step;
        actions.clear();
        Dispatcher deciding = dispatcher;
        if (decides && deciding != null) {
            attempt(() -> deciding.decide(again, actions));
        }
        for (int train = 0; train < again.trainCount(); train++) {
            if (decides && dispatcher != null && actions.get(train) != recorded.action(train)) {
                dispatcher = null;
                whyNone =
                        "it now decides step " + step + " otherwise, as it may with a time limit or in another release";
            }
            actions.set(train, recorded.action(train));
        }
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
