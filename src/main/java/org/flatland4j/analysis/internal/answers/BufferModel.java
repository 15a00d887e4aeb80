package org.flatland4j.analysis.internal.answers;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.frames.Call;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.rail.Cell;

/**
 * A quick model of what buffer time does: a train carries its lateness from call to call, and a buffer takes up to its own length off that.
 * It knows nothing of the trains' effect on each other, so what it proposes must be simulated.
 */
final class BufferModel {
    private static final int MOST_ALIKE = 20;

    /** Per day and call, the lateness without any buffer. */
    private final int[][] late;

    private final List<Call> calls;
    private final int cap;
    /** By the position of a train's start, those of all trains that call at the same places. */
    private final Map<Integer, List<Integer>> alike = new HashMap<>();

    BufferModel(Days.Group base, int cap) {
        this.cap = cap;
        calls = base.timetable();
        IntStream.range(0, calls.size())
                .filter(at -> calls.get(at).kind() == Call.Kind.START)
                .boxed()
                .collect(Collectors.groupingBy(this::places))
                .values()
                .forEach(starts -> starts.forEach(start -> alike.put(start, starts)));
        late = base.days().stream()
                .map(day -> Call.lateAtLeast(day.calls(calls), day.time()))
                .toArray(int[][]::new);
    }

    private List<Cell> places(int start) {
        return IntStream.range(start, calls.size())
                .takeWhile(at -> at == start || calls.get(at).kind() != Call.Kind.START)
                .mapToObj(at -> calls.get(at).cell())
                .toList();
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

    /** Deals out a part of a total evenly, and gives each further step to the call, among some, where it saves the most. A train's days count with a weight, and those of the trains like it with the rest. */
    int[] greedy(int total, int evenly, Predicate<Call> allowed, double ownWeight) {
        int[] buffers = even(calls, evenly);
        double[] gains = new double[calls.size()];
        int[] open = IntStream.range(0, calls.size())
                .filter(at -> calls.get(at).kind() != Call.Kind.START && allowed.test(calls.get(at)))
                .toArray();
        Arrays.stream(open).forEach(at -> gains[at] = gain(buffers, at, ownWeight));
        int chunk = 1 + total / 2000;
        for (int left = total - evenly; left > 0; left -= chunk) {
            Interrupts.check();
            int best = Arrays.stream(open)
                    .reduce((one, other) -> gains[other] > gains[one] ? other : one)
                    .orElseThrow();
            buffers[best] += Math.min(chunk, left);
            Arrays.stream(open)
                    .filter(at -> calls.get(at).train().equals(calls.get(best).train()))
                    .forEach(at -> gains[at] = gain(buffers, at, ownWeight));
        }
        return buffers;
    }

    private double gain(int[] buffers, int at, double ownWeight) {
        int start = at - calls.get(at).number();
        List<Integer> others = alike.getOrDefault(start, List.of());
        DoubleSupplier expected = () -> ownWeight * lateness(buffers, start, start)
                + (1 - ownWeight)
                        * others.stream()
                                .limit(MOST_ALIKE)
                                .mapToDouble(other -> lateness(buffers, start, other))
                                .average()
                                .orElse(0);
        double before = expected.getAsDouble();
        buffers[at]++;
        double after = expected.getAsDouble();
        buffers[at]--;
        // Where nothing more is to be gained, the rest is spread.
        return before - after - 1e-6 * buffers[at];
    }

    /** Over all days, of the train whose calls begin at a position, if it met the delays of that at another. */
    private double lateness(int[] buffers, int start, int like) {
        double sum = 0;
        for (int[] day : late) {
            int carried = day[like];
            for (int call = 1;
                    start + call < calls.size() && calls.get(start + call).kind() != Call.Kind.START;
                    call++) {
                carried = Math.max(0, carried + day[like + call] - day[like + call - 1] - buffers[start + call]);
                sum += Math.min(cap, carried);
            }
        }
        return sum;
    }
}
