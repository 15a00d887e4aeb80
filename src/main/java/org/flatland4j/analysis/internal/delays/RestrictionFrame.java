package org.flatland4j.analysis.internal.delays;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.signalling.internal.SwitchPositions;
import org.flatland4j.sim.internal.Simulation;
import tech.tablesaw.api.Table;

/** An episode's restrictions of track, with the delay that is charged to each. */
public final class RestrictionFrame {
    private RestrictionFrame() {}

    /** A row per restriction that has begun. */
    public static Table of(Simulation simulation) {
        List<TrackRestriction> log = simulation.trackLog();
        int[] trains = new int[log.size()];
        int[] steps = new int[log.size()];
        int[] lastTrain = new int[log.size()];
        Arrays.fill(lastTrain, NONE);
        // The delays come train by train.
        for (Delay delay : log.isEmpty() ? List.<Delay>of() : new Attribution(simulation).delays()) {
            int number = delay.restriction();
            if (number != NONE) {
                trains[number] += lastTrain[number] == delay.train() ? 0 : 1;
                lastTrain[number] = delay.train();
                steps[number] += delay.steps();
            }
        }
        return Frame.of(
                        "Track restrictions",
                        IntStream.range(0, log.size()).boxed().toList())
                .ints("restriction", i -> i)
                .texts("kind", i -> log.get(i).kind())
                .ints("start", i -> log.get(i).start())
                .ints("duration", i -> log.get(i).duration())
                .ints("cells", i -> log.get(i).cells().size())
                .ints("row", i -> log.get(i).cells().get(0).row())
                .ints("col", i -> log.get(i).cells().get(0).col())
                .doubles(
                        "speedLimit",
                        i -> log.get(i).kind() == TrackRestriction.Kind.SPEED_LIMIT
                                ? log.get(i).speedLimit()
                                : Double.NaN)
                .texts(
                        "position",
                        i -> log.get(i).kind() == TrackRestriction.Kind.STUCK_SWITCH
                                ? SwitchPositions.of(log.get(i), simulation.rails())
                                : null)
                .ints("trainsHeld", i -> trains[i])
                .ints("stepsLost", i -> steps[i])
                .table(simulation.spec());
    }
}
