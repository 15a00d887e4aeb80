package org.flatland4j.render.internal.chart;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.render.Plot;
import org.flatland4j.render.internal.xchart.Captions;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.transport.internal.LoadSimulation;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** Charts of what trains carry. */
public final class JourneyCharts {
    private JourneyCharts() {}

    /** How full some trains were over time; the busiest few if none are given. */
    public static XYChart loads(LoadSimulation loadSimulation, int... chosen) {
        Simulation simulation = loadSimulation.simulation;
        Map<Integer, List<LoadSimulation.Exchange>> exchanges = loadSimulation.exchanges.stream()
                .collect(Collectors.groupingBy(LoadSimulation.Exchange::train, TreeMap::new, Collectors.toList()));
        List<Integer> trains = chosen.length > 0
                ? Arrays.stream(chosen).distinct().boxed().toList()
                : exchanges.entrySet().stream()
                        .sorted(Comparator.comparingDouble(train -> -train.getValue().stream()
                                .mapToDouble(LoadSimulation.Exchange::boarded)
                                .sum()))
                        .limit(6)
                        .map(Map.Entry::getKey)
                        .sorted()
                        .toList();
        XYChart chart = ClockAxis.on(
                ChartStyle.xy("How full the trains were", "step", "% of the seats or tons"),
                loadSimulation.simulation.spec());
        Captions.of(chart)
                .legendTitle("train")
                .note(
                        chosen.length == 0 && trains.size() < exchanges.size()
                                ? "The " + trains.size() + " busiest of " + exchanges.size() + " trains are shown."
                                : "");
        for (int train : trains) {
            ScheduledTrain schedule = simulation.spec().train(train);
            Points points = new Points();
            double share = 0;
            for (LoadSimulation.Exchange exchange : exchanges.getOrDefault(train, List.of())) {
                points.add(exchange.step(), share);
                share = 100 * exchange.load() / schedule.capacity();
                points.add(exchange.step(), share);
            }
            ChartStyle.line(
                    chart,
                    schedule.name(),
                    points.add(simulation.train(train).arrival().orElse(simulation.time()), share),
                    ChartStyle.color("", trains.indexOf(train)),
                    2,
                    trains.indexOf(train));
        }
        chart.getStyler().setYAxisMin(0.0).setYAxisMax(100.0);
        return chart;
    }

    /** The delays of the passengers who arrived, one count for each person. */
    public static XYChart delays(LoadSimulation loadSimulation) {
        int[] delays = loadSimulation.journeys.stream()
                .filter(journey -> journey.load.kind() == TrainKind.PASSENGER)
                .flatMapToInt(journey -> journey.delay().stream()
                        .flatMap(delay -> IntStream.generate(() -> delay).limit((long) journey.load.size())))
                .toArray();
        XYChart chart = Plot.of(Table.create(IntColumn.create("steps later than the timetable promised", delays)))
                .title("Delay of " + Text.count(delays.length, "passenger") + " who arrived")
                .histogram("steps later than the timetable promised");
        chart.setYAxisTitle("passengers");
        return chart;
    }
}
