package org.flatland4j.analysis.internal.incidents;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.analysis.internal.statistics.Poisson;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.io.internal.csv.StationNames;
import tech.tablesaw.api.Table;

/** The frames of a log and of a fit. */
public final class IncidentFrames {
    private IncidentFrames() {}

    /** A row for each incident. */
    public static Table incidents(IncidentSet log) {
        return Frame.of("Incidents", log.all())
                .ints("incident", Incident::row)
                .texts(
                        "start",
                        incident -> incident.start().isEmpty() || !log.hasStarts()
                                ? null
                                : LocalDate.ofEpochDay(incident.day())
                                        + (log.hasTimesOfDay()
                                                ? " " + TimeText.ofClock(incident.secondOfDay(), true)
                                                : ""))
                .doubles("minutes", Incident::minutes)
                .flags("censored", Incident::censored)
                .texts("cause", Incident::cause)
                .texts("place", Incident::place)
                .texts("vehicle", Incident::vehicle)
                .table();
    }

    /** A row for each cause, place or vehicle, the most frequent first. Spellings that differ only in their case count as one. */
    public static Table by(IncidentSet log, Role role) {
        if (!log.has(role)) {
            throw new FlatlandException(
                    "No column of the log is known to hold the " + Text.words(role) + ".",
                    "Name it with ." + Text.words(role) + "(column).");
        }
        Function<Incident, String> value =
                role == Role.CAUSE ? Incident::cause : role == Role.PLACE ? Incident::place : Incident::vehicle;
        List<List<Incident>> groups = log.all().stream()
                .collect(Collectors.groupingBy(value.andThen(StationNames::plain), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparingInt(group -> -group.size()))
                .toList();
        return counts(
                Frame.of("Incidents by " + Text.words(role), groups)
                        .texts(Text.words(role), group -> value.apply(group.get(0))),
                group -> group,
                log);
    }

    /** A row for each hour of the day. */
    public static Table byHour(IncidentSet log) {
        Map<Integer, List<Incident>> hours =
                log.timed().stream().collect(Collectors.groupingBy(incident -> incident.secondOfDay() / 3600));
        return counts(
                Frame.of("Incidents by hour", IntStream.range(0, 24).boxed().toList())
                        .ints("hour", hour -> hour),
                hour -> hours.getOrDefault(hour, List.of()),
                log);
    }

    private static <T> Table counts(Frame<T> frame, Function<T, List<Incident>> group, IncidentSet log) {
        double days = log.hasStarts() ? (double) log.days().count() : Double.NaN;
        Map<Integer, double[]> bounds = new HashMap<>();
        Function<T, double[]> interval = row -> bounds.computeIfAbsent(
                group.apply(row).size(), count -> new double[] {Poisson.low(count), Poisson.high(count)});
        return frame.ints("incidents", row -> group.apply(row).size())
                .doubles(
                        "share",
                        row -> (double) group.apply(row).size() / log.all().size())
                .doubles("perDay", row -> group.apply(row).size() / days)
                .doubles("low", row -> interval.apply(row)[0] / days)
                .doubles("high", row -> interval.apply(row)[1] / days)
                .doubles("medianMinutes", row -> DurationSample.of(group.apply(row))
                        .quantile(0.5))
                .doubles("meanMinutes", row -> DurationSample.of(group.apply(row))
                        .mean())
                .table();
    }

    /** A row for each family, the best first. */
    public static Table fits(List<CurveFit> fits) {
        Frame<CurveFit> frame = Frame.of("Fits, in minutes", fits)
                .texts("distribution", fit -> Text.words(fit.curve.family()))
                .doubles("aic", CurveFit::aic)
                .doubles("aicAboveBest", fit -> fit.aic() - fits.get(0).aic());
        withInterval(frame, "median", curve -> curve.quantile(0.5));
        withInterval(frame, "percentile99", curve -> curve.quantile(0.99));
        withInterval(frame, "shape", curve -> curve.family() == Family.EXPONENTIAL ? Double.NaN : curve.shape());
        withInterval(frame, "scale", Curve::scale);
        return frame.doubles("logLikelihood", fit -> fit.logLikelihood).table();
    }

    private static void withInterval(Frame<CurveFit> frame, String name, ToDoubleFunction<Curve> quantity) {
        frame.doubles(name, fit -> quantity.applyAsDouble(fit.curve))
                .doubles(name + "Low", fit -> fit.bound(quantity, -1))
                .doubles(name + "High", fit -> fit.bound(quantity, 1));
    }
}
