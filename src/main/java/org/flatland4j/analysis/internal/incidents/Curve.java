package org.flatland4j.analysis.internal.incidents;

import java.util.HashMap;
import java.util.Map;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.RepairTimes;
import org.flatland4j.scenario.ScenarioClock;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;

/** A distribution of durations, with its scale in minutes. */
public record Curve(Family family, double shape, double scale) implements RepairTimes {
    /** Long durations are drawn from classes this much wider than the one before, so that a scenario's file stays small. */
    private static final double CLASS_GROWTH = 1.02;

    private static final double NEGLIGIBLE = 1e-7;

    /** The share that lasts longer than so many minutes. */
    public double survival(double minutes) {
        return family.survival(minutes / scale, shape);
    }

    /** The minutes within which a share has ended. */
    public double quantile(double share) {
        return scale * family.quantile(share, shape);
    }

    @Override
    public Map<Integer, Double> inSteps(ScenarioClock clock) {
        Map<Integer, Double> weights = new HashMap<>();
        double longer = 1;
        for (int first = 1, last = 1;
                longer > 0;
                first = last + 1, last = (int) Math.min(MalfunctionModel.MAX_DURATION, first * CLASS_GROWTH)) {
            double left = survival(clock.minutes(last + 0.5));
            left = left < NEGLIGIBLE || last == MalfunctionModel.MAX_DURATION ? 0 : left;
            if (left < longer) {
                weights.put((first + last) / 2, longer - left);
                longer = left;
            }
        }
        return weights;
    }

    @Override
    public String toString() {
        return Text.words(family) + " durations with a median of " + Text.rounded(quantile(0.5)) + " min";
    }
}
