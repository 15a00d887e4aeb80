package org.flatland4j.notebook.internal;

import java.util.List;

/** Keeps a loop over many episodes from filling a notebook with their notices. */
final class NoticeLimit {
    private static final int MOST = 10;

    private long statement;
    private int shown;

    /** What to show of some notices that came up in the statement with this number. Statement 0 is outside a kernel. */
    synchronized List<String> pass(long running, List<String> notices) {
        if (running != statement || running == 0) {
            statement = running;
            shown = 0;
        }
        if (notices.isEmpty() || shown > MOST) {
            return List.of();
        }
        return ++shown > MOST ? List.of("More runs have warnings, which are left out. A study sums them up.") : notices;
    }
}
