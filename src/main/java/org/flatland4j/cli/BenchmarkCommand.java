package org.flatland4j.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flatland4j.analysis.internal.frames.CsvFiles;
import org.flatland4j.analysis.internal.frames.EpisodeFrames;
import org.flatland4j.analysis.internal.notices.NoticeDigest;
import org.flatland4j.base.internal.Parallel;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.PolicyNames;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.io.internal.json.JsonLine;
import org.flatland4j.notebook.internal.Notebook;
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
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

@Command(name = "benchmark", description = "Run a policy on every scenario in a folder.", sortOptions = false)
@SuppressWarnings("NullAway.Init")
final class BenchmarkCommand extends JsonCommand {
    @Parameters(paramLabel = "FOLDER", description = "A folder of scenarios.")
    Path folder;

    @Option(names = "--policy", paramLabel = "NAME", required = true, description = Main.POLICIES)
    String policy;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The seed of every episode, in place of each scenario's own.")
    @Nullable
    String seed;

    @Mixin
    RuleOptions ruleOptions;

    @Option(names = "--out", paramLabel = "CSV", description = "Write a row per scenario.")
    @Nullable
    Path out;

    private final NoticeDigest notices = new NoticeDigest();

    private record Outcome(Table row, List<String> warnings) {}

    @Override
    int run(JsonLine result) {
        Policy chosen = PolicyNames.find(policy);
        Optional<Long> chosenSeed = Optional.ofNullable(seed).map(Seeds::parse);
        List<Path> files = ScenarioFiles.inFolder(folder);
        List<Table> rows = new ArrayList<>();
        try (Progress progress = Notebook.progress("Episodes")) {
            Parallel.inOrder(
                    files.size(),
                    Runtime.getRuntime().availableProcessors(),
                    number -> play(number, files.get(number), chosen, chosenSeed),
                    (outcome, number) -> {
                        Text.firstFew(outcome.warnings)
                                .forEach(warning -> warn(files.get(number).getFileName() + ": " + warning));
                        rows.add(outcome.row);
                        progress.update(number + 1L, files.size());
                    });
        }
        notices.take(number -> files.get(number).getFileName().toString()).forEach(this::warn);
        Table table = rows.stream().reduce(Table::append).orElseThrow();
        if (out != null) {
            CsvFiles.write(table, out);
        }
        result.put("episodes", table.rowCount())
                .put("meanScore", table.doubleColumn("score").mean())
                .put("arrivalRate", table.doubleColumn("arrivalRate").mean())
                .put("deadlocked", table.intColumn("deadlocked").sum());
        return Main.DONE;
    }

    private Outcome play(int number, Path file, Policy policy, Optional<Long> seed) {
        ScenarioSpec stored = ruleOptions.apply(ScenarioFiles.read(file));
        ScenarioSpec spec = seed.map(stored::withSeed).orElse(stored);
        Simulation simulation = new EpisodeRunner(new Simulation(new CompiledScenario(spec), spec.seed())).run(policy);
        notices.add(number, simulation);
        return new Outcome(
                EpisodeFrames.summary(simulation)
                        .insertColumn(
                                0,
                                StringColumn.create(
                                        "scenario", file.getFileName().toString())),
                spec.warnings());
    }
}
