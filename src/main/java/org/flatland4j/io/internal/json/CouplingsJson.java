package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.coupling.Coupling;

/** An episode's orders to couple and uncouple, in its file. One without a hauler uncouples. */
final class CouplingsJson {
    static final String KEY = "couplings";
    private static final int MOST = 1_000_000;

    private CouplingsJson() {}

    /** Adds them to a document, which then needs version 2. With none it changes nothing. */
    static void write(Simulation simulation, ObjectNode episode) {
        simulation
                .couplings()
                .orders()
                .forEach((step, orders) -> orders.forEach(order -> {
                    ObjectNode json = episode.put("version", 2)
                            .withArrayProperty(KEY)
                            .addObject()
                            .put("step", step)
                            .put("train", order.vehicle());
                    if (order.hauler() != RailIndex.NONE) {
                        json.put("hauler", order.hauler());
                    }
                }));
    }

    /** Those in a document by their steps, for an episode that is about to take so many. */
    static Map<Integer, List<Coupling>> read(Value episode, Simulation simulation, int steps) {
        int last = simulation.trainCount() - 1;
        return episode.get(KEY).mapIfPresent(MOST, item -> item.allowing("step", "train", "hauler")).stream()
                .collect(Collectors.groupingBy(
                        item -> item.get("step").asIntIn(simulation.time() + 1, simulation.time() + steps),
                        Collectors.mapping(
                                item -> new Coupling(
                                        item.get("train").asIntIn(0, last),
                                        item.find("hauler")
                                                .map(hauler -> hauler.asIntIn(0, last))
                                                .orElse(RailIndex.NONE)),
                                Collectors.toList())));
    }
}
