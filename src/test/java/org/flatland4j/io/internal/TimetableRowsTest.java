package org.flatland4j.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.save;
import static org.flatland4j.Flatland.train;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.flatland4j.Fixtures;
import org.flatland4j.Scenario;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.io.internal.trajectory.ActionLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class TimetableRowsTest extends TableFiles {
    private static List<String> names(Scenario scenario) {
        return scenario.timetable().stringColumn("name").asList();
    }

    @ParameterizedTest
    @CsvSource({
        "train, 4711, 815, 4711, 815",
        "train, 1, 2, 1, 2",
        "train, 0815, 007, 0815, 007",
        "train, 4711.0, '', 4711, Train 1",
        "train, ICE 5, 12, ICE 5, 12",
        "train, 0, 1, Train 0, Train 1",
        "name, 0, 1, 0, 1",
        "name, NA, None, NA, None",
        "name, -, null, -, null",
    })
    void aTrainKeepsItsNameOrNumber(String column, String first, String second, String one, String two) {
        Scenario read = LINE.spawnFrom(file(column + ",from,to", first + ",Aston,Dale", second + ",Dale,Aston"));
        assertThat(names(read)).containsExactly(one, two);
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void aNumberInATypedColumnIsANameToo() {
        Table frame = Table.create(
                DoubleColumn.create("train", new double[] {47110815}),
                StringColumn.create("from", "Aston"),
                StringColumn.create("to", "Dale"));
        assertThat(names(LINE.spawn(frame))).containsExactly("47110815");
    }

    @Test
    void aNameComesBeforeANumberWhichIsThenReported() {
        Scenario read = LINE.spawnFrom(
                file("train,name,from,to", "5,ICE 5,Aston,Dale", "815,,Dale,Aston", "4711,Comet,Aston,Dale"));
        assertThat(names(read)).containsExactly("ICE 5", "815", "Comet");
        assertThat(read.warnings()).singleElement().asString().contains("Line 4", "train is \"4711\"");
        assertThatThrownBy(() -> LINE.spawnFrom(file("train,from,to", "7,Aston,Dale", "7,Dale,Aston")))
                .hasMessageContainingAll("Line 3", "Two trains are called \"7\"");
    }

    @Test
    void ourOwnTimetableReopensEvenFilteredOrSorted() {
        Table own = dataset("single-track")
                .spawn(
                        train().from("Aston").to("Brook").speed(0.125).tons(1.125),
                        train().from("Dale").to("Brook").speed(1.0 / 3).seats(1000))
                .timetable();
        for (Table part : List.of(own, own.sortDescendingOn("train"), own.rows(1, 4), own.rows(6))) {
            String saved = save(part, folder.resolve("own.csv").toString()).toString();
            for (Scenario again : List.of(LINE.spawn(part), LINE.spawnFrom(saved))) {
                assertThat(Fixtures.content(again.timetable().rejectColumns("train")))
                        .isEqualTo(Fixtures.content(part.rejectColumns("train")));
                assertThat(again.warnings()).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "speed | 50% | speed | 0.5",
                "speed | 1/4 | speed | 0.25",
                "speed | 0,5 | speed | 0.5",
                "speed | 1,000 | speed | 1.0",
                "seats | 1.000 | seats | 1000",
                "seats;tons | 80;0 | seats | 80",
                "seats;tons | 0;2,5 | tons | 2.5",
                "departure | 010 | earliestDeparture | 10",
                "departure;departAt | ;7 | earliestDeparture | 7",
                "departure;departAt | 7;7.0 | earliestDeparture | 7",
                "arrival | 1 200 | latestArrival | 1200",
                "heading | e | startHeading | EAST",
                "facing | 3.0 | startHeading | WEST",
                "startRow;startCol | 0;3 | startRow | 0",
                "startRow;startCol | NA;NA | startCol | 3",
            })
    void aCellIsReadAsMeant(String header, String cells, String column, String value) {
        Scenario read = LINE.spawnFrom(file("from;to;" + header, "aston;DALE;" + cells));
        assertThat(String.valueOf(read.timetable().column(column).get(0))).isEqualTo(value);
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "speed | 80 km/h | cells per step",
                "speed | 80 | cannot have the speed 80",
                "speed | 02-Jan | speed is \"02-Jan\"",
                "speed | 1/0 | speed is \"1/0\"",
                "seats;tons | 80;500 | either passengers or goods",
                "seats | 80.5 | seats is \"80.5\"",
                "seats | -1 | -1",
                "tons | 1,500 | its comma could be",
                "departure | 8:15 | clock time",
                "arrival | 01.02.2024 | date",
                "arrival | 90 min | no unit",
                "departure;departAt | 5;7 | the two columns mean the same",
                "heading | NE | heading is \"NE\"",
                "heading | NO | heading is \"NO\"",
                "heading | 90 | heading is \"90\"",
                "startRow;startCol | 1;11 | none of its platforms",
                "targetRow;targetCol | 1;11 | none of its platforms",
                "startRow;startCol | ;3 | startRow is empty",
                "targetRow | 1 | targetCol is missing",
            })
    void aCellThatCannotBeUsedIsRefusedByPlaceAndCause(String header, String cells, String cause) {
        assertThatThrownBy(() -> LINE.spawnFrom(file("from;to;" + header, "Aston;Dale;" + cells)))
                .hasMessageContainingAll("Line 2", cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "from,to,driver | Aston,Dale,Ann | \"driver\" is not used",
                "from,to,routeLength | Aston,Dale,3 | routeLength is \"3\", which is not used",
                "from,to,earliestDeparture,departure | Aston,Dale,3,5 | departure is \"5\", which is not used",
                "from,startRow,startCol,to | Depot,1,7,Dale | from is \"Depot\", which is no station",
            })
    void whatIsNotUsedGetsOneWarning(String header, String row, String warning) {
        assertThat(LINE.spawnFrom(file(header, row, row)).warnings())
                .singleElement()
                .asString()
                .contains(warning);
    }

    @Test
    void anEmptyStationIsNamedByTheColumnThatTheFileHas() {
        assertThatThrownBy(() -> LINE.spawnFrom(file("name,from,to", "A,Aston,Dale", "B,,Dale")))
                .hasMessageContaining("Line 3: from is empty")
                .hasMessageNotContaining("startRow");
        assertThatThrownBy(() -> LINE.spawnFrom(file("Origin,Destination", "Aston,")))
                .hasMessageContaining("Line 2: Destination is empty");
    }

    @Test
    void aStationMayBeCalledLikeAMissingValueOrANumber() {
        Scenario line = Fixtures.line(9).station("None", at(0, 1)).station("12", at(0, 7));
        Table read = line.spawnFrom(file("from,to", "None,12.0")).timetable();
        assertThat(read.intColumn("startCol").get(0)).isEqualTo(1);
        assertThat(read.intColumn("targetCol").get(0)).isEqualTo(7);
    }

    @Test
    void rowsAreNotLostToAQuoteOrTakenFromSums() {
        assertThatThrownBy(() -> LINE.spawnFrom(file("from,to,name", "Aston,Dale,\"Comet", "Dale,Aston,Star")))
                .hasMessageContaining("Line 2 has a quote that is never closed");
        assertThatThrownBy(() -> LINE.spawnFrom(file("name,from,to,seats", "A,Aston,Dale,80", "Total,,,80")))
                .hasMessageContainingAll("Line 3", "row of sums");
    }

    @Test
    void aWorkbookIsToldFromText() throws IOException {
        Path workbook = Files.write(folder.resolve("t.xlsx"), new byte[] {'P', 'K', 3, 4, 20, 0});
        assertThatThrownBy(() -> LINE.spawnFrom(workbook.toString())).hasMessageContaining("workbook");
    }

    @Test
    void aLogThatCountsTrainsNamedOneToThreeByNameIsRefused() {
        Scenario three = LINE.spawnFrom(file("train,from,to", "1,Aston,Dale", "2,Dale,Aston", "3,Brook,Dale"));
        Path log = Path.of(file("env_time,agent_id,action", "0,1,2", "0,2,2", "0,3,2"));
        assertThatThrownBy(() -> ActionLog.read(log, Facades.behind(three)))
                .hasMessageContainingAll("Line 4", "agent_2");
    }

    @Test
    void ourOwnCountGivesNoNamesWhenSortedOrRepeated() {
        Table own = LINE.spawnFrom(file("from,to", "Aston,Dale", "Dale,Aston"))
                .timetable()
                .removeColumns("name");
        assertThat(names(LINE.spawn(own.sortDescendingOn("train")))).containsExactly("Train 0", "Train 1");
        assertThat(names(LINE.spawn(own.copy().append(own))))
                .containsExactly("Train 0", "Train 1", "Train 2", "Train 3");
    }

    @Test
    void aStepThatLooksLikeAClockTimeGivesAWarning() {
        Scenario read = LINE.spawnFrom(file("from,to,departure", "Aston,Dale,0815", "Dale,Aston,815"));
        assertThat(read.warnings()).singleElement().asString().contains("Line 2", "clock time", "step 815");
    }

    @Test
    void numbersThatAreAllPaddedWithZerosWereNotCutAtAComma() {
        Table loads = LINE.demandFrom(file("from,to,passengers,ready,due", "Aston,Dale,5,010,050"))
                .demand();
        assertThat(loads.intColumn("ready").asList()).containsExactly(10);
    }

    @Test
    void aNumberThatIsOnlyANameIsToBeQuoted() {
        assertThatThrownBy(() ->
                        LINE.spawnFrom(file("train,from,to", "4711,Aston,Dale")).breakDown(4711, 3, 3))
                .hasMessageContaining("\"4711\" in quotes");
    }
}
