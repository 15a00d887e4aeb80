package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.sim.internal.PolicyLog;
import org.flatland4j.sim.internal.PolicyLog.Span;
import org.flatland4j.sim.internal.PolicyLog.Turn;
import org.flatland4j.sim.internal.Simulation;

/** The "policies" of an episode file: the built-in policies with state that drove it last, and the steps that each decided. */
final class PolicyLogJson {
    private PolicyLogJson() {}

    /** Adds them to an episode that can go on, or that ended under signalling, whose log follows from them. They need version 2. */
    static void write(Simulation simulation, ObjectNode episode) {
        List<Turn> all = simulation.policies().turns();
        boolean isSignalled = !all.isEmpty()
                && StoredPolicy.of(all.get(all.size() - 1).policy)
                        .filter(last -> last.name().equals(StoredPolicy.SIGNALLING))
                        .isPresent();
        List<Turn> turns = simulation.isOver() && !isSignalled ? List.of() : all;
        Deque<ObjectNode> written = new ArrayDeque<>();
        // A dispatcher inherits only from the one before it, so nothing before another kind of policy matters.
        for (int i = turns.size() - 1; i >= 0; i--) {
            Optional<StoredPolicy> policy = StoredPolicy.of(turns.get(i).policy);
            if (policy.isEmpty()) {
                break;
            }
            written.addFirst(write(turns.get(i), policy.get()));
        }
        if (!written.isEmpty()) {
            episode.put("version", 2).set("policies", Json.list(written, turn -> turn));
        }
    }

    private static ObjectNode write(Turn turn, StoredPolicy policy) {
        ObjectNode json = policy.write().put("start", turn.start);
        json.set("steps", write(turn.spans()));
        if (!turn.overruled().isEmpty()) {
            json.set("overruled", write(turn.overruled()));
        }
        // A panel that is left over from earlier signalling changes nothing for another policy.
        return !turn.handWork().isEmpty() && policy.name().equals(StoredPolicy.SIGNALLING)
                ? json.set("byHand", Json.list(turn.handWork(), work -> Json.object()
                        .put("step", work.step())
                        .put("command", Text.camelCase(work.command()))
                        .put("subject", work.subject())
                        .put("value", work.value())))
                : json;
    }

    /** Gives an episode its log. No policy is started, so this takes no longer than reading the text. */
    static void read(Value json, Simulation simulation) {
        int time = simulation.compiled().firstStep;
        for (Value turn : json.mapIfPresent(Integer.MAX_VALUE, item -> item)) {
            turn.allowing("name", "label", "settings", "start", "steps", "overruled", "byHand");
            int start = turn.get("start").asIntIn(time, simulation.time());
            List<Span> spans = spans(turn.get("steps"), start, simulation.time());
            time = spans.isEmpty() ? start : spans.get(spans.size() - 1).last();
            List<Span> overruled =
                    turn.get("overruled").isPresent() ? spans(turn.get("overruled"), start, time) : List.of();
            simulation
                    .policies()
                    .add(new Turn(
                            StoredPolicy.read(turn),
                            start,
                            spans,
                            overruled,
                            turn.get("byHand")
                                    .mapIfPresent(1_000_000, work -> handWork(work, start, simulation.time()))));
        }
    }

    private static PolicyLog.HandWork handWork(Value json, int first, int last) {
        json.allowing("step", "command", "subject", "value");
        return new PolicyLog.HandWork(
                json.get("step").asIntIn(first, last),
                json.get("command").asEnum(PolicyLog.Command.class),
                json.get("subject").asIntIn(0, Integer.MAX_VALUE),
                json.get("value").asDouble());
    }

    private static List<Span> spans(Value json, int after, int most) {
        List<Span> spans = new ArrayList<>();
        int time = after;
        for (Value span : json.map(Integer.MAX_VALUE, item -> item)) {
            if (!span.isList() || span.size() != 2) {
                throw span.expected("a first and a last step, such as [1, 20]");
            }
            int first = span.at(0).asIntIn(time + 1, most);
            time = span.at(1).asIntIn(first, most);
            spans.add(new Span(first, time));
        }
        return spans;
    }

    private static ArrayNode write(List<Span> spans) {
        return Json.list(
                spans,
                span -> JsonNodeFactory.instance.arrayNode().add(span.first()).add(span.last()));
    }
}
