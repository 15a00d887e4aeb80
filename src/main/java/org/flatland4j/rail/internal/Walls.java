package org.flatland4j.rail.internal;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;

/** Mazes: grids in which an agent can leave a cell by any side that has no wall, whichever way it faces. */
public final class Walls {
    private final int[][] bits;

    /** A maze with every wall standing. */
    public Walls(int rows, int columns) {
        GridSize.require(rows, columns);
        bits = new int[rows][columns];
    }

    /** Takes out the wall on one side of a cell. */
    public void open(Cell cell, Heading side) {
        Cell other = cell.neighbour(side);
        for (int heading = 0; heading < 4; heading++) {
            bits[cell.row()][cell.col()] |= Bits.transition(heading, side.ordinal());
            bits[other.row()][other.col()] |=
                    Bits.transition(heading, side.opposite().ordinal());
        }
    }

    /** The maze as it stands. */
    public RailGrid grid() {
        return RailGrid.of(bits).asMaze();
    }

    /** Lines of walls and lines of cells take turns. The corners of the first line tell how wide a cell is. */
    public static RailGrid parse(String picture) {
        List<String> lines = picture.replace("\uFEFF", "")
                .lines()
                .filter(line -> !line.isBlank())
                .collect(Collectors.joining("\n"))
                .stripIndent()
                .lines()
                .map(String::stripTrailing)
                .toList();
        String top = lines.isEmpty() ? "" : lines.get(0);
        int pitch = top.startsWith("+") ? top.indexOf('+', 1) : 2;
        if (lines.size() < 3
                || lines.size() % 2 == 0
                || pitch < 2
                || top.length() < 3
                || (top.length() - 1) % pitch != 0) {
            throw new FlatlandException(
                    "A picture of " + Text.count(lines.size(), "line") + " that begins with " + Text.quote(top)
                            + " is no maze.",
                    "Draw a wall line such as +--+--+ or ##### above and below each line of cells.");
        }
        Walls walls = new Walls(lines.size() / 2, top.length() / pitch);
        for (int line = 0; line < lines.size(); line++) {
            walls.read(lines.get(line), line, top.length(), pitch);
        }
        return walls.grid();
    }

    private void read(String text, int line, int length, int pitch) {
        if (text.length() > length || !text.matches("[-+|# .]*")) {
            throw new FlatlandException(
                    "Line " + (line + 1) + " of the maze, " + Text.quote(text)
                            + ", is longer than the first or has an unknown sign.",
                    "Use + - | or # for walls, and spaces or dots elsewhere.");
        }
        IntPredicate gap = at -> at >= text.length() || " .".indexOf(text.charAt(at)) >= 0;
        // The outer wall counts as closed, so that a gap for a way in does no harm.
        for (int col = 0; col < bits[0].length && line > 0 && line < 2 * bits.length; col++) {
            if (line % 2 == 0
                    && IntStream.range(col * pitch + 1, (col + 1) * pitch).allMatch(gap)) {
                open(new Cell(line / 2, col), Heading.NORTH);
            }
            if (line % 2 == 1 && col > 0 && gap.test(col * pitch)) {
                open(new Cell(line / 2, col), Heading.WEST);
            }
        }
    }

    /** Whether a cell has a wall on a side. */
    public static boolean stands(RailGrid maze, Cell cell, Heading side) {
        return !Bits.leavesBy(maze.bits(cell.row(), cell.col()), side.ordinal());
    }

    /** A picture that {@link #parse} reads. */
    public static String print(RailGrid maze) {
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < maze.rows(); row++) {
            for (int col = 0; col < maze.columns(); col++) {
                text.append(stands(maze, new Cell(row, col), Heading.NORTH) ? "+--" : "+  ");
            }
            text.append("+\n");
            for (int col = 0; col < maze.columns(); col++) {
                text.append(stands(maze, new Cell(row, col), Heading.WEST) ? "|  " : "   ");
            }
            text.append("|\n");
        }
        return text + "+--".repeat(maze.columns()) + "+";
    }
}
