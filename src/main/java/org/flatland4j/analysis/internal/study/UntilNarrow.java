package org.flatland4j.analysis.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Text;
import org.flatland4j.sim.internal.StudyDesign;

/** Runs a study on more and more of its seeds, until its intervals are narrow enough. */
public final class UntilNarrow {
    private static final int FIRST_SEEDS = 20;
    private static final double GROWTH = 1.5;

    private UntilNarrow() {}

    /**
     * Stops once no interval reaches further than a margin from its estimate: that of the mean, or with several groups those of
     * their differences from the first. It looks only at the width, so stopping does not favour any result.
     */
    public static StudyRows run(
            StudyDesign design,
            String measure,
            double margin,
            Function<StudyPlan, Workers> workers,
            Progress progress,
            Consumer<List<String>> warn) {
        int most = design.seeds().size();
        if (!(margin > 0) || most < FIRST_SEEDS) {
            throw new FlatlandException(
                    "A study cannot run until a margin of " + Text.number(margin) + " with at most "
                            + Text.count(most, "seed") + ".",
                    "Give a margin above 0, and with .seeds(n) the most seeds to use, from " + FIRST_SEEDS + " on.");
        }
        StudyPlan whole = new StudyPlan(design);
        warn.accept(StudyChecks.idleSettings(whole));
        int detailed = whole.gatherer.seeds;
        List<List<Outcome>> groups = Stream.<List<Outcome>>generate(ArrayList::new)
                .limit(design.groups())
                .toList();
        for (int done = 0, next = FIRST_SEEDS; ; done = next, next = (int) Math.min(most, next * GROWTH)) {
            StudyRun batch =
                    new StudyRun(new StudyPlan(design.withSeeds(design.seeds().subList(done, next))
                            .with(design.gathering().withDetails(Math.max(0, detailed - done)))));
            batch.finish(Optional.empty(), workers.apply(batch.plan()), progress);
            List<Outcome> outcomes = batch.rows().outcomes();
            for (int episode = 0; episode < outcomes.size(); episode++) {
                groups.get(episode / (next - done)).add(outcomes.get(episode));
            }
            if (done == 0) {
                warn.accept(batch.plan().takeNotices());
            }
            StudyRows rows = new StudyRows(
                    new StudyPlan(design.withSeeds(design.seeds().subList(0, next))
                            .with(design.gathering().withDetails(detailed))),
                    groups.stream().flatMap(List::stream).toList());
            double widest = widest(new Samples(rows, measure));
            if (widest <= margin || next == most) {
                warn.accept(StudyChecks.memory(rows));
                warn.accept(
                        widest <= margin
                                ? List.of()
                                : List.of("All " + Text.count(most, "seed") + " have run, and the margin of " + measure
                                        + " is still "
                                        + (Double.isNaN(widest)
                                                ? "unknown."
                                                : Text.rounded(widest) + ". About "
                                                        + Text.rounded(
                                                                Math.ceil(most * widest * widest / margin / margin))
                                                        + " seeds would bring it to " + Text.number(margin) + ".")));
                return rows;
            }
        }
    }

    private static double widest(Samples samples) {
        Stream<Estimate> estimates = samples.groups().size() == 1
                ? Stream.of(samples.mean(List.of(0)))
                : samples.groups().stream()
                        .skip(1)
                        .map(group -> Samples.estimate(
                                samples.bySeed(seed -> samples.at(group, seed) - samples.at(0, seed)),
                                samples.limits(group).minus(samples.limits(0)),
                                samples.isCertain(group) && samples.isCertain(0)));
        return estimates
                .mapToDouble(
                        estimate -> Math.max(estimate.high() - estimate.value(), estimate.value() - estimate.low()))
                .max()
                .orElseThrow();
    }
}
