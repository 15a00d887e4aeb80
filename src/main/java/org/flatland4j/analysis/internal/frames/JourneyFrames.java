package org.flatland4j.analysis.internal.frames;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.transport.Load;
import org.flatland4j.transport.internal.Demand;
import org.flatland4j.transport.internal.Journey;
import org.flatland4j.transport.internal.LoadSimulation;
import tech.tablesaw.api.Table;

/** Loads and their journeys as tables. */
public final class JourneyFrames {
    /** The names of {@link #figures}. */
    public static final List<String> FIGURES = List.of("loadArrivalRate", "passengerDelay", "journeyCost");

    private JourneyFrames() {}

    /** A row per load. */
    public static Frame<Integer> demand(ScenarioSpec spec) {
        List<Load> loads = spec.get(Demand.LOADS);
        return Frame.of("Loads", IntStream.range(0, loads.size()).boxed().toList())
                .ints("load", number -> number)
                .optionalInts(
                        "passengers",
                        number -> loads.get(number).kind() == TrainKind.PASSENGER
                                ? OptionalInt.of((int) loads.get(number).size())
                                : OptionalInt.empty())
                .doubles(
                        "tons",
                        number -> loads.get(number).kind() == TrainKind.FREIGHT
                                ? loads.get(number).size()
                                : Double.NaN)
                .texts("from", number -> loads.get(number).from())
                .texts("to", number -> loads.get(number).to())
                .ints("ready", number -> loads.get(number).ready())
                .optionalInts("due", number -> loads.get(number).due());
    }

    /** A row per load, with how it fared. */
    public static Table journeys(LoadSimulation loadSimulation) {
        List<Journey> all = loadSimulation.journeys;
        return demand(loadSimulation.simulation.spec())
                .texts("status", number -> all.get(number).status)
                .optionalInts("departure", number -> all.get(number).stages.stream()
                        .mapToInt(Journey.Stage::departure)
                        .findFirst())
                .optionalInts("arrival", number -> all.get(number).arrival)
                .optionalInts("plannedArrival", number -> all.get(number).plannedArrival)
                .optionalInts("delay", number -> all.get(number).delay())
                .ints("rides", number -> (int) all.get(number).stages.stream()
                        .filter(stage -> stage.train() >= 0)
                        .count())
                .ints("fullTrains", number -> all.get(number).refusedBy.size())
                .optionalInts("cost", number -> all.get(number).cost())
                .table(loadSimulation.simulation.spec())
                .setName("Journeys");
    }

    /** A row per ride or walk. */
    public static Table legs(LoadSimulation loadSimulation) {
        record Row(int load, int leg, Journey.Stage stage) {
            OptionalInt ended(int value) {
                return stage.arrival() > 0 ? OptionalInt.of(value) : OptionalInt.empty();
            }
        }
        return Frame.of(
                        "Legs",
                        loadSimulation.journeys.stream()
                                .flatMap(journey -> IntStream.range(0, journey.stages.size())
                                        .mapToObj(leg -> new Row(journey.number, leg, journey.stages.get(leg))))
                                .toList())
                .ints("load", Row::load)
                .ints("leg", Row::leg)
                .optionalInts("train", row -> IntStream.of(row.stage.train())
                        .filter(train -> train >= 0)
                        .findAny())
                .texts("from", row -> row.stage.from())
                .texts("to", row -> row.stage.arrival() > 0 ? row.stage.to() : null)
                .ints("departure", row -> row.stage.departure())
                .optionalInts("arrival", row -> row.ended(row.stage.arrival()))
                .ints("fromRow", row -> row.stage.fromCell().row())
                .ints("fromCol", row -> row.stage.fromCell().col())
                .optionalInts("toRow", row -> row.ended(row.stage.toCell().row()))
                .optionalInts("toCol", row -> row.ended(row.stage.toCell().col()))
                .table(loadSimulation.simulation.spec());
    }

