package org.flatland4j.render.internal.chart;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;

/** Equal bins of a round width. For whole numbers no edge falls on a value. */
public record Bins(double start, double width, int size) {
    /** Bins for ascending values, of which there must be at least one. The width is rounded, so their number is only near the wanted one. */
    public static Bins covering(double[] sorted, OptionalInt wanted) {
        double least = sorted[0];
        double span = sorted[sorted.length - 1] - least;
        boolean whole = Arrays.stream(sorted).allMatch(value -> value == Math.rint(value));
        double rough =
                span / wanted.orElse(whole && span <= 40 ? 40 : (int) Math.min(40, 2 * Math.cbrt(sorted.length) + 3));
        double unit = span == 0 ? 1 : Math.pow(10, Math.floor(Math.log10(rough)));
        double width = Math.max(
                whole ? 1 : 0, unit * (rough <= unit ? 1 : rough <= 2.5 * unit ? 2 : rough <= 6 * unit ? 5 : 10));
        double start = Math.floor(least / width + 1e-9) * width - (whole ? 0.5 : 0);
        // The last bin includes its upper edge, so that scores of 1 are not drawn above 1.
        return new Bins(start, width, Math.max(1, (int) Math.ceil((least + span - start) / width - 1e-9)));
    }

    /** How many of the values fall into each bin. One outside all bins counts for the nearest. */
    public double[] count(DoubleStream values) {
        double[] counts = new double[size];
        values.forEach(value -> counts[Math.max(0, Math.min(size - 1, (int) ((value - start) / width + 1e-9)))]++);
        return counts;
    }

    /** The skyline of the bars, or each bar down to the ground. */
    public Points outline(double[] heights, boolean separate) {
        Points points = new Points().add(start, 0);
        for (int bin = 0; bin < size; bin++) {
            points.add(start + bin * width, heights[bin]).add(start + (bin + 1) * width, heights[bin]);
            if (separate || bin == size - 1) {
                points.add(start + (bin + 1) * width, 0);
            }
        }
        return points;
    }
}
