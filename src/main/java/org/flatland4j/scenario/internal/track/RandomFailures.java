package org.flatland4j.scenario.internal.track;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;

/**
 * Track that fails by chance.
 *
 * @param draws the rate for each cell and step, and the durations
 * @param switchesOnly whether only switches fail
 * @param cells the cells that can fail; none for all
 * @param spared draws that are let pass, as failures that would have had no effect
 */
public record RandomFailures(Malfunctions draws, boolean switchesOnly, List<Cell> cells, List<Spared> spared) {
    /** A failure that is drawn for a cell in a step, but does not close it. */
    public record Spared(Cell cell, int start) {}

    /** Refuses settings that only make sense for trains. */
    public RandomFailures {
        MalfunctionModel model = MalfunctionModel.of(draws);
        if (!model.with(copy -> copy.durations = Optional.empty()).isPlain() || !model.effects.isEmpty()) {
            throw new FlatlandException(
                    "Track failures take only a rate and durations, but were given: " + draws + ".",
                    "Give a model such as every(5000).lasting(20, 50). The rate is for each cell.");
        }
        cells = List.copyOf(new LinkedHashSet<>(cells));
        spared = List.copyOf(spared);
    }

    /** The numbers of the rail cells that can fail, sorted. */
    public int[] cellsAtRisk(RailIndex index) {
        IntStream chosen = cells.isEmpty()
                ? IntStream.range(0, index.cellCount())
                : cells.stream().mapToInt(index::number);
        return chosen.filter(cell -> !switchesOnly || Nodes.allOf(cell).anyMatch(node -> index.exitCount(node) > 1))
                .sorted()
                .toArray();
    }

    /** Without the failure that begins in a cell and step. All other draws stay the same. */
    public RandomFailures except(Cell cell, int start) {
        return new RandomFailures(
                draws,
                switchesOnly,
                cells,
                Stream.concat(spared.stream(), Stream.of(new Spared(cell, start)))
                        .toList());
    }

    @Override
    public String toString() {
        return "a failure per " + (switchesOnly ? "switch" : cells.isEmpty() ? "cell" : "chosen cell") + " every "
                + Text.number(1 / draws.rate()) + " steps";
    }
}
