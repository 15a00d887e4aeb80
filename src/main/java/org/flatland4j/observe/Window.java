package org.flatland4j.observe;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Memory;
import org.flatland4j.observe.internal.FlatArrays;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.internal.Bits;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;

/** A rectangle laid over the map with its own {@code anchor} on the map's {@code origin}, and its top towards {@code up}. */
record Window(int rows, int columns, Cell anchor, Cell origin, Heading up, List<GridView.Channel> channels) {
    int size() {
        return rows * columns * depth();
    }

    private int depth() {
        return GridView.RAIL_BITS + channels.size();
    }

    GridView view(Simulation simulation, int train) {
        Memory.check();
        float[] numbers = new float[size()];
        fill(simulation, train, numbers, 0, false);
        return new GridView(
                columns,
                channels,
                numbers,
                IntStream.range(0, rows * columns)
                        .mapToObj(at -> onMap(at / columns, at % columns))
                        .filter(simulation.spec().rails()::contains)
                        .collect(LinkedHashSet::new, Window::addChecked, Set::addAll));
    }

    private static void addChecked(Set<Cell> cells, Cell cell) {
        Memory.check();
        cells.add(cell);
    }

    void fill(Simulation simulation, int observer, float[] into, int offset, boolean normalised) {
        CompiledScenario compiled = simulation.compiled();
        compiled.spec.train(observer);
        FlatArrays.requireRoom(into, offset, size());
        for (int place = 0; place < rows * columns; place++) {
            fillRails(compiled, observer, onMap(place / columns, place % columns), into, offset + place * depth());
        }
        TrainArrays trains = simulation.arrays();
        for (int train = 0; train < compiled.trainCount; train++) {
            int at = channelsAt(compiled.index, trains.node[train], offset);

            int heading = Nodes.turned(trains.node[train], -up.ordinal());
            boolean running = trains.state[train] != DONE;
            if (train == observer) {
                set(into, at, GridView.Channel.OWN_HEADING, heading);
            }
            for (int cell : compiled.targetCells[train]) {
                int target = channelsAt(compiled.index, Nodes.firstOf(cell), offset);
                set(into, train == observer ? target : NONE, GridView.Channel.OWN_TARGET, 1);
                set(into, running ? target : NONE, GridView.Channel.ANY_TARGET, 1);
            }
            if (Codes.isBeforeMap(trains.state[train]) && at != NONE) {
                into[at + GridView.Channel.WAITING_TO_DEPART.ordinal()]++;
            } else if (running) {
                set(into, train == observer ? NONE : at, GridView.Channel.OTHER_HEADING, heading);
                set(into, at, GridView.Channel.MALFUNCTION_LEFT, trains.malfunctionLeft[train]);
                set(into, at, GridView.Channel.SPEED, compiled.spec.train(train).speed());
            }
        }
        for (int place = 0; normalised && place < rows * columns; place++) {
            for (GridView.Channel channel : channels) {
                int at = offset + place * depth() + GridView.RAIL_BITS + channel.ordinal();
                into[at] = into[at] <= 0 ? into[at] : (float) normalise(channel, into[at]);
            }
        }
    }

    private void fillRails(CompiledScenario compiled, int observer, Cell cell, float[] into, int at) {
        int number = compiled.index.number(cell);
        int bits = number == NONE ? 0 : Bits.rotated(compiled.index.bits(Nodes.firstOf(number)), -up.ordinal() & 3);
        for (int bit = 0; bit < GridView.RAIL_BITS; bit++) {
            into[at + bit] = (bits >> (15 - bit)) & 1;
        }
        for (GridView.Channel channel : channels) {
            into[at + GridView.RAIL_BITS + channel.ordinal()] = channel.background;
        }
        if (number != NONE && channels.contains(GridView.Channel.TO_TARGET)) {
            int distance = Nodes.allOf(number)
                    .map(compiled.distances[observer]::from)
                    .min()
                    .orElseThrow();
            set(
                    into,
                    at + GridView.RAIL_BITS,
                    GridView.Channel.TO_TARGET,
                    distance == Distances.UNREACHABLE ? -1 : distance);
        }
    }

    private static double normalise(GridView.Channel channel, double value) {
        return switch (channel) {
            case OWN_HEADING, OTHER_HEADING -> value / 3;
            case MALFUNCTION_LEFT, TO_TARGET -> FlatArrays.normaliseLength(value);
            case WAITING_TO_DEPART -> FlatArrays.normaliseCount(value);
            default -> value;
        };
    }

    private static void set(float[] into, int at, GridView.Channel channel, double value) {
        if (at != NONE) {
            into[at + channel.ordinal()] = (float) value;
        }
    }

    private Cell onMap(int row, int col) {
        int ahead = anchor.row() - row;
        int right = col - anchor.col();
        return new Cell(
                origin.row() + ahead * up.rowStep() + right * up.right().rowStep(),
                origin.col() + ahead * up.colStep() + right * up.right().colStep());
    }

    /** Where the channels of a node's cell begin in the array, or NONE if it is out of view. */
    private int channelsAt(RailIndex index, int node, int offset) {
        int down = index.row(node) - origin.row();
        int across = index.col(node) - origin.col();
        int row = anchor.row() - down * up.rowStep() - across * up.colStep();
        int col =
                anchor.col() + down * up.right().rowStep() + across * up.right().colStep();
        return row < 0 || row >= rows || col < 0 || col >= columns
                ? NONE
                : offset + (row * columns + col) * depth() + GridView.RAIL_BITS;
    }
}
