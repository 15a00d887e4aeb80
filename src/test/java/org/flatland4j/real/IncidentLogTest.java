package org.flatland4j.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.flatland4j.Flatland.incidents;
import static org.flatland4j.Flatland.planner;

import java.nio.file.Path;
import java.util.List;
import org.flatland4j.IncidentLog;
import org.flatland4j.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Reading, counting and replaying logs. */
class IncidentLogTest {
    @TempDir
    Path folder;

    private IncidentLog log(String text) {
        return incidents(Valley.write(folder, "log.csv", text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "start,minutes\n2025-01-02 07:05,90\n2025-01-13 23:50,1500",
                "\uFEFFIncidents, 2025\n\nStart;Duration (h);Note\n02.01.2025 07:05;1,5;\n\n13.01.2025 23:50;25;x\nTotal;26,5;",
                "Date,Time,Min Delay\n1/2/2025,7:05 AM,90\n1/13/2025,11:50 PM,\"1,500\"",
                "start_time\tend_time\n2025-01-02T07:05:00+01:00\t2025-01-02T09:35:00+02:00\n2025-01-13T23:50:00Z\t2025-01-15T00:50:00Z",
                "began|when|start|duration\nx|y|2-Jan-25 07:05|1:30\nx|y|Jan 13, 2025 23:50|1 d 1 h",
                "start,DURATIONHOURS\n2025-01-02 07:05,1.5\n2025-01-13 23:50,25",
                "start,delay_seconds\n2025-01-02 07:05,5400\n2025-01-13 23:50,90000",
                "start,Duration (mm:ss)\n2025-01-02 07:05,90:00\n2025-01-13 23:50,1500:00",
                "start,duration\n2025-01-02 07:05,0 days 01:30:00\n2025-01-13 23:50,P1DT1H",
                "start,end,Delay minutes\n2025-01-02 07:05,2025-01-02 08:35,7\n2025-01-13 23:50,2025-01-15 00:50,9",
                "start,durationSeconds\n02/01/2025 07:05,5400\n13/01/2025 23:50,90000.0"
            })
    void aLogIsReadAsItComes(String text) {
        Table table = log(text).table();
        assertThat(table.doubleColumn("minutes")).containsExactly(90.0, 1500.0);
        assertThat(table.stringColumn("start")).containsExactly("2025-01-02 07:05:00", "2025-01-13 23:50:00");
    }

    @Test
    void oneColumnAFrameAndAnEndPastMidnightWork() {
        assertThat(log("Repairs\nminutes\n5\n7,5\n9").table().doubleColumn("minutes"))
                .containsExactly(5.0, 7.5, 9.0);
        assertThat(incidents(Table.create(DoubleColumn.create("x", 1.125, 3)))
                        .duration("x", "h")
                        .table()
                        .doubleColumn("minutes"))
                .containsExactly(67.5, 180.0);
        assertThat(log("date,from,to\n2025-01-02,23:50,0:10")
                        .start("date", "from")
                        .table()
                        .doubleColumn("minutes"))
                .containsExactly(20.0);
    }

    @Test
    void datesAndTimesMayHaveColumnsOfTheirOwn() {
        for (String header : List.of("Date,Start,End", "day,from,to")) {
            assertThat(log(header + "\n2025-01-02,07:00,08:00").table().doubleColumn("minutes"))
                    .containsExactly(60.0);
        }
        String rows = "\n2025-01-02,07:00,08:00,2025-01-03\n2025-01-02,07:00,07:30,";
        assertThat(log("Start Date,Start Time,End Time,End Date" + rows).table().doubleColumn("minutes"))
                .containsExactly(1500.0, 30.0);
        assertThat(log("a,b,c,d" + rows).start("a", "b").end("d", "c").table().doubleColumn("minutes"))
                .containsExactly(1500.0, 30.0);
        assertThatThrownBy(() -> log("date,began,end\n2025-01-02,07:00,08:00").table())
                .hasMessageContainingAll("Line 2", ".start(dateColumn, timeColumn)");
    }

    @Test
    void aStandInForAnOpenEndIsNoDuration() {
        String ended = "\n2025-01-02 07:00,2025-01-02 07:10";
        assertThat(log("start,end\n2025-01-02 07:00,9999-12-31" + ended).notes())
                .anyMatch(note -> note.contains("1 above 0, 1 empty"));
        assertThatThrownBy(
                        () -> log("start,end\n2025-01-02 07:00,ongoing" + ended).table())
                .hasMessageContainingAll("Line 2", "ongoing");
    }

    @Test
    void startsThatCannotBeReadAreNamed() {
        assertThat(log("start,minutes\n45659.29,5").notes())
                .anyMatch(note -> note.contains("The starts are not used") && note.contains("45659.29"));
    }

    @Test
    void anAmbiguousDateIsNeverGuessed() {
        IncidentLog log = log("start,minutes\n01/02/2025 07:00,5\n03/02/2025 07:00,6");
        assertThat(log.notes()).anyMatch(note -> note.contains("dayFirst"));
        assertThatThrownBy(log::byHour).hasMessageContainingAll("Line 2", "dayFirst");
        assertThat(log.dayFirst(true).perDay()).isEqualTo(2.0 / 3);
    }

    @Test
    void ratesCountEveryRowOverAllDaysOfTheLog() {
        IncidentLog log = log(
                "start,minutes,cause\n2025-01-01 07:00,10,Door\n2025-01-02 07:59,,door\n2025-01-03 08:00,0,door\n2025-01-04 09:00,-5,door\n2025-01-05 09:00,30,door\n2025-01-10 09:00,20,<b>");
        assertThat(log.notes()).anyMatch(note -> note.contains("3 above 0, 1 empty, 1 zero and 1 negative"));
        Row doors = log.byCause().row(0);
        assertThat(List.of(
                        doors.getDouble("perDay"),
                        doors.getDouble("medianMinutes"),
                        log.where("cause", "DOOR").perDay()))
                .containsExactly(0.5, 20.0, 0.5);
        // Garwood's limits for a count of 5, from tables.
        assertThat(new double[] {doors.getDouble("low"), doors.getDouble("high")})
                .containsExactly(new double[] {0.16235, 1.16683}, within(1e-5));
        assertThat(log.byHour().intColumn("incidents").asList().subList(6, 11)).containsExactly(0, 2, 1, 3, 0);
        assertThat(log.html()).contains("&lt;b&gt;").doesNotContain("<b>");
        assertThatThrownBy(() -> log.where("cause", "dor")).hasMessageContaining("Did you mean");
        assertThatThrownBy(() -> log("a,b\nx,1").fit()).hasMessageContaining(".duration(column)");
        assertThatThrownBy(() -> log("cause,minutes\nx,soon").fit())
                .hasMessageContainingAll("Line 2", "soon", "1 h 30 min");
    }

    @Test
    void anIncidentWithoutAnEndIsCensoredOnlyOnRequest() {
        IncidentLog log = log("start,end\n2025-01-01 07:00,2025-01-01 07:10\n2025-01-01 23:00,");
        assertThat(log.table().doubleColumn("minutes").countMissing()).isEqualTo(1);
        Row open = log.openUntil("2025-01-02", "00:00").table().row(1);
        assertThat(List.of(open.getDouble("minutes"), open.getBoolean("censored")))
                .isEqualTo(List.of(60.0, true));
    }

    @Test
    void aDayIsReplayedIncidentByIncident() {
        IncidentLog log = log("""
                start,minutes,station,train
                2025-01-01 06:10,5,,re 06:00
                2025-01-01 06:41,10,Brookfield,
                2025-01-01 07:10,3,Brookfield,9999
                2025-01-01 07:00,5,Paris,
                2025-01-01 22:00,5,Dunholm,
                2025-01-03 06:10,5,Dunholm,
                """);
        Scenario morning = Valley.morning();
        Scenario broken = morning.breakDown(log.on("2025-01-01"));
        Table hits = broken.run(planner()).malfunctions();
        assertThat(hits.stringColumn("name")).containsExactly("RE 06:00", "S 07:05");
        assertThat(hits.stringColumn("startClock")).containsExactly("06:10:00", "07:10:00");
        assertThat(broken.warnings())
                .anyMatch(warning -> warning.contains("replays 2 of 5") && warning.contains("1 outside"));
        Table closed = morning.failTrack(log.on("2025-01-01"))
                .run(planner())
                .trackFailures()
                .table();
        assertThat(closed.doubleColumn("durationMinutes")).containsExactly(10.0, 3.0);
        assertThat(morning.breakDown(log.on("2025-01-01").place("").vehicle(""))
                        .run(planner())
                        .malfunctions()
                        .rowCount())
                .isEqualTo(4);
        assertThatThrownBy(() -> morning.breakDown(log)).hasMessageContaining("log.on(\"2025-01-01\")");
        assertThatThrownBy(() -> morning.breakDown(log.on("2025-01-01").where("station", "Paris")))
                .hasMessageContaining("Paris");
    }
}
