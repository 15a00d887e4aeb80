package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.generateAll;
import static org.flatland4j.Flatland.generator;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.train;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.generate.Timetable;
import org.flatland4j.generate.TimetableGenerator;
import org.flatland4j.generate.internal.Recipe;
import org.flatland4j.io.internal.Datasets;
import org.flatland4j.io.internal.csv.SettingsTable;
import org.flatland4j.scenario.internal.Finding;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class GeneratorTest {
    private static ScenarioSpec challengeSpec(int test, long seed) {
        return Datasets.challenge(test).with(recipe -> recipe.seed = seed).generate();
    }

    private static String whole(Scenario scenario) {
        return scenario.rails().toText() + Fixtures.content(scenario.timetable()) + scenario.maxSteps();
    }

    static IntStream tests() {
        return IntStream.range(0, 15);
    }

    @ParameterizedTest
    @MethodSource("tests")
    void everySeedGivesAConsistentScenarioAndTheSameOneAgain(int test) {
        IntStream.range(0, Fixtures.FULL ? 1000 : 8).parallel().forEach(seed -> {
            ScenarioSpec spec = challengeSpec(test, seed);
            assertThat(Finding.in(spec)).as("seed %d", seed).isEmpty();
            assertThat(spec.trains())
                    .hasSize(Datasets.challenge(test).trains)
                    .allMatch(train -> train.routeLength().orElse(0) > 0);
            assertThat(whole(Fixtures.scenario(challengeSpec(test, seed)))).isEqualTo(whole(Fixtures.scenario(spec)));
        });
    }

    @Test
    void otherSettingsAreConsistentToo() {
        Fixtures.seeds(60).forEach(seed -> {
            Generator generator = cities(2 + seed % 7)
                    .exactly()
                    .size(60 + seed % 13, 60)
                    .trackPairsInCity(1 + seed % 5)
                    .tracksBetweenCities(1 + seed / 5 % 6)
                    .seed(seed);
            Scenario scenario = (seed % 3 == 0 ? generator.gridMode() : generator).generate();
            assertThat(scenario.check().isConsistent()).as("seed %d", seed).isTrue();
            assertThat(Facades.behind(scenario).stations()).hasSize(2 + seed % 7);
        });
    }

    /** The expected means are those of flatland-rl 3.0.15 over ten levels. */
    @ParameterizedTest
    @CsvSource({"0, 119, 30, 190", "4, 194, 51, 475", "8, 642, 181, 1244", "11, 1546, 349, 1662", "14, 2900, 512, 2856"
    })
    void mapsAreOfTheSameKindAsFlatlands(int test, double cells, double junctions, double limit) {
        List<ScenarioSpec> specs = IntStream.range(0, 20)
                .mapToObj(seed -> challengeSpec(test, seed))
                .toList();
        assertThat(specs.stream()
                        .mapToInt(spec -> spec.rails().railCells())
                        .average()
                        .orElseThrow())
                .isCloseTo(cells, withinPercentage(25));
        assertThat(specs.stream()
                        .mapToInt(spec -> spec.rails().junctions())
                        .average()
                        .orElseThrow())
                .isCloseTo(junctions, withinPercentage(25));
        assertThat(specs.stream().mapToInt(ScenarioSpec::maxSteps).average().orElseThrow())
                .isCloseTo(limit, withinPercentage(25));
    }

    @Test
    void fewerCitiesAreReportedOrRefusedWithASizeThatDoes() {
        assertThat(cities(9).size(30, 30).generate().warnings())
                .singleElement()
                .asString()
                .matches("Only [234] of at most 9 cities.*");
        assertThatThrownBy(() -> cities(9).exactly().size(30, 30).generate())
                .hasMessageContaining("room for 4")
                .hasMessageContaining("size(33, 33)");
        Fixtures.seeds(10).forEach(seed -> assertThat(cities(9)
                        .exactly()
                        .size(33, 33)
                        .seed(seed)
                        .generate()
                        .inside()
                        .stations())
                .hasSize(9));
    }

    @Test
    void theTimetableFollowsTheFormulas() {
        // Travel times of 10 and 20 give a slack of 3, a limit of 33, and 16 and 29 steps allowed.
        Scenario scenario = dataset("passing-loop");
        List<ScenarioSpec> drawn = IntStream.range(0, 200)
                .mapToObj(seed -> Facades.behind(scenario.newTimetable(seed)))
                .toList();
        assertThat(drawn)
                .allMatch(spec -> spec.maxSteps() == 33
                        && spec.train(0).latestArrival() - spec.train(0).earliestDeparture() == 16);
        assertThat(drawn.stream().map(spec -> spec.train(1).earliestDeparture()))
                .containsOnly(0, 1, 2);
        assertThat(scenario.newTimetable(0, TimetableGenerator.withOlderStepLimit())
                        .maxSteps())
                .isEqualTo(8 * (3 + 12 + 20));
    }

    @Test
    void newTrainsKeepTheRailsEvenWithoutStations() {
        for (Scenario before : List.of(dataset("small-country"), load("datasets/three-cities.pkl"))) {
            Scenario after = before.newTrains(25, 1);
            assertThat(after.rails()).isEqualTo(before.rails());
            assertThat(after.trainCount()).isEqualTo(25);
            assertThat(after.timetable().doubleColumn("speed").asSet()).containsOnly(1.0, 0.5);
            assertThat(whole(after))
                    .isEqualTo(whole(before.newTrains(25, 1)))
                    .isNotEqualTo(whole(before.newTrains(25, 2)));
        }
    }

    @Test
    void eachGeneratorCanBeALambda() {
        Scenario scenario = generator((rows, columns, random) -> Fixtures.line(columns)
                        .station("A", at(0, 1))
                        .station("B", at(0, columns - 2))
                        .railway())
                .lines((railway, count, random) ->
                        Collections.nCopies(count, train().from("B").to("A")))
                .timetable((railway, trains, random) -> new Timetable(List.of(0, 5), List.of(20, 25), 77))
                .size(1, 9)
                .trains(2)
                .generate();
        assertThat(Fixtures.content(scenario.timetable())).endsWith("1,Train 1,0,7,WEST,0,1,1.0,5,25,6,,\n");
        assertThat(scenario.maxSteps()).isEqualTo(77);
    }

    @Test
    void settingsTablesGiveAScenarioPerRow(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("s.csv"),
                "Settings\n\nN_Agents;X_dim;y_dim;n_cities;random_seed;malfunction_interval;speed_ratios\n3;40;30;2;18446744073709551615;1'800;{1/2: 1}\n");
        Scenario expected =
                cities(2).size(30, 40).trains(3).speeds(0.5).seed(-1).generate();
        assertThat(generateAll(file.toString())).singleElement().satisfies(scenario -> {
            assertThat(whole(scenario)).isEqualTo(whole(expected));
            assertThat(scenario.malfunctions().rate()).isEqualTo(1 / 1800.0);
        });
        Files.writeString(file, "trains,width,height,cities,seed\n3,40,30,2,8.40864E+18\n");
        assertThatThrownBy(() -> generateAll(file.toString()))
                .hasMessageContaining("Line 2")
                .hasMessageContaining("spreadsheet has rounded");
    }

    @Test
    void thePublishedTablesOpen() {
        for (Path file : Fixtures.files(Fixtures.shared("public-files/tables"), ".csv")) {
            List<Recipe> recipes = SettingsTable.read(file).recipes();
            assertThat(recipes).hasSize(150);
            assertThat(recipes.get(149).generate().trains()).hasSize(425);
        }
    }
}
