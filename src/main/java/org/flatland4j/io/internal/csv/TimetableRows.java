package org.flatland4j.io.internal.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Station;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Train;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.Times;

/** Collects trains from the rows of a timetable, which has the columns of {@code scenario.timetable()} or station names. */
public final class TimetableRows {
    private static final String FROM = "from|start|origin";
    private static final String TO = "to|target|destination";
    private static final String START_ROW = "startRow";
    private static final String START_COL = "startCol|startColumn";
    private static final String TARGET_ROW = "targetRow";
    private static final String TARGET_COL = "targetCol|targetColumn";
    private static final String HEADING = "startHeading|heading|facing";
    private static final String SPEED = "speed";
    private static final String DEPARTURE = "earliestDeparture|departure|departAt";
    private static final String ARRIVAL = "latestArrival|arrival|arriveBy";
    private static final String NAME = "name";
    private static final String NUMBER = "train";
    private static final String LENGTH = "routeLength";
    private static final String SEATS = "seats";
    private static final String TONS = "tons";
    private static final String DEPARTURE_CLOCK = "earliestDepartureClock";
    private static final String ARRIVAL_CLOCK = "latestArrivalClock";
    private static final String KM_PER_HOUR = "kmPerHour|kmh";
    private static final String STOPS = "stops|stopAt|via";
    private static final String DWELL = "dwell";
    private static final String EVERY = "every|interval|headway";
    private static final String UNTIL = "until|lastDeparture";

    /** The columns of a timetable. */
    public static final TableColumns COLUMNS = new TableColumns(
            List.of(FROM + "|" + START_ROW, TO + "|" + TARGET_ROW),
            List.of(FROM, TO, NAME, NUMBER, HEADING, STOPS, DWELL, EVERY, UNTIL, DEPARTURE_CLOCK, ARRIVAL_CLOCK),
            List.of(START_ROW, START_COL, TARGET_ROW, TARGET_COL, DEPARTURE, ARRIVAL, LENGTH, SEATS),
            List.of(TONS, SPEED, KM_PER_HOUR, "routeKm"));

    private final ScenarioSpec spec;
    private final ScenarioSpec bare;
    private final StationNames stations;
    private final Set<String> names = new HashSet<>();
    private final List<Train> trains = new ArrayList<>();

    /** For trains that are to be added to a scenario. */
    public TimetableRows(ScenarioSpec spec) {
        this.spec = spec;
        bare = spec.withoutTrains();
        stations = new StationNames(spec.railway());
        spec.trains().forEach(train -> names.add(train.name()));
    }

    /** The scenario with the trains of a CSV file. */
    public static ScenarioSpec spawn(ScenarioSpec spec, Path file) {
        TimetableRows rows = new TimetableRows(spec);
        return rows.spawned(TextTable.read(file, COLUMNS, rows::add));
    }

    /** Adds a row's train. It is tried alone first, so that an error can name the row. */
    public void add(TableRow row) {
        Train train = row.within(() -> train(row));
        ScheduledTrain alone = row.within(() -> bare.plusTrains(List.of(train))).train(0);
        String length = Integer.toString(alone.routeLength().orElse(0));
        if (row.has(LENGTH) && !TableRow.withoutZeroDecimals(row.text(LENGTH)).equals(length)) {
            row.warn(
                    LENGTH, row.describe(LENGTH) + ", which is not used: on these rails the length is " + length + ".");
        }
        trains.add(train);
    }

    /** The scenario with the trains so far, and with the table's warnings. */
    public ScenarioSpec spawned(List<String> warnings) {
        ScenarioSpec result = spec.plusTrains(trains);
        for (String warning :
                trains.isEmpty() ? List.of("The timetable has no rows, so no train was spawned.") : warnings) {
            result = result.plusWarning(warning);
        }
        return result;
    }

