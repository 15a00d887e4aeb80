package org.flatland4j;

import java.util.List;
import java.util.function.Supplier;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.answer.Findings;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * The answer to one question about a study. It shows its findings in words, a chart and a table.
 *
 * <pre>{@code
 * var day = dataset("single-track").malfunctions(every(100).lasting(5, 10));
 * study(day).policies(planner(), avoidDeadlocks()).seeds(5).run().differences("score", "policy")
 * }</pre>
 *
 * @since 1.1
 */
public final class Answer extends Shown {
    private final Findings findings;
    private final Supplier<XYChart> chart;

    Answer(Findings findings, Supplier<XYChart> chart) {
        this.findings = findings;
        this.chart = chart;
    }

    static Answer of(List<String> sentences, Table table, Supplier<XYChart> chart) {
        return new Answer(new Findings(sentences, List.of(Findings.picture(chart)), table), chart);
    }

    /** The answer's figures as a table. */
    public Table table() {
        return findings.table().copy();
    }

    /** The answer's chart. */
    public XYChart plot() {
        return chart.get();
    }

    @Override
    Displayable shown() {
        return findings;
    }
}
