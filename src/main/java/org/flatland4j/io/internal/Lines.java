package org.flatland4j.io.internal;

import java.util.Optional;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.generate.internal.line.LineLayout;
import org.flatland4j.generate.internal.line.LineTree;
import org.flatland4j.io.internal.csv.LineRows;
import org.flatland4j.scenario.Rules;
import org.flatland4j.scenario.ScenarioClock;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.TimetableReward;
import org.flatland4j.sim.internal.Settings;

/** Makes scenarios of lines that are given as stations with their kilometres. */
public final class Lines {
    /** The top speed of the clock that a line gets if the user gives none. */
    private static final int KILOMETRES_PER_HOUR = 180;

    private Lines() {}

    /** A line from a table, with a clock or else with one that suits it and starts at a time. */
    public static ScenarioSpec of(LineRows table, Optional<ScenarioClock> given, String start) {
        LineTree tree = new LineTree(table.rows());
        ScenarioClock clock = given.orElseGet(() -> LineLayout.clockFor(
                tree, tree.reversalsAtJunctions(), TimeText.requireClock(start), KILOMETRES_PER_HOUR));
        return scenario(LineLayout.of(tree, tree.reversalsAtJunctions(), clock.cellKilometres()), clock)
                .plusWarnings(table.warnings());
    }

    /** The scenario on a layout. Skipping a stop costs as much as an hour's lateness, so the planner does that only for a long blockage. */
    public static ScenarioSpec scenario(LineLayout layout, ScenarioClock clock) {
        TimetableReward usual = Reward.flatland4();
        return ScenarioSpec.on(layout.railway())
                .withClock(clock)
                .withRules(Rules.flatland43())
                .with(
                        Settings.REWARD,
                        usual.stops(clock.steps("1 h"), usual.lateAtStopFactor(), usual.earlyFromStopFactor()))
                .plusWarnings(layout.warnings());
    }
}
