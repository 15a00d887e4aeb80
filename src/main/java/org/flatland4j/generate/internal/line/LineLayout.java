package org.flatland4j.generate.internal.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.Tile;
import org.flatland4j.rail.TileKind;
import org.flatland4j.scenario.ScenarioClock;

/**
 * The railway of a line, folded to fit a screen.
 *
 * @param worstError the most cells that a section has too many or too few
 * @param warnings on sections that are too short for their switches
 */
public record LineLayout(Railway railway, int worstError, List<String> warnings) {
    private static final int[] STEP_SECONDS = {30, 20, 15, 10, 5, 3, 2};
    private static final int CELLS_IN_A_SHORT_SECTION = 4;
    private static final int MAX_CELLS = 100_000;
    private static final int HARMLESS_SECONDS = 30;
    // Shorter steps and more cells than these would cost more than the accuracy is worth.
    private static final int FINEST_STEP_FOR_ACCURACY = 5;
    private static final int MOST_CELLS_FOR_ACCURACY = 3000;

    /** A line of up to so many columns is not folded. */
    private static final int COLUMNS_OF_A_SCREEN = 64;

    private static final double ASPECT = 1.9;
    /** What one more column of the picture is worth, in cells of misplaced stations. */
    private static final double COST_OF_A_COLUMN = 0.25;

    private static final int WIDTHS_TRIED = 24;
    private static final int MARGIN = 2;

    /** The coarsest clock with a top speed by which nine in ten sections have room for their switches, and none changes a running time much. */
    public static ScenarioClock clockFor(
            LineTree tree, Set<LineTree.Reversal> reversals, int startSecond, int kilometresPerHour) {
        double[] lengths = tree.sections().stream()
                .mapToDouble(LineTree.Section::km)
                .sorted()
                .toArray();
        double longestCell = lengths[lengths.length / 10] / CELLS_IN_A_SHORT_SECTION;
        double shortestCell = Arrays.stream(lengths).sum() / MOST_CELLS_FOR_ACCURACY;
        return Arrays.stream(STEP_SECONDS)
                .mapToObj(step -> new ScenarioClock(startSecond, step, step * kilometresPerHour / 3600.0))
                .filter(clock -> clock.cellKilometres() <= longestCell)
                .filter(clock -> clock.stepSeconds() <= FINEST_STEP_FOR_ACCURACY
                        || clock.cellKilometres() <= shortestCell
                        || isAccurate(tree, reversals, clock))
                .findFirst()
                .orElseGet(() -> new ScenarioClock(startSecond, 2, 2 * kilometresPerHour / 3600.0));
    }

    private static boolean isAccurate(LineTree tree, Set<LineTree.Reversal> reversals, ScenarioClock clock) {
        try {
            return of(tree, reversals, clock.cellKilometres()).worstError * clock.stepSeconds() <= HARMLESS_SECONDS;
        } catch (FlatlandException tooCoarse) {
            return false;
        }
    }

    /** Lays the line out with cells of a length. Separate lines lie one below the other. */
    public static LineLayout of(LineTree tree, Set<LineTree.Reversal> reversals, double cellKilometres) {
        double km = tree.sections().stream().mapToDouble(LineTree.Section::km).sum();
        if (km / cellKilometres > MAX_CELLS) {
            throw new FlatlandException(
                    "A line of " + Text.number(km) + " km has more than " + Text.grouped(MAX_CELLS) + " cells of "
                            + Text.number(cellKilometres) + " km.",
                    "Check that its distances are in kilometres, or give a clock with longer cells.");
        }
        Map<List<Integer>, Throat> throats = new HashMap<>();
        List<Folding> lines = tree.lines().stream()
                .map(stations -> best(
                        tree,
                        Chain.mainLine(tree, stations),
                        cellKilometres,
                        (station, side) -> throats.computeIfAbsent(
                                List.of(station, side),
                                key -> Throat.of(tree, station, side, reversals, cellKilometres))))
                .toList();
        return new LineLayout(
                railway(tree, lines),
                lines.stream()
                        .flatMap(line -> line.errors.values().stream())
                        .mapToInt(Math::abs)
                        .max()
                        .orElse(0),
                warnings(tree, lines, cellKilometres));
    }

