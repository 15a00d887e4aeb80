package org.flatland4j.dispatch;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Facade;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.dispatch.internal.planner.Effort;
import org.flatland4j.dispatch.internal.planner.FirstPlans;
import org.flatland4j.dispatch.internal.planner.PlanDispatcher;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * A dispatcher that plans every train's way in space and time, and plans again after each malfunction. An episode that it drives from the start never deadlocks. It knows nothing of malfunctions to come. It is immutable, and the same settings give the same episode.
 */
public final class Planner extends Facade<Effort> implements Policy {
    private final Effort effort;
    private final FirstPlans firstPlans = new FirstPlans();

    private Planner(Effort effort) {
        this.effort = effort;
    }

    /** The planner with its usual effort. The DSL has it as {@code planner()}. */
    @Internal
    public static Planner standard() {
        return new Planner(new Effort(OptionalInt.empty(), OptionalInt.empty(), Optional.empty(), 0));
    }

    /** With so many tries at improving the first plan. With 0, each train is planned once. */
    public Planner iterations(int count) {
        return new Planner(new Effort(checked(count), effort.replanIterations(), effort.timeLimit(), effort.seed()));
    }

    /** With so many tries after each malfunction. With 0, trains keep their routes and their order. */
    public Planner replanIterations(int count) {
        return new Planner(new Effort(effort.iterations(), checked(count), effort.timeLimit(), effort.seed()));
    }

    /** With each search also ending after this time. Results then depend on the machine. */
    public Planner timeLimit(Duration limit) {
        return new Planner(
                new Effort(effort.iterations(), effort.replanIterations(), Optional.of(limit), effort.seed()));
    }

    /** With another seed for the search's own choices. */
    public Planner seed(long seed) {
        return new Planner(new Effort(effort.iterations(), effort.replanIterations(), effort.timeLimit(), seed));
    }

    private static OptionalInt checked(int count) {
        if (count < 0) {
            throw new FlatlandException("The planner cannot make " + count + " tries.", "Give 0 or more.");
        }
        return OptionalInt.of(count);
    }

    @Override
    protected Effort inside() {
        return effort;
    }

    @Override
    public Dispatcher start(Situation situation, long seed) {
        return new PlanDispatcher(Simulation.behind(situation), effort, firstPlans);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Planner planner && effort.equals(planner.effort);
    }

    @Override
    public int hashCode() {
        return effort.hashCode();
    }

    /** Its name in tables, with any settings that are not the usual ones. */
    @Override
    public String toString() {
        return "planner"
                + effort.iterations().stream()
                        .mapToObj(count -> " iterations " + count)
                        .findAny()
                        .orElse("")
                + effort.replanIterations().stream()
                        .mapToObj(count -> " replanIterations " + count)
                        .findAny()
                        .orElse("")
                + effort.timeLimit()
                        .map(limit -> " timeLimit " + limit.toMillis() + " ms")
                        .orElse("") + (effort.seed() == 0 ? "" : " seed " + Long.toUnsignedString(effort.seed()));
    }
}
