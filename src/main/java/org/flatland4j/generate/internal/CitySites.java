package org.flatland4j.generate.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.Cell;

/** Chooses where cities lie: far enough from the edge and from each other for track to pass. */
final class CitySites {
    private final CitySettings settings;
    private final int rows;
    private final int cols;
    private final int margin;
    private final int pitch;

    CitySites(CitySettings settings, int rows, int cols) {
        this.settings = settings;
        this.rows = rows;
        this.cols = cols;
        margin = settings.radius() + 1;
        pitch = 2 * margin + 1;
        int needed = settings.exactly() ? settings.cities() : 2;
        if (capacity(rows, cols) < needed) {
            throw new FlatlandException(
                    needed + " cities do not fit on " + rows + " rows by " + cols + " columns, which have room for "
                            + capacity(rows, cols) + ".",
                    "Use " + sizeFor(needed) + ", or fewer cities or track pairs.");
        }
    }

    List<Cell> choose(Random random) {
        if (settings.gridMode()) {
            return lattice(Math.min(settings.cities(), capacity(rows, cols)), random);
        }
        List<Cell> scattered = scatter(random);
        int needed = settings.exactly() ? settings.cities() : 2;
        return scattered.size() >= needed ? scattered : lattice(needed, random);
    }

    private int capacity(int height, int width) {
        return (height / pitch) * (width / pitch);
    }

    private String sizeFor(int cities) {
        int height = rows;
        int width = cols;
        while (capacity(height, width) < cities) {
            if (height / pitch < width / pitch) {
                height = (height / pitch + 1) * pitch;
            } else {
                width = (width / pitch + 1) * pitch;
            }
        }
        return "size(" + height + ", " + width + ")";
    }

    /** Takes free sites in random order, until there are enough or none is left. */
    private List<Cell> scatter(Random random) {
        int height = rows - 2 * margin;
        int width = cols - 2 * margin;
        int[] untried = IntStream.range(0, height * width).toArray();
        BitSet taken = new BitSet(untried.length);
        List<Cell> sites = new ArrayList<>();
        for (int left = untried.length; left > 0 && sites.size() < settings.cities(); left--) {
            int pick = random.nextInt(left);
            int site = untried[pick];
            untried[pick] = untried[left - 1];
            if (!taken.get(site)) {
                int row = site / width;
                int col = site % width;
                sites.add(new Cell(row + margin, col + margin));
                for (int near = Math.max(0, row - pitch + 1); near < Math.min(height, row + pitch); near++) {
                    taken.set(near * width + Math.max(0, col - pitch + 1), near * width + Math.min(width, col + pitch));
                }
            }
        }
        return sites;
    }

    private List<Cell> lattice(int count, Random random) {
        int down = 1;
        int across = 1;
        while (down * across < count) {
            boolean addRow =
                    down < rows / pitch && (across == cols / pitch || (long) rows * across > (long) cols * down);
            down += addRow ? 1 : 0;
            across += addRow ? 0 : 1;
        }
        List<Cell> sites = new ArrayList<>();
        for (int site = 0; site < down * across; site++) {
            sites.add(new Cell(spread(site / across, down, rows), spread(site % across, across, cols)));
        }
        while (sites.size() > count) {
            sites.remove(random.nextInt(sites.size()));
        }
        return sites;
    }

    private int spread(int index, int count, int side) {
        return count == 1 ? side / 2 : margin + index * (side - pitch) / (count - 1);
    }
}
