package org.flatland4j.render.internal.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The points of a series, with gaps where its line is lifted. */
public final class Points {
    private final List<double[]> points = new ArrayList<>();

    /** The points whose coordinates stand at the same index of two arrays. A y of NaN makes a gap. */
    public static Points of(double[] xs, double[] ys) {
        Points points = new Points();
        IntStream.range(0, xs.length).forEach(i -> points.add(xs[i], ys[i]));
        return points;
    }

    /** Adds a point, or a gap if y is NaN. */
    public Points add(double x, double y) {
        if (!Double.isNaN(y) || (!isEmpty() && !Double.isNaN(points.get(size() - 1)[1]))) {
            points.add(new double[] {x, y});
        }
        return this;
    }

    /** Adds other points as a line of their own. */
    public void addApart(Points other) {
        other.points.forEach(point -> add(point[0], point[1]));
        if (!other.isEmpty()) {
            add(other.points.get(0)[0], Double.NaN);
        }
    }

    /** Adds a level piece of line of its own. */
    public Points bar(double from, double to, double y) {
        return add(from, y).add(to, y).add(to, Double.NaN);
    }

    /** Adds an upright piece of line of its own. */
    public Points post(double x, double from, double to) {
        return add(x, from).add(x, to).add(x, Double.NaN);
    }

    /** Adds the outline of a rectangle of its own. */
    public Points box(double left, double low, double right, double high) {
        return add(left, low)
                .add(right, low)
                .add(right, high)
                .add(left, high)
                .add(left, low)
                .add(left, Double.NaN);
    }

    /** Whether there is no point to draw. A gap is never kept before the first point. */
    public boolean isEmpty() {
        return points.isEmpty();
    }

    /** The number of points and gaps together. */
    public int size() {
        return points.size();
    }

    /** The x of each point and gap, in order, in a new array. */
    public double[] xs() {
        return points.stream().mapToDouble(point -> point[0]).toArray();
    }

    /** The y of each point, and NaN for each gap, in order, in a new array. */
    public double[] ys() {
        return points.stream().mapToDouble(point -> point[1]).toArray();
    }
}
