package org.flatland4j.signalling.internal;

import java.util.BitSet;
import java.util.List;
import org.flatland4j.signalling.SwitchPosition;

/** A way from a signal over some switches and crossings into a segment, where the train will head for the {@code onward} signal. */
public record TrackPath(
        int signal,
        int segment,
        int entrySignal,
        int onward,
        List<Integer> nodes,
        List<Setting> settings,
        BitSet cells) {
    /** The position that a path needs of a switch, and whether the train comes to it from the trunk, so that the position decides its way. */
    public record Setting(int number, SwitchPosition position, boolean facing) {}
}
