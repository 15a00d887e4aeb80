package org.flatland4j.analysis.internal.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.flatland4j.analysis.internal.delays.Attribution;
import org.flatland4j.analysis.internal.delays.LostSteps;
import org.flatland4j.analysis.internal.frames.Call;
import org.flatland4j.dispatch.internal.Policies;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.signalling.internal.Installation;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.StudyDesign;
import org.jspecify.annotations.Nullable;

/** Keeps the details of a study's first seeds as their episodes run. The episodes of a group share their undisturbed day. */
final class Gatherer {
    private static final int MOST_EPISODES = 2000;
    /** About 150 MB. */
    private static final double MOST_CALLS = 1_500_000;
    /** A recording of more steps of trains than this would crowd the other threads' out of memory. */
    private static final double MOST_TRAIN_STEPS = 20_000_000;

    /** The number of seeds whose details are kept. */
    final int seeds;

    private final StudyDesign design;
    private final List<ScenarioSpec> variants;
    private final Map<Integer, CompiledScenario> recorded = new ConcurrentHashMap<>();
    private final Map<Integer, List<Call>> timetables = new ConcurrentHashMap<>();
    private final Map<Integer, AtomicReference<@Nullable LostSteps>> usualDays = new ConcurrentHashMap<>();

    Gatherer(StudyDesign design, List<ScenarioSpec> variants) {
        this.design = design;
        this.variants = variants;
        double calls = design.policies().size()
                * variants.stream()
                        .flatMap(spec -> spec.trains().stream())
                        .mapToDouble(train -> 4 + train.stops().size())
                        .sum();
        boolean isSmall =
                variants.stream().allMatch(spec -> (double) spec.maxSteps() * spec.trainCount() <= MOST_TRAIN_STEPS);
        int asked = design.gathering().detailedSeeds();
        seeds = Math.min(
                design.seeds().size(),
                asked >= 0
                        ? asked
                        : isSmall ? (int) Math.min((double) MOST_EPISODES / design.groups(), MOST_CALLS / calls) : 0);
    }

    boolean covers(int episode) {
        return episode % design.seeds().size() < seeds;
    }

    CompiledScenario recorded(int episode) {
        return recorded.computeIfAbsent(
                design.variantOf(episode),
                variant -> new CompiledScenario(Settings.keeping(variants.get(variant), Integer.MAX_VALUE)));
    }

    List<Call> timetable(int episode) {
        return timetables.computeIfAbsent(design.variantOf(episode), variant -> Call.planned(variants.get(variant)));
    }

    /** A policy of the user's is not run for an undisturbed day, since it may learn or count as it runs. */
    Details of(int episode, Simulation simulation) {
        boolean isRecorded = !simulation.recording().isOff();
        return Details.of(
                simulation,
                timetable(episode),
                isRecorded ? new Attribution(simulation, () -> usualDay(episode, simulation)).delays() : List.of());
    }

    private Optional<LostSteps> usualDay(int episode, Simulation simulation) {
        if (!Policies.ignoresSeed(design.policies().get(design.policyOf(episode)))
                || simulation.spec().get(Installation.RADIO).isPresent()
                || !simulation.isOver()) {
            return LostSteps.undisturbed(simulation);
        }
        AtomicReference<@Nullable LostSteps> slot =
                usualDays.computeIfAbsent(episode / design.seeds().size(), group -> new AtomicReference<>());
        synchronized (slot) {
            if (slot.get() == null) {
                slot.set(LostSteps.undisturbed(simulation).orElse(null));
            }
            return Optional.ofNullable(slot.get());
        }
    }
}
