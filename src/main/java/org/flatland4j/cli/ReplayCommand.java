package org.flatland4j.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.flatland4j.analysis.internal.notices.ScoreDoubts;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.json.JsonLine;
import org.flatland4j.io.internal.trajectory.Replay;
import org.flatland4j.scenario.Rules;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.TimetableReward;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "replay", description = "Run a trajectory's actions, and compare with its record.", sortOptions = false)
@SuppressWarnings("NullAway.Init")
final class ReplayCommand extends JsonCommand {
    @Parameters(paramLabel = "FOLDER_OR_ZIP", description = "The trajectory.")
    Path trajectory;

    @Option(names = "--episode", paramLabel = "ID", description = "Which one, if it holds several.")
    @Nullable
    String episode;

    @Mixin
    RuleOptions ruleOptions;

    @Option(names = "--acceleration", paramLabel = "A", description = "The speed gained in a step, if it was not 1.")
    @Nullable
    Double acceleration;

    @Option(names = "--braking", paramLabel = "B", description = "The speed lost in a step, if it was not 1.")
    @Nullable
    Double braking;

    @Option(names = "--collision-factor", paramLabel = "F", description = "The reward's factor, if it was not 0.")
    @Nullable
    Double collisionFactor;

    @Override
    int run(JsonLine result) {
        Replay replay = Replay.of(trajectory, Optional.ofNullable(episode), this::configure);
        Text.firstFew(replay.warnings()).forEach(this::warn);
        Simulation simulation = replay.simulation();
        ScoreDoubts.of(simulation).forEach(this::warn);
        result.put("steps", simulation.time())
                .put("mismatches", replay.mismatches().size())
                .put("arrived", simulation.arrived())
                .put("reward", simulation.totalReward())
                .put("score", simulation.score().orElse(Double.NaN));
        replay.mismatches().stream().findFirst().ifPresent(first -> result.put("firstStep", first.step())
                .put("firstTrain", first.train()));
        return replay.mismatches().isEmpty() ? Main.DONE : Main.DIFFERS;
    }

    private ScenarioSpec configure(ScenarioSpec saved) {
        ScenarioSpec spec = ruleOptions.apply(saved);
        Rules rules = spec.rules();
        // flatland-rl gives braking as a negative number.
        spec = spec.withRules(rules.acceleration(Objects.requireNonNullElse(acceleration, rules.acceleration()))
                .braking(Math.abs(Objects.requireNonNullElse(braking, rules.braking()))));
        return collisionFactor == null
                ? spec
                : spec.with(Settings.REWARD, factors(spec).collisionFactor(collisionFactor));
    }

    private static TimetableReward factors(ScenarioSpec spec) {
        Reward reward = spec.get(Settings.REWARD);
        if (reward.equals(Reward.punctuality())) {
            throw new FlatlandException(
                    "The punctuality reward has no collision factor.", "Leave out --collision-factor.");
        }
        return reward instanceof TimetableReward named ? named : Reward.flatland4();
    }
}
