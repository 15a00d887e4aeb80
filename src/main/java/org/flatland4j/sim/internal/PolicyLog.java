package org.flatland4j.sim.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.flatland4j.sim.Policy;

/** Which policy decided which steps of an episode. With the recording, that is enough to rebuild a dispatcher's state. */
public final class PolicyLog {
    /** A policy that is known only from a file's description of it. */
    public interface Stored extends Policy {
        /** Whether a policy has the name and the settings that were saved. */
        boolean describes(Policy policy);
    }

    /** The steps from a first to a last one. */
    public record Span(int first, int last) {}

    /** The time of one dispatcher, which began after a step. The steps between its spans were taken by hand. */
    public static final class Turn {
        public final Policy policy;
        public final int start;
        private final List<Span> earlier;

        // The latest span, kept apart so that a step allocates nothing.
        private int first;
        private int last = -1;
        private boolean byHand;

        /** A turn with these spans, in order. If its dispatcher was worked by hand, no replay can rebuild it. */
        public Turn(Policy policy, int start, List<Span> spans, boolean byHand) {
            this.policy = policy;
            this.start = start;
            this.byHand = byHand;
            earlier = new ArrayList<>(spans);
            if (!earlier.isEmpty()) {
                Span latest = earlier.remove(earlier.size() - 1);
                first = latest.first;
                last = latest.last;
            }
        }

        /** The steps that the policy decided. */
        public List<Span> spans() {
            List<Span> spans = new ArrayList<>(earlier);
            if (last >= 0) {
                spans.add(new Span(first, last));
            }
            return spans;
        }

        /** Whether its dispatcher was told things that the log does not hold. */
        public boolean wasWorkedByHand() {
            return byHand;
        }
    }

    private final List<Turn> turns = new ArrayList<>();

    PolicyLog() {}

    /** Only the latest turn ever changes, so a fork shares the others. */
    PolicyLog(PolicyLog original) {
        turns.addAll(original.turns);
        if (!turns.isEmpty()) {
            Turn open = latest();
            turns.set(turns.size() - 1, new Turn(open.policy, open.start, open.spans(), open.byHand));
        }
    }

    /** The turns in order. */
    public List<Turn> turns() {
        return Collections.unmodifiableList(turns);
    }

    /** Adds a turn, which ends the one before. */
    public void add(Turn turn) {
        turns.add(turn);
    }

    /** Notes that the latest dispatcher was told something that the log does not hold. */
    public void noteHandWork() {
        if (!turns.isEmpty()) {
            latest().byHand = true;
        }
    }

    void clear() {
        turns.clear();
    }

    /** Notes that the latest dispatcher has decided a step. */
    void decided(int step) {
        if (turns.isEmpty()) {
            return;
        }
        Turn turn = latest();
        if (turn.last != step - 1) {
            if (turn.last >= 0) {
                turn.earlier.add(new Span(turn.first, turn.last));
            }
            turn.first = step;
        }
        turn.last = step;
    }

    private Turn latest() {
        return turns.get(turns.size() - 1);
    }
}
