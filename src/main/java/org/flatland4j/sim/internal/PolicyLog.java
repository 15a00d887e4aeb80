package org.flatland4j.sim.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.sim.Policy;

/** Which policy decided which steps of an episode. With the recording, that is enough to rebuild a dispatcher's state. */
public final class PolicyLog {
    /** A policy that is known only from a file's description of it. */
    public interface Stored extends Policy {
        /** Whether a policy has the name and the settings that were saved. */
        boolean describes(Policy policy);

        /** The policy itself, for some rails. */
        Policy on(RailGrid rails);
    }

    /** The steps from a first to a last one. */
    public record Span(int first, int last) {}

    /** Something that a dispatcher was told by hand after a step, about a train or a switch. */
    public record HandWork(int step, Command command, int subject, double value) {}

    /** What a control panel can be told. */
    public enum Command {
        ADD_TRAIN,
        SET_SPEED,
        RESET_POSITION,
        THROW_SWITCH
    }

    /** A dispatcher that can be told things by hand. */
    public interface WorkedByHand {
        /** Does again what was once done. */
        void repeat(Simulation simulation, HandWork work);
    }

    /** Steps that come in order, as spans. */
    private static final class Steps {
        private final List<Span> earlier;
        // The latest span, kept apart so that a step allocates nothing.
        private int first;
        private int last = -1;

        Steps(List<Span> spans) {
            earlier = new ArrayList<>(spans);
            if (!earlier.isEmpty()) {
                Span latest = earlier.remove(earlier.size() - 1);
                first = latest.first;
                last = latest.last;
            }
        }

        void add(int step) {
            if (last != step - 1) {
                if (last >= 0) {
                    earlier.add(new Span(first, last));
                }
                first = step;
            }
            last = step;
        }

        List<Span> upTo(int step) {
            return Stream.concat(earlier.stream(), Stream.of(new Span(first, last)))
                    .filter(span -> span.last >= 0 && span.first <= step)
                    .map(span -> new Span(span.first, Math.min(span.last, step)))
                    .toList();
        }
    }

    /** The time of one dispatcher, which began after a step. The steps between its spans were taken by hand. */
    public static final class Turn {
        public final Policy policy;
        public final int start;
        private final Steps decided;
        private final Steps overruled;
        private final List<HandWork> byHand;

        /** A turn in which no step has been taken. */
        public Turn(Policy policy, int start) {
            this(policy, start, List.of(), List.of(), List.of());
        }

        /** A turn with these spans and this work by hand, in order. */
        public Turn(Policy policy, int start, List<Span> decided, List<Span> overruled, List<HandWork> byHand) {
            this.policy = policy;
            this.start = start;
            this.decided = new Steps(decided);
            this.overruled = new Steps(overruled);
            this.byHand = new ArrayList<>(byHand);
        }

        /** The steps that the policy decided. */
        public List<Span> spans() {
            return decided.upTo(Integer.MAX_VALUE);
        }

        /** Those of its steps in which some train was given another action than the policy's. */
        public List<Span> overruled() {
            return overruled.upTo(Integer.MAX_VALUE);
        }

        /** What its dispatcher was told by hand. */
        public List<HandWork> handWork() {
            return Collections.unmodifiableList(byHand);
        }

        /** A copy without the steps after one. */
        Turn upTo(int step) {
            return new Turn(
                    policy,
                    start,
                    decided.upTo(step),
                    overruled.upTo(step),
                    byHand.stream().filter(work -> work.step < step).toList());
        }
    }

    private final List<Turn> turns = new ArrayList<>();

    private boolean isVouchedFor;

    PolicyLog() {}

    /** Only the latest turn ever changes, so a fork shares the others. */
    PolicyLog(PolicyLog original) {
        turns.addAll(original.turns);
        isVouchedFor = original.isVouchedFor;
        if (!turns.isEmpty()) {
            turns.set(turns.size() - 1, latest().upTo(Integer.MAX_VALUE));
        }
    }

    /** The turns in order. */
    public List<Turn> turns() {
        return Collections.unmodifiableList(turns);
    }

    /** Adds a turn, which ends the one before. */
    public void add(Turn turn) {
        isVouchedFor = false;
        turns.add(turn);
    }

    /** Notes that the latest dispatcher was told something by hand. */
    public void note(HandWork work) {
        if (!turns.isEmpty()) {
            latest().byHand.add(work);
        }
    }

    /** Notes the user's word that one policy decided some steps, and may be run again. */
    void vouchFor(Policy policy, int start, int end) {
        turns.clear();
        turns.add(new Turn(
                policy, start, end > start ? List.of(new Span(start + 1, end)) : List.of(), List.of(), List.of()));
        isVouchedFor = true;
    }

    /** Whether the user has named the policy. */
    public boolean isVouchedFor() {
        return isVouchedFor;
    }

    /** Whether the policies alone decided all steps after one and up to another. */
    public boolean explains(int start, int end) {
        return !turns.isEmpty()
                && turns.stream()
                        .allMatch(turn ->
                                turn.byHand.isEmpty() && turn.overruled().isEmpty())
                && turns.stream()
                                .flatMap(turn -> turn.spans().stream())
                                .mapToLong(span -> span.last - span.first + 1L)
                                .sum()
                        == end - start;
    }

    void clear() {
        turns.clear();
        isVouchedFor = false;
    }

    /** Notes that the latest dispatcher has decided a step. */
    void decided(int step) {
        if (!turns.isEmpty()) {
            latest().decided.add(step);
        }
    }

    /** Notes that a step which the latest dispatcher decided was not taken quite as it said. */
    void overruled(int step) {
        if (!turns.isEmpty()) {
            latest().overruled.add(step);
        }
    }

    private Turn latest() {
        return turns.get(turns.size() - 1);
    }
}
