package org.flatland4j.signalling.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.loadLayout;
import static org.flatland4j.Flatland.save;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.train;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.Panel;
import org.flatland4j.RuleSets;
import org.flatland4j.Scenario;
import org.flatland4j.Study;
import org.flatland4j.StudyResult;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.signalling.Layout;
import org.flatland4j.signalling.Radio;
import org.flatland4j.signalling.SwitchPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

class SignallingTest {
    private final Scenario passing = Fixtures.loop()
            .spawn(train("East").from(1, 1).to(1, 10), train("West").from(1, 10).to(1, 1))
            .maxSteps(80);

    private static Scenario country(int seed) {
        return cities(3 + seed % 3)
                .size(30, 35)
                .trains(4 + seed % 17)
                .speeds(1, 0.5, 0.25)
                .malfunctions(every(60).lasting(1, 9))
                .seed(seed)
                .generate();
    }

    @Test
    void theLayoutOfALoopIsTheOneOnPaperAndSurvivesItsFile(@TempDir Path folder) throws IOException {
        Layout layout = passing.layout();
        assertThat(layout.segments()).map(List::size).containsExactlyInAnyOrder(3, 6, 4, 3);
        assertThat(layout.switches()).containsExactly(at(1, 3), at(1, 8));
        assertThat(Blocks.of(layout).paths).map(List::size).containsExactlyInAnyOrder(2, 2, 1, 1, 1, 1);
        Path file =
                save(layout.split(at(1, 5), at(1, 6)), folder.resolve("l.json").toString());
        assertThat(loadLayout(file.toString()).signals())
                .hasSize(8)
                .contains(new Waypoint(at(1, 5), Heading.EAST), new Waypoint(at(1, 6), Heading.WEST));
        assertThat(loadLayout("src/test/resources/samples/layout-v1.json").segments())
                .hasSize(5);
        Files.writeString(file, Files.readString(file).replaceFirst("CURVED", "STRAIGHT"));
        assertThatThrownBy(() -> loadLayout(file.toString())).hasMessageContaining("paths do not follow");
        assertThatThrownBy(() -> layout.split(at(1, 2), at(1, 3))).hasMessageContaining("plain track");
    }

    @Test
    void aLoopCanBeWorkedByHand() {
        Panel panel = passing.start()
                .panel(signalling().switchesByHand().trainsByHand())
                .run(3);
        assertThat(panel.episode().train("East").position()).isEmpty();
        panel.addTrain("East").addTrain("West").run(2);
        Table before = panel.state();
        int actions = panel.log().rowCount();
        assertThatThrownBy(() -> panel.throwSwitch(at(1, 3), SwitchPosition.CURVED))
                .hasMessageContainingAll("locked", "East");
        assertThatThrownBy(() -> panel.throwSwitch(at(1, 4), SwitchPosition.CURVED))
                .hasMessageContaining("no switch at (1, 4)");
        assertThatThrownBy(() -> panel.resetPosition("East", 9)).hasMessageContaining("no segment 9");
        assertThatThrownBy(() -> panel.setSpeed("Nobody", 0)).hasMessageContaining("no train");
        assertThatThrownBy(() -> panel.setSpeed("East", 0.5)).hasMessageContaining("0 to stop or 1 to go");
        assertThat(Fixtures.content(panel.state())).isEqualTo(Fixtures.content(before));
        assertThat(panel.log().rowCount()).isEqualTo(actions);
        assertThat(panel.setSpeed("West", 1).run(9).episode().train("West").position())
                .as("it is held at red")
                .contains(at(1, 9));
        panel.throwSwitch(at(1, 8), SwitchPosition.CURVED)
                .run(9)
                .setSpeed("East", 0)
                .throwSwitch(at(1, 8), SwitchPosition.STRAIGHT)
                .throwSwitch(at(1, 3), SwitchPosition.CURVED)
                .run(9);
        assertThat(panel.episode().arrived()).isOne();
        assertThat(panel.setSpeed("East", 1).run(9).episode().arrived()).isEqualTo(2);
        assertThat(panel.violations().rowCount()).isZero();
        assertThat(Fixtures.content(panel.state(5))).isEqualTo(Fixtures.content(before));
    }

