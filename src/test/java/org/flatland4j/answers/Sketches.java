package org.flatland4j.answers;

import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.train;

import java.util.List;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.Scenario;
import org.flatland4j.Study;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Small railways and studies whose right answers can be worked out on paper. */
final class Sketches {
    private Sketches() {}

    /** One row of track. */
    static Scenario line(int length) {
        return grid(1, length).track(at(0, 0), at(0, length - 1));
    }

    /** A study in which chance has a part, but which costs nothing. Its measures make up their own values. */
    static Study blank() {
        return study(line(4).spawn(train().from(0, 1).to(0, 2))
                        .malfunctions(every(1_000_000))
                        .maxSteps(10))
                .policies(shortestPath())
                .details(0);
    }

    /** With a setting of one digit, which is stored in a digit of the step limit. */
    static Study withDigit(Study study, String name, int place, List<Integer> values) {
        return study.vary(
                name, values, (day, value) -> day.maxSteps(day.maxSteps() + value * (int) Math.pow(10, place + 2)));
    }

    static int digit(Episode episode, int place) {
        return episode.scenario().maxSteps() / (int) Math.pow(10, place + 2) % 10;
    }

    static long seed(Episode episode) {
        return episode.scenario().seed();
    }

    static List<String> rows(Table table, String... columns) {
        return Fixtures.content(table.selectColumns(columns)).lines().skip(1).toList();
    }

    static Row row(Table table, String column, String value) {
        return table.where(table.stringColumn(column).isEqualTo(value)).row(0);
    }
}
