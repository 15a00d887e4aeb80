package org.flatland4j.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flatland4j.analysis.internal.frames.CsvFiles;
import org.flatland4j.analysis.internal.study.Outcome;
import org.flatland4j.analysis.internal.study.StudyChecks;
import org.flatland4j.analysis.internal.study.StudyPlan;
import org.flatland4j.analysis.internal.study.StudyRun;
import org.flatland4j.analysis.internal.study.Threads;
import org.flatland4j.analysis.internal.study.Workers;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.PolicyNames;
import org.flatland4j.io.internal.json.JsonLine;
import org.flatland4j.io.internal.json.StudyJson;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.render.internal.answer.StudyPage;
import org.flatland4j.sim.internal.StudyDesign;
import org.flatland4j.spark.internal.SparkWorkers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "study",
        description =
                "Run many episodes, with a row for each. Run again, it goes on where its output ends. Under spark-submit it runs on the cluster.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init")
final class StudyCommand extends JsonCommand {
    @Parameters(paramLabel = "FILE", description = "A scenario or a study file.")
    Path file;

    @Option(names = "--policy", paramLabel = "NAME", split = ",", description = Main.POLICIES + " Repeat it for more.")
    List<String> policies = new ArrayList<>();

    @Option(names = "--seeds", paramLabel = "N", description = "The seeds from 0 to N - 1.")
    @Nullable
    Integer seeds;

    @Mixin
    RuleOptions ruleOptions;

    @Option(names = "--threads", paramLabel = "N", description = "One per core unless given.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--out", paramLabel = "CSV", required = true, description = "Write a row per episode.")
    Path out;

    @Option(names = "--trains", paramLabel = "CSV", description = "Also write a row per train.")
    @Nullable
    Path trains;

    @Option(names = "--malfunctions", paramLabel = "CSV", description = "Also write a row per malfunction.")
    @Nullable
    Path malfunctions;

    @Option(names = "--report", paramLabel = "HTML", description = "Also write a report of the findings.")
    @Nullable
    Path report;

    @Override
    int run(JsonLine result) {
        StudyDesign design = StudyJson.read(file).withEachScenario(ruleOptions::apply);
        design = policies.isEmpty()
                ? design
                : design.withPolicies(policies.stream().map(PolicyNames::find).toList());
        design = trains == null && malfunctions == null && report == null
                ? design.with(design.gathering().withDetails(0))
                : design;
        StudyPlan plan = new StudyPlan(seeds == null ? design : design.withSeeds(StudyDesign.firstSeeds(seeds)));
        Text.firstFew(plan.warnings()).forEach(this::warn);
        StudyChecks.idleSettings(plan).forEach(this::warn);
        StudyRun run = new StudyRun(plan);
        try (Progress progress = Notebook.progress("Episodes")) {
            Workers local = new Threads(plan, Threads.checked(threads));
            run.finish(Optional.of(out), SparkWorkers.isSubmitted() ? new SparkWorkers(plan) : local, progress);
            if (report != null) {
                new StudyPage(run.rows(), threads, progress).save(report);
            }
            if (trains != null) {
                CsvFiles.write(run.rows().trains(threads, progress), trains);
            }
            if (malfunctions != null) {
                CsvFiles.write(run.rows().malfunctions(threads, progress), malfunctions);
            }
        }
        plan.takeNotices().forEach(this::warn);
        List<Outcome> outcomes = run.rows().outcomes();
        outcomes.stream()
                .map(Outcome::error)
                .filter(error -> !error.isEmpty())
                .findFirst()
                .ifPresent(error -> warn("Some episodes failed; see the column \"error\". The first says: " + error));
        result.put("episodes", outcomes.size())
                .put("trainSteps", (double) run.trainSteps())
                .put("failed", (double) outcomes.stream()
                        .filter(outcome -> !outcome.error().isEmpty())
                        .count());
        return Main.DONE;
    }
}
