package org.flatland4j.analysis.internal.statistics;

import static org.flatland4j.sim.internal.Codes.DONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.flatland4j.analysis.internal.frames.MalfunctionFrames;
import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.effects.Malfunction;
import org.flatland4j.sim.internal.effects.MalfunctionRisk;
import org.flatland4j.sim.internal.record.StepRows;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.IntColumn;

/** Goes through a recorded episode, and finds the steps in which each kind of malfunction could strike each train. */
final class Exposure {
    private static final MalfunctionKind[] KINDS = MalfunctionKind.values();

    private final Simulation simulation;
    private final MalfunctionModel model;
    private final MalfunctionRisk risk;
    private final List<Source> sources;
    private final boolean arrivedTrainsUseLimits;
    private final Map<MalfunctionKind, MalfunctionSample> samples = new EnumMap<>(MalfunctionKind.class);

    /** By kind and train, the steps at risk since the last malfunction of that kind. */
    private final int[][] age;

    // The trains as they go into the step.
    private final int[] state;
    private final int[] node;
    private final int[] left;

    // For the train at hand: the sources that may draw for it, and those of them that its hit can come from.
    private final List<Source> drawing = new ArrayList<>();
    private final List<Source> causes = new ArrayList<>();
    private final @Nullable Malfunction[] hits;
    private int logged;

    private Exposure(Simulation simulation) {
        this.simulation = simulation;
        model = MalfunctionModel.of(simulation.spec().malfunctions());
        risk = simulation.malfunctionRisk();
        sources = Source.inOrder(model);
        arrivedTrainsUseLimits = simulation.compiled().ruleSet.drawsFromTables()
                && sources.stream().anyMatch(Source::hasLimit);
        int trains = simulation.trainCount();
        age = new int[KINDS.length][trains];
        state = new int[trains];
        node = new int[trains];
        left = new int[trains];
        hits = new Malfunction[trains];
        for (MalfunctionKind kind : KINDS) {
            samples.put(
                    kind,
                    new MalfunctionSample(
                            kind, !model.effects.isEmpty() || !model.causes.isEmpty(), simulation.time()));
        }
    }

    /** The samples of an episode, one for every kind. */
    static Map<MalfunctionKind, MalfunctionSample> of(Simulation simulation) {
        Exposure exposure = new Exposure(simulation);
        exposure.skipForgottenSteps();
        simulation.replay(exposure::visit);
        exposure.finish();
        return exposure.samples;
    }

    private MalfunctionSample sample(MalfunctionKind kind) {
        return Objects.requireNonNull(samples.get(kind));
    }

    private void skipForgottenSteps() {
        List<Malfunction> log = simulation.malfunctions();
        for (; logged < log.size() && log.get(logged).start() <= simulation.firstStep(); logged++) {
            MalfunctionKind kind = log.get(logged).kind();
            List<Source> ofKind =
                    sources.stream().filter(source -> source.kind == kind).toList();
            ofKind.forEach(source -> source.count(ofKind.size() == 1));
        }
        if (simulation.firstStep() > simulation.compiled().firstStep) {
            sources.forEach(Source::allowForUnseenHits);
        }
    }

    private void visit(StepRows rows, int step) {
        List<Malfunction> log = simulation.malfunctions();
        Arrays.fill(hits, null);
        for (; logged < log.size() && log.get(logged).start() <= step; logged++) {
            hits[log.get(logged).train()] = log.get(logged);
        }
        // By number, since a limit can be used up in the middle of a step.
        for (int train = 0; train < state.length; train++) {
            if (step > simulation.firstStep() && left[train] == 0 && !risk.spares(train, step)) {
                if (state[train] != DONE) {
                    expose(train, step, hits[train]);
                } else if (arrivedTrainsUseLimits) {
                    countHitAfterArrival(train, step, rows.malfunctionLeft(train) + 1);
                }
            }
            state[train] = rows.state(train).ordinal();
            node[train] = rows.node(train);
            left[train] = rows.malfunctionLeft(train);
        }
    }

