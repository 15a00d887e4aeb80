package org.flatland4j.render.internal.layer;

import java.awt.Color;
import java.awt.geom.RoundRectangle2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.render.internal.map.Legend;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.transport.internal.Journey;
import org.flatland4j.transport.internal.LoadSimulation;

/** How many loads wait at each station, and what each train has on board. */
public final class LoadLayer implements Layer {
    private final LoadSimulation loadSimulation;
    private final Map<Integer, NavigableMap<Integer, Double>> onBoard = new HashMap<>();

    LoadLayer(LoadSimulation loadSimulation) {
        this.loadSimulation = loadSimulation;
        loadSimulation.exchanges.forEach(exchange -> onBoard.computeIfAbsent(exchange.train(), train -> new TreeMap<>())
                .put(exchange.step(), exchange.load()));
    }

    @Override
    public List<Sprite> sprites() {
        Map<String, SortedMap<Integer, Integer>> changes = new TreeMap<>();
        ObjIntConsumer<String> comes = (station, step) ->
                changes.computeIfAbsent(station, name -> new TreeMap<>()).merge(step, 1, Integer::sum);
        ObjIntConsumer<String> goes = (station, step) ->
                changes.computeIfAbsent(station, name -> new TreeMap<>()).merge(step, -1, Integer::sum);
        for (Journey journey : loadSimulation.journeys) {
            comes.accept(journey.load.from(), journey.load.ready());
            for (Journey.Stage stage : journey.stages) {
                goes.accept(stage.from(), stage.departure());
                if (stage.arrival() > 0 && !stage.to().equals(journey.load.to())) {
                    comes.accept(stage.to(), stage.arrival());
                }
            }
        }
        return changes.entrySet().stream()
                .map(station -> {
                    NavigableMap<Integer, Look> looks = new TreeMap<>();
                    int count = 0;
                    for (var change : station.getValue().entrySet()) {
                        count += change.getValue();
                        looks.put(change.getKey(), count == 0 ? Look.NOTHING : badge(count));
                    }
                    Cell cell = loadSimulation.stations.cell(station.getKey());
                    return new Sprite(cell.col() + 0.98, cell.row() + 0.02, 0, looks);
                })
                .toList();
    }

    private static Look badge(int count) {
        return new Look("waiting" + count, (pen, cell) -> {
            int size = (int) (cell * 0.36);
            double width = Math.max(size * 1.4, Pen.width(Integer.toString(count), size) + size * 0.7);
            pen.fill(
                    new RoundRectangle2D.Double(-width / 2, -size * 0.7, width, size * 1.4, size * 1.4, size * 1.4),
                    Palette.DARK_GREEN);
            pen.bold(Integer.toString(count), 0, 0, size, Color.WHITE, Pen.Anchor.MIDDLE);
        });
    }

    @Override
    public double leastCell() {
        return 30;
    }

    @Override
    public void explain(Legend legend) {
        legend.add("loads waiting", badge(3), 30);
    }

    @Override
    public String about(int train, int step) {
        ScheduledTrain schedule = loadSimulation.simulation.spec().train(train);
        double load = Optional.ofNullable(onBoard.get(train))
                .map(loads -> loads.floorEntry(step))
                .map(Map.Entry::getValue)
                .orElse(0.0);
        return schedule.capacity() == 0
                ? ""
                : ", with " + Text.number(load) + " of " + Text.number(schedule.capacity())
                        + (schedule.kind() == TrainKind.FREIGHT ? " tons" : " seats taken");
    }
}
