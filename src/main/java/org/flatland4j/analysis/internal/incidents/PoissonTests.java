package org.flatland4j.analysis.internal.incidents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.base.internal.TimeText;
import tech.tablesaw.api.Table;

/** Tests whether incidents come as a Poisson process with a constant rate. Each test looks for one way in which they do not. */
public final class PoissonTests {
    private static final int LEAST_EXPECTED = 5;
    private static final int FEWEST = 20;
    private static final int MOST_CLASSES_OF_GAPS = 10;

    /** A test, and what a small p-value means. */
    private record Test(String name, String method, double statistic, int freedom, double pValue, String finding) {}

    private final List<Test> tests = new ArrayList<>();

    /** The tests that a log has enough incidents and days for. */
    public PoissonTests(IncidentSet log) {
        List<Incident> incidents = log.dated();
        if (incidents.size() < FEWEST) {
            return;
        }
        LogQuery.Days days = log.days();
        double[] since = incidents.stream()
                .mapToDouble(incident -> (double) incident.start().orElseThrow() / TimeText.DAY
                        - days.first().toEpochDay()
                        + (log.hasTimesOfDay() ? 0 : 0.5))
                .sorted()
                .toArray();
        if (log.hasTimesOfDay()) {
            int parts = IntStream.of(24, 12, 8, 6, 4)
                    .filter(count -> incidents.size() >= LEAST_EXPECTED * count)
                    .findFirst()
                    .orElseThrow();
            pearson(
                    "time of day",
                    counts(Arrays.stream(since).map(day -> day % 1), parts),
                    "their rate depends on the time of day");
            gaps(since);
        }
        // Whole days, so that the daily rhythm is not taken for clustering.
        int daysInPeriod = (int) Math.ceil((double) LEAST_EXPECTED * days.count() / incidents.size());
        int periods = (int) (days.count() / daysInPeriod);
        if (periods > 1) {
            pearson(
                    "clustering",
                    counts(
                            Arrays.stream(since)
                                    .map(day -> day / daysInPeriod / periods)
                                    .filter(share -> share < 1),
                            periods),
                    "some days have more of them than chance gives");
            double laplace = (Arrays.stream(since).average().orElseThrow() / days.count() - 0.5)
                    * Math.sqrt(12.0 * since.length);
            tests.add(new Test(
                    "trend",
                    "Laplace",
                    laplace,
                    0,
                    Erf.erfc(Math.abs(laplace) / Math.sqrt(2)),
                    "their rate " + (laplace > 0 ? "rises" : "falls") + " over time"));
        }
    }

    private void gaps(double[] since) {
        double mean = (since[since.length - 1] - since[0]) / (since.length - 1);
        // A log in whole minutes cannot tell short gaps apart.
        if (mean * TimeText.DAY >= 1800) {
            int classes = Math.min(MOST_CLASSES_OF_GAPS, (since.length - 1) / LEAST_EXPECTED);
            pearson(
                    "gaps",
                    counts(
                            IntStream.range(1, since.length)
                                    .mapToDouble(at -> -StrictMath.expm1(-(since[at] - since[at - 1]) / mean)),
                            classes),
                    "the gaps between them are not exponential");
        }
    }

    private static long[] counts(DoubleStream shares, int classes) {
        long[] counts = new long[classes];
        shares.forEach(share -> counts[Math.min(classes - 1, (int) (share * classes + 1e-9))]++);
        return counts;
    }

    private void pearson(String name, long[] counts, String finding) {
        double expected = Arrays.stream(counts).average().orElseThrow();
        double statistic = Arrays.stream(counts)
                .mapToDouble(count -> (count - expected) * (count - expected) / expected)
                .sum();
        int freedom = counts.length - 1;
        tests.add(new Test(
                name, "Pearson", statistic, freedom, Gamma.regularizedGammaQ(freedom / 2.0, statistic / 2), finding));
    }

    private boolean rejects(Test test) {
        return test.pValue * tests.size() < 0.05;
    }

    /** A row for each test. */
    public Table table() {
        return Frame.of("Tests of a Poisson process", tests)
                .texts("test", Test::name)
                .texts("method", Test::method)
                .doubles("statistic", Test::statistic)
                .optionalInts(
                        "degreesOfFreedom",
                        test -> test.freedom == 0 ? OptionalInt.empty() : OptionalInt.of(test.freedom))
                .doubles("pValue", Test::pValue)
                .flags("rejects", this::rejects)
                .table();
    }

    /** The result in a sentence. */
    public String verdict() {
        List<String> findings =
                tests.stream().filter(this::rejects).map(Test::finding).toList();
        return tests.isEmpty()
                ? "There are too few incidents or days to test whether they come as a Poisson process."
                : findings.isEmpty()
                        ? "No test rejects that the incidents come as a Poisson process with a constant rate."
                        : "The incidents do not come as a Poisson process with a constant rate: "
                                + String.join("; ", findings) + ".";
    }
}
