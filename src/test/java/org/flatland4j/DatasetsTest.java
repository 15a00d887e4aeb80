package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.datasets;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.train;
import static org.flatland4j.rail.Heading.EAST;
import static org.flatland4j.rail.Heading.NORTH;
import static org.flatland4j.rail.Heading.SOUTH;
import static org.flatland4j.rail.Heading.WEST;

import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** How each bundled scenario was made. {@code mvn test -Dtest=DatasetsTest -Drefresh} writes the files. */
class DatasetsTest {
    static Stream<Scenario> recipes() {
        return Stream.of(
                Fixtures.loop()
                        .station("West", at(1, 1))
                        .station("East", at(1, 10))
                        .name("passing-loop")
                        .spawn(
                                train("IC 1").from("West").to("East").departAt(2),
                                train("Freight").from("East").to("West").speed(0.5)),
                grid("""
                ------+.......
                ......|.......
                ------>-------
                """)
                        .station("Hill", at(0, 1))
                        .station("Lake", at(2, 1))
                        .station("Town", at(2, 12))
                        .name("junction")
                        .spawn(
                                train("Local").from("Hill").to("Town").speed(0.5),
                                train("Express").from("Lake").to("Town").departAt(9),
                                train("Late").from("Hill").to("Town").departAt(12)),
                grid(5, 10)
                        .track(at(0, 0), at(0, 9), at(4, 9), at(4, 0), at(0, 0))
                        .station("North", at(0, 4))
                        .station("East", at(2, 9))
                        .station("South", at(4, 5))
                        .station("West", at(2, 0))
                        .name("ring")
                        .spawn(
                                train("A").from("North").facing(EAST).to("West"),
                                train("B")
                                        .from("East")
                                        .facing(SOUTH)
                                        .to("North")
                                        .speed(0.5),
                                train("C").from("South").facing(WEST).to("East"),
                                train("D")
                                        .from("West")
                                        .facing(NORTH)
                                        .to("South")
                                        .speed(0.5))
                        .maxSteps(80),
                grid("""
                .+---+...+---+.....+---+...+---+.
                -<--->---<--->-----<--->---<--->-
                """)
                        .station("Aston", at(1, 3), at(0, 3))
                        .station("Brook", at(1, 11), at(0, 11))
                        .station("Cliff", at(1, 21), at(0, 21))
                        .station("Dale", at(1, 29), at(0, 29))
                        .name("single-track")
                        .spawn(IntStream.range(0, 6)
                                .mapToObj(i -> (i % 2 == 0
                                                ? train("Up " + (i / 2 + 1))
                                                        .from(0, 3)
                                                        .to(1, 29)
                                                : train("Down " + (i / 2 + 1))
                                                        .from(0, 29)
                                                        .to(1, 3))
                                        .speed(i / 2 == 1 ? 0.5 : 1)
                                        .departAt(i / 2 * 16))
                                .toList())
                        .maxSteps(200),
                grid("""
                .........+------
                ..+--+..+<------
                --<-->--<-------
                """)
                        .station("Suburb", at(2, 3), at(1, 3))
                        .station("Terminus", at(0, 14), at(1, 14), at(2, 14))
                        .name("terminus")
                        .spawn(
                                train("In 1").from(1, 3).to(0, 14),
                                train("In 2").from(1, 3).to(1, 14).departAt(5),
                                train("Out").from(2, 14).to(2, 3).departAt(3))
                        .maxSteps(70),
                cities(3)
                        .exactly()
                        .size(24, 40)
                        .trains(10)
                        .speeds(1, 0.5)
                        .malfunctions(every(300).lasting(5, 15))
                        .seed(2)
                        .generate()
                        .name("small-country"),
                cities(8)
                        .exactly()
                        .size(40, 60)
                        .trains(40)
                        .speeds(1, 0.5, 0.33)
                        .malfunctions(every(400).lasting(10, 30))
                        .seed(3)
                        .generate()
                        .name("medium-country"),
                cities(9)
                        .gridMode()
                        .size(50, 50)
                        .trains(30)
                        .speeds(1, 0.5)
                        .seed(1)
                        .generate()
                        .name("city-grid"));
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void theFileIsWhatItsRecipeGives(Scenario recipe, @TempDir Path folder) {
        if (Boolean.getBoolean("refresh")) {
            recipe.save("datasets/" + recipe.name() + ".json");
        }
        assertThat(recipe.check().isConsistent()).isTrue();
        assertThat(recipe.save(folder + "/made.json"))
                .hasSameTextualContentAs(dataset(recipe.name()).save(folder + "/bundled.json"));
    }

    @Test
    void theTableListsThemAllAndLoadFindsThemByName() {
        assertThat(datasets().stringColumn("name").asList())
                .isEqualTo(recipes().map(Scenario::name).toList());
        assertThat(load("ring").trainCount()).isEqualTo(4);
        assertThatThrownBy(() -> dataset("rink")).hasMessageContaining("Did you mean \"ring\"");
    }
}
