package org.flatland4j.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.flatland4j.analysis.internal.incidents.Curve;
import org.flatland4j.analysis.internal.incidents.CurveFit;
import org.flatland4j.analysis.internal.incidents.DurationSample;
import org.flatland4j.analysis.internal.incidents.IncidentSet;
import org.flatland4j.analysis.internal.incidents.LogQuery;
import org.flatland4j.analysis.internal.incidents.Role;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.csv.AnyTable;
import org.flatland4j.io.internal.json.JsonLine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fits distributions to the durations in a log. */
@Command(name = "fit", description = "Fit distributions to the durations in a log of incidents.")
@SuppressWarnings("NullAway.Init")
final class FitCommand extends JsonCommand {
    @Parameters(paramLabel = "LOG", description = "A CSV file.")
    Path file;

    @Option(names = "--duration", paramLabel = "COLUMN", description = "The column of the durations.")
    @Nullable
    String duration;

    @Option(names = "--unit", paramLabel = "s|min|h|d", description = "Their unit, if the column's name does not say.")
    @Nullable
    String unit;

    @Option(names = "--start", paramLabel = "COLUMN", description = "The column of the starts.")
    @Nullable
    String start;

    @Option(names = "--end", paramLabel = "COLUMN", description = "The column of the ends, in place of the durations.")
    @Nullable
    String end;

    @Option(
            names = "--censored",
            paramLabel = "COLUMN",
            description = "The column that marks incidents that had not ended.")
    @Nullable
    String censored;

    @Option(
            names = "--where",
            paramLabel = "COLUMN=VALUE",
            description = "Only the rows with this value. It can be repeated for other columns.")
    Map<String, String> filters = new LinkedHashMap<>();

    @Override
    int run(JsonLine result) {
        IncidentSet log = new IncidentSet(query());
        DurationSample sample = log.durations();
        List<CurveFit> fits = CurveFit.ranked(sample);
        Curve best = fits.get(0).curve;
        int leftOut = log.all().size() - sample.size();
        if (leftOut > 0) {
            warn("Left out of the fit: " + Text.count(leftOut, "incident")
                    + " with an empty, zero or negative duration.");
        }
        result.put("incidents", sample.size())
                .put("median", sample.quantile(0.5))
                .put("best", Text.words(best.family()))
                .put("shape", best.shape())
                .put("scale", best.scale())
                .put("aic", fits.get(0).aic())
                .put("percentile99", sample.quantile(0.99))
                .put("rows", log.all().size())
                .put("empty", (double) log.empty())
                .put("zero", (double) log.count(incident -> incident.minutes() == 0))
                .put("negative", (double) log.count(incident -> incident.minutes() < 0));
        return Main.DONE;
    }

    private LogQuery query() {
        LogQuery query = LogQuery.of(AnyTable.read(file));
        query = with(
                with(with(with(query, Role.DURATION, duration), Role.START, start), Role.END, end),
                Role.CENSORED,
                censored);
        query = unit == null ? query : query.inUnit(unit);
        for (Map.Entry<String, String> filter : filters.entrySet()) {
            query = query.where(filter.getKey(), List.of(filter.getValue()));
        }
        return query;
    }

    private static LogQuery with(LogQuery query, Role role, @Nullable String column) {
        return column == null ? query : query.with(role, column);
    }
}
