package org.flatland4j.analysis.internal.study;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.notices.NoticeDigest;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Memory;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.signalling.internal.Installation;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Gathering;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.StudyDesign;
import org.flatland4j.transport.internal.Demand;

/** A study made ready to run. Any thread can run any of its episodes. */
public final class StudyPlan {
    private static final List<String> KEYS = List.of("episode", "scenario", "policy", "seed", "study");

    /** What it consists of. */
    public final StudyDesign design;

    /** Each scenario with each combination of the settings. */
    public final List<ScenarioSpec> variants;

    final List<String> scenarioNames;
    final List<String> policyNames;
    final List<String> extras;
    private final List<Measure> measures;

    private final List<CompiledScenario> unrecorded;
    final Gatherer gatherer;
    private final NoticeDigest notices = new NoticeDigest();

    /** Applies the settings, so that a mistake in them shows before anything runs. */
    public StudyPlan(StudyDesign design) {
        if (design.policies().isEmpty()) {
            throw new FlatlandException(
                    "The study has no policy.",
                    "Give at least one, such as avoid-deadlocks: with .policies(...), or --policy on the command line.");
        }
        // Setting a seed drops the random state that a file may have brought.
        variants = IntStream.range(0, design.variants())
                .mapToObj(variant -> design.variant(variant).withSeed(0))
                .toList();
        measures = Measure.of(variants, design.policies(), design.gathering());
        extras = measures.stream().flatMap(measure -> measure.names().stream()).toList();
        List<String> taken = Stream.concat(KEYS.stream(), columns().stream())
                .map(Text::normal)
                .toList();
        for (Gathering.Custom measure : design.gathering().measures()) {
            if (measure.name().isBlank() || Collections.frequency(taken, Text.normal(measure.name())) > 1) {
                throw new FlatlandException(
                        "A measure cannot be called " + Text.quote(measure.name())
                                + ", which the results use for another column.",
                        "Choose another name.");
            }
        }
        for (StudyDesign.Factor factor : design.factors()) {
            if (factor.name().isBlank()
                    || Stream.concat(KEYS.stream(), columns().stream().filter(name -> !name.equals("trains")))
                            .anyMatch(factor.name()::equalsIgnoreCase)) {
                throw new FlatlandException(
                        "A setting cannot be called " + Text.quote(factor.name())
                                + ", which the results use for a column of their own.",
                        "Choose another name.");
            }
        }
        this.design = design;
        scenarioNames = distinct(design.scenarios().stream()
                .map(spec -> spec.name().isEmpty() ? "scenario" : spec.name())
                .toList());
        policyNames = distinct(design.policies().stream().map(Policy::nameOf).toList());
        unrecorded = variants.stream()
                .map(spec -> new CompiledScenario(Settings.keeping(
                        spec,
                        spec.get(Demand.LOADS).isEmpty()
                                        && design.gathering().measures().isEmpty()
                                ? 0
                                : Integer.MAX_VALUE)))
                .toList();
        gatherer = new Gatherer(design, variants);
    }

    /** The columns of its outcomes. */
    List<String> columns() {
        return Outcome.columns(extras);
    }

    private static List<String> distinct(List<String> names) {
        return IntStream.range(0, names.size())
                .mapToObj(i ->
                        Collections.frequency(names, names.get(i)) > 1 ? names.get(i) + " " + (i + 1) : names.get(i))
                .toList();
    }

    /** The column of a factor. A number of trains that is varied stands beside the one that is counted. */
    String columnOf(StudyDesign.Factor factor) {
        return factor.name().equalsIgnoreCase("trains") ? "trainsAsked" : factor.name();
    }

    /** Runs an episode, with a recording only if its loads need one. A failure becomes its outcome. */
    public Outcome run(int episode) {
        boolean isDetailed = gatherer.covers(episode);
        CompiledScenario compiled = isDetailed ? gatherer.recorded(episode) : unrecorded.get(design.variantOf(episode));
        Simulation simulation = null;
        try {
            simulation = new Simulation(compiled, design.seedOf(episode));
            EpisodeRunner runner = new EpisodeRunner(simulation);
            runner.run(design.policies().get(design.policyOf(episode)));
            notices.add(episode, simulation);
            return Outcome.of(
                    runner, measures, isDetailed ? Optional.of(gatherer.of(episode, simulation)) : Optional.empty());
        } catch (CancellationException interrupt) {
            throw interrupt;
        } catch (RuntimeException | StackOverflowError | AssertionError failure) {
            // A lack of memory says nothing about the episode, and must not be saved as its result.
            if (Memory.ranOutIn(failure)) {
                throw Memory.exhausted();
            }
            return Outcome.failed(
                    simulation == null ? 0 : simulation.time(),
                    compiled.trainCount,
                    extras.size(),
                    Text.shorten(failure instanceof FlatlandException known ? known.problem() : failure.toString(), 500)
                            .replaceAll("\\s+", " ")
                            .strip());
        }
    }

    /** Runs an episode again with its recording: to its end, or to just before the step that failed. */
    public EpisodeRunner replay(int episode, Outcome outcome) {
        EpisodeRunner runner = new EpisodeRunner(new Simulation(
                new CompiledScenario(variants.get(design.variantOf(episode)).withSeed(design.seedOf(episode))),
                design.seedOf(episode)));
        try {
            runner.run(
                    design.policies().get(design.policyOf(episode)),
                    Math.max(0, outcome.steps() - runner.simulation().time()),
                    Progress.NONE);
        } catch (FlatlandException failure) {
            if (outcome.error().isEmpty() || Memory.ranOutIn(failure)) {
                throw failure;
            }
        }
        if (outcome.error().isEmpty() && !outcome.isRepeatedBy(runner.simulation())) {
            throw new FlatlandException(
                    "Episode " + episode
                            + " ends otherwise when it is run again, so its details would not be those of the study.",
                    StudyChecks.WITHOUT_MEMORY);
        }
        return runner;
    }

    /** What tells this study from another: its scenarios, settings, policies and seeds. */
    List<String> identity() {
        return List.of(
                design.scenarios().stream()
                        .map(spec -> spec.name() + ScenarioFiles.fingerprint(spec.withSeed(0)))
                        .toList()
                        .toString(),
                design.factors().stream()
                                .map(factor -> factor.name() + factor.values())
                                .toList()
                        + (design.factors().isEmpty()
                                ? ""
                                : variants.stream()
                                        .map(ScenarioFiles::fingerprint)
                                        .toList()
                                        .toString()),
                policyNames
                        + design.policies().stream().map(Installation::layoutId).collect(Collectors.joining()),
                design.seeds().toString());
    }

    /** One notice of each kind, from the episodes that were run on this machine since the last call. */
    public List<String> takeNotices() {
        return notices.take(episode -> "Episode " + episode + " (" + policyNames.get(design.policyOf(episode)) + ")");
    }

    /** The doubts about its scenarios. */
    public List<String> warnings() {
        return design.scenarios().stream()
                .flatMap(spec -> spec.warnings().stream())
                .distinct()
                .toList();
    }
}
