package org.flatland4j.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.flatland4j.Flatland.clock;
import static org.flatland4j.Flatland.incidents;
import static org.flatland4j.Flatland.repairTimes;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.flatland4j.DurationFit;
import org.flatland4j.Fixtures;
import org.flatland4j.IncidentLog;
import org.flatland4j.scenario.ScenarioClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Fits against SciPy and lifelines, whose values oracle/fit_reference.py prints. */
class IncidentFitTest {
    private static final IncidentLog BREAKDOWNS = incidents(Valley.LOG).where("cause", "broken down train");

    private static Row row(DurationFit fit, String distribution) {
        Table table = fit.table();
        return table.row(table.stringColumn("distribution").indexOf(distribution));
    }

    @ParameterizedTest
    @CsvSource({
        "10000, exponential, 1688.7301, 36.9126, 169.989",
        "10000, lognormal, 1661.5245, 21.7608, 239.033",
        "10000, weibull, 1690.5516, 36.4966, 173.935",
        "10000, gamma, 1690.0154, 34.1017, 163.387",
        "10000, loglogistic, 1668.3003, 21.6578, 338.188",
        "45, exponential, 1225.7159, 33.0809, 152.343",
        "45, lognormal, 1207.1437, 21.9637, 250.490",
        "45, weibull, 1222.4693, 32.7750, 118.279",
        "45, gamma, 1219.6152, 22.4114, 121.784",
        "45, loglogistic, 1211.4510, 21.8422, 382.457"
    })
    void fitsEqualSciPys(int cap, String distribution, double aic, double scale, double percentile) {
        Row row = row(BREAKDOWNS.censoredAt(cap + " min").fit(), distribution);
        assertThat(row.getDouble("aic")).isCloseTo(aic, within(2e-4));
        assertThat(new double[] {row.getDouble("scale"), row.getDouble("percentile99")})
                .containsExactly(new double[] {scale, percentile}, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "weibull, scale, 2.36240",
        "weibull, shape, 0.08717",
        "loglogistic, scale, 1.777163",
        "loglogistic, shape, 0.114436"
    })
    void intervalsHaveTheStandardErrorsOfLifelines(String distribution, String parameter, double error) {
        Row row = row(BREAKDOWNS.censoredAt("45 min").fit(), distribution);
        assertThat(Math.log(row.getDouble(parameter + "High") / row.getDouble(parameter))
                        / 1.959964
                        * row.getDouble(parameter))
                .isCloseTo(error, within(1e-4));
    }

    @Test
    void testsAndMediansEqualTheirs() {
        Table tests = incidents(Valley.LOG).fit().poissonTests();
        assertThat(tests.stringColumn("test")).containsExactly("time of day", "gaps", "clustering", "trend");
        assertThat(tests.row(0).getDouble("statistic")).isCloseTo(460.0886957, within(1e-6));
        assertThat(tests.row(3).getDouble("pValue")).isCloseTo(0.11777667, within(1e-7));
        assertThat(BREAKDOWNS.censoredAt("45 min").byCause().row(0).getDouble("medianMinutes"))
                .isEqualTo(22);
    }

    @Test
    void intervalsCoverAndAPoissonProcessIsRarelyRejected() {
        Random dice = new Random(1);
        int runs = 200;
        int covered = 0;
        int rejected = 0;
        for (int run = 0; run < runs; run++) {
            Table log = Table.create(
                    StringColumn.create(
                            "start", dice.longs(100, 0, 60 * 86_400L).mapToObj(second -> LocalDateTime.ofEpochSecond(
                                            second, 0, ZoneOffset.UTC)
                                    .toString())),
                    DoubleColumn.create(
                            "minutes",
                            DoubleStream.generate(() -> 20 * Math.exp(dice.nextGaussian()))
                                    .limit(100)
                                    .toArray()));
            DurationFit fit = incidents(log).fit();
            Row row = row(fit, "lognormal");
            covered += row.getDouble("medianLow") < 20 && 20 < row.getDouble("medianHigh") ? 1 : 0;
            rejected += fit.poissonTests().booleanColumn("rejects").any() ? 1 : 0;
        }
        assertThat(covered).isBetween(180, 198);
        assertThat(rejected).isBetween(1, 18);
    }

    @Test
    void drawnDurationsHaveTheFitsDistribution() {
        ScenarioClock clock = clock("06:00", "10 s", 0.4);
        DurationFit fit = BREAKDOWNS.fit();
        Map<Integer, Double> weights = fit.inSteps(clock);
        for (double share : new double[] {0.1, 0.5, 0.99}) {
            double within = weights.entrySet().stream()
                    .filter(entry -> clock.minutes(entry.getKey()) <= fit.quantile(share))
                    .mapToDouble(Map.Entry::getValue)
                    .sum();
            assertThat(within).isCloseTo(share, within(0.006));
        }
        assertThat(weights).hasSizeLessThan(600);
        assertThat(incidents(Table.create(IntColumn.create("minutes", 1, 1, 3, 0)))
                        .inSteps(clock))
                .containsOnlyKeys(6, 18)
                .hasEntrySatisfying(6, share -> assertThat(share).isCloseTo(2.0 / 3, within(1e-12)));
    }

    @Test
    void theDutchLogHasSciPysFitsAndTheBundledOnesAreIts() {
        IncidentLog log = incidents(Fixtures.shared("public-files/incidents/netherlands-2023.csv.gz")
                .toString());
        assertThat(log.where("cause", "broken down train")
                        .fit()
                        .table()
                        .doubleColumn("aic")
                        .asDoubleArray())
                .containsExactly(new double[] {15906.9, 15924.2, 15953.8, 15961.1, 15962.8}, within(0.06));
        for (Row bundled : repairTimes()) {
            assertThat(log.where("cause", bundled.getString("cause")).fit().quantile(0.99))
                    .isCloseTo(bundled.getDouble("percentile99"), withinPercentage(0.01));
        }
    }
}
