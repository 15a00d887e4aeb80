package org.flatland4j.io.internal.flatlandrl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.flatland4j.observe.internal.ObservationSetting;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.MalfunctionEffect;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.internal.RuleSet;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.signalling.internal.Installation;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.internal.AllowedActions;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.transport.internal.Demand;

/** What a file for flatland-rl cannot hold of a scenario. */
public final class ExportLosses {
    private ExportLosses() {}

    /** What the format has no place for. */
    public static List<String> losses(ScenarioSpec spec) {
        List<String> lost = allLost(spec);
        return lost.isEmpty() ? List.of() : List.of(sentence(spec, lost) + ". Save as .json too, to keep everything.");
    }

    private static List<String> allLost(ScenarioSpec spec) {
        List<String> lost = new ArrayList<>();
        if (spec.trains().stream().anyMatch(train -> !train.name().equals("Train " + train.number()))) {
            lost.add("the trains' names");
        }
        if (!spec.stations().isEmpty() && !spec.ruleSet().hasTargetSets()) {
            lost.add("the stations");
        }
        if (!spec.ruleSet().hasStops()
                && spec.trains().stream().anyMatch(train -> !train.stops().isEmpty())) {
            lost.add("stops");
        }
        if (spec.clock().isPresent()) {
            lost.add("the clock");
        }
        if (spec.hasDwellTimes()) {
            lost.add("dwell times");
        }
        if (spec.has(ObservationSetting.KEY)) {
            lost.add("the observation");
        }
        if (AllowedActions.of(spec).restrict()) {
            lost.add("the allowed actions");
        }
        if (!spec.get(Demand.LOADS).isEmpty() || spec.trains().stream().anyMatch(train -> train.capacity() > 0)) {
            lost.add("passengers and goods");
        }
        if (spec.has(Installation.RADIO)) {
            lost.add("the radio");
        }
        lost.addAll(lostBehaviour(spec));
        return lost;
    }

    /** What is lost that changes how an episode goes. */
    public static List<String> lostBehaviour(ScenarioSpec spec) {
        List<String> lost = new ArrayList<>();
        if (spec.staysAtTarget()) {
            lost.add("staying at the target");
        }
        if (!MalfunctionModel.of(spec.malfunctions()).isPlain()) {
            lost.add("more of the malfunction model than one rate and a range of durations");
        }
        for (MalfunctionEffect effect : ExportedEffects.lost(spec)) {
            lost.add(effect.toString());
        }
        if (spec.hasTargetSets() && !spec.ruleSet().hasTargetSets()) {
            lost.add("targets of several cells or with a heading");
        }
        if (spec.rails().isMaze()) {
            lost.add("the moves of a maze");
        }
        if (Arrays.stream(TrainKind.values())
                .anyMatch(kind -> !spec.rails().closedTo(kind).isEmpty())) {
            lost.add("closed track");
        }
        spec.trackPlan().scripted().stream()
                .map(TrackRestriction::kind)
                .distinct()
                .sorted()
                .forEach(kind -> lost.add(
                        switch (kind) {
                            case WORKS -> "planned works";
                            case FAILURE, RANDOM_FAILURE -> "track failures";
                            case STUCK_SWITCH -> "stuck switches";
                            case SPEED_LIMIT -> "speed limits";
                            case SIGNAL_FAILURE -> "failed signals";
                            case SENSOR_FAILURE -> "failed sensors";
                            case WRONG_WAY -> "wrong turns";
                        }));
        if (spec.trackPlan().random().isPresent()) {
            lost.add("random track failures");
        }
        if (!spec.trackPlan().switches().chances().isEmpty()) {
            lost.add("unreliable switches");
        }
        if (!spec.capacities().cells().isEmpty()) {
            lost.add("cells that hold several trains");
        }
        if (spec.wagonCount() > 0) {
            lost.add("wagons (they become trains of speed 1)");
        }
        if (!spec.hasStepLimit()) {
            lost.add("the lack of a step limit");
        }
        if (!List.of(Reward.standard(), Reward.flatland4()).contains(spec.get(Settings.REWARD))) {
            lost.add("the reward");
        }
        if (spec.rules().acceleration() + spec.rules().braking() < 2) {
            lost.add("acceleration and braking");
        }
        return lost;
    }

    /** The beginning of a warning about what is lost. What the format of 4.3 would keep is named apart. */
    public static String sentence(ScenarioSpec spec, List<String> lost) {
        List<String> lostInNewest = allLost(spec.withRules(RuleSet.FLATLAND_4_3.replacing(spec.rules())));
        String always = lost.stream().filter(lostInNewest::contains).collect(Collectors.joining(" or "));
        String older =
                lost.stream().filter(item -> !lostInNewest.contains(item)).collect(Collectors.joining(" or "));
        if (older.isEmpty()) {
            return "flatland-rl's format has no place for " + always;
        }
        return "flatland-rl's format for the Flatland " + spec.ruleSet().label()
                + " rules, unlike that for 4.3, has no place for " + older
                + (always.isEmpty() ? "" : ", and neither has a place for " + always);
    }
}
