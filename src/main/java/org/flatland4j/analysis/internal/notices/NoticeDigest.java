package org.flatland4j.analysis.internal.notices;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.flatland4j.base.internal.Text;
import org.flatland4j.sim.internal.Simulation;

/** The notices of many episodes, as one of each kind. It is thread-safe, and the same in whatever order they end. */
public final class NoticeDigest {
    /** The text is that of the first of the episodes. */
    private record Entry(String text, BitSet episodes) {
        int first() {
            return episodes.nextSetBit(0);
        }
    }

    private final Map<Object, Entry> entries = new HashMap<>();

    /** None yet. */
    public NoticeDigest() {}

    /** Gives an episode that was run from its start all the notices that are due. */
    public static void complete(Simulation simulation) {
        MissedCalls.note(simulation, 0);
        ScoreDoubts.note(simulation);
    }

    /** Takes the notices of an episode that was run from its start. */
    public void add(int episode, Simulation simulation) {
        complete(simulation);
        Map<Object, String> notices = simulation.notices().takeOneOfEachKind();
        synchronized (entries) {
            notices.forEach((kind, text) -> {
                Entry entry = entries.get(kind);
                if (entry == null || episode < entry.first()) {
                    entry = new Entry(text, entry == null ? new BitSet() : entry.episodes);
                    entries.put(kind, entry);
                }
                entry.episodes.set(episode);
            });
        }
    }

    /** The notices since the last call, each with the name of its first episode and the count of the others. */
    public List<String> take(IntFunction<String> name) {
        synchronized (entries) {
            List<String> taken = entries.values().stream()
                    .sorted(Comparator.comparingInt(Entry::first).thenComparing(Entry::text))
                    .map(entry -> name.apply(entry.first())
                            + (entry.episodes.cardinality() > 1
                                    ? ", and likewise " + Text.count(entry.episodes.cardinality() - 1L, "more episode")
                                    : "")
                            + ": " + entry.text)
                    .toList();
            entries.clear();
            return taken;
        }
    }
}
