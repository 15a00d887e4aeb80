package org.flatland4j;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.flatland4j.analysis.internal.whatif.Arrivals;
import org.flatland4j.analysis.internal.whatif.Noise;
import org.flatland4j.analysis.internal.whatif.WhatIfFrames;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.answer.Findings;
import org.flatland4j.render.internal.chart.DelayCharts;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.render.internal.web.TableView;
import org.flatland4j.render.internal.xchart.Captions;
import org.flatland4j.scenario.internal.Times;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Rerun;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * An episode compared with a rerun in which one malfunction or track restriction is added or removed. In a notebook it
 * shows as its table.
 *
 * <pre>{@code
 * dataset("single-track").run(planner()).whatIf("Up 1", 11, 12).trains()
 * }</pre>
 */
public final class WhatIf implements Displayable {
    private final Rerun rerun;
    private final Rerun.Pair pair;
    private final Simulation actual;
    private final Simulation changed;
    private @Nullable Noise noise;

    WhatIf(Rerun.Change change) {
        rerun = change.rerun();
        pair = change.pair();
        actual = pair.actual();
        changed = pair.changed();
    }

    private synchronized Noise noise() {
        if (noise == null) {
            noise = new Noise(rerun, pair.from(), rerun.searches());
        }
        return noise;
    }

    /** A row per train, with its actual arrival and reward, those of the what-if, and the change. */
    public Table trains() {
        return WhatIfFrames.trains(pair, noise());
    }

    /** How much earlier or later the trains would arrive. */
    public XYChart plot() {
        XYChart chart = DelayCharts.change(actual, changed);
        caveats().forEach(Captions.of(chart)::note);
        return chart;
    }

    /** The what-if episode, with the malfunction or restriction added or removed. */
    public Episode episode() {
        return new Episode(new EpisodeRunner(changed.fork()));
    }

    /**
     * An explorer of the what-if episode, with the trains of the actual episode as ghosts.
     *
     * @since 1.1
     */
    public Explorer explore() {
        return episode()
                .explore()
                .comparedWith(new Episode(new EpisodeRunner(actual)))
                .title("What if; the ghosts show what happened");
    }

    @Override
    public String html() {
        return changes().html() + caveats().stream().map(Markup::note).collect(Collectors.joining());
    }

    private TableView changes() {
        Table trains = trains();
        Table shown = trains.dropWhere(trains.intColumn("censoredChange")
                        .isZero()
                        .and(trains.doubleColumn("rewardChange").isZero()))
                .setName("Trains that would fare otherwise");
        boolean isCensored = shown.booleanColumn("censored").any();
        shown.removeColumns(shown.columnNames().stream()
                .filter(name -> (name.startsWith("censored") && !isCensored)
                        || (name.startsWith("noise") && noise().ofSteps() == 0))
                .toArray(String[]::new));
        return actual.spec().clock().isPresent() ? Findings.brief(shown) : new TableView(shown);
    }

    private List<String> caveats() {
        Times times = actual.spec().times();
        List<String> caveats = new ArrayList<>();
        if (!rerun.repeats()) {
            caveats.add("The policy does not repeat the episode. So it takes over before " + times.moment(pair.from())
                    + " in both runs, and neither is what really happened.");
        }
        if (noise().ofSteps() > 0) {
            caveats.add("The arrivals change by "
                    + Text.rounded(times.amount(Arrivals.of(changed).after(Arrivals.of(actual)))) + " " + times.unit()
                    + " in all. The luck of the planner's search alone changes that sum by about "
                    + Text.rounded(times.amount(noise().ofSteps())) + ".");
        }
        return caveats;
    }

    /** The trains for which something changes. */
    @Override
    public String toString() {
        return changes() + caveats().stream().map(caveat -> "\n" + caveat).collect(Collectors.joining());
    }
}
