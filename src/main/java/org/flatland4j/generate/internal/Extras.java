package org.flatland4j.generate.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.TileKind;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Train;
import org.flatland4j.scenario.internal.ScenarioSpec;

/** What Flatland 4 adds to a generated scenario. */
final class Extras {
    private Extras() {}

    /** With about a share of the crossings as bridges. */
    static Railway withBridges(Railway railway, double share, Random random) {
        RailIndex index = Network.of(railway.rails()).index();
        List<Cell> chosen = IntStream.range(0, index.cellCount())
                .mapToObj(cell -> index.cell(Nodes.firstOf(cell)))
                .filter(cell ->
                        railway.rails().tile(cell).kind() == TileKind.DIAMOND_CROSSING && random.nextDouble() < share)
                .toList();
        return new Railway(railway.rails().withBridges(chosen), railway.stations());
    }

    /** With each train stopping at up to so many of the stations that its shortest route passes, at any platform. */
    static ScenarioSpec withStops(ScenarioSpec spec, int most, Random random) {
        Map<Cell, Station> stations = new HashMap<>();
        spec.stations().forEach(station -> station.platforms().forEach(cell -> stations.put(cell, station)));
        List<Train> trains = new ArrayList<>();
        for (ScheduledTrain train : spec.trains()) {
            List<Station> passed =
                    ScenarioSpec.targetOf(train)
                            .distancesOn(spec.rails())
                            .routeFrom(train.start(), train.startHeading())
                            .stream()
                            .map(at -> stations.get(at.cell()))
                            .filter(Objects::nonNull)
                            .distinct()
                            .filter(station -> !station.platforms().contains(train.start())
                                    && !station.platforms().contains(train.target()))
                            .collect(Collectors.toCollection(ArrayList::new));
            while (passed.size() > most) {
                passed.remove(random.nextInt(passed.size()));
            }
            trains.add(passed.stream()
                    .reduce(
                            train.toTrain(),
                            (stopping, station) -> stopping.stopAt(station.name()),
                            (first, second) -> second));
        }
        ScenarioSpec stopping = spec.withoutTrains().plusTrains(trains);
        return trains.isEmpty()
                        || stopping.trains().stream()
                                .anyMatch(train -> !train.stops().isEmpty())
                ? stopping
                : stopping.plusWarning("No train got a stop, because no shortest route passes a station between its"
                        + " start and its target. Use more cities.");
    }
}
