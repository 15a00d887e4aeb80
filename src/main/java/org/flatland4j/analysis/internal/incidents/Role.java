package org.flatland4j.analysis.internal.incidents;

import java.util.List;
import java.util.stream.Stream;
import org.flatland4j.base.internal.Text;

/** What a column of a log can hold, with the names by which it is found if the user does not say. */
public enum Role {
    /** How long an incident took. */
    DURATION(
            "duration(in)?(min(ute)?s?|h(ou)?rs?|h|sec(ond)?s?|s|days|h?h?mm(ss)?)?",
            "min(ute)?s|hours|seconds",
            "(min(ute)?s?)?(delay|downtime|repairtime)(in)?(min(ute)?s?|h(ou)?rs?|h|sec(ond)?s?)?"),
    /** When it began: a date, maybe with its time. */
    START("(start|begin)(date)?(time)?|start(ed|s)?(at)?|startdate", "datetime|timestamp|from|date|day|time"),
    /** The time of day at which it began, if that has a column of its own. */
    START_TIME("(start|begin)?time(ofday)?", "(start|begin)(ed|s)?(at)?|from"),
    /** When it ended: a date, a time of day or both. */
    END("enddate(time)?", "end(time)?|end(ed|s)?(at)?", "to|until|finish(ed)?|resolved(at)?"),
    /** The time of day at which it ended, if that and the date have columns of their own. */
    END_TIME("end(time)?|end(ed|s)?(at)?", "to|until|finish(ed)?|resolved(at)?"),
    /** Why. */
    CAUSE("cause(en)?", "reason|incident(type)?|codedescription", "category|type|code"),
    /** Where. */
    PLACE("place|station(name)?|location", ".*stationnames?|site|stop"),
    /** Which train. */
    VEHICLE("vehicle|train|unit", "(vehicle|train|unit)(id|no|nr|number|name)"),
    /** Whether it had not ended when its duration was noted. */
    CENSORED("(is)?censored");

    private final String patterns;

    Role(String... patterns) {
        this.patterns = String.join(" ", patterns);
    }

    /** The columns whose names say that they have this role, the likeliest first. */
    Stream<String> candidates(List<String> header) {
        return Stream.of(patterns.split(" ")).flatMap(pattern -> header.stream()
                .filter(column -> Text.normal(column).matches(pattern)));
    }
}
