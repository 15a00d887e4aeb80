package org.flatland4j.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.gtfs;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.loadGtfs;
import static org.flatland4j.Flatland.planner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.flatland4j.Fixtures;
import org.flatland4j.GtfsFeed;
import org.flatland4j.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/** Feeds, by the rules of the GTFS reference. */
class GtfsTest {
    private static final String MONDAY = "2025-03-03";

    @TempDir
    Path folder;

    /** Stations on the equator, where 0.09 degrees are 10 km. */
    private static Map<String, String> small() {
        return new HashMap<>(
                Map.of(
                        "routes.txt", "route_id,route_short_name,route_type\nr,R,109\nb,Bus,700",
                        "stops.txt",
                                "stop_id,stop_name,stop_lat,stop_lon,parent_station\nA,Aston,0,1,\nA1,Aston 1,0,1,A\nA2,Aston 2,0,1,A\nB,Brook,0,1.09,\nC,Cliff,0,1.36,\nD,Dale,0.1,1.2,\nX,Bus stop,1,1,",
                        "calendar.txt",
                                "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nw,1,1,1,1,1,0,0,20250101,20251231",
                        "trips.txt", "route_id,service_id,trip_id,trip_short_name\nr,w,t,4711\nr,w,u,\nb,w,bus,",
                        "stop_times.txt",
                                "trip_id,arrival_time,departure_time,stop_id,stop_sequence\nt,24:30:00,24:30:00,C,30\nt,23:50:00,23:50:00,A1,2\nt,,,B,10\nu,7:00:00,7:00:00,C,1\nu,07:30:00,07:30:00,A2,2\nbus,8:00:00,8:00:00,X,1\nbus,8:10:00,8:10:00,B,2"));
    }

    private String feed(Map<String, String> files) {
        files.forEach((name, text) -> Valley.write(folder, "feed/" + name, text));
        return folder + "/feed";
    }

    private String withTrips(String stops, String... patterns) {
        Map<String, String> files = small();
        StringBuilder trips = new StringBuilder("route_id,service_id,trip_id\n");
        StringBuilder calls = new StringBuilder("trip_id,arrival_time,departure_time,stop_id,stop_sequence\n");
        for (int trip = 0; trip < patterns.length; trip++) {
            trips.append("r%d,w,%d\n".formatted(trip, trip));
            for (int call = 0; call < patterns[trip].length(); call++) {
                int minute = 360 + 60 * trip + 12 * call;
                calls.append("%d,%d:%02d:00,,%s,%d\n"
                        .formatted(trip, minute / 60, minute % 60, patterns[trip].charAt(call), call));
            }
        }
        files.put(
                "routes.txt",
                "route_id,route_type\n"
                        + IntStream.range(0, patterns.length)
                                .mapToObj(trip -> "r" + trip + ",2\n")
                                .collect(Collectors.joining()));
        files.put("stops.txt", "stop_id,stop_lat,stop_lon\n" + stops.replace(' ', '\n'));
        files.put("trips.txt", trips.toString());
        files.put("stop_times.txt", calls.toString());
        return feed(files);
    }

    private static void assertKeepsItsTimes(Scenario day) {
        assertThat(day.check().table().rowCount()).isZero();
        Table calls = day.run(planner()).calls();
        assertThat(calls.booleanColumn("served").countFalse()).isZero();
        assertThat(calls.doubleColumn("minutesLate").max()).isLessThanOrEqualTo(3);
    }

    @Test
    void parentsMissingTimesAndTheNightAreRead() {
        Scenario day = loadGtfs(feed(small()), MONDAY);
        Table calls = day.calls();
        assertThat(calls.stringColumn("name")).containsExactly("R 07:00", "R 07:00", "4711", "4711", "4711");
        assertThat(calls.stringColumn("station")).containsExactly("Cliff", "Aston", "Aston", "Brook", "Cliff");
        // Brook lies a quarter of the way.
        assertThat(calls.stringColumn("latestArrivalClock"))
                .containsExactly("", "07:30:00", "", "24:00:00", "24:30:00");
        assertThat(day.warnings())
                .anyMatch(warning -> warning.contains("1 bus trip"))
                .anyMatch(warning -> warning.contains("no track layout"));
        assertThat(gtfs(feed(small())).on(MONDAY).line().doubleColumn("km")).containsExactly(0.0, 10.01, 40.03);
        assertKeepsItsTimes(day);
    }

    @Test
    void bothCalendarsCount() {
        Map<String, String> files = small();
        files.put("calendar_dates.txt", "service_id,date,exception_type\nw,20250303,2\nw,20250308,1");
        String feed = feed(files);
        assertThat(loadGtfs(feed, "2025-03-08").trainCount()).isEqualTo(2);
        assertThat(loadGtfs(feed, "20251231").trainCount()).isEqualTo(2);
        for (String date : List.of(MONDAY, "2025-03-09", "2026-01-01")) {
            assertThatThrownBy(() -> loadGtfs(feed, date))
                    .hasMessageContainingAll(date, "from 2025-01-01 to 2025-12-31");
        }
    }

