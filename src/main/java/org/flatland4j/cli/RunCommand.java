package org.flatland4j.cli;

import java.nio.file.Path;
import org.flatland4j.analysis.internal.frames.CsvFiles;
import org.flatland4j.analysis.internal.frames.StepFrame;
import org.flatland4j.analysis.internal.notices.NoticeDigest;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;
import org.flatland4j.dispatch.internal.Policies;
import org.flatland4j.io.internal.PolicyNames;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.io.internal.json.JsonLine;
import org.flatland4j.io.internal.trajectory.ActionLog;
import org.flatland4j.io.internal.trajectory.TrajectoryWriter;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.render.internal.web.Report;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Run one episode of a scenario to its end.", sortOptions = false)
@SuppressWarnings("NullAway.Init")
final class RunCommand extends JsonCommand {
    @Parameters(paramLabel = "FILE", description = "The scenario.")
    Path file;

    @Option(names = "--policy", paramLabel = "NAME", description = Main.POLICIES + " The default is shortest-path.")
    @Nullable
    String policy;

    @Option(
            names = "--actions",
            paramLabel = "TSV",
            description = "Play flatland-rl's action log in place of a policy.")
    @Nullable
    Path actions;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The seed of malfunctions and the policy, from 0 to 2^64 - 1.")
    @Nullable
    String seed;

    @Mixin
    RuleOptions ruleOptions;

    @Option(names = "--steps", paramLabel = "CSV", description = "Write a row per train and step.")
    @Nullable
    Path steps;

    @Option(names = "--html", paramLabel = "FILE", description = "Write a report with the player and the main charts.")
    @Nullable
    Path html;

    @Option(
            names = "--trajectory",
            paramLabel = "PATH",
            description = "Write flatland-rl's trajectory, as a .zip or a new folder.")
    @Nullable
    Path trajectory;

    @Override
    int run(JsonLine result) {
        if (policy != null && actions != null) {
            throw new FlatlandException("Both --policy and --actions were given.", "Give one of them.");
        }
        ScenarioSpec spec = scenario();
        Policy chosen = actions != null
                ? ActionLog.read(actions, spec)
                : policy != null ? PolicyNames.find(policy) : Policies.shortestPath();
        Simulation simulation = new Simulation(new CompiledScenario(spec), spec.seed());
        EpisodeRunner runner = new EpisodeRunner(simulation);
        try (Progress progress = Notebook.progress("Steps")) {
            runner.run(chosen, () -> false, progress);
        }
        NoticeDigest.complete(simulation);
        simulation.notices().take().forEach(this::warn);
        if (chosen instanceof ActionLog log && log.lastStep() > simulation.time()) {
            warn("The episode ended at step " + simulation.time() + ", but the actions go on to step " + log.lastStep()
                    + ".");
        }
        if (steps != null) {
            CsvFiles.write(StepFrame.of(simulation), steps);
        }
        if (trajectory != null) {
            TrajectoryWriter.write(simulation, trajectory, warnings -> warnings.forEach(this::warn));
        }
        if (html != null) {
            Report.write(runner, html);
        }
        result.put("steps", simulation.time())
                .put("trains", spec.trains().size())
                .put("arrived", simulation.arrived())
                .put("reward", simulation.totalReward())
                .put("score", simulation.score().orElse(Double.NaN))
                .put("rules", spec.ruleSet().number())
                .put("deadlocked", simulation.deadlocks().count());
        return Main.DONE;
    }

    private ScenarioSpec scenario() {
        ScenarioSpec spec = ruleOptions.apply(ScenarioFiles.read(file));
        Text.firstFew(spec.warnings()).forEach(this::warn);
        return seed == null ? spec : spec.withSeed(Seeds.parse(seed));
    }
}
