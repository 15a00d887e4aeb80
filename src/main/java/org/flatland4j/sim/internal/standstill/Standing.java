package org.flatland4j.sim.internal.standstill;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.flatland4j.base.internal.Text;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.Simulation;

/** Names the trains that have not arrived, and what holds each up. */
final class Standing {
    private static final int NAMED = 4;

    private Standing() {}

    /** A few sentences, with the trains on the map first, since the others often only wait for them. */
    static String describe(Simulation simulation) {
        List<TrainStatus> left = simulation.trains().stream()
                .filter(train -> train.state() != TrainState.DONE)
                .sorted(Comparator.comparing(train -> train.position().isEmpty()))
                .toList();
        return left.stream()
                        .limit(NAMED)
                        .map(train -> Text.quote(train.name()) + " " + why(simulation, train) + ".")
                        .collect(Collectors.joining(" "))
                + (left.size() > NAMED ? " That leaves " + Text.count(left.size() - NAMED, "more train") + "." : "");
    }

    private static String why(Simulation simulation, TrainStatus train) {
        String where = train.position().map(cell -> "is at " + cell).orElse("has not departed");
        if (train.distanceToTarget().isEmpty()) {
            return where + " and has no way to its target";
        }
        return where + " (" + (simulation.isDeadlocked(train.number()) ? "deadlocked" : train.describe()) + ")"
                + obstacle(simulation, train).orElse("");
    }

    private static Optional<String> obstacle(Simulation simulation, TrainStatus train) {
        return train.route().stream()
                .flatMap(ahead -> simulation.trainAt(ahead.cell()).stream()
                        .filter(other -> other.number() != train.number() && other.state() != TrainState.MOVING)
                        .map(other -> ", with " + Text.quote(other.name())
                                + (other.state() == TrainState.DONE
                                        ? " parked on its route"
                                        : other.exits().contains(ahead.heading().opposite())
                                                ? " facing it"
                                                : " ahead of it")))
                .findFirst();
    }
}
