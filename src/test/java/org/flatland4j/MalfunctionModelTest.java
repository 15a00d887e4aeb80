package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.allTrains;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.byRule;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.noMalfunctions;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.scripted;
import static org.flatland4j.Flatland.train;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.flatland4j.scenario.Malfunctions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

class MalfunctionModelTest {
    private static final Scenario COUNTRY = dataset("small-country");

    @TempDir
    Path folder;

    static List<Malfunctions> models() {
        Malfunctions base = every(20).lasting(0, 0);
        return List.of(
                base,
                base.affecting(0.5),
                base.trainEvery(2, 3).trainAtRate(3, 0),
                every(1).lasting(0, 0).onlyAtDeparture(),
                base.lasting(List.of(1)),
                base.plus(1, 4, 1).except(0, 7),
                byRule((train, step, position, dice) -> dice.nextInt(20) == 0 ? 1 : 0));
    }

    private static Set<String> draws(Episode episode, int upTo) {
        return episode.malfunctions().stream()
                .filter(row -> row.getInt("start") <= upTo)
                .map(row -> row.getInt("train") + "@" + row.getInt("start"))
                .collect(Collectors.toSet());
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyPolicyMeetsTheSameDrawsAndAFileKeepsThem(Malfunctions model) {
        Scenario scenario = COUNTRY.malfunctions(model).seed(3);
        Episode moving = scenario.start().run(random(), 40);
        assertThat(moving.arrived()).isZero();
        assertThat(draws(moving, 40))
                .isNotEmpty()
                .isEqualTo(draws(scenario.start().run(allTrains((now, actions) -> {}), 40), 40));
        assertThat(Fixtures.content(loadEpisode(
                                moving.save(folder.resolve("e.json").toString()).toString())
                        .steps()))
                .isEqualTo(Fixtures.content(moving.steps()));
    }

    @Test
    void eachModelStrikesOnlyWhereItSays() {
        Function<Malfunctions, Table> under =
                model -> COUNTRY.malfunctions(model).run(avoidDeadlocks()).malfunctions();
        assertThat(under.apply(every(5).lasting(0, 1).affecting(0.3))
                        .intColumn("train")
                        .countUnique())
                .isEqualTo(3);
        assertThat(under.apply(noMalfunctions().trainEvery(4, 10))
                        .intColumn("train")
                        .asList())
                .containsOnly(4);
        assertThat(under.apply(every(9).lasting(DoubleColumn.create("seen", 2.5, Double.NaN, 7)))
                        .intColumn("duration")
                        .asList())
                .containsOnly(3, 7);
        assertThat(under.apply(every(9).lasting(
                                        IntColumn.create("seen", new int[] {4}).appendMissing()))
                        .intColumn("duration")
                        .asList())
                .containsOnly(4);
        assertThat(under.apply(every(1).onlyAtDeparture()).stream()
                        .map(row -> row.getInt("start")
                                - Math.max(1, COUNTRY.train(row.getInt("train")).earliestDeparture())))
                .containsOnly(1);
        assertThat(under.apply(every(2).lasting(0, 1).onlyAtStations()).stream()
                        .map(row -> at(row.getInt("row"), row.getInt("col"))))
                .isNotEmpty()
                .isSubsetOf(COUNTRY.railway().stations().stream()
                        .flatMap(station -> station.platforms().stream())
                        .toList());
        assertThatThrownBy(() -> under.apply(scripted(10, 1, 1))).hasMessageContaining("train 10");
        assertThatThrownBy(() -> under.apply(byRule((train, step, position, dice) -> step == 3 ? -1 : 0)))
                .hasMessageContainingAll("step 3", "-1 steps");
    }

    @Test
    void theFrameTellsTheDrawnFromTheServed() {
        Episode episode = Fixtures.line(9)
                .spawn(train("IC").from(0, 1).to(0, 7))
                .malfunctions(scripted(0, 1, 2).plus(0, 6, 12))
                .maxSteps(10)
                .run(forward());
        assertThat(Fixtures.content(episode.malfunctions()))
                .endsWith("0,0,IC,1,2,2,false,,,true,SCRIPTED\n1,0,IC,6,12,5,true,0,3,true,SCRIPTED\n");
    }
}
