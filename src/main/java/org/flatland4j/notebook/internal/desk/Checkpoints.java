package org.flatland4j.notebook.internal.desk;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Forks of earlier steps, from which undo replays. They get further apart as the episode grows, so there are never many. */
final class Checkpoints {
    private static final int MOST = 32;
    private static final int FIRST_INTERVAL = 16;

    /** A fork that nothing changes, and how many decisions had been taken in it. */
    record Checkpoint(Command command, int decisions) {
        int step() {
            return command.simulation().time();
        }
    }

    private final List<Checkpoint> kept = new ArrayList<>();
    private long interval = FIRST_INTERVAL;

    /** Forgets all of them, and begins with the present. */
    void restart(Command command, int decisions) {
        kept.clear();
        interval = FIRST_INTERVAL;
        offer(command, decisions);
    }

    /** Keeps the present, if the last one is long enough ago. */
    void offer(Command command, int decisions) {
        if (kept.isEmpty()
                || command.simulation().time() - kept.get(kept.size() - 1).step() >= interval) {
            kept.add(new Checkpoint(command.fork(), decisions));
        }
        if (kept.size() > MOST) {
            for (int nth = MOST - 1; nth > 0; nth -= 2) {
                kept.remove(nth);
            }
            interval *= 2;
        }
    }

    /** The latest that lies no further on than a step with so many decisions. */
    Optional<Checkpoint> upTo(int step, int decisions) {
        return kept.stream()
                .filter(each -> each.step() <= step && each.decisions <= decisions)
                .reduce((earlier, later) -> later);
    }

    void dropAfter(Checkpoint last) {
        kept.subList(kept.indexOf(last) + 1, kept.size()).clear();
    }

    /** Keeps only the first, which is enough to undo, though more slowly. */
    void release() {
        dropAfter(kept.get(0));
    }
}
