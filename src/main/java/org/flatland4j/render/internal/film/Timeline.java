package org.flatland4j.render.internal.film;

import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.render.internal.svg.Thinning;

/** Writes SMIL animations over a range of steps, which rest on the last one for a moment before they start again. */
public record Timeline(int steps, int stride) {
    /** Half a minute for an episode, unless that would be too slow or too fast to follow. */
    public int stepsPerSecond() {
        return Math.max(3, Math.min(20, steps / 30));
    }

    private int span() {
        return steps + 2 * stepsPerSecond();
    }

    /** The steps that are shown, counted from the first. */
    int[] shown() {
        return IntStream.concat(IntStream.iterate(0, step -> step < steps, step -> step + stride), IntStream.of(steps))
                .toArray();
    }

    /** Switches an attribute to each value at its step. */
    public String switches(String attribute, SortedMap<Double, String> values) {
        return "<animate attributeName=\"" + attribute + "\" calcMode=\"discrete\" values=\""
                + String.join(";", values.values()) + "\" keyTimes=\""
                + values.keySet().stream().map(this::time).collect(Collectors.joining(";")) + "\"" + duration() + "/>";
    }

    /** The attributes and content of a motion along a path, given the distance at each step that is shown. */
    String motion(String pathId, double length, double[] distances) {
        int[] shown = shown();
        int decimals = 3 + (int) Math.log10(length + 1);
        StringJoiner times = new StringJoiner(";");
        StringJoiner points = new StringJoiner(";");
        for (int corner : Thinning.corners(distances, 0.03)) {
            times.add(time(shown[corner]));
            points.add(fraction(distances[corner] / length, decimals));
        }
        times.add("1");
        points.add(fraction(distances[distances.length - 1] / length, decimals));
        return " calcMode=\"linear\" keyTimes=\"" + times + "\" keyPoints=\"" + points + "\"" + duration()
                + "><mpath href=\"#" + pathId + "\"/>";
    }

    private String duration() {
        return " dur=\"" + Markup.decimal((double) span() / stepsPerSecond(), 4) + "s\" repeatCount=\"indefinite\"";
    }

    private String time(double step) {
        return fraction(step / span(), 3 + (int) Math.log10(span()));
    }

    private static String fraction(double value, int decimals) {
        String text = Markup.decimal(value, decimals);
        return text.startsWith("0.") ? text.substring(1) : text;
    }
}
