package org.flatland4j.render.internal.svg;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Chooses the points of a dense series that are worth drawing. */
public final class Thinning {
    private Thinning() {}

    /** The indexes of evenly spaced values that straight lines can join, missing no value by more than the tolerance. The ends of gaps (NaN) are kept. */
    public static int[] corners(double[] values, double tolerance) {
        IntStream.Builder kept = IntStream.builder().add(0);
        for (int from = 0; from < values.length - 1; ) {
            int to = from + 1;
            double low = Double.NEGATIVE_INFINITY;
            double high = Double.POSITIVE_INFINITY;
            for (; to + 1 < values.length; to++) {
                low = Math.max(low, (values[to] - tolerance - values[from]) / (to - from));
                high = Math.min(high, (values[to] + tolerance - values[from]) / (to - from));
                double slope = (values[to + 1] - values[from]) / (to + 1 - from);
                boolean inGap = Double.isNaN(values[from]) && Double.isNaN(values[to]);
                if (!inGap && !(slope >= low && slope <= high)) {
                    break;
                }
            }
            kept.add(to);
            from = to;
        }
        return kept.build().toArray();
    }

    /** At most so many indexes, among them those of the lowest and highest value of each stretch, so that no peak is lost. */
    public static int[] peaks(double[] values, int most) {
        if (values.length <= most) {
            return IntStream.range(0, values.length).toArray();
        }
        int stretches = most / 2 - 1;
        IntStream.Builder kept = IntStream.builder().add(0).add(values.length - 1);
        for (long stretch = 0; stretch < stretches; stretch++) {
            int lowest = (int) (stretch * values.length / stretches);
            int highest = lowest;
            for (int i = lowest; i < (stretch + 1) * values.length / stretches; i++) {
                lowest = values[i] < values[lowest] || Double.isNaN(values[lowest]) ? i : lowest;
                highest = values[i] > values[highest] || Double.isNaN(values[highest]) ? i : highest;
            }
            kept.add(lowest).add(highest);
        }
        return kept.build().sorted().distinct().toArray();
    }

    /** At most so many indexes, evenly spread from the first to the last. */
    public static int[] even(int size, int most) {
        return IntStream.range(0, Math.min(size, most))
                .map(i -> size <= most ? i : (int) ((long) i * (size - 1) / (most - 1)))
                .toArray();
    }

    /** The values at these indexes, in the order of the indexes. */
    public static double[] pick(double[] values, int[] indexes) {
        return Arrays.stream(indexes).mapToDouble(i -> values[i]).toArray();
    }
}