    private void expose(int train, int step, @Nullable Malfunction hit) {
        if (hit != null && hit.kind() == MalfunctionKind.SCRIPTED) {
            return;
        }
        findDrawing(train, step);
        causes.clear();
        for (Source source : drawing) {
            if (hit != null && source.kind == hit.kind() && source.canGive(hit.duration())) {
                causes.add(source);
            }
        }
        // A bit per kind. A source has its turn unless an earlier one has struck.
        int certain = hit == null ? 0 : bit(hit.kind());
        int possible = certain;
        int causesPassed = 0;
        for (Source source : drawing) {
            certain |= causesPassed == 0 && !source.mayBeUsedUp() ? bit(source.kind) : 0;
            possible |= bit(source.kind);
            if (causes.contains(source) && ++causesPassed == causes.size()) {
                break;
            }
        }
        // The named causes draw last.
        if (hit == null && !model.causes.isEmpty() && risk.isInService(train, step, state[train])) {
            certain |= bit(MalfunctionKind.BY_CAUSE);
        }
        for (MalfunctionKind kind : KINDS) {
            if ((certain & bit(kind)) != 0) {
                age[kind.ordinal()][train]++;
                sample(kind).atRisk[step]++;
            } else if ((possible & bit(kind)) != 0) {
                sample(kind).riskIsKnown = false;
            }
        }
        if (hit != null) {
            causes.forEach(source -> source.count(causes.size() == 1));
            endSpell(hit.kind(), train, step, hit.duration());
        }
    }

    private static int bit(MalfunctionKind kind) {
        return 1 << kind.ordinal();
    }

    private void findDrawing(int train, int step) {
        drawing.clear();
        for (Source source : sources) {
            if (source.effect == null
                    ? risk.threatens(train, step, state[train], node[train], left[train])
                    : step >= source.effect.firstStep()
                            && !source.isUsedUp()
                            && risk.meets(source.effect.condition(), train, state[train], node[train])) {
                drawing.add(source);
            }
        }
    }

    /** Under Flatland 4 such a hit is no malfunction, but counts towards a limit. Only the train's counter shows it, and not if it lasts one step. */
    private void countHitAfterArrival(int train, int step, int duration) {
        findDrawing(train, step);
        drawing.removeIf(source -> !source.canGive(duration));
        boolean mayBePlain =
                model.isPlain() && model.rate > 0 && duration > model.minDuration && duration <= model.maxDuration + 1;
        drawing.forEach(source -> source.count(duration > 1 && drawing.size() == 1 && !mayBePlain));
    }

    private void endSpell(MalfunctionKind kind, int train, int step, int duration) {
        sample(kind).spells.add(new MalfunctionSample.Spell(train, age[kind.ordinal()][train], step, duration));
        age[kind.ordinal()][train] = 0;
    }

    private void finish() {
        for (MalfunctionKind kind : KINDS) {
            for (int train = 0; train < state.length; train++) {
                if (age[kind.ordinal()][train] > 0) {
                    endSpell(kind, train, simulation.time(), 0);
                }
            }
        }
        List<Malfunction> log = simulation.malfunctions();
        IntColumn served = MalfunctionFrames.of(simulation).intColumn("stepsServed");
        for (int number = 0; number < log.size(); number++) {
            Malfunction malfunction = log.get(number);
            if (malfunction.start() > simulation.firstStep()) {
                sample(malfunction.kind()).stepsServed += served.getInt(number);
                if (malfunction.kind() == MalfunctionKind.SCRIPTED) {
                    // One that was just injected begins in the step to come.
                    endSpell(
                            malfunction.kind(),
                            malfunction.train(),
                            Math.min(malfunction.start(), simulation.time()),
                            malfunction.duration());
                }
            }
        }
    }
}
