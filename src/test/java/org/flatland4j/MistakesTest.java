package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.atRate;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.train;
import static org.flatland4j.rail.Heading.NORTH;
import static org.flatland4j.sim.Action.FORWARD;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each usual mistake gets a message that names the value and the fix. */
class MistakesTest {
    private static final Scenario LOOP = Fixtures.loop();
    private static final Scenario ONE = LOOP.spawn(train("IC 1").from(1, 1).to(1, 10));

    private static Arguments mistake(Runnable mistake, String problem, String fix) {
        return Arguments.of(problem, fix, mistake);
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                mistake(
                        () -> LOOP.spawn(train().from(2, 1).to(1, 5)),
                        "(2, 1), where there is no track",
                        "nearest track is at (1, 1)"),
                mistake(() -> LOOP.spawn(train().from(1, 1).facing(NORTH).to(1, 5)), "faces NORTH", "facing(EAST)"),
                mistake(() -> LOOP.spawn(train().from(1, 1).to(1, 1)), "its own target", ".to(row, col)"),
                mistake(() -> LOOP.spawn(train().from(1, 1)), "has no target", ".to(row, col)"),
                mistake(
                        () -> LOOP.track(at(2, 0), at(2, 3))
                                .spawn(train().from(1, 1).to(2, 2)),
                        "cannot reach its target (2, 2)",
                        "Join the two"),
                mistake(() -> train().speed(0), "speed 0", "1.0 / 3"),
                mistake(() -> train().speed(1.5), "speed 1.5", "to 1"),
                mistake(() -> train().speed(Double.NaN), "speed NaN", "to 1"),
                mistake(() -> ONE.start().step("IC1", FORWARD), "no train \"IC1\"", "Did you mean \"IC 1\""),
                mistake(() -> ONE.start().train(1), "no train 1", "0 to 0"),
                mistake(() -> ONE.start().step(FORWARD, FORWARD), "2 actions for 1 train", "one for each"),
                mistake(() -> ONE.run(forward()).step(FORWARD), "episode is over", "scenario.start()"),
                mistake(() -> ONE.spawn(train("IC 1").from(1, 2).to(1, 9)), "Two trains are called", "name of its own"),
                mistake(() -> every(0), "every 0 steps", "noMalfunctions()"),
                mistake(() -> every(0.01), "every 0.01", "atRate(0.01)"),
                mistake(() -> atRate(-1), "cannot be -1", "from 0 to 1"),
                mistake(() -> every(9).lasting(5, 2), "from 5 to 2", "shorter duration first"),
                mistake(() -> LOOP.track(at(0, 0), at(1, 1)), "share neither", "at(0, 1)"),
                mistake(() -> LOOP.track(at(1, 1), at(9, 1)), "(9, 1) is outside", "did you mean (1, 9)"),
                mistake(() -> LOOP.track(at(2, 5), at(1, 5)), "against the side of another at (1, 5)", "at(1, 6)"),
                mistake(() -> LOOP.start(), "no trains", ".spawn("),
                mistake(() -> ONE.seed("-1"), "\"-1\"", "decimal digits"),
                mistake(() -> ONE.save("map.gif"), "map.gif", ".svg"),
                mistake(() -> load("datasets/three-citys.pkl"), "There is no file", "three-cities.pkl"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("mistakes")
    void namesTheValueAndTheFix(String problem, String fix, Runnable mistake) {
        assertThatThrownBy(mistake::run).isInstanceOfSatisfying(FlatlandException.class, error -> {
            assertThat(error.problem()).contains(problem);
            assertThat(error.fix()).contains(fix);
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "harbour.json | Choose from \"Alps.JSON\".",
                "alps | Did you mean \"Alps.JSON\"?",
                "trains.tsv | Did you mean \"trains.csv\"?",
                "harbour.pkl | give its full path.",
                "harbour | give its full path."
            })
    void aMissingFileIsOfferedOnlyWhatCouldBeMeant(String missing, String fix, @TempDir Path folder)
            throws IOException {
        for (String name : List.of(".settings.json", "LICENSE", "Alps.JSON", "trains.csv")) {
            Files.createFile(folder.resolve(name));
        }
        assertThatThrownBy(() -> load(folder.resolve(missing).toString()))
                .isInstanceOfSatisfying(FlatlandException.class, error -> assertThat(error.fix())
                        .endsWith(fix));
    }
}
