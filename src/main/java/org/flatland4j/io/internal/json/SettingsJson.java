package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.observe.internal.ObservationSetting;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.Rules;
import org.flatland4j.scenario.internal.RuleSet;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.signalling.Radio;
import org.flatland4j.signalling.SimulatedRadio;
import org.flatland4j.signalling.internal.Installation;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.CostReward;
import org.flatland4j.sim.NavigationReward;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.TimetableReward;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.scoring.RewardName;
import org.flatland4j.transport.internal.Demand;

/** The settings that a scenario file and an experiment file share. */
public final class SettingsJson {
    private static final String NO_LIMIT = "none";
    private static final String BY_KIND = "allowedActionsByKind";

    private enum RewardType {
        STANDARD,
        NAVIGATION,
        COST,
        FLATLAND4,
        ECML2026,
        DELAY,
        PUNCTUALITY
    }

    private SettingsJson() {}

    static String[] keysAnd(String... more) {
        return Stream.concat(
                        Arrays.stream(more),
                        Stream.of(
                                "radio",
                                "rules",
                                "maxSteps",
                                "stayAtTarget",
                                "malfunctions",
                                TrackJson.RESTRICTIONS,
                                TrackJson.FAILURES,
                                "reward",
                                "observation",
                                "allowedActions",
                                BY_KIND,
                                CellsJson.CAPACITIES,
                                CellsJson.SWITCHES,
                                "keepSteps"))
                .toArray(String[]::new);
    }

    static void write(ScenarioSpec spec, ObjectNode json) {
        if (!spec.hasStepLimit()) {
            json.put("maxSteps", NO_LIMIT);
        } else if (!spec.trains().isEmpty()) {
            json.put("maxSteps", spec.maxSteps());
        }
        json.put("stayAtTarget", spec.staysAtTarget()).set("malfunctions", MalfunctionsJson.write(spec.malfunctions()));
        TrackJson.write(spec, json);
        CellsJson.write(spec, json);
        Rules rules = spec.rules();
        // A plain Flatland 3 scenario names no rules, so that adding a stop to it later brings in Flatland 4.
        if (spec.ruleSet() != RuleSet.FLATLAND_3 || spec.hasStopsOrBridges()) {
            json.putObject("rules")
                    .<ObjectNode>set("version", Json.number(spec.ruleSet().number()))
                    .put("acceleration", rules.acceleration())
                    .put("braking", rules.braking());
        }
        Reward reward = spec.get(Settings.REWARD);
        if (reward instanceof TimetableReward factors) {
            json.putObject("reward")
                    .put("type", "flatland4")
                    .put("cancellationFactor", factors.cancellationFactor())
                    .put("cancellationBuffer", factors.cancellationBuffer())
                    .put("notReachedMinimum", factors.notReachedMinimum())
                    .put("notServedPenalty", factors.notServedPenalty())
                    .put("lateAtStopFactor", factors.lateAtStopFactor())
                    .put("earlyFromStopFactor", factors.earlyFromStopFactor())
                    .put("collisionFactor", factors.collisionFactor());
        } else if (reward instanceof NavigationReward navigation) {
            json.putObject("reward")
                    .put("type", "navigation")
                    .put("group", navigation.group())
                    .put("invalidMovePenalty", navigation.invalidMovePenalty())
                    .put("collisionPenalty", navigation.collisionPenalty());
        } else if (reward instanceof CostReward cost) {
            json.putObject("reward")
                    .put("type", "cost")
                    .put("fromDeadline", cost.fromDeadline())
                    .put("lastArrivalWeight", cost.lastArrivalWeight());
        } else if (reward.equals(Reward.punctuality())) {
            json.putObject("reward").put("type", "punctuality");
        }
        if (spec.has(ObservationSetting.KEY)) {
            ObservationJson.write(spec.get(ObservationSetting.KEY))
                    .ifPresent(observation -> json.set("observation", observation));
        }
        if (spec.get(Installation.RADIO).orElse(null) instanceof SimulatedRadio radio) {
            json.putObject("radio")
                    .put("loss", radio.loss())
                    .put("maxDelay", radio.maxDelay())
                    .put("duplication", radio.duplication());
        }
        Set<Action> allowed = spec.get(Settings.ALLOWED_ACTIONS);
        if (allowed.size() < Action.values().length) {
            json.set("allowedActions", Json.list(allowed, action -> TextNode.valueOf(action.name())));
        }
        spec.get(Settings.ACTIONS_BY_KIND).forEach((kind, actions) -> json.withObjectProperty(BY_KIND)
                .set(Text.words(kind), Json.list(actions, action -> TextNode.valueOf(action.name()))));
        spec.get(Settings.KEPT_STEPS).ifPresent(steps -> json.put("keepSteps", steps));
    }

    /** Warnings about what is code, and so cannot go into a file. */
    public static List<String> losses(ScenarioSpec spec) {
        return ownCode(spec).stream()
                .map(part -> (part.equals("observation") ? "An " : "A ") + part
                        + " of your own is code, which no file holds: "
                        + (part.equals("reward")
                                ? "this one will open with the standard reward. To keep what was paid, save the episode's steps as .csv."
                                : "set it again after opening this one."))
                .toList();
    }