    @Test
    void frequenciesRepeatATripUpToButNotAtTheirEnd() {
        Map<String, String> files = small();
        files.put(
                "frequencies.txt",
                "trip_id,start_time,end_time,headway_secs\nu,09:00:00,10:00:00,1800\nu,10:00:00,10:30:00,1200");
        assertThat(loadGtfs(feed(files), MONDAY).timetable().stringColumn("latestArrivalClock"))
                .containsExactly("09:30:00", "10:00:00", "10:30:00", "10:50:00", "24:30:00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16"})
    void aZipWithAFolderAndASpreadsheetsHabitsGivesTheSame(String encoding) throws IOException {
        Path zip = folder.resolve("other.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (Map.Entry<String, String> file : small().entrySet()) {
                out.putNextEntry(new ZipEntry("__MACOSX/gtfs/" + file.getKey()));
                out.putNextEntry(new ZipEntry("gtfs/" + file.getKey().toUpperCase(Locale.ROOT)));
                out.write(("\uFEFFExport\r\n"
                                + file.getValue()
                                        .replace(",", "; ")
                                        .replace('.', ',')
                                        .replace("_id", "_ID")
                                        .replace("\n", "\r\n\r\n"))
                        .getBytes(encoding));
            }
        }
        assertThat(Fixtures.content(loadGtfs(zip.toString(), MONDAY).timetable()))
                .isEqualTo(Fixtures.content(loadGtfs(feed(small()), MONDAY).timetable()));
        assertThatThrownBy(() -> load(zip)).hasMessageContaining("loadGtfs");
    }

    @Test
    void aBadTripIsLeftOutAndABadValueIsNamed() {
        Map<String, String> files = small();
        files.put("stop_times.txt", small().get("stop_times.txt").replace("07:30:00", "06:30:00"));
        assertThat(loadGtfs(feed(files), MONDAY).warnings())
                .anyMatch(warning -> warning.contains("1 trip left out for times that run backwards"));
        files.put("stop_times.txt", small().get("stop_times.txt").replace("07:30:00", "0730"));
        assertThatThrownBy(() -> loadGtfs(feed(files), MONDAY))
                .hasMessageContainingAll("stop_times.txt", "Line 6", "0730");
        assertThatThrownBy(() -> loadGtfs(feed(small()), MONDAY, "b")).hasMessageContainingAll("bus", "\"r\"");
    }

    @Test
    void linesMayBranchReverseAndLieApart() {
        Scenario day = loadGtfs(
                withTrips(
                        "A,0,1 B,0,1.1 C,0,1.2 D,.05,1.2 E,-.05,1 F,1,1 G,1,1.1",
                        "ABC",
                        "CBA",
                        "ABD",
                        "CBD",
                        "EBC",
                        "FG",
                        "ABCBA"),
                MONDAY);
        assertThat(day.trainCount()).isEqualTo(8);
        assertKeepsItsTimes(day);
    }

    @Test
    void neighboursAtWhichNoTrainCallsInTurnStillFormOneLine() {
        GtfsFeed day = gtfs(withTrips("A,0,1 B,0,1.04 C,0,1.07 D,0,1.12", "ABD", "ACD"))
                .on(MONDAY);
        assertThat(day.line().stringColumn("station")).containsExactly("A", "B", "C", "D");
    }

    @Test
    void aRingIsRefusedWithTheRoutesToChooseFrom() {
        String feed = withTrips("A,0,1 B,0,1.1 C,.1,1.15 D,.2,1.1 E,.2,1 F,.1,.94", "ABCD", "DEFA");
        assertThatThrownBy(() -> loadGtfs(feed, MONDAY)).hasMessageContainingAll("ring", "\"r0\"", "\"r1\"");
        assertKeepsItsTimes(loadGtfs(feed, MONDAY, "r1"));
    }

    @Test
    void twoParentsOfOneNameStayTwoStations() {
        Map<String, String> files = small();
        files.put(
                "stops.txt",
                "stop_id,stop_name,stop_lat,stop_lon,parent_station\nP,High St,0,1,\nQ,High St,.005,1,\nA1,,0,1,P\nA2,,.005,1,Q\nB,Brook,0,1.09,\nC,Cliff,0,1.36,");
        assertThat(gtfs(feed(files)).on(MONDAY).line().stringColumn("station")).contains("High St", "High St (2)");
    }

    @Test
    void linesThatEndAtOneStationLeaveItOnTheSideWhereTheyLie() {
        String feed = withTrips("A,0,1 B,0,1.1 C,.03,1", "AB", "BA", "CB", "BC");
        assertThat(gtfs(feed).on(MONDAY).line().doubleColumn("km").max()).isLessThan(12);
        assertKeepsItsTimes(loadGtfs(feed, MONDAY));
    }

    @Test
    void aTriangleOrABypassThatIsFoldedIntoTheLineIsNamed() {
        String triangle = withTrips("A,0,.9 B,0,.98 C,.01,1 D,0,1.02 E,0,1.1 F,.1,1", "ABDE", "ABCF", "EDCF");
        assertThat(loadGtfs(triangle, MONDAY).warnings()).anyMatch(warning -> warning.contains("reverse at C."));
        assertThat(loadGtfs(withTrips("A,0,1 B,.05,1.05 C,0,1.1", "ABC", "AC"), MONDAY)
                        .warnings())
                .anyMatch(warning -> warning.contains("from A to C are led by way of B"));
        assertThat(loadGtfs(feed(small()), MONDAY).warnings())
                .noneMatch(warning -> warning.matches(".*(reverse|by way of).*"));
    }

    @Test
    void theLinesOfAFileMayEndInSeveralWays() {
        Map<String, String> files = small();
        files.put("trips.txt", "route_id,service_id,trip_id\rr,w,t\r\nr,w,u\nb,w,bus\r");
        assertThat(loadGtfs(feed(files), MONDAY).trainCount()).isEqualTo(2);
    }

    @Test
    void aDayOrATripWithoutServiceIsExplained() {
        assertThatThrownBy(() -> loadGtfs(feed(small()), "2025-03-09")).hasMessageContaining("such as 2025-03-10");
        Map<String, String> files = small();
        files.put("trips.txt", "route_id,service_id,trip_id\nr,w,t\nr,W,u");
        assertThat(loadGtfs(feed(files), MONDAY).warnings())
                .anyMatch(warning -> warning.contains("1 trip left out for a service that neither calendar lists"));
        files.put("trips.txt", "route_id,service_id,trip_id\nb,w,bus");
        assertThatThrownBy(() -> loadGtfs(feed(files), MONDAY, "r")).hasMessageContaining("no trip of r");
    }

    @Test
    void aMetroEveryMinuteKeepsItsTimes() {
        Map<String, String> files = small();
        files.put("stops.txt", "stop_id,stop_lat,stop_lon\nA,0,1\nB,0,1.01\nC,0,1.02\nD,0,1.03");
        files.put("trips.txt", "route_id,service_id,trip_id\nr,w,t");
        files.put(
                "stop_times.txt",
                "trip_id,departure_time,stop_id,stop_sequence\nt,7:00,A,1\nt,7:03,B,2\nt,7:06,C,3\nt,7:09,D,4");
        files.put("frequencies.txt", "trip_id,start_time,end_time,headway_secs\nt,07:00:00,08:00:00,60");
        assertKeepsItsTimes(loadGtfs(feed(files), MONDAY));
    }

    @Test
    void aTableOverrulesTheAssumedLine() {
        GtfsFeed day = gtfs(feed(small())).on(MONDAY);
        GtfsFeed changed = day.line(Valley.write(folder, "a.csv", "station,platforms,tracks\nbrook,3,1"));
        assertThat(changed.line().row(1).getInt("tracks")).isEqualTo(1);
        assertThat(changed.scenario().railway().station("Brook").platforms()).hasSize(3);
        assertThat(day.line(day.line()).scenario().rails())
                .isEqualTo(day.scenario().rails());
        assertThatThrownBy(() -> day.line(Valley.write(folder, "a.csv", "station,km\nAston,0\nCliff,40"))
                        .scenario())
                .hasMessageContaining("Brook");
        assertThatThrownBy(() -> day.line(Valley.write(folder, "a.csv", "station,platforms\nBrok,3"))
                        .scenario())
                .hasMessageContaining("Did you mean \"Brook\"");
    }

    @Test
    void theBundledFeedKeepsItsTimesOnItsLine() {
        Scenario day = gtfs(Valley.FEED).on("2025-03-04").line(Valley.STATIONS).scenario();
        // Four patterns run 16 times by frequency and 6 times at the peaks, and there is a night train.
        assertThat(day.trainCount()).isEqualTo(4 * (16 + 6) + 1);
        assertKeepsItsTimes(day);
    }

    @ParameterizedTest
    @CsvSource({"2017-07-25,92,1481,29", "2017-07-29,28,612,24"})
    void caltrainHasWhatPartridgeCounts(String date, int trains, int calls, int stations) {
        Scenario day = loadGtfs(
                Fixtures.shared("public-files/gtfs/caltrain-2017-07-24.zip").toString(), date);
        assertThat(List.of(
                        day.trainCount(),
                        day.calls().rowCount(),
                        day.railway().stations().size()))
                .containsExactly(trains, calls, stations);
        assertKeepsItsTimes(day);
    }
}