    /** A row for each step in which a train took on or set down something. */
    public static Table trainLoads(LoadSimulation loadSimulation) {
        Function<LoadSimulation.Exchange, ScheduledTrain> train =
                exchange -> loadSimulation.simulation.spec().train(exchange.train());
        return Frame.of("Train loads", loadSimulation.exchanges)
                .ints("step", LoadSimulation.Exchange::step)
                .ints("train", LoadSimulation.Exchange::train)
                .texts("name", exchange -> train.apply(exchange).name())
                .texts("station", LoadSimulation.Exchange::station)
                .doubles("alighted", LoadSimulation.Exchange::alighted)
                .doubles("boarded", LoadSimulation.Exchange::boarded)
                .doubles("onBoard", LoadSimulation.Exchange::load)
                .doubles("capacity", exchange -> train.apply(exchange).capacity())
                .table(loadSimulation.simulation.spec());
    }

    /** A row per load that is in the world after a step. A walker is counted at the station that it left. */
    public static Table positions(LoadSimulation loadSimulation, int step) {
        List<TrainStatus> trains = loadSimulation.simulation.history().trainsAt(step);
        record Row(int load, OptionalInt train, Journey.Status status, Cell cell) {}
        return Frame.of(
                        "Loads at step " + step,
                        loadSimulation.journeys.stream()
                                .filter(journey ->
                                        journey.load.ready() <= step && journey.arrival.orElse(step + 1) > step)
                                .map(journey -> {
                                    Optional<Journey.Stage> latest = journey.stages.stream()
                                            .filter(stage -> stage.departure() <= step)
                                            .reduce((first, second) -> second);
                                    return latest.filter(stage -> stage.arrival() == 0 || stage.arrival() > step)
                                            .map(stage -> stage.train() < 0
                                                    ? new Row(
                                                            journey.number,
                                                            OptionalInt.empty(),
                                                            Journey.Status.WALKING,
                                                            stage.fromCell())
                                                    : new Row(
                                                            journey.number,
                                                            OptionalInt.of(stage.train()),
                                                            Journey.Status.RIDING,
                                                            trains.get(stage.train())
                                                                    .waypoint()
                                                                    .cell()))
                                            .orElseGet(() -> new Row(
                                                    journey.number,
                                                    OptionalInt.empty(),
                                                    Journey.Status.WAITING,
                                                    latest.map(Journey.Stage::toCell)
                                                            .orElse(loadSimulation.stations.cell(
                                                                    journey.load.from()))));
                                })
                                .toList())
                .ints("load", Row::load)
                .texts("status", Row::status)
                .optionalInts("train", Row::train)
                .ints("row", row -> row.cell.row())
                .ints("col", row -> row.cell.col())
                .table();
    }

    /** The share of loads that arrived, the mean delay of a passenger who did, and the mean cost of a load that did. */
    public static List<Double> figures(LoadSimulation loadSimulation) {
        List<Journey> delayed = loadSimulation.journeys.stream()
                .filter(journey -> journey.load.kind() == TrainKind.PASSENGER
                        && journey.delay().isPresent())
                .toList();
        return List.of(
                loadSimulation.journeys.stream()
                        .mapToInt(journey -> journey.arrival.isPresent() ? 1 : 0)
                        .average()
                        .orElse(Double.NaN),
                delayed.stream()
                                .mapToDouble(journey ->
                                        journey.load.size() * journey.delay().getAsInt())
                                .sum()
                        / delayed.stream()
                                .mapToDouble(journey -> journey.load.size())
                                .sum(),
                loadSimulation.journeys.stream()
                        .flatMapToInt(journey -> journey.cost().stream())
                        .average()
                        .orElse(Double.NaN));
    }

    /** The figures in one row. */
    public static Table summary(LoadSimulation loadSimulation) {
        List<Double> figures = figures(loadSimulation);
        Frame<LoadSimulation> frame = Frame.of("Journeys", List.of(loadSimulation))
                .ints("loads", all -> all.journeys.size())
                .ints("noChain", all -> (int) all.journeys.stream()
                        .filter(journey -> journey.status == Journey.Status.NO_CHAIN)
                        .count());
        IntStream.range(0, figures.size())
                .forEach(figure -> frame.doubles(FIGURES.get(figure), all -> figures.get(figure)));
        return frame.table();
    }
}
