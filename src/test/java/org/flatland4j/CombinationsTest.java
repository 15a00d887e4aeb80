package org.flatland4j;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.clock;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.passengers;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.train;
import static org.flatland4j.Flatland.wagon;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.dispatch.internal.Policies;
import org.flatland4j.io.internal.PolicyNames;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.Rules;
import org.flatland4j.scenario.internal.RuleSet;
import org.flatland4j.signalling.Radio;
import org.flatland4j.signalling.SwitchPosition;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

/** Every built-in policy with every rule set and feature, against the table in the manual. */
class CombinationsTest {
    private static final int PAUSE = 17;

    private static final Map<String, UnaryOperator<Scenario>> FEATURES = Map.ofEntries(
            entry("Malfunctions", day -> day.malfunctions(every(60).lasting(2, 6))),
            entry(
                    "Stops",
                    day -> day.changeTrain(
                            "Up", train -> train.stopAt(at(1, 9), at(0, 9)).dwell(3))),
            entry("Bridges", day -> day.track(at(0, 16), at(2, 16))
                    .bridge(at(1, 16))
                    .spawn(train("Across").from(0, 16).to(2, 16).departAt(12))),
            entry(
                    "Gentle braking",
                    day -> day.rules(day.rules().acceleration(0.5).braking(0.25))),
            entry("Staying at the target", Scenario::stayAtTarget),
            entry("A clock", day -> day.clock(clock("06:00", "30 s", 1))),
            entry("Passengers", day -> day.changeTrain("Up", train -> train.seats(9))
                    .demand(passengers(3).from("West").to("East"))),
            entry("Track closed to a kind", day -> day.closeTo(TrainKind.FREIGHT, at(0, 9))),
            entry("Works and speed limits", day -> day.closeTrack(5, 20, at(1, 14))
                    .limitSpeed(0, 60, 0.5, at(1, 4))),
            entry("Track failures", day -> day.trackFailures(every(900).lasting(3, 9))
                    .jamSwitch(4, 9, at(1, 6), SwitchPosition.CURVED)),
            entry("Failed signals and sensors", day -> day.failSignal(3, 20, at(1, 5), Heading.EAST)
                    .failSensor(10, 15, at(1, 13))),
            entry("A lossy radio", day -> day.radio(Radio.perfect().losing(0.2))),
            entry("Shared cells", day -> day.capacity(2, at(1, 3), at(1, 15))),
            entry("Wagons", day -> day.spawn(wagon("Coal").from(1, 3).to(1, 5))),
            entry("Unreliable switches", day -> day.unreliableSwitches(0.5)),
            entry(
                    "Actions by kind",
                    day -> day.allowActions(TrainKind.FREIGHT, Action.LEFT, Action.FORWARD, Action.RIGHT)));

    @TempDir
    Path folder;

    private static Scenario day(Rules rules) {
        return grid(3, 21)
                .track(at(1, 0), at(1, 20))
                .track(at(1, 5), at(1, 6), at(0, 6), at(0, 12), at(1, 12), at(1, 13))
                .station("West", at(1, 1))
                .station("East", at(1, 19))
                .rules(rules)
                .spawn(
                        train("Up").from("West").to("East"),
                        train("Goods").from(1, 18).to(1, 2).speed(0.5).tons(9),
                        train("Late").from(1, 1).to(1, 17).departAt(20))
                .maxSteps(400);
    }

    static Stream<Arguments> cells() throws IOException {
        List<List<String>> table = Files.readAllLines(Path.of("docs/combinations.md")).stream()
                .filter(line -> line.startsWith("| ") && !line.startsWith("| -"))
                .map(line -> Arrays.stream(line.replace("`", "").split("\\|", -1))
                        .map(String::strip)
                        .filter(text -> !text.isEmpty())
                        .toList())
                .toList();
        List<String> policies = table.get(0).subList(1, table.get(0).size());
        assertThat(policies)
                .containsAll(Policies.plain().stream().map(Policy::toString).toList());
        assertThat(table.stream().skip(1).map(row -> row.get(0)))
                .containsExactlyInAnyOrderElementsOf(FEATURES.keySet());
        return table.stream().skip(1).flatMap(row -> IntStream.range(0, policies.size())
                .mapToObj(nth -> Arguments.of(row.get(0), policies.get(nth), row.get(nth + 1))));
    }

    @ParameterizedTest(name = "{0}, {1}: {2}")
    @MethodSource("cells")
    void eachCombinationWorksOrIsRefused(String feature, String name, String promise) {
        Policy policy = PolicyNames.find(name);
        for (RuleSet rules : RuleSet.values()) {
            if (rules.hasVariableSpeed()
                    || !List.of("Gentle braking", "Stops", "Bridges").contains(feature)) {
                Warnings.of(() -> check(FEATURES.get(feature).apply(day(rules.rules())), policy, promise));
            }
        }
    }

    private void check(Scenario calm, Policy policy, String promise) {
        Scenario day = calm.breakDown("Up", 4, 7);
        Table rows = study(day).policies(policy).seeds(1).run().episodes();
        if (promise.equals("No")) {
            assertThatThrownBy(() -> day.run(policy))
                    .isInstanceOfSatisfying(FlatlandException.class, refusal -> assertThat(refusal.problem())
                            .doesNotContain("Exception"));
            assertThat(rows.getString(0, "error")).isNotEmpty();
            return;
        }
        Episode whole = day.run(policy);
        String steps = Fixtures.content(whole.steps());
        assertThat(whole.arrived()).isBetween(promise.equals("All") ? day.trainCount() : 0, day.trainCount());
        Episode paused = day.start().run(policy, PAUSE);
        String file = paused.save(folder.resolve("paused.json").toString()).toString();
        assertThat(Fixtures.content(paused.fork().run(policy).steps()))
                .as("fork")
                .isEqualTo(steps);
        assertThat(Fixtures.content(loadEpisode(file).run(policy).steps()))
                .as("resumed")
                .isEqualTo(steps);
        assertThat(rows.doubleColumn("score").get(0)).as("study").isEqualTo(whole.score());
        Table log = whole.malfunctions();
        int scripted = log.where(log.booleanColumn("scripted").isTrue())
                .intColumn("malfunction")
                .get(0);
        Episode without = whole.whatIfNot(scripted).episode();
        if (log.rowCount() == 1) {
            assertThat(Fixtures.content(without.steps()))
                    .as("what-if")
                    .isEqualTo(Fixtures.content(calm.run(policy).steps()));
        } else {
            assertThat(without.malfunctions().intColumn("start").asList())
                    .isSubsetOf(log.dropRows(scripted).intColumn("start").asList());
        }
        assertThat(whole.delays().intColumn("stepsLost").sum()).isPositive();
        assertThat(whole.explore().html()).isNotEmpty();
    }
}
