package org.flatland4j.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.clock;
import static org.flatland4j.Flatland.line;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.loadLine;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.train;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.flatland4j.Fixtures;
import org.flatland4j.Scenario;
import org.flatland4j.Warnings;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.Station;
import org.flatland4j.scenario.Train;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Lines from tables of stations. */
class LineTest {
    @TempDir
    Path folder;

    static IntStream seeds() {
        return Fixtures.seeds(40);
    }

    private record Link(String from, String to, double km) {}

    /** A line with up to five branches in either direction, of which some branch again. */
    private static Table random(Random dice, List<Link> links) {
        StringColumn names = StringColumn.create("station");
        DoubleColumn kms = DoubleColumn.create("km");
        IntColumn platforms = IntColumn.create("platforms");
        IntColumn tracks = IntColumn.create("tracks");
        for (int run = 0, runs = 1 + dice.nextInt(6); run < runs; run++) {
            int junction = run == 0 ? -1 : dice.nextInt(names.size());
            double km = 0;
            int direction = dice.nextBoolean() ? 1 : -1;
            for (int nth = 0, count = 2 + dice.nextInt(run == 0 ? 25 : 6); nth < count; nth++) {
                String name = nth == 0 && run > 0 ? names.get(junction) : "S" + names.size();
                double length = 2 + 9 * dice.nextDouble();
                if (nth > 0) {
                    links.add(new Link(names.get(names.size() - 1), name, length));
                    km += direction * length;
                }
                platforms.append(
                        nth == 0 && run > 0
                                ? platforms.getInt(junction)
                                : 2 + (dice.nextInt(3) == 0 ? dice.nextInt(6) : 0));
                names.append(name);
                kms.append(km);
                tracks.append(1 + dice.nextInt(2));
            }
        }
        return Table.create(names, kms, platforms, tracks);
    }

    private static int cells(Scenario line, String from, String to) {
        return line.spawn(train().from(from).to(to)).train(0).routeLength().orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anyLineIsSoundAndJoinsItsStationsAtTheirDistances(int seed) {
        Random dice = new Random(seed);
        List<Link> links = new ArrayList<>();
        Table table = random(dice, links);
        Scenario line = line(table, clock("06:00", "5 s", 0.2));
        assertThat(line.check().table().rowCount()).isZero();
        List<Station> stations = line.railway().stations();
        for (Station station : stations) {
            assertThat(station.platforms())
                    .hasSize(table.intColumn("platforms")
                            .getInt(table.stringColumn("station").indexOf(station.name())));
        }
        if (line.warnings().isEmpty()) {
            // A section may be off by 1 km, and crossing over costs up to 3 cells.
            links.forEach(link -> assertThat(0.2 * cells(line, link.from, link.to))
                    .as("%s", link)
                    .isCloseTo(link.km, within(1.8)));
        }
        List<Train> trains = IntStream.range(0, 8)
                .mapToObj(nth -> {
                    int from = dice.nextInt(stations.size());
                    return train().from(stations.get(from).name())
                            .to(stations.get((from + 1 + dice.nextInt(stations.size() - 1)) % stations.size())
                                    .name());
                })
                .toList();
        assertThat(line.spawn(trains)
                        .maxSteps(20_000)
                        .run(planner().iterations(0))
                        .arrived())
                .isEqualTo(8);
    }

    @Test
    void aLongLineFitsAScreenAndBothTracksAreEquallyLong() {
        Table table = Table.create(
                StringColumn.create("station", IntStream.range(0, 41).mapToObj(nth -> "S" + nth)),
                DoubleColumn.create(
                        "km",
                        IntStream.range(0, 41).mapToDouble(nth -> 7.5 * nth).toArray()),
                IntColumn.create("tracks", IntStream.range(0, 41).map(nth -> 2).toArray()));
        Scenario line = line(table, clock("06:00", "15 s", 0.5));
        assertThat(line.rails().columns()).isBetween(50, 110);
        assertThat(line.rails().rows()).isLessThan(line.rails().columns());
        assertThat(List.of(cells(line, "S0", "S40"), cells(line, "S40", "S0"))).containsExactly(600, 600);
        Scenario both =
                line.spawn(train().from("S0").to("S40"), train().from("S40").to("S0"));
        assertThat(both.run(planner()).trains().intColumn("arrival")).containsExactly(602, 602);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "station,km,tracks\nA,0,2\nB,5.5,1\nC,12,",
                "Line 7\n\nStation;KM;Tracks\nA;0;\nB;5,5;double\nC;12;single\n",
                "name\tkm\ttracks\nA\t112\t2\nB\t106.5\t1\nC\t100\t0"
            })
    void aTableIsReadAsPeopleWriteIt(String text) {
        Scenario line = loadLine(Valley.write(folder, "a.csv", text), clock("06:00", "15 s", 0.5));
        assertThat(line.stations().intColumn("col")).containsExactly(3, 3, 14, 14, 27, 27);
        assertThat(List.of(line.rails().hasTrack(at(3, 9)), line.rails().hasTrack(at(3, 20))))
                .containsExactly(true, false);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "station,km/A,0/B,5/C,4|do not go on from \"B\"", "station,km/A,0/B,5/A,9|ring",
                        "station,km/A,0|1 station", "station,km,tracks/A,0,3/B,5,|3 tracks",
                "station,km,tracks,platforms/A,0,2,1/B,5,,2|1 platform", "station,km/A,0/B,|Line 3", "station/A/B|km",
                        "station,km/A,0/B,9000000|kilometres"
            })
    void aBadTableIsRefusedWithItsCause(String text, String cause) {
        assertThatThrownBy(() -> loadLine(Valley.write(folder, "a.csv", text.replace('/', '\n')), "06:00"))
                .isInstanceOf(FlatlandException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aSavedLineKeepsItsClockAndItsSides() {
        Scenario morning = Valley.morning();
        Scenario again = load(morning.save(folder + "/a.json"));
        assertThat(again.clock()).isEqualTo(morning.clock());
        assertThat(again.railway().stations()).isEqualTo(morning.railway().stations());
        assertThat(Fixtures.content(again.run(planner()).calls()))
                .isEqualTo(Fixtures.content(morning.run(planner()).calls()));
        assertThat(Warnings.of(() -> morning.save(folder + "/a.pkl")))
                .singleElement()
                .asString()
                .contains("the clock", "dwell times");
    }
}
