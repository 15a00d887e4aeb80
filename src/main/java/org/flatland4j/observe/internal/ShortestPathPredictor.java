package org.flatland4j.observe.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.observe.Predictor;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.TrainStatus;

/** Flatland 3's predictor, with its quirks: the speed counter is ignored, and the last step never advances a train of full speed. */
public record ShortestPathPredictor(int horizon) implements Predictor {
    /** The furthest that any predictor may look ahead. */
    public static final int MAX_HORIZON = 2000;

    /** Checks the horizon. */
    public ShortestPathPredictor {
        if (horizon < 1 || horizon > MAX_HORIZON) {
            throw new FlatlandException(
                    "A predictor cannot look " + horizon + " steps ahead.",
                    "Give from 1 to " + Text.grouped(MAX_HORIZON) + ", such as 30.");
        }
    }

    @Override
    public List<Waypoint> predict(TrainStatus train, Situation situation) {
        List<Waypoint> route = train.route().isEmpty()
                ? List.of(new Waypoint(train.position().orElse(train.schedule().start()), train.heading()))
                : train.route();
        return IntStream.rangeClosed(0, horizon)
                .mapToObj(step -> route.get(
                        Math.min(step / train.schedule().stepsPerCell(), Math.min(horizon, route.size()) - 1)))
                .toList();
    }

    @Override
    public String toString() {
        return "shortest paths for " + Text.count(horizon, "step");
    }
}
