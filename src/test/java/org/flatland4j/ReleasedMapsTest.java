package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.challenge;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.maze;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.generate.TimetableGenerator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Experiment files hold only settings and a seed, so those have to keep giving the map that the release gave. */
class ReleasedMapsTest {
    private static final Map<String, IntFunction<Scenario>> SETTINGS = new LinkedHashMap<>();

    static {
        IntStream.range(0, 15).forEach(test -> put("challenge " + test, seed -> challenge(test)));
        put("defaults", seed -> cities(2 + seed));
        put("crowded", seed -> cities(40).size(45 + seed, 50));
        put("lattice", seed -> cities(4 + seed).gridMode().size(70, 90));
        put("exactly", seed -> cities(9).exactly().size(33 + seed, 33));
        put("narrow", seed -> cities(30).size(12 + seed, 700));
        put("tracks", seed -> cities(8).trackPairsInCity(1 + seed % 5).tracksBetweenCities(1 + seed % 6));
        put("single tracks", seed -> cities(30).trackPairsInCity(1).tracksBetweenCities(1));
        put("stops and bridges", seed -> cities(25).stops(1 + seed % 4).bridges(0.5));
        put("shares", seed -> cities(5).trains(61).speeds(Map.of(1.0, 0.7, 0.25, 0.3)));
        put("older limit", seed -> cities(4).timetable(TimetableGenerator.withOlderStepLimit()));
        put("large", seed -> cities(410).size(500, 500).trains(600).speeds(1, 0.5, 0.33, 0.25));
        put("large lattice", seed -> cities(300).gridMode().trains(300).stops(2));
        SETTINGS.put("new trains", seed -> dataset("medium-country").newTrains(40, seed));
        SETTINGS.put("new trains between cells", seed -> dataset("junction").newTrains(9, seed));
        SETTINGS.put("new trains without stations", seed -> load("datasets/three-cities.pkl")
                .newTrains(30, seed));
        SETTINGS.put("new timetable", seed -> dataset("small-country").newTimetable(seed));
        SETTINGS.put("maze", seed -> maze(9, 14, seed / 20.0, seed));
    }

    private static void put(String name, IntFunction<Generator> generator) {
        SETTINGS.put(name, seed -> generator.apply(seed).seed(seed).generate());
    }

    static Stream<String> settings() {
        return SETTINGS.keySet().stream();
    }

    static String line(String name) {
        return name
                + IntStream.range(0, name.startsWith("large") ? 3 : 12)
                        .mapToObj(seed -> "," + hash(SETTINGS.get(name).apply(seed)))
                        .collect(Collectors.joining());
    }

    private static String hash(Scenario scenario) {
        List<?> parts = List.of(
                Arrays.deepToString(scenario.rails().toMatrix()),
                scenario.rails().bridges(),
                scenario.railway().stations(),
                scenario.maxSteps(),
                scenario.rules().version(),
                IntStream.range(0, scenario.trainCount())
                        .mapToObj(scenario::train)
                        .map(train -> List.of(
                                train.start(),
                                train.startHeading(),
                                train.target(),
                                train.speed(),
                                train.earliestDeparture(),
                                train.latestArrival(),
                                train.routeLength(),
                                train.stops()))
                        .toList());
        return UUID.nameUUIDFromBytes(parts.toString().getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, 8);
    }

    @ParameterizedTest
    @MethodSource("settings")
    void theSameSettingsAndSeedGiveTheReleasedScenario(String name) throws IOException {
        assertThat(Files.readAllLines(Path.of("src/test/resources/released-maps.csv")))
                .filteredOn(line -> line.startsWith(name + ","))
                .containsExactly(line(name));
    }
}
