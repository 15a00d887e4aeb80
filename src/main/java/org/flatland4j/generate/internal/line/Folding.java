package org.flatland4j.generate.internal.line;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Tile;

/** One try at laying a line and its branches along a serpentine. A station moves off its kilometre where it would meet a corner or other track. */
final class Folding {
    final TrackSheet sheet = new TrackSheet();
    final Map<Integer, Yard> yards = new HashMap<>();
    /** The cells of stations and their junctions. A crossing anywhere else is a bridge. */
    final Set<Cell> inStations = new HashSet<>();
    /** The cells that each section has too many, or too few. */
    final Map<LineTree.Section, Integer> errors = new HashMap<>();

    private final LineTree tree;
    private final Serpentine serpentine;
    private final double cellKilometres;
    private final BiFunction<Integer, Integer, Throat> throats;
    private final Map<Cell, Chain> owners = new HashMap<>();
    private final Map<Chain, Spine> spines = new HashMap<>();

    Folding(LineTree tree, Serpentine serpentine, double cellKilometres, BiFunction<Integer, Integer, Throat> throats) {
        this.tree = tree;
        this.serpentine = serpentine;
        this.cellKilometres = cellKilometres;
        this.throats = throats;
    }

    /** Lays all from a column of the first band on, and tells whether that gave sound track. */
    boolean lay(Chain main, int firstColumn) {
        spines.put(main, new Spine(serpentine, main, serpentine.cell(main.slot, firstColumn)));
        return main.all().allMatch(this::lay)
                && sheet.bits.values().stream().distinct().allMatch(bits -> new Tile(bits).isValid());
    }

    private boolean lay(Chain chain) {
        Spine spine = Objects.requireNonNull(spines.get(chain));
        if (!chain.isBranch && !place(chain, 0, 0)) {
            return false;
        }
        double km = 0;
        int before = 0;
        for (int nth = 1; nth < chain.stations.size(); nth++) {
            LineTree.Section section = chain.sections.get(nth - 1);
            int wantedBefore = (int) Math.round(km / cellKilometres);
            km += section.km();
            int wanted = (int) Math.round(km / cellKilometres);
            int least = (nth == 1 && chain.isBranch
                            ? 0
                            : before
                                    + throats.apply(chain.stations.get(nth - 1), chain.direction)
                                            .length())
                    + 1
                    + throats.apply(chain.stations.get(nth), -chain.direction).length();
            OptionalInt found = placeNear(chain, nth, Math.max(wanted, least), least);
            if (found.isEmpty()) {
                return false;
            }
            for (int track = 0; track < section.tracks(); track++) {
                sheet.draw(spine.waypoints(track, before, found.getAsInt()))
                        .forEach(cell -> owners.putIfAbsent(cell, chain));
            }
            errors.put(section, found.getAsInt() - before - (wanted - wantedBefore));
            before = found.getAsInt();
        }
        return true;
    }

    private OptionalInt placeNear(Chain chain, int nth, int wanted, int least) {
        Interrupts.check();
        for (int away = 0; away < 40 + 4 * serpentine.slots(); away++) {
            if (wanted - away >= least && place(chain, nth, wanted - away)) {
                return OptionalInt.of(wanted - away);
            }
            if (away > 0 && place(chain, nth, wanted + away)) {
                return OptionalInt.of(wanted + away);
            }
        }
        return OptionalInt.empty();
    }

    /** Draws a station at a place on its chain, if there is room for it and for the beginnings of its branches. */
    private boolean place(Chain chain, int nth, int index) {
        int station = chain.stations.get(nth);
        Spine spine = Objects.requireNonNull(spines.get(chain));
        Spine.Point point = spine.at(index);
        Yard yard = new Yard(
                point.cell(),
                chain.direction > 0 ? point.travel() : point.travel().opposite(),
                point.aside(),
                tree.station(station).platforms(),
                throats.apply(station, -1),
                throats.apply(station, 1));
        if (!spine.isStraight(
                        index - yard.throat(-chain.direction).length() - 1,
                        index + yard.throat(chain.direction).length() + 1)
                || yard.area()
                        .anyMatch(cell -> inStations.contains(cell)
                                || !owners.getOrDefault(cell, chain).equals(chain))) {
            return false;
        }
        Map<Chain, Spine> begun = new LinkedHashMap<>();
        Map<Cell, Chain> crossed = new HashMap<>();
        for (Chain branch : chain.branches) {
            if (branch.stations.get(0) == station) {
                int along = yard.throat(branch.direction).junction((int) begun.keySet().stream()
                        .filter(other -> other.direction == branch.direction)
                        .count());
                Spine start = new Spine(serpentine, branch, yard, along, branch.slot - chain.slot);
                int end = along + Math.abs(branch.slot - chain.slot);
                if (!point.inSlot() || !meetsSlot(branch, start.at(end).cell(), yard.forward())) {
                    return false;
                }
                IntStream.rangeClosed(along + 2, end).mapToObj(start::at).forEach(across -> Stream.of(
                                across.cell(),
                                across.cell().neighbour(yard.forward()),
                                across.cell().neighbour(yard.forward().opposite()))
                        .forEach(cell -> crossed.put(cell, branch)));
                begun.put(branch, start);
            }
        }
        if (crossed.keySet().stream()
                .anyMatch(cell -> inStations.contains(cell)
                        || !owners.getOrDefault(cell, chain).equals(chain))) {
            return false;
        }
        owners.putAll(crossed);
        spines.putAll(begun);
        yard.area().forEach(inStations::add);
        yard.draw(sheet);
        yards.put(station, yard);
        return true;
    }

    private boolean meetsSlot(Chain branch, Cell cell, Heading forward) {
        return IntStream.rangeClosed(-3, 2)
                .mapToObj(along ->
                        new Cell(cell.row() + along * forward.rowStep(), cell.col() + along * forward.colStep()))
                .allMatch(near -> serpentine.onward(branch.slot, near).equals(Optional.of(forward)));
    }
}