    @Test
    void aLockedSwitchIgnoresAnActionAndAStoreIgnoresOtherLayouts() {
        Blocks layout = Blocks.of(passing.layout());
        int signal = layout.signals.indexOf(new Waypoint(at(1, 2), Heading.EAST));
        Store empty = new Store(layout, 2, (train, path) -> true, false);
        Event thrown = new Event.Switch(0, SwitchPosition.CURVED, true);
        Store locked = empty.reduce(new Message(layout.id, 0, 1, 0, new Event.TrainPosition(0, 1, 2, signal, 0)))
                .reduce(new Message(layout.id, 0, 1, 1, thrown));
        assertThat(List.of(locked.position(0), locked.isEnabled(0), locked.isEnabled(1)))
                .containsExactly(SwitchPosition.STRAIGHT, false, true);
        assertThat(empty.reduce(new Message(layout.id, 0, 1, 0, thrown)).position(0))
                .isEqualTo(SwitchPosition.CURVED);
        assertThat(empty.reduce(new Message("another", 0, 1, 0, thrown)))
                .isEqualTo(empty)
                .matches(store -> store.position(0) == SwitchPosition.STRAIGHT);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void withAPerfectRadioOrNoneNothingUnsafeHappens(RuleSets.Share share) {
        int[] arrived = {0};
        share.seeds(24).forEach(seed -> {
            // Signalling refuses gentle braking.
            Scenario country = country(seed).rules(share.rules().braking(1));
            Scenario scenario =
                    seed % 2 == 0 ? country : country.radio(Radio.perfect().duplicating(0.5));
            Layout layout =
                    seed % 3 == 0 ? scenario.layout() : scenario.layout().splitEvery(seed % 3 == 1 ? 1 : 5);
            Episode episode = scenario.run(signalling().on(layout));
            assertThat(episode.panel().violations().rowCount())
                    .as("seed %d", seed)
                    .isZero();
            assertSafe(episode, layout);
            assertThat(Fixtures.content(episode.panel().state(episode.time())))
                    .isEqualTo(Fixtures.content(episode.panel().state()));
            arrived[0] += episode.arrived();
        });
        assertThat(arrived[0]).isGreaterThan((int) share.seeds(24).count() * 5 / 2);
    }

    /** From the frames alone, so that it does not rest on the count of violations. */
    private static void assertSafe(Episode episode, Layout layout) {
        Map<Cell, Integer> segments = new HashMap<>();
        IntStream.range(0, layout.segments().size())
                .forEach(number -> layout.segments().get(number).forEach(cell -> segments.put(cell, number)));
        Map<Waypoint, TreeMap<Integer, String>> aspects = new HashMap<>();
        layout.signals().forEach(signal -> aspects.put(signal, new TreeMap<>(Map.of(0, "RED"))));
        episode.panel().aspects().forEach(row -> aspects.get(layout.signals().get(row.getInt("signal")))
                .put(row.getInt("step"), row.getString("aspect")));
        Set<List<Integer>> taken = new HashSet<>();
        Map<Integer, Cell> last = new HashMap<>();
        for (Row row : episode.steps()) {
            Cell cell = row.isMissing("row") ? null : at(row.getInt("row"), row.getInt("col"));
            Cell before = last.put(row.getInt("train"), cell);
            if (segments.containsKey(cell)) {
                assertThat(taken.add(List.of(row.getInt("step"), segments.get(cell))))
                        .isTrue();
            }
            TreeMap<Integer, String> passed = cell == null || before == null || before.equals(cell)
                    ? null
                    : aspects.get(new Waypoint(before, Heading.valueOf(row.getString("heading"))));
            if (passed != null) {
                assertThat(passed.floorEntry(row.getInt("step")).getValue()).isEqualTo("GREEN");
            }
        }
    }

    @Test
    void bothEndsOfAFreeSegmentAreNeverGreenAtOnce() {
        Scenario line = Fixtures.line(9)
                .spawn(train().from(0, 1).to(0, 7), train().from(0, 7).to(0, 1))
                .maxSteps(20)
                .radio(Radio.perfect());
        Episode episode = line.run(signalling().on(line.layout().splitEvery(3)));
        assertThat(episode.panel().aspects().stringColumn("aspect").countOccurrences("GREEN"))
                .isOne();
        assertThat(episode.trains().intColumn("distanceToTarget").asList())
                .as("they face each other for good, a signal apart")
                .containsExactly(2, 5);
    }

    @Test
    void aLossyRadioBringsViolationsThatRepeat() {
        Study study = study(country(16))
                .vary(
                        "loss",
                        List.of(0.0, 0.4),
                        (scenario, loss) ->
                                scenario.radio(Radio.perfect().losing(loss).delaying(loss > 0 ? 2 : 0)))
                .policies(signalling())
                .seeds(4);
        StudyResult result = study.run();
        assertThat(result.summary("violations").doubleColumn("mean").asList())
                .satisfiesExactly(none -> assertThat(none).isZero(), some -> assertThat(some)
                        .isPositive());
        assertThat((double) result.episode(5).panel().violations().rowCount())
                .isEqualTo(result.episodes().doubleColumn("violations").get(5));
        Episode episode = country(16)
                .radio(Radio.perfect().losing(0.3).delaying(3))
                .start()
                .run(signalling(), 60);
        assertThat(Fixtures.content(episode.fork().run(signalling()).panel().log()))
                .isEqualTo(Fixtures.content(episode.run(signalling()).panel().log()));
    }

    @Test
    void sensorsFollowAnUncontrolledTrainAndSignalsProtectIt() {
        Scenario line = Fixtures.line(16)
                .spawn(
                        train("Old").from(0, 4).to(0, 14).speed(0.25),
                        train("New").from(0, 1).to(0, 14))
                .maxSteps(80);
        Layout layout = line.layout().splitEvery(4);
        Episode episode = line.run(signalling().on(layout).uncontrolled("Old"));
        assertThat(episode.arrived()).isEqualTo(2);
        assertSafe(episode, layout);
        assertThat(episode.panel().log().stringColumn("details").asList())
                .contains("Old in segment 2, entering 3")
                .noneMatch(details -> details.startsWith("Old at signal"));
    }
}
