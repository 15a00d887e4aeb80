package org.flatland4j;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.datasets;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.localView;
import static org.flatland4j.Flatland.passengers;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.table;
import static org.flatland4j.Flatland.tree;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/** Users' notebooks count on the columns that the manual gives. */
class ColumnsTest {
    private static Map<String, Table> frames() {
        Scenario scenario = dataset("single-track")
                .changeTrains(train -> train.toTrain().seats(80))
                .demand(passengers(25).from("Aston").to("Dale"))
                .malfunctions(every(50))
                .closeTrack(900, 1, Flatland.at(1, 16));
        Episode episode = scenario.run(planner());
        Journeys journeys = episode.journeys();
        Panel panel = scenario.run(signalling()).panel();
        StudyResult result =
                study(scenario).policies(planner(), signalling()).seeds(2).run();
        GtfsFeed feed = Flatland.gtfs("datasets/valley-feed");
        IncidentLog log = Flatland.incidents("datasets/valley-incidents.csv");
        Desk desk = scenario.start().desk(planner());
        Study few = study(scenario).policies(avoidDeadlocks()).seeds(10);
        BufferPlan buffers = few.placeBuffer(6);
        StudyResult varied =
                few.vary("limit", List.of(300, 400), Scenario::maxSteps).run();
        return Map.ofEntries(
                entry("knockOn.table()", episode.knockOn(0).table()),
                entry("bottlenecks.table()", episode.bottlenecks().table()),
                entry("punctuality.table()", episode.punctuality().table()),
                entry("punctuality.byStation()", episode.punctuality().byStation()),
                entry(
                        "capacityUse.table()",
                        episode.capacityUse("Aston", "Dale").table()),
                entry("result.causes().table()", result.causes().table()),
                entry("tails.table()", result.tails("score").table()),
                entry("tails.chanceOfWorseThan(value)", result.tails("score").chanceOfWorseThan(0.9)),
                entry("tails.worst(count)", result.tails("score").worst(1)),
                entry("crossing.table()", varied.crossing("score", "limit", 0.9).table()),
                entry("sensitivity.table()", varied.sensitivity("score").table()),
                entry("bufferPlan.table()", buffers.table()),
                entry("bufferPlan.comparison()", buffers.comparison()),
                entry("desk.interventions()", desk.interventions()),
                entry("desk.preview(decisions)", desk.preview(trial -> trial.hold(0, 3))),
                entry("desk.results()", desk.results()),
                entry("scenario.calls()", scenario.calls()),
                entry("episode.calls()", episode.calls()),
                entry("statistics.causes()", episode.malfunctionStatistics().causes()),
                entry("feed.routes()", feed.routes()),
                entry("feed.line()", feed.on("2025-03-04").line()),
                entry("log.table()", log.table()),
                entry("log.byCause()", log.byCause()),
                entry("fit.table()", log.fit().table()),
                entry("fit.poissonTests()", log.fit().poissonTests()),
                entry("repairTimes()", Flatland.repairTimes()),
                entry("episode.steps()", episode.steps()),
                entry("scenario.timetable()", scenario.timetable()),
                entry("scenario.stops()", scenario.stops()),
                entry("scenario.stations()", scenario.stations()),
                entry("scenario.check().table()", scenario.check().table()),
                entry("datasets()", datasets()),
                entry("episode.trains()", episode.trains()),
                entry("episode.summary()", episode.summary()),
                entry("episode.stops()", episode.stops()),
                entry("episode.penalties()", episode.penalties()),
                entry("episode.cells()", episode.cells()),
                entry("episode.couplings()", episode.couplings()),
                entry("episode.stateChanges()", episode.stateChanges()),
                entry("episode.plan()", episode.plan()),
                entry("table(tree)", table(scenario.start().observe(0, tree(1)))),
                entry("table(view)", table(scenario.start().observe(0, localView(3, 3)))),
                entry("episode.malfunctions()", episode.malfunctions()),
                entry("episode.malfunctionCosts()", episode.malfunctionCosts()),
                entry("episode.delays()", episode.delays()),
                entry("episode.trackFailures().table()", episode.trackFailures().table()),
                entry(
                        "episode.trackFailures().statistics()",
                        scenario.trackFailures(every(900))
                                .start()
                                .trackFailures()
                                .statistics()),
                entry("whatIf.trains()", episode.whatIf(0, 3, 2).trains()),
                entry("statistics.table()", episode.malfunctionStatistics().table()),
                entry("statistics.kinds()", episode.malfunctionStatistics().kinds()),
                entry("result.episodes()", result.episodes()),
                entry("result.summary(measure)", result.summary("score")),
                entry("result.compare(measure)", result.compare("score")),
                entry("panel.log()", panel.log()),
                entry("panel.aspects()", panel.aspects()),
                entry("panel.violations()", panel.violations()),
                entry("panel.state()", panel.state()),
                entry("scenario.demand()", scenario.demand()),
                entry("journeys.table()", journeys.table()),
                entry("journeys.legs()", journeys.legs()),
                entry("journeys.trainLoads()", journeys.trainLoads()),
                entry("journeys.positions(step)", journeys.positions(3)),
                entry("journeys.summary()", journeys.summary()));
    }

    private static List<String> quoted(String text) {
        return Pattern.compile("`([^`]+)`")
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    @Test
    void everyFrameHasTheColumnsOfTheManual() throws IOException {
        String page = Files.readString(Path.of("docs/frames.md"));
        Map<String, List<String>> listed = new HashMap<>();
        listed.put(
                "episode.steps()",
                quoted(page.substring(page.indexOf("| Column |"), page.lastIndexOf("| `waitReason` |"))));
        page.substring(page.indexOf("## Scenarios"))
                .lines()
                .filter(line -> line.startsWith("| `"))
                .map(ColumnsTest::quoted)
                .forEach(names -> listed.put(names.get(0), names.subList(1, names.size())));
        assertThat(frames().entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, frame -> frame.getValue()
                        .columnNames())))
                .containsExactlyInAnyOrderEntriesOf(listed);
    }
}
