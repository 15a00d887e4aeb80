package org.flatland4j.generate.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.internal.Walls;

/** Mazes by a random depth-first walk, which leaves exactly one way between any two cells. */
public final class Mazes {
    private Mazes() {}

    /** Such a maze, with a share of the inner walls that are left taken out as well. */
    public static RailGrid generate(int rows, int columns, double loops, long seed) {
        if (!(loops >= 0 && loops <= 1)) {
            throw new FlatlandException(
                    "A maze cannot lose a share of " + Text.number(loops) + " of its walls.",
                    "Give one from 0 to 1, such as 0.1.");
        }
        Walls walls = new Walls(rows, columns);
        Random dice = new Random(Seeds.derive(seed, 0));
        Predicate<Cell> inside =
                cell -> cell.row() >= 0 && cell.row() < rows && cell.col() >= 0 && cell.col() < columns;
        BitSet visited = new BitSet();
        Deque<Cell> trail = new ArrayDeque<>(List.of(new Cell(0, 0)));
        while (!trail.isEmpty()) {
            Interrupts.check();
            Cell cell = trail.getLast();
            visited.set(cell.row() * columns + cell.col());
            List<Heading> fresh = Arrays.stream(Heading.values())
                    .filter(side -> inside.test(cell.neighbour(side))
                            && !visited.get(cell.neighbour(side).row() * columns
                                    + cell.neighbour(side).col()))
                    .toList();
            if (fresh.isEmpty()) {
                trail.removeLast();
                Stream.of(Heading.EAST, Heading.SOUTH)
                        .filter(side -> inside.test(cell.neighbour(side)) && dice.nextDouble() < loops)
                        .forEach(side -> walls.open(cell, side));
            } else {
                Heading side = fresh.get(dice.nextInt(fresh.size()));
                walls.open(cell, side);
                trail.addLast(cell.neighbour(side));
            }
        }
        return walls.grid();
    }
}
