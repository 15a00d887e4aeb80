package org.flatland4j.analysis.internal.frames;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.dispatch.internal.planner.PlanDispatcher;
import org.flatland4j.dispatch.internal.planner.model.Route;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.internal.EpisodeRunner;
import tech.tablesaw.api.Table;

/** The planner's plan as a table. */
public final class PlanFrame {
    private PlanFrame() {}

    /** The first plan, if the planner drove the episode last. */
    public static Optional<List<Route>> firstPlan(EpisodeRunner runner) {
        return runner.dispatcher()
                .filter(PlanDispatcher.class::isInstance)
                .map(dispatcher -> ((PlanDispatcher) dispatcher).firstPlan());
    }

    /** A row per train and cell. A train that is not sent has none. */
    public static Table of(EpisodeRunner runner) {
        List<Route> plan = firstPlan(runner)
                .orElseThrow(() -> new FlatlandException(
                        "This episode has no plan.", "Run it under planner() for at least one step."));
        RailIndex index = runner.simulation().compiled().index;
        record Visit(int train, Route route, int place) {
            int node() {
                return route.nodes[place];
            }
        }
        return Frame.of(
                        "Plan",
                        IntStream.range(0, plan.size())
                                .filter(train -> plan.get(train).arrives)
                                .boxed()
                                .flatMap(train -> IntStream.range(0, plan.get(train).nodes.length)
                                        .mapToObj(place -> new Visit(train, plan.get(train), place)))
                                .toList())
                .ints("train", Visit::train)
                .texts(
                        "name",
                        visit -> runner.simulation().spec().train(visit.train).name())
                .ints("row", visit -> index.row(visit.node()))
                .ints("col", visit -> index.col(visit.node()))
                .texts("heading", visit -> Heading.of(Nodes.heading(visit.node())))
                .optionalInts(
                        "enter",
                        visit -> visit.route.enter[visit.place] == 0
                                ? OptionalInt.empty()
                                : OptionalInt.of(visit.route.enter[visit.place]))
                .optionalInts(
                        "leave",
                        visit -> visit.place + 1 < visit.route.enter.length
                                ? OptionalInt.of(visit.route.enter[visit.place + 1])
                                : OptionalInt.empty())
                .table(runner.simulation().spec());
    }
}
