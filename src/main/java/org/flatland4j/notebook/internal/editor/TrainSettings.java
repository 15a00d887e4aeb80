package org.flatland4j.notebook.internal.editor;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.Train;
import org.flatland4j.scenario.internal.Ratio;

/** What the user has set for a train, beside its start and its target. */
record TrainSettings(
        Optional<Heading> facing,
        Optional<Ratio> speed,
        Optional<Integer> departAt,
        Optional<Integer> arriveBy,
        Optional<TrainKind> kind) {
    static final TrainSettings NONE =
            new TrainSettings(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

    /** A speed is text, such as "0.5" or "1/3". */
    static TrainSettings read(Value json) {
        json.allowing("facing", "speed", "departAt", "arriveBy", "trainKind");
        return new TrainSettings(
                json.find("facing").map(heading -> heading.asEnum(Heading.class)),
                json.find("speed").map(speed -> speed(speed.asText())),
                json.find("departAt").map(step -> EditRequests.steps(step, "Departs at")),
                json.find("arriveBy").map(step -> EditRequests.steps(step, "Due by")),
                json.find("trainKind").map(kind -> kind.asEnum(TrainKind.class)));
    }

    private static Ratio speed(String text) {
        Matcher number = Pattern.compile("(\\d{1,6})(?:\\s*/\\s*([1-9]\\d{0,5}))?|(\\d?)[.,](\\d{1,6})")
                .matcher(text.strip());
        return Optional.of(number)
                .filter(Matcher::matches)
                .filter(typed -> numerator(typed) > 0 && numerator(typed) <= denominator(typed))
                .map(typed -> new Ratio(numerator(typed), denominator(typed)))
                .orElseThrow(() -> new FlatlandException(
                        Text.quote(text) + " is no speed.",
                        "Give cells per step, above 0 and at most 1, such as 0.5 or 1/3."));
    }

    private static long numerator(Matcher number) {
        return Long.parseLong(number.group(4) == null ? number.group(1) : number.group(3) + number.group(4));
    }

    private static long denominator(Matcher number) {
        return number.group(4) == null
                ? Long.parseLong(Objects.requireNonNullElse(number.group(2), "1"))
                : (long) Math.pow(10, number.group(4).length());
    }

    boolean isEmpty() {
        return equals(NONE);
    }

    /** These, with what is set in some later ones in their place. */
    TrainSettings then(TrainSettings later) {
        return new TrainSettings(
                later.facing.or(() -> facing),
                later.speed.or(() -> speed),
                later.departAt.or(() -> departAt),
                later.arriveBy.or(() -> arriveBy),
                later.kind.or(() -> kind));
    }

    Train apply(Train train) {
        Train set = facing.map(train::facing).orElse(train);
        set = speed.isPresent() ? set.speed(speed.get().numerator(), speed.get().denominator()) : set;
        set = departAt.map(set::departAt).orElse(set);
        set = kind.isEmpty() ? set : kind.get() == TrainKind.FREIGHT ? set.tons(0) : set.seats(0);
        return arriveBy.map(set::arriveBy).orElse(set);
    }

    String code() {
        return facing.map(heading -> ".facing(" + heading.name() + ")").orElse("")
                + speed.map(ratio -> ".speed(" + ratio.numerator() + ", " + ratio.denominator() + ")")
                        .orElse("")
                + departAt.map(step -> ".departAt(" + step + ")").orElse("")
                + arriveBy.map(step -> ".arriveBy(" + step + ")").orElse("")
                + kind.map(chosen -> chosen == TrainKind.FREIGHT ? ".tons(0)" : ".seats(0)")
                        .orElse("");
    }
}