    /** The names of the scenario's parts that are the user's code. */
    public static List<String> ownCode(ScenarioSpec spec) {
        Reward reward = spec.get(Settings.REWARD);
        List<String> parts = new ArrayList<>();
        if (!(reward instanceof NavigationReward
                || reward instanceof CostReward
                || reward instanceof TimetableReward
                || reward.equals(Reward.punctuality())
                || reward.equals(Reward.standard()))) {
            parts.add("reward");
        }
        if (ObservationJson.write(spec.get(ObservationSetting.KEY)).isEmpty()) {
            parts.add("observation");
        }
        if (MalfunctionModel.of(spec.malfunctions()).rule.isPresent()) {
            parts.add("malfunction rule");
        }
        if (!spec.get(Installation.RADIO).stream().allMatch(SimulatedRadio.class::isInstance)) {
            parts.add("radio");
        }
        if (spec.has(Demand.CHOICE)) {
            parts.add("journey choice");
        }
        return parts;
    }

    /** The scenario with those settings changed that the document gives. */
    static ScenarioSpec read(Value json, ScenarioSpec base) {
        ScenarioSpec spec =
                json.find("maxSteps").map(limit -> withLimit(base, limit)).orElse(base);
        spec = json.find("rules").map(SettingsJson::rules).map(spec::withRules).orElse(spec);
        spec = json.find("stayAtTarget")
                .map(Value::asBoolean)
                .map(spec::withStayAtTarget)
                .orElse(spec);
        spec = json.find("malfunctions")
                .map(MalfunctionsJson::read)
                .map(spec::withMalfunctions)
                .orElse(spec);
        spec = CellsJson.read(json, TrackJson.read(json, spec));
        if (json.get("radio").isPresent()) {
            spec = spec.with(
                    Installation.RADIO,
                    Optional.of(radio(json.get("radio").allowing("loss", "maxDelay", "duplication"))));
        }
        if (json.get("reward").isPresent()) {
            spec = spec.with(Settings.REWARD, reward(json.get("reward")));
        }
        if (json.get("observation").isPresent()) {
            spec = spec.with(ObservationSetting.KEY, ObservationJson.read(json.get("observation")));
        }
        if (json.get("allowedActions").isPresent()) {
            spec = Settings.allowing(spec, json.get("allowedActions").map(100, action -> action.asEnum(Action.class)));
        }
        for (TrainKind kind : json.get(BY_KIND).isPresent() ? List.of(TrainKind.values()) : List.<TrainKind>of()) {
            Value actions = json.get(BY_KIND).allowing("passenger", "freight").get(Text.words(kind));
            spec = actions.isPresent()
                    ? Settings.allowing(spec, kind, actions.map(100, action -> action.asEnum(Action.class)))
                    : spec;
        }
        return json.get("keepSteps").isPresent()
                ? Settings.keeping(spec, json.get("keepSteps").asIntIn(0, Integer.MAX_VALUE))
                : spec;
    }

    private static ScenarioSpec withLimit(ScenarioSpec spec, Value limit) {
        if (limit.isText() && !limit.asText().equalsIgnoreCase(NO_LIMIT)) {
            throw limit.expected("a whole number or " + Text.quote(NO_LIMIT));
        }
        return limit.isText() ? spec.withoutStepLimit() : spec.withMaxSteps(limit.asInt());
    }

    private static Reward reward(Value json) {
        return switch (json.get("type").asEnum(RewardType.class)) {
            case FLATLAND4 ->
                json.allowing(
                                "type",
                                "cancellationFactor",
                                "cancellationBuffer",
                                "notReachedMinimum",
                                "notServedPenalty",
                                "lateAtStopFactor",
                                "earlyFromStopFactor",
                                "collisionFactor")
                        .within(() -> factors(json, Reward.flatland4()));
            case STANDARD, ECML2026, DELAY, PUNCTUALITY ->
                RewardName.find(json.allowing("type").get("type").asText());
            case NAVIGATION ->
                json.allowing("type", "group", "invalidMovePenalty", "collisionPenalty")
                        .within(() -> new NavigationReward(
                                json.flag("group"),
                                number(json, "invalidMovePenalty", 0),
                                number(json, "collisionPenalty", 0)));
            case COST ->
                json.allowing("type", "fromDeadline", "lastArrivalWeight")
                        .within(() -> new CostReward(json.flag("fromDeadline"), number(json, "lastArrivalWeight", 1)));
        };
    }

    private static Radio radio(Value json) {
        return json.within(() -> new SimulatedRadio(
                number(json, "loss", 0),
                json.find("maxDelay").map(Value::asInt).orElse(0),
                number(json, "duplication", 0)));
    }

    private static Rules rules(Value json) {
        if (!json.isObject()) {
            return ruleSet(json).rules();
        }
        Rules rules = ruleSet(
                        json.allowing("version", "acceleration", "braking").get("version"))
                .rules();
        return json.within(
                () -> rules.acceleration(number(json, "acceleration", 1)).braking(number(json, "braking", 1)));
    }

    private static RuleSet ruleSet(Value name) {
        return name.within(() -> RuleSet.named(name.isText() ? name.asText() : Text.number(name.asDouble())));
    }

    private static TimetableReward factors(Value json, TimetableReward usual) {
        return new TimetableReward(
                number(json, "cancellationFactor", usual.cancellationFactor()),
                number(json, "cancellationBuffer", usual.cancellationBuffer()),
                number(json, "notReachedMinimum", usual.notReachedMinimum()),
                number(json, "notServedPenalty", usual.notServedPenalty()),
                number(json, "lateAtStopFactor", usual.lateAtStopFactor()),
                number(json, "earlyFromStopFactor", usual.earlyFromStopFactor()),
                number(json, "collisionFactor", usual.collisionFactor()));
    }

    private static double number(Value json, String key, double fallback) {
        return json.find(key).map(Value::asDouble).orElse(fallback);
    }
}
