package org.flatland4j.analysis.internal.statistics;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.CauseModel;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.effects.CauseHazard;
import org.flatland4j.sim.internal.effects.Malfunction;
import tech.tablesaw.api.Table;

/** How often each named cause struck in some episodes, beside how often it was expected to, given where and when the trains ran. */
final class CauseCounts {
    private record Count(long observed, double expected, double steps) {
        Count plus(Count other) {
            return new Count(observed + other.observed, expected + other.expected, steps + other.steps);
        }
    }

    private final Map<String, Count> counts = new LinkedHashMap<>();

    static CauseCounts of(Simulation simulation) {
        CauseCounts result = new CauseCounts();
        List<CauseModel> causes = MalfunctionModel.of(simulation.spec().malfunctions()).causes;
        if (causes.isEmpty()) {
            return result;
        }
        List<CauseHazard> hazards = causes.stream()
                .map(cause ->
                        new CauseHazard(simulation.compiled(), simulation.malfunctionRisk(), cause, simulation.seed()))
                .toList();
        Map<Long, Malfunction> hits = new HashMap<>();
        int trains = simulation.trainCount();
        simulation.malfunctions().forEach(hit -> hits.put((long) hit.start() * trains + hit.train(), hit));
        double[] expected = new double[causes.size()];
        int[] state = new int[trains];
        int[] node = new int[trains];
        int[] left = new int[trains];
        simulation.replay((rows, step) -> {
            hazards.forEach(hazard -> hazard.begin(step));
            for (int train = 0; train < trains; train++) {
                if (step > simulation.firstStep()
                        && left[train] == 0
                        && simulation.malfunctionRisk().isInService(train, step, state[train])) {
                    Malfunction hit = hits.get((long) step * trains + train);
                    boolean inOrder = hit == null || hit.kind() == MalfunctionKind.BY_CAUSE;
                    for (int nth = 0; inOrder && nth < expected.length; nth++) {
                        expected[nth] += hazards.get(nth).chance(train, step, state[train], node[train]);
                        if (hit != null && hit.cause().equals(causes.get(nth).name())) {
                            hazards.get(nth).repair(train);
                            inOrder = false;
                        }
                    }
                }
                state[train] = rows.state(train).ordinal();
                node[train] = rows.node(train);
                left[train] = rows.malfunctionLeft(train);
            }
        });
        IntStream.range(0, expected.length)
                .forEach(nth -> result.counts.put(causes.get(nth).name(), new Count(0, expected[nth], 0)));
        simulation.malfunctions().stream()
                .filter(hit -> !hit.cause().isEmpty() && hit.start() > simulation.firstStep())
                .forEach(hit -> result.counts.merge(hit.cause(), new Count(1, 0, hit.duration()), Count::plus));
        return result;
    }

    void add(CauseCounts other) {
        other.counts.forEach((cause, count) -> counts.merge(cause, count, Count::plus));
    }

    Table table(ScenarioSpec spec) {
        return Frame.of("Malfunctions by cause", List.copyOf(counts.entrySet()))
                .texts("cause", Map.Entry::getKey)
                .ints("malfunctions", entry -> (int) entry.getValue().observed)
                .doubles("low", entry -> Poisson.low(entry.getValue().observed))
                .doubles("high", entry -> Poisson.high(entry.getValue().observed))
                .doubles("expected", entry -> entry.getValue().expected)
                .doubles("meanDuration", entry -> entry.getValue().steps / entry.getValue().observed)
                .table(spec);
    }
}
