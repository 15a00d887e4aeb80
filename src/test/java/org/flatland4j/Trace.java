package org.flatland4j;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.List;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.io.internal.codec.InputFiles;
import org.flatland4j.sim.Action;

/** An episode that flatland-rl recorded, with the scenario file beside it. */
public record Trace(Path file, JsonNode json) {
    /** The committed traces, or those in the folder that {@code -Dtraces} names. */
    public static List<Path> all() {
        return Fixtures.files(
                Path.of(System.getProperty("traces", "src/test/resources/conformance/flatland3")), ".json.gz");
    }

    public static Trace read(Path file) {
        return new Trace(file, InputFiles.read(file, in -> new ObjectMapper().readTree(in)));
    }

    public Scenario scenario() {
        Scenario scenario = Fixtures.scenario(
                        ScenarioFiles.read(Path.of(file.toString().replace(".json.gz", ".pkl"))))
                .seed(json.get("seed").asText());
        return json.at("/scenario/removeAtTarget").asBoolean() ? scenario : scenario.stayAtTarget();
    }

    public static Action[] actions(JsonNode step) {
        return step.get("actions")
                .valueStream()
                .map(action -> Action.of(action.asInt()))
                .toArray(Action[]::new);
    }
}
