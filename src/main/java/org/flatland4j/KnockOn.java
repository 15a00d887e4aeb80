package org.flatland4j;

import java.util.List;
import java.util.OptionalInt;
import org.flatland4j.analysis.internal.delays.KnockOnTree;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.answer.Findings;
import org.flatland4j.render.internal.chart.SpreadChart;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * How one incident spread: the tree of the trains that it delayed, and the time until the railway had recovered.
 *
 * <pre>{@code
 * dataset("single-track").breakDown("Up 1", 11, 12).run(planner()).knockOn(0).table()
 * }</pre>
 *
 * @since 1.1
 */
public final class KnockOn extends Shown {
    private final KnockOnTree tree;

    KnockOn(KnockOnTree tree) {
        this.tree = tree;
    }

    /** A row for each delayed train, below the train through which it was delayed. */
    public Table table() {
        return tree.table();
    }

    /** A chart of the tree of delayed trains against time. */
    public XYChart plot() {
        return SpreadChart.of(tree);
    }

    /** The steps from the incident's start until it was over and each delayed train had caught up or had arrived. It is empty if the episode ended before that. */
    public OptionalInt stepsToRecover() {
        return tree.recovery().stream().map(step -> step - tree.start).findAny();
    }

    @Override
    Displayable shown() {
        return new Findings(tree.sentences(), List.of(Findings.picture(this::plot)), table());
    }
}
