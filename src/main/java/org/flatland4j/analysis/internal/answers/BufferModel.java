package org.flatland4j.analysis.internal.answers;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.frames.Call;
import org.flatland4j.base.internal.Interrupts;

/**
 * A quick model of what buffer time does: a train carries its lateness from call to call, and a buffer takes up to its own length off that.
 * It knows nothing of the trains' effect on each other, so what it proposes must be simulated.
 */
final class BufferModel {
    /** Per day and call, the lateness without any buffer. */
    private final int[][] late;

    private final List<Call> calls;

    BufferModel(Days.Group base) {
        calls = base.timetable();
        late = base.days().stream()
                .map(day -> Call.lateAtLeast(day.calls(calls), day.time()))
                .toArray(int[][]::new);
    }

    /** The same share for each stop and target, with what is left over dealt out evenly too. */
    static int[] even(List<Call> calls, int total) {
        int[] open = IntStream.range(0, calls.size())
                .filter(at -> calls.get(at).kind() != Call.Kind.START)
                .toArray();
        int[] buffers = new int[calls.size()];
        IntStream.range(0, open.length)
                .forEach(nth -> buffers[open[nth]] =
                        (int) ((nth + 1L) * total / open.length - (long) nth * total / open.length));
        return buffers;
    }

    /**
     * Gives each step to the call, among some, where it saves the most lateness. A little is taken off for each step that a call has
     * already, so that a few unlucky days do not draw it all.
     */
    int[] greedy(int total, Predicate<Call> allowed, double caution) {
        int[] buffers = new int[calls.size()];
        double[] gains = new double[calls.size()];
        int[] open = IntStream.range(0, calls.size())
                .filter(at -> calls.get(at).kind() != Call.Kind.START && allowed.test(calls.get(at)))
                .toArray();
        Arrays.stream(open).forEach(at -> gains[at] = gain(buffers, at, caution));
        int chunk = 1 + total / 2000;
        for (int left = total; left > 0; left -= chunk) {
            Interrupts.check();
            int best = Arrays.stream(open)
                    .reduce((one, other) -> gains[other] > gains[one] ? other : one)
                    .orElseThrow();
            buffers[best] += Math.min(chunk, left);
            Arrays.stream(open)
                    .filter(at -> calls.get(at).train().equals(calls.get(best).train()))
                    .forEach(at -> gains[at] = gain(buffers, at, caution));
        }
        return buffers;
    }

    private double gain(int[] buffers, int at, double caution) {
        int start = at - calls.get(at).number();
        double before = lateness(buffers, start);
        buffers[at]++;
        double after = lateness(buffers, start);
        buffers[at]--;
        return (before - after) / late.length - caution * buffers[at];
    }

    /** Of the train whose calls begin at a position, over all days. */
    private double lateness(int[] buffers, int start) {
        double sum = 0;
        for (int[] day : late) {
            int carried = day[start];
            for (int at = start + 1; at < calls.size() && calls.get(at).kind() != Call.Kind.START; at++) {
                carried = Math.max(0, carried + day[at] - day[at - 1] - buffers[at]);
                sum += carried;
            }
        }
        return sum;
    }
}