    private Train train(TableRow row) {
        Train train = named(row);
        Optional<Cell> start = cell(row, FROM, START_ROW, START_COL);
        train = start.isPresent() ? train.from(start.get()) : train.from(stations.in(row, FROM));
        Optional<Cell> target = cell(row, TO, TARGET_ROW, TARGET_COL);
        train = target.isPresent() ? train.to(target.get()) : train.to(stations.in(row, TO));
        train = row.has(HEADING) ? train.facing(heading(row)) : train;
        train = withRoom(withStops(withSpeed(train, row), row), row);
        OptionalInt departure = row.step(planned(row, DEPARTURE, "departure"), DEPARTURE_CLOCK, spec.times());
        OptionalInt arrival = row.step(planned(row, ARRIVAL, "arrival"), ARRIVAL_CLOCK, spec.times());
        train = train.departAt(departure.orElse(0));
        train = arrival.isPresent() ? train.arriveBy(arrival.getAsInt()) : train;
        return row.has(EVERY) || row.has(UNTIL)
                ? train.every(steps(row, EVERY), departure.orElse(0), row.step(UNTIL, spec.times()))
                : train;
    }

    private Train withStops(Train train, TableRow row) {
        if (!row.has(STOPS)) {
            return train;
        }
        Train stopping = train;
        for (String station : stations.allIn(row, STOPS)) {
            stopping = stopping.stopAt(station);
        }
        return row.has(DWELL) ? stopping.dwell(steps(row, DWELL)) : stopping;
    }

    /** With a clock, a bare number could be steps or minutes. */
    private int steps(TableRow row, String column) {
        return spec.clock().isPresent() || TimeText.duration(row.text(column)).isPresent()
                ? row.inColumn(column, () -> spec.times().steps(row.text(column)))
                : row.integer(column);
    }

    private Train withSpeed(Train train, TableRow row) {
        if (Times.isSpeed(row.text(SPEED))) {
            return train.speed(row.text(SPEED));
        }
        if (!row.has(SPEED)) {
            return row.has(KM_PER_HOUR)
                    ? train.speed(String.format(Locale.ROOT, "%.2f km/h", row.decimal(KM_PER_HOUR)))
                    : train;
        }
        double share = Shares.read(row.text(SPEED)).orElse(Double.NaN);
        if (row.has(KM_PER_HOUR)
                && spec.clock()
                        .filter(clock -> Math.abs(clock.kilometresPerHour(share) - row.decimal(KM_PER_HOUR)) > 0.5)
                        .isPresent()) {
            throw row.refusal(
                    row.describe(SPEED) + ", which does not go with the other speed: " + row.describe(KM_PER_HOUR)
                            + ".",
                    "Leave one of them empty, or remove its column.");
        }
        return inCellsPerStep(train, row);
    }

    /** Railways name trains by number, but in our own timetable the column "train" only counts the rows. */
    private Train named(TableRow row) {
        String number = row.countsRows(NUMBER) ? "" : TableRow.withoutZeroDecimals(row.text(NUMBER));
        String name = TableRow.unguarded(row.text(NAME).isEmpty() ? number : row.text(NAME));
        if (!number.isEmpty() && !isKept(row, TableRow.unguarded(number), name)) {
            row.warn(
                    NUMBER,
                    row.describe(NUMBER) + ", which is not used, because a train has only one name and "
                            + row.describe(NAME) + ". Put both into the name to keep them.");
        }
        if (name.isEmpty()) {
            return Train.unnamed();
        }
        if (!row.has(EVERY) && !names.add(name)) {
            throw row.refusal("Two trains are called " + Text.quote(name) + ".", "Give each train a name of its own.");
        }
        return Train.named(name);
    }

    /** Whether the name has the number in it, or the number is a position in our own timetable, sorted or filtered. */
    private static boolean isKept(TableRow row, String number, String name) {
        return (" " + name + " ").contains(" " + number + " ")
                || !row.has(NUMBER)
                || (row.hasColumn(LENGTH) && number.matches("[1-9]?\\d"));
    }

