package org.flatland4j.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.allStops;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.clock;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.passengers;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.sideBySide;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.train;

import java.nio.file.Path;
import java.util.List;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.RuleSets;
import org.flatland4j.Scenario;
import org.flatland4j.scenario.ScenarioClock;
import org.flatland4j.scenario.Stop;
import org.flatland4j.sim.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

/** Clock times are another way to write steps. The clock here starts at 06:00 and has steps of 30 s, so 06:10 is step 20. */
class ClockTest {
    private static final ScenarioClock CLOCK = clock("06:00", "30 s", 1);
    private static final Scenario PLAIN = dataset("single-track");
    private static final Scenario TIMED = PLAIN.clock(CLOCK);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"06:00,0", "6:10,20", "06:10:01,21", "1:00 PM,840", "25:10,2300"})
    void aTimeIsTheFirstStepAtOrAfterIt(String time, int step) {
        assertThat(CLOCK.step(time)).isEqualTo(step);
    }

    @ParameterizedTest
    @CsvSource({"30 s,1", "31s,2", "10 min,20", "1 h 30 min,180", "1.5 h,180", "0.1 h,12", "PT1H30M,180", "2 d,5760"})
    void aDurationIsRoundedUp(String duration, int steps) {
        assertThat(CLOCK.steps(duration)).isEqualTo(steps);
    }

    @Test
    void mistakesNameTheFix() {
        assertThatThrownBy(() -> CLOCK.step("00:30")).hasMessageContaining("24:30");
        assertThatThrownBy(() -> CLOCK.step("7.05")).hasMessageContaining("07:05");
        assertThatThrownBy(() -> CLOCK.steps("10")).hasMessageContaining("unit");
        assertThatThrownBy(() -> CLOCK.steps("1,500 s")).hasMessageContaining("thousands");
        assertThatThrownBy(() -> PLAIN.breakDown(0, "06:10", "5 min")).hasMessageContaining("needs a clock");
        assertThatThrownBy(() -> PLAIN.malfunctions(every("4 h"))).hasMessageContaining("needs a clock");
        assertThatThrownBy(() -> TIMED.spawn(train("X").from("Aston").to("Dale").speed("121 km/h")))
                .hasMessageContainingAll("X", "120 km/h");
    }

    @Test
    void eachCallWithTimesEqualsThatWithSteps() {
        Scenario inSteps = PLAIN.spawn(train("X")
                        .from("Aston")
                        .stopAt("Brook")
                        .window(30, 34)
                        .to("Dale")
                        .speed(1, 2)
                        .departAt(10)
                        .arriveBy(90))
                .breakDown(0, 11, 12)
                .closeTrack(20, 10, at(1, 16))
                .failTrack(40, 4, at(1, 25))
                .limitSpeed(1, 60, 0.5, at(1, 7))
                .maxSteps(240)
                .demand(passengers(1).from("Aston").to("Dale").readyAt(4).dueBy(60));
        Scenario inTimes = TIMED.spawn(train("X")
                        .from("Aston")
                        .stopAt("Brook")
                        .window("06:15", "06:17")
                        .to("Dale")
                        .speed("60 km/h")
                        .departAt("06:05")
                        .arriveBy("06:45"))
                .breakDown(0, "06:05:30", "6 min")
                .closeTrack("06:10", "06:15", at(1, 16))
                .failTrack("06:20", "2 min", at(1, 25))
                .limitSpeed("06:00", "30 min", "60 km/h", at(1, 7))
                .maxSteps("08:00")
                .demand(passengers(1).from("Aston").to("Dale").readyAt("06:02").dueBy("06:30"));
        assertThat(inTimes.save(folder + "/a.json"))
                .hasSameTextualContentAs(inSteps.clock(CLOCK).save(folder + "/b.json"));
        Episode one = inSteps.start()
                .run(planner(), 6)
                .breakDown(1, 4)
                .failTrack(2, at(1, 16))
                .run(planner().holding(2, 40));
        Episode other = inTimes.start()
                .run(planner(), "06:03")
                .breakDown(1, "2 min")
                .failTrack("1 min", at(1, 16))
                .run(planner().holding(2, "06:20"));
        assertThat(Fixtures.content(other.steps()
                        .first(9999)
                        .selectColumns(one.steps().columnNames().toArray(String[]::new))))
                .isEqualTo(Fixtures.content(one.steps()));
    }

    @Test
    void framesGainColumnsOnlyWithAClock() {
        Table trains = TIMED.breakDown("Up 1", 11, 25).run(planner()).trains();
        assertThat(trains.row(0).getInt("arrival")).isEqualTo(54);
        assertThat(trains.row(0).getString("arrivalClock")).isEqualTo("06:27:00");
        assertThat(trains.row(0).getDouble("minutesLate")).isEqualTo(5);
        assertThat(trains.row(2).getDouble("topKmPerHour")).isEqualTo(60);
        assertThat(PLAIN.run(planner()).trains().columnNames())
                .noneMatch(name -> name.matches(".*(Clock|[mM]inutes|[kK]m).*"));
        Table both = study(PLAIN, TIMED).policies(planner()).run().trains();
        assertThat(both.column("arrivalClock").countMissing()).isEqualTo(6);
    }

    @Test
    void aTimetableTakesTimesStopsAndServices() {
        String file = Valley.write(
                folder,
                "t.csv",
                "name;from;to;departure;speed;stops;dwell;every;until\nRE;Aston;Dale;6:05;60 km/h;brook, Cliff;2 min;30 min;07:05\n");
        Scenario read = TIMED.withoutTrains().spawnFrom(file);
        assertThat(read.timetable().stringColumn("name")).containsExactly("RE 06:05", "RE 06:35", "RE 07:05");
        // It appears in step 71 and has 8 cells to Brook at 2 steps each, plus 7%.
        assertThat(read.train(1).stops().get(0))
                .extracting(Stop::latestArrival, Stop::earliestDeparture, Stop::dwell)
                .containsExactly(89, 93, 4);
    }

    @Test
    void ourTimetableIsReadBackAndAnEditOfOneColumnIsNotIgnored() {
        Scenario again =
                TIMED.withoutTrains().spawnFrom(TIMED.save(folder + "/t.csv").toString());
        assertThat(Fixtures.content(again.timetable())).isEqualTo(Fixtures.content(TIMED.timetable()));
        assertThat(again.warnings()).isEmpty();
        Table edited = TIMED.timetable();
        edited.stringColumn("earliestDepartureClock").set(2, "06:30");
        assertThatThrownBy(() -> TIMED.withoutTrains().spawn(edited)).hasMessageContainingAll("06:08:00", "06:30");
    }

    @ParameterizedTest
    @MethodSource(RuleSets.WITH_STOPS)
    void aLateTrainStillDwells(RuleSets.Share share) {
        Scenario late = TIMED.withoutTrains()
                .rules(share.rules())
                .spawn(train("X")
                        .from("Aston")
                        .stopAt("Brook", "Cliff")
                        .dwell("3 min")
                        .to("Dale"))
                .breakDown(0, 4, 30)
                .maxSteps(200);
        for (Policy policy : List.of(planner().servingAllStops(), allStops(), avoidDeadlocks())) {
            Table stops = late.run(policy).stops();
            assertThat(stops.intColumn("departure").subtract(stops.intColumn("arrival")))
                    .as("%s", policy)
                    .containsExactly(6.0, 6.0);
        }
    }

    @Test
    void picturesShowTimesAndKilometres() {
        Episode episode = TIMED.run(planner());
        String svg = sideBySide(episode.plotTimeDistance("Aston", "Dale", "06:10", "06:30"), episode.map("06:10"))
                .svg();
        assertThat(svg)
                .contains(">06:10<", ">06:30<", "kilometres from Aston", "06:10:00: 0 of 6")
                .doesNotContain(">06:05<", ">06:35<");
        assertThat(Fixtures.scene(episode.explore()).at("/clock/stepSeconds").asInt())
                .isEqualTo(30);
    }
}
