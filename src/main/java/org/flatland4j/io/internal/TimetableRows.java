package org.flatland4j.io.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.flatland4j.rail.Heading;
import org.flatland4j.scenario.Train;
import org.flatland4j.scenario.internal.ScenarioSpec;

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
    private static final List<String> KNOWN = List.of(
            FROM,
            TO,
            START_ROW,
            START_COL,
            TARGET_ROW,
            TARGET_COL,
            HEADING,
            SPEED,
            DEPARTURE,
            ARRIVAL,
            NAME,
            NUMBER,
            "routeLength",
            "seats",
            "tons");

    /** The columns without which a table is no timetable. */
    public static final List<String> REQUIRED = List.of(FROM + "|" + START_ROW, TO + "|" + TARGET_ROW);

    private final ScenarioSpec spec;
    private final ScenarioSpec bare;
    private final List<Train> trains = new ArrayList<>();
    private List<String> warnings = List.of();

    /** For trains that are to be added to a scenario. */
    public TimetableRows(ScenarioSpec spec) {
        this.spec = spec;
        bare = spec.withoutTrains();
    }

    /** The scenario with the trains of a CSV file. */
    public static ScenarioSpec spawn(ScenarioSpec spec, Path file) {
        TimetableRows rows = new TimetableRows(spec);
        TextTable.read(file, REQUIRED, rows::add);
        return rows.spawned();
    }

    /** Adds a row's train. It is tried alone first, so that an error can name the row. */
    public void add(TableRow row) {
        if (trains.isEmpty()) {
            warnings = row.warningsForOtherColumns(KNOWN);
        }
        Train train = row.within(() -> train(row));
        row.within(() -> bare.plusTrains(List.of(train)));
        trains.add(train);
    }

    /** The scenario with the trains so far. */
    public ScenarioSpec spawned() {
        ScenarioSpec result = spec.plusTrains(trains);
        for (String warning :
                trains.isEmpty() ? List.of("The timetable has no rows, so no train was spawned.") : warnings) {
            result = result.plusWarning(warning);
        }
        return result;
    }

    private static Train train(TableRow row) {
        // People also head their column of names "train".
        String name = row.text(NAME).isEmpty() && !row.text(NUMBER).matches("\\d*") ? row.text(NUMBER) : row.text(NAME);
        Train train = name.isEmpty() ? Train.unnamed() : Train.named(name.replaceFirst("^'(?=[=+@-])", ""));
        train = row.has(START_ROW) || row.text(FROM).isEmpty()
                ? train.from(row.integer(START_ROW), row.integer(START_COL))
                : train.from(row.text(FROM));
        train = row.has(TARGET_ROW) || row.text(TO).isEmpty()
                ? train.to(row.integer(TARGET_ROW), row.integer(TARGET_COL))
                : train.to(row.text(TO));
        train = row.has(HEADING) ? train.facing(heading(row)) : train;
        train = row.has(SPEED) ? train.speed(row.decimal(SPEED)) : train;
        train = row.has("tons")
                ? train.tons(row.decimal("tons"))
                : row.has("seats") ? train.seats(row.integer("seats")) : train;
        train = row.has(DEPARTURE) ? train.departAt(row.integer(DEPARTURE)) : train;
        return row.has(ARRIVAL) ? train.arriveBy(row.integer(ARRIVAL)) : train;
    }

    private static Heading heading(TableRow row) {
        String text = row.text(HEADING).toUpperCase(Locale.ROOT);
        return Character.isDigit(text.charAt(0))
                ? Heading.of(row.integer(HEADING))
                : Arrays.stream(Heading.values())
                        .filter(heading -> heading.name().startsWith(text))
                        .findFirst()
                        .orElseThrow(() -> row.wrong(HEADING, "NORTH, EAST, SOUTH or WEST"));
    }

    /** What a timetable's file cannot hold of these trains. */
    public static List<String> losses(ScenarioSpec spec) {
        return spec.trains().stream().allMatch(train -> train.stops().isEmpty())
                ? List.of()
                : List.of(
                        "A timetable has no columns for stops, so they are not in the file. Save the scenario as .json to keep them.");
    }
}
