package org.flatland4j.analysis.internal.statistics;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Parallel;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.Frequency;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.Simulation;
import tech.tablesaw.api.Table;

/** The malfunctions of some episodes by kind, each kind beside its model. Immutable. */
public final class KindFits {
    /** The model that the episodes ran with, whatever they are compared with. */
    private final ScenarioSpec spec;

    private final CauseCounts causes;
    private final MalfunctionModel own;

    private final Map<MalfunctionKind, ModelFit> fits = new EnumMap<>(MalfunctionKind.class);

    private KindFits(ScenarioSpec spec, CauseCounts causes, Function<MalfunctionKind, ModelFit> fit) {
        this.spec = spec;
        this.causes = causes;
        own = MalfunctionModel.of(spec.malfunctions());
        Stream.of(MalfunctionKind.values()).forEach(kind -> fits.put(kind, fit.apply(kind)));
    }

    private static KindFits of(ScenarioSpec spec, Map<MalfunctionKind, MalfunctionSample> samples, CauseCounts causes) {
        MalfunctionModel model = MalfunctionModel.of(spec.malfunctions());
        return new KindFits(
                spec,
                causes,
                kind -> new ModelFit(Objects.requireNonNull(samples.get(kind)), KindModels.of(model, kind)));
    }

    /** The malfunctions of one episode. */
    public static KindFits of(Simulation simulation) {
        return of(simulation.spec(), Exposure.of(simulation), CauseCounts.of(simulation));
    }

    /** The pooled malfunctions of the episodes with the seeds from 0 on. */
    public static KindFits of(ScenarioSpec spec, Policy policy, int episodes, Progress progress) {
        if (episodes < 1) {
            throw new FlatlandException(
                    "Statistics cannot come from " + episodes + " episodes.", "Give 1 or more, such as 100.");
        }
        CompiledScenario compiled = new CompiledScenario(Settings.keeping(spec.withSeed(0), Integer.MAX_VALUE));
        Map<MalfunctionKind, MalfunctionSample> pooled = new EnumMap<>(MalfunctionKind.class);
        CauseCounts causes = new CauseCounts();
        Parallel.inOrder(
                episodes,
                Runtime.getRuntime().availableProcessors(),
                seed -> {
                    Simulation episode = new EpisodeRunner(new Simulation(compiled, seed)).run(policy);
                    return Map.entry(Exposure.of(episode), CauseCounts.of(episode));
                },
                (samples, seed) -> {
                    samples.getKey().forEach((kind, sample) -> pooled.merge(kind, sample, MalfunctionSample::add));
                    causes.add(samples.getValue());
                    progress.update(seed + 1L, episodes);
                });
        return of(spec, pooled, causes);
    }

    /** Whether the scenario has effects. */
    public boolean hasEffects() {
        return !own.effects.isEmpty();
    }

    /** The kind to show unless another is asked for: the plain malfunctions, or else those of the first effect. */
    public MalfunctionKind mainKind() {
        return hasEffects() && !KindModels.has(own, MalfunctionKind.RANDOM)
                ? own.effects.get(0).kind()
                : hasCauses() && !KindModels.has(own, MalfunctionKind.RANDOM)
                        ? MalfunctionKind.BY_CAUSE
                        : MalfunctionKind.RANDOM;
    }

    /** The sample and the model of one kind. */
    public ModelFit get(MalfunctionKind kind) {
        return Objects.requireNonNull(fits.get(kind));
    }

    /** Throws unless the scenario draws malfunctions of this kind. */
    public void requireDrawn(MalfunctionKind kind) {
        List<MalfunctionKind> drawn = fits.keySet().stream()
                .filter(other -> other != MalfunctionKind.SCRIPTED && KindModels.has(own, other))
                .toList();
        if (!drawn.contains(kind)) {
            throw new FlatlandException(
                    kind == MalfunctionKind.SCRIPTED
                            ? "SCRIPTED malfunctions are not drawn, so they have no rate and no model."
                            : "The scenario draws no malfunctions of the kind " + kind + ".",
                    (kind == MalfunctionKind.SCRIPTED ? "Use kinds() for their number and duration. " : "")
                            + (drawn.isEmpty()
                                    ? "For statistics, give the scenario a model such as malfunctions(every(200))."
                                    : "Choose from " + Text.list(drawn) + "."));
        }
    }

    /** These samples beside another model. One with effects speaks for every kind, and a plain one only for the kind that is shown. */
    public KindFits against(Malfunctions model, MalfunctionKind shown) {
        MalfunctionModel other = MalfunctionModel.of(Frequency.forTrains(model, spec));
        return new KindFits(spec, causes, kind -> {
            if (!other.effects.isEmpty()) {
                return new ModelFit(get(kind).sample(), KindModels.of(other, kind));
            }
            return kind == shown
                    ? new ModelFit(get(kind).sample(), KindModels.of(other, MalfunctionKind.RANDOM))
                    : get(kind);
        });
    }

    /** A row per kind that the scenario has or that occurred. */
    public Table table() {
        record Row(MalfunctionSample sample, Estimate rate, double configured) {}
        List<Row> rows = fits.values().stream()
                .filter(fit ->
                        KindModels.has(own, fit.sample().kind) || fit.sample().durations().length > 0)
                .map(fit -> new Row(fit.sample(), fit.sample().rate(fit.sample().lastStep()), fit.rate()))
                .toList();
        // The steps of many episodes can be more than an int holds.
        return Frame.of(
                        "Malfunctions by kind, from "
                                + Text.count(get(mainKind()).sample().episodes, "episode"),
                        rows)
                .texts("kind", row -> row.sample.kind)
                .ints("malfunctions", row -> row.sample.durations().length)
                .doubles(
                        "stepsAtRisk",
                        row -> row.sample.riskIsKnown
                                ? (double) row.sample.stepsAtRisk(row.sample.lastStep())
                                : Double.NaN)
                .doubles("rate", row -> row.rate.value())
                .doubles("low", row -> row.rate.low())
                .doubles("high", row -> row.rate.high())
                .doubles("configured", Row::configured)
                .doubles("meanDuration", row -> Estimate.ofMean(row.sample.durations())
                        .value())
                .doubles("stepsServed", row -> (double) row.sample.stepsServed)
                .table();
    }

    /** Whether the scenario has named causes. */
    public boolean hasCauses() {
        return !own.causes.isEmpty();
    }

    /** A row for each named cause. */
    public Table causes() {
        return causes.table(spec);
    }

    /** A warning if a part of another model would play no role in a comparison with it. */
    public List<String> ignoredIn(Malfunctions model) {
        MalfunctionModel other = MalfunctionModel.of(model);
        List<String> parts = new ArrayList<>();
        if (other.share != own.share && other.share < 1) {
            parts.add("the share of the trains that it affects");
        }
        if (other.place != own.place && other.place != MalfunctionModel.Place.ANYWHERE) {
            parts.add("where or when it strikes");
        }
        if (!other.causes.isEmpty()) {
            parts.add("its causes");
        }
        if (!other.scripted.isEmpty()) {
            parts.add("its scripted malfunctions");
        }
        if (other.rule.isPresent()) {
            parts.add("its rule");
        }
        return parts.isEmpty()
                ? List.of()
                : List.of(
                        "Only the model's rates and durations are compared, over the steps at risk of the scenario's own model. Not compared: "
                                + Text.list(parts) + ".");
    }
}
