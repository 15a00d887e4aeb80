package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.internal.track.TrackPlan;
import org.flatland4j.sim.internal.Simulation;

/** The restrictions of track that were injected into an episode by hand, in its file. */
final class InjectedTrackJson {
    static final String KEY = "injectedTrack";

    private final Map<Integer, List<TrackRestriction>> byStart;

    /** Those in a document, for an episode that is about to take so many steps. */
    InjectedTrackJson(Value episode, Simulation simulation, int steps) {
        int first = simulation.time() + 1;
        byStart = episode
                .get(KEY)
                .mapIfPresent(TrackPlan.MAX_SCRIPTED, item -> {
                    TrackRestriction restriction = TrackJson.restriction(item, simulation.rails());
                    item.get("start").asIntIn(first, first + steps);
                    if (restriction.isAnnounced()) {
                        throw item.get("kind")
                                .expected("a kind that comes without notice, such as \"failure\" or \"stuckSwitch\"");
                    }
                    return restriction;
                })
                .stream()
                .collect(Collectors.groupingBy(TrackRestriction::start));
    }

    /** Adds an episode's own to its document, which then needs version 2. With none it changes nothing. */
    static void write(Simulation simulation, ObjectNode episode) {
        List<TrackRestriction> injected = simulation.injectedTrack();
        if (injected.size() > TrackPlan.MAX_SCRIPTED) {
            throw new FlatlandException(
                    "An episode file cannot hold " + Text.count(injected.size(), "track failure") + " made by hand.",
                    "Keep to " + Text.grouped(TrackPlan.MAX_SCRIPTED) + ", or save the steps as .csv.");
        }
        if (!injected.isEmpty()) {
            episode.put("version", 2).set(KEY, Json.list(injected, each -> TrackJson.write(each, simulation.rails())));
        }
    }

    /** Injects those that begin in the next step. */
    void injectDue(Simulation simulation) {
        byStart.getOrDefault(simulation.time() + 1, List.of()).forEach(simulation::restrict);
    }
}
