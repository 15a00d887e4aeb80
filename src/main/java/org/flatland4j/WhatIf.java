package org.flatland4j;

import org.flatland4j.analysis.internal.frames.MalfunctionFrames;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.chart.DelayCharts;
import org.flatland4j.render.internal.web.TableView;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/** An episode beside a version of it with one malfunction or restriction of track more or less. In a notebook it shows as its table. */
public final class WhatIf implements Displayable {
    private final Simulation actual;
    private final Simulation changed;

    WhatIf(Simulation actual, Simulation changed) {
        this.actual = actual;
        this.changed = changed;
    }

    /** A row per train, with its arrival and reward as they were, as they would then be, and the change. */
    public Table trains() {
        return MalfunctionFrames.difference(actual, changed);
    }

    /** How much earlier or later the trains would arrive. */
    public XYChart plot() {
        return DelayCharts.change(actual, changed);
    }

    /** The episode as it would then be. */
    public Episode episode() {
        return new Episode(new EpisodeRunner(changed.fork()));
    }

    /** An explorer of the episode as it would then be, with the trains of the actual one as ghosts. */
    public Explorer explore() {
        return episode()
                .explore()
                .comparedWith(new Episode(new EpisodeRunner(actual)))
                .title("What if; the ghosts show what happened");
    }

    @Override
    public String html() {
        return new TableView(changes()).html();
    }

    private Table changes() {
        Table trains = trains();
        return trains.dropWhere(trains.intColumn("arrival")
                        .isEqualTo(trains.intColumn("arrivalOtherwise"))
                        .or(trains.intColumn("arrival")
                                .isMissing()
                                .and(trains.intColumn("arrivalOtherwise").isMissing()))
                        .and(trains.doubleColumn("rewardChange").isZero()))
                .setName("Trains that would fare otherwise");
    }

    /** The trains for which something changes. */
    @Override
    public String toString() {
        return new TableView(changes()).toString();
    }
}
