package org.flatland4j.rail;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.internal.Bits;

/**
 * Rails as a picture in text, a character per cell. Each box-drawing character is exactly one tile. The keyboard
 * characters take their shape from their neighbours.
 */
final class TrackText {
    /** Each kind's characters, by clockwise quarter turns. A switch has its trunk heavy, and a single slip its curve. */
    private static final Map<TileKind, String> SHAPES = Map.of(
            TileKind.EMPTY,
            ".",
            TileKind.STRAIGHT,
            "│─",
            TileKind.CURVE,
            "┌┐┘└",
            TileKind.LEFT_SWITCH,
            "┧┵┞┮",
            TileKind.RIGHT_SWITCH,
            "┟┭┦┶",
            TileKind.SYMMETRIC_SWITCH,
            "┰┥┸┝",
            TileKind.DIAMOND_CROSSING,
            "┼",
            TileKind.SINGLE_SLIP,
            "╅╃╄╆",
            TileKind.DOUBLE_SLIP,
            "╱╲",
            TileKind.BUFFER_STOP,
            "╷╴╵╶");

    private static final Map<Character, Integer> TILES = tilesByCharacter();
    /** Switches, by the side of their trunk. */
    private static final String TRUNKS = "^>v<";

    private final List<String> lines;

    private TrackText(List<String> lines) {
        this.lines = lines;
    }

    static String print(RailGrid rails) {
        Map<Integer, Character> characters =
                TILES.entrySet().stream().collect(Collectors.toMap(Map.Entry::getValue, Map.Entry::getKey));
        return Arrays.stream(rails.toMatrix())
                .map(row -> Arrays.stream(row)
                        .mapToObj(bits -> characters.getOrDefault(bits, '?').toString())
                        .collect(Collectors.joining()))
                .collect(Collectors.joining("\n"));
    }

    static RailGrid parse(String picture) {
        List<String> lines = picture.stripTrailing()
                .lines()
                .dropWhile(String::isBlank)
                .map(String::stripTrailing)
                .toList();
        int[][] rows = RailGrid.empty(
                        lines.size(),
                        lines.stream().mapToInt(String::length).max().orElse(0))
                .toMatrix();
        TrackText text = new TrackText(lines);
        for (int row = 0; row < rows.length; row++) {
            for (int col = 0; col < rows[row].length; col++) {
                rows[row][col] = text.bits(new Cell(row, col));
            }
        }
        return RailGrid.of(rows);
    }

    private int bits(Cell cell) {
        char character = at(cell);
        Integer exact = TILES.get(character);
        if (exact != null) {
            return exact;
        }
        if (("-|+" + TRUNKS).indexOf(character) < 0) {
            throw wrong(
                    cell,
                    "is no track",
                    "Use - and | for straights, + for curves and crossings, < > ^ v for switches, and . or a space for nothing.");
        }
        List<Integer> sides = Arrays.stream(Heading.values())
                .filter(side -> reaches(cell, side) && reaches(cell.neighbour(side), side.opposite()))
                .map(Heading::ordinal)
                .toList();
        int trunk = TRUNKS.indexOf(character);
        if (trunk >= 0) {
            if (sides.size() != 3 || !sides.contains(trunk)) {
                throw wrong(
                        cell,
                        "is a switch with track on " + Text.count(sides.size(), "side"),
                        "A switch joins three sides, and points to the one that both of its ways share.");
            }
            return sides.stream()
                    .filter(side -> side != trunk)
                    .mapToInt(side -> Bits.link(trunk, side))
                    .sum();
        }
        return switch (sides.size()) {
            case 0 ->
                throw wrong(
                        cell, "joins no other track", "Draw at least two cells in a line, with - across and | down.");
            case 3 ->
                throw wrong(
                        cell,
                        "joins three sides, so it is a switch",
                        "Write < > ^ or v, pointing to the side that both of its ways share.");
            case 4 -> Bits.link(0, 2) | Bits.link(1, 3);
            default -> Bits.link(sides.get(0), sides.get(sides.size() - 1));
        };
    }

    private boolean reaches(Cell cell, Heading side) {
        char character = at(cell);
        Integer exact = TILES.get(character);
        return exact != null ? Bits.leavesBy(exact, side.ordinal()) : character != (side.rowStep() == 0 ? '|' : '-');
    }

    private char at(Cell cell) {
        String line = cell.row() >= 0 && cell.row() < lines.size() ? lines.get(cell.row()) : "";
        char character = cell.col() >= 0 && cell.col() < line.length() ? line.charAt(cell.col()) : '.';
        return Character.isSpaceChar(character) ? '.' : character;
    }

    private FlatlandException wrong(Cell cell, String problem, String fix) {
        return new FlatlandException(
                "The " + Text.quote(String.valueOf(at(cell))) + " at " + cell + " " + problem + ".", fix);
    }

    private static Map<Character, Integer> tilesByCharacter() {
        Map<Character, Integer> tiles = new HashMap<>();
        SHAPES.forEach((kind, characters) -> {
            for (int turns = 0; turns < characters.length(); turns++) {
                tiles.put(characters.charAt(turns), Tile.of(kind, 90 * turns).bits());
            }
        });
        return Map.copyOf(tiles);
    }
}