    private static Folding best(
            LineTree tree, Chain main, double cellKilometres, BiFunction<Integer, Integer, Throat> throats) {
        int firstSlot = main.all()
                .mapToInt(chain -> chain.slot - chain.halfWidth())
                .min()
                .orElseThrow();
        int slots = main.all()
                        .mapToInt(chain -> chain.slot + chain.halfWidth())
                        .max()
                        .orElseThrow()
                - firstSlot
                + 1;
        double cells = main.km() / cellKilometres;
        double fitting = Math.max(COLUMNS_OF_A_SCREEN * 0.8, Math.sqrt(cells * slots * ASPECT));
        int endless = 10 * MAX_CELLS;
        IntStream widths = IntStream.range(0, WIDTHS_TRIED)
                .map(nth -> (int) (fitting * (0.75 + 0.75 * nth / WIDTHS_TRIED)))
                .filter(width -> width < cells)
                .distinct();
        return IntStream.concat(IntStream.of(endless), widths)
                .mapToObj(width -> {
                    Folding folding =
                            new Folding(tree, new Serpentine(width, firstSlot, slots), cellKilometres, throats);
                    return Optional.of(folding).filter(tried -> tried.lay(main, width == endless ? endless / 2 : 1));
                })
                .flatMap(Optional::stream)
                .min(Comparator.comparingDouble(LineLayout::cost))
                .orElseThrow(() -> new FlatlandException(
                        "The junctions on the line of "
                                + Text.quote(tree.station(main.stations.get(0)).station())
                                + " lie too close together to be laid out.",
                        "Give a clock with shorter cells, or leave a branch out."));
    }

    private static double cost(Folding folding) {
        double screen = Math.max(span(folding.sheet.columns()), ASPECT * span(folding.sheet.rows()));
        return folding.errors.values().stream().mapToInt(Math::abs).sum()
                + COST_OF_A_COLUMN * Math.max(COLUMNS_OF_A_SCREEN, screen);
    }

    private static int span(IntSummaryStatistics range) {
        return range.getMax() - range.getMin() + 1;
    }

    private static Railway railway(LineTree tree, List<Folding> lines) {
        int rows = lines.stream()
                .mapToInt(line -> span(line.sheet.rows()) + 2 * MARGIN)
                .sum();
        int columns = lines.stream()
                        .mapToInt(line -> span(line.sheet.columns()))
                        .max()
                        .orElseThrow()
                + 2 * MARGIN;
        int[][] bits = RailGrid.empty(rows, columns).toMatrix();
        List<Cell> bridges = new ArrayList<>();
        SortedMap<Integer, Station> stations = new TreeMap<>();
        int top = MARGIN;
        for (Folding line : lines) {
            int down = top - line.sheet.rows().getMin();
            int right = MARGIN - line.sheet.columns().getMin();
            UnaryOperator<Cell> moved = cell -> new Cell(cell.row() + down, cell.col() + right);
            line.sheet.bits.forEach((cell, tile) -> {
                bits[cell.row() + down][cell.col() + right] = tile;
                if (Integer.bitCount(tile) == 4
                        && !line.inStations.contains(cell)
                        && new Tile(tile).kind() == TileKind.DIAMOND_CROSSING) {
                    bridges.add(moved.apply(cell));
                }
            });
            line.yards.forEach((station, yard) -> stations.put(
                    station,
                    yard.station(
                            tree.station(station).station(),
                            tree.sections(station).stream().anyMatch(section -> section.tracks() == 2),
                            moved)));
            top += span(line.sheet.rows()) + 2 * MARGIN;
        }
        bridges.sort(Comparator.comparingInt(Cell::row).thenComparingInt(Cell::col));
        return new Railway(RailGrid.of(bits).withBridges(bridges), List.copyOf(stations.values()));
    }

    /** A section may be off by as much as a corner takes without a word, as the next one makes up for it. */
    private static List<String> warnings(LineTree tree, List<Folding> lines, double cellKilometres) {
        List<Map.Entry<LineTree.Section, Integer>> wrong = lines.stream()
                .flatMap(line -> line.errors.entrySet().stream())
                .filter(error -> Math.abs(error.getValue()) > 2 && Math.abs(error.getValue()) * cellKilometres > 1)
                .sorted(Comparator.<Map.Entry<LineTree.Section, Integer>>comparingInt(
                                error -> -Math.abs(error.getValue()))
                        .thenComparingInt(error -> error.getKey().from())
                        .thenComparingInt(error -> error.getKey().to()))
                .toList();
        return wrong.stream()
                .limit(1)
                .map(worst -> "To make room for switches and corners, " + Text.count(wrong.size(), "section")
                        + " had to change by more than 1 km. The most is that from "
                        + tree.station(worst.getKey().from()).station() + " to "
                        + tree.station(worst.getKey().to()).station() + ", by "
                        + Text.number(worst.getValue() * cellKilometres)
                        + " km. A clock with shorter cells lessens that.")
                .toList();
    }
}