    /** The start or target, unless only its station is given. */
    private Optional<Cell> cell(TableRow row, String stationColumn, String rowColumn, String colColumn) {
        if (!row.has(rowColumn) && !row.has(colColumn) && row.hasColumn(stationColumn)) {
            return Optional.empty();
        }
        Cell cell = new Cell(row.integer(rowColumn), row.integer(colColumn));
        Optional<Station> station = stations.find(row.text(stationColumn));
        if (station.isPresent() && !station.get().platforms().contains(cell)) {
            throw row.refusal(
                    row.describe(stationColumn) + ", but " + rowColumn + " and " + TableColumns.firstName(colColumn)
                            + " give " + cell + ", which is none of its platforms.",
                    "Leave one of them empty, or give a platform: "
                            + Text.list(station.get().platforms()) + ".");
        }
        if (station.isEmpty() && row.has(stationColumn)) {
            row.warn(
                    stationColumn,
                    row.describe(stationColumn) + ", which is no station, so only the cell " + cell + " is used.");
        }
        return Optional.of(cell);
    }

    /** In {@code episode.trains()} the column with the short name has the actual time, beside the planned one. */
    private static String planned(TableRow row, String names, String actual) {
        String planned = TableColumns.firstName(names);
        if (!row.has(planned) || !row.has(actual)) {
            return names;
        }
        if (!row.text(actual).equals(row.text(planned))) {
            row.warn(actual, row.describe(actual) + ", which is not used, because " + row.describe(planned) + ".");
        }
        return names.replace("|" + actual + "|", "|");
    }

    private static Train inCellsPerStep(Train train, TableRow row) {
        String text = row.text(SPEED);
        if (Shares.read(text).filter(speed -> speed == 0).isPresent()) {
            row.warn(SPEED, row.describe(SPEED) + ", so that row is a wagon, which a train has to haul.");
            return train.asWagon();
        }
        Train running = train.speed(Shares.read(text)
                .orElseThrow(() -> row.wrong(
                        SPEED, "cells per step, such as 0.5 or 1/3, or with a clock a speed such as 120 km/h")));
        if (!text.matches("\\d{1,18} ?/ ?\\d{1,18}")) {
            return running;
        }
        String[] parts = text.split(" ?/ ?", 2);
        return running.speed(Long.parseLong(parts[0]), Long.parseLong(parts[1]));
    }

    /** People put a 0 into the column that does not apply. */
    private static Train withRoom(Train train, TableRow row) {
        row.requireUncut(SEATS);
        row.requireUncut(TONS);
        int seats = row.has(SEATS) ? row.integer(SEATS) : 0;
        double tons = row.has(TONS) ? row.decimal(TONS) : 0;
        if (seats != 0 && tons != 0) {
            throw row.refusal(
                    row.describe(SEATS) + " and " + row.describe(TONS)
                            + ", but a train carries either passengers or goods.",
                    "Leave one of them empty.");
        }
        return tons != 0 || (row.has(TONS) && !row.has(SEATS)) ? train.tons(tons) : train.seats(seats);
    }

    /** Two letters are refused, since NO and SO are points between the four in other languages. */
    private static Heading heading(TableRow row) {
        String text = row.text(HEADING).toUpperCase(Locale.ROOT);
        return Arrays.stream(Heading.values())
                .filter(heading -> (heading.name().startsWith(text) && text.length() != 2)
                        || text.matches("0*" + heading.ordinal() + "([.,]0*)?"))
                .findFirst()
                .orElseThrow(() -> row.wrong(HEADING, "NORTH, EAST, SOUTH or WEST, its first letter, or 0 to 3"));
    }

    /** What a timetable's file cannot hold of these trains. */
    public static List<String> losses(ScenarioSpec spec) {
        List<String> lost = new ArrayList<>();
        if (spec.trains().stream().anyMatch(train -> !train.stops().isEmpty())) {
            lost.add("The stops and their times are not in the file. Save the scenario as .json to keep them.");
        }
        if (spec.hasTargetSets()) {
            lost.add(
                    "A timetable has one target cell for a train, and no heading for it. Save the scenario as .json to keep the targets whole.");
        }
        return lost;
    }
}
