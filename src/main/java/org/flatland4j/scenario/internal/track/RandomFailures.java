package org.flatland4j.scenario.internal.track;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.CauseModel;
import org.flatland4j.scenario.internal.malfunctions.Frequency;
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
        if (!model.isRateAndDurations()
                || model.place == MalfunctionModel.Place.STATIONS
                || model.place == MalfunctionModel.Place.DEPARTURE) {
            throw new FlatlandException(
                    "Track failures take only a rate and durations, but were given: " + draws + ".",
                    "Give a model such as every(5000).lasting(20, 50). The rate is for each cell.");
        }
        for (CauseModel cause : model.causes) {
            if (cause.isOfTrains()) {
                throw new FlatlandException(
                        "Track cannot fail by the cause " + Text.quote(cause.name())
                                + ", which has wear, onlyAtStations() or a factor for trains.",
                        "For track, give only factors for times, places and bursts.");
            }
        }
        // Track is always in service.
        draws = draws.with(copy -> copy.place = MalfunctionModel.Place.ANYWHERE);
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

    /** The failures of a scenario's track, with whatever is in real time turned into its steps. */
    public static RandomFailures in(ScenarioSpec spec, Malfunctions draws, boolean switchesOnly, List<Cell> cells) {
        RandomFailures given = new RandomFailures(draws, switchesOnly, cells, List.of());
        new TrackPlan(List.of(), Optional.of(given), UnreliableSwitches.NONE).requireFit(spec.rails());
        return new RandomFailures(
                Frequency.forCells(
                        draws, spec, given.cellsAtRisk(Network.of(spec.rails()).index()).length),
                switchesOnly,
                cells,
                List.of());
    }

    /** The causes that draw beside the plain rate. */
    public List<CauseModel> causes() {
        return MalfunctionModel.of(draws).causes;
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
        if (!causes().isEmpty()) {
            return "track failures caused by "
                    + Text.list(causes().stream().map(CauseModel::name).toList());
        }
        return "a failure per " + (switchesOnly ? "switch" : cells.isEmpty() ? "cell" : "chosen cell") + " every "
                + Text.number(1 / draws.rate()) + " steps";
    }
}
