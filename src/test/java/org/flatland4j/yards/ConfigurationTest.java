package org.flatland4j.yards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.train;

import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import org.flatland4j.Fixtures;
import org.flatland4j.Generator;
import org.flatland4j.Scenario;
import org.flatland4j.Warnings;
import org.flatland4j.rail.TileKind;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.sim.Action;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The actions and the tiles that a configuration allows. */
class ConfigurationTest {
    private static final TileKind[] PLAIN = {
        TileKind.STRAIGHT, TileKind.CURVE, TileKind.LEFT_SWITCH, TileKind.RIGHT_SWITCH
    };

    @TempDir
    Path folder;

    private static Set<TileKind> kinds(Scenario scenario) {
        return scenario.start().cells().stream()
                .map(cell -> scenario.rails()
                        .tile(at(cell.getInt("row"), cell.getInt("col")))
                        .kind())
                .collect(Collectors.toSet());
    }

    @Test
    void eachKindOfTrainHasItsOwnActions() {
        Scenario made = Fixtures.loop()
                .spawn(
                        train("People").from(1, 1).to(1, 10),
                        train("Goods").from(1, 2).to(1, 10).tons(5))
                .allowActions(Action.FORWARD, Action.LEFT)
                .allowActions(TrainKind.FREIGHT, Action.STOP);
        Scenario day = load(made.save(folder.resolve("day.json").toString()));
        assertThat(day.timetable().stringColumn("allowedActions").asList())
                .containsExactly("NOTHING LEFT FORWARD", "NOTHING STOP");
        for (Action people : Action.values()) {
            for (Action goods : Action.values()) {
                boolean allowed =
                        Set.of(Action.NOTHING, Action.FORWARD, Action.LEFT).contains(people)
                                && Set.of(Action.NOTHING, Action.STOP).contains(goods);
                assertThat(catchThrowable(() -> day.start().step(people, goods)) == null)
                        .isEqualTo(allowed);
            }
        }
        assertThatThrownBy(() -> day.start().step("Goods", Action.LEFT))
                .hasMessageContainingAll("\"Goods\"", "freight train");
        assertThat(Warnings.of(() -> day.save(folder.resolve("day.pkl").toString())))
                .singleElement()
                .asString()
                .contains("allowed actions");
    }

    @Test
    void theGeneratorKeepsToTheAllowedTilesAndLeavesAMapThatFitsAlone() {
        int steered = 0;
        for (int seed : Fixtures.seeds(12).toArray()) {
            Generator country = cities(3 + seed % 9).seed(seed);
            Scenario free = country.generate();
            Scenario held = country.allowTiles(PLAIN).generate();
            assertThat(kinds(held)).isSubsetOf(PLAIN);
            assertThat(held.timetable().intColumn("routeLength").countMissing()).isZero();
            assertThat(country.allowTiles(kinds(free).toArray(TileKind[]::new))
                            .generate()
                            .rails())
                    .isEqualTo(free.rails());
            steered += held.rails().equals(free.rails()) ? 0 : 1;
        }
        assertThat(steered).isGreaterThan(5);
        assertThatThrownBy(() ->
                        cities(3).allowTiles(TileKind.STRAIGHT, TileKind.CURVE).generate())
                .hasMessageContaining("without LEFT_SWITCH");
    }
}
