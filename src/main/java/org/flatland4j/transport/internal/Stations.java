package org.flatland4j.transport.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.internal.ScenarioSpec;

/** A scenario's stations by number, and the way on foot between them. */
public final class Stations {
    final List<Station> all;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Map<Cell, Integer> ofCell = new HashMap<>();
    private final double pace;

    Stations(ScenarioSpec spec) {
        all = spec.stations();
        pace = spec.get(Demand.WALKING);
        for (int number = 0; number < all.size(); number++) {
            numbers.put(all.get(number).name(), number);
            for (Cell platform : all.get(number).platforms()) {
                ofCell.putIfAbsent(platform, number);
            }
        }
    }

    int number(String name) {
        return numbers.getOrDefault(name, NONE);
    }

    int at(Cell cell) {
        return ofCell.getOrDefault(cell, NONE);
    }

    String name(int number) {
        return all.get(number).name();
    }

    /** Where a load is while it waits at a station. */
    public Cell cell(String name) {
        return all.get(number(name)).platforms().get(0);
    }

    boolean canWalk(TrainKind kind) {
        return pace > 0 && kind == TrainKind.PASSENGER;
    }

    int walk(int from, int to) {
        Cell a = all.get(from).platforms().get(0);
        Cell b = all.get(to).platforms().get(0);
        return (int) Math.max(1, Math.ceil((Math.abs(a.row() - b.row()) + Math.abs(a.col() - b.col())) / pace - 1e-9));
    }
}
