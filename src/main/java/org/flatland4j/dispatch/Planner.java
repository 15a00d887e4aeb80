package org.flatland4j.dispatch;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Facade;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.dispatch.internal.Forerunners;
import org.flatland4j.dispatch.internal.planner.FirstPlans;
import org.flatland4j.dispatch.internal.planner.PlanDispatcher;
import org.flatland4j.dispatch.internal.planner.model.Overrule;
import org.flatland4j.dispatch.internal.planner.model.PlannerSettings;
import org.flatland4j.rail.Cell;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.BuiltInPolicy;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * A dispatcher that plans every train's way in space and time, and plans again after each malfunction. An episode that
 * it drives from the start never deadlocks. It knows nothing of malfunctions to come. It is immutable, and the same
 * settings give the same episode.
 *
 * <pre>{@code
 * dataset("single-track").run(planner().iterations(50).favouring("Down 1")).trains()
 * }</pre>
 */
public final class Planner extends Facade<PlannerSettings> implements Policy, BuiltInPolicy {
    private final PlannerSettings settings;
    private final FirstPlans firstPlans = new FirstPlans();

    private Planner(PlannerSettings settings) {
        this.settings = settings;
    }

    /** The planner with its usual effort. The DSL has it as {@code planner()}. */
    @Internal
    public static Planner standard() {
        return new Planner(PlannerSettings.STANDARD);
    }

    /** A planner with these settings. */
    @Internal
    public static Planner of(PlannerSettings settings) {
        return new Planner(settings);
    }

    /**
     * With so many tries at improving the first plan. With 0, each train is planned once.
     *
     * @throws FlatlandException if the count is negative
     */
    public Planner iterations(int count) {
        return new Planner(new PlannerSettings(
                checked(count),
                settings.replanIterations(),
                settings.timeLimit(),
                settings.seed(),
                settings.servesAllStops(),
                settings.overrules()));
    }

    /**
     * With so many tries after each disturbance, such as a malfunction. With 0, trains keep their routes and their
     * order.
     *
     * @throws FlatlandException if the count is negative
     */
    public Planner replanIterations(int count) {
        return new Planner(new PlannerSettings(
                settings.iterations(),
                checked(count),
                settings.timeLimit(),
                settings.seed(),
                settings.servesAllStops(),
                settings.overrules()));
    }

    /** With each search also ending after this time. Results then depend on the machine. */
    public Planner timeLimit(Duration limit) {
        return new Planner(new PlannerSettings(
                settings.iterations(),
                settings.replanIterations(),
                Optional.of(limit),
                settings.seed(),
                settings.servesAllStops(),
                settings.overrules()));
    }

    /** With another seed for the search's own choices. */
    public Planner seed(long seed) {
        return new Planner(new PlannerSettings(
                settings.iterations(),
                settings.replanIterations(),
                settings.timeLimit(),
                seed,
                settings.servesAllStops(),
                settings.overrules()));
    }

    /**
     * With trains calling at every stop that they can, even where the reward makes it cheaper to skip one. The planner
     * always does so in a scenario with passengers or goods.
     *
     * @since 1.1
     */
    public Planner servingAllStops() {
        return new Planner(settings.servingAllStops());
    }

    /**
     * With the train of this name staying in its cell, or off the map, up to and including a step:
     * {@code episode.run(planner().holding("IC", 40))}.
     *
     * @throws FlatlandException if the step is negative or too large
     * @since 1.1
     */
    public Planner holding(String train, int untilStep) {
        return plus(Overrule.hold(train, untilStep));
    }

    /**
     * With the train of this number staying in its cell, or off the map, up to and including a step.
     *
     * @throws FlatlandException if the step is negative or too large
     * @since 1.1
     */
    public Planner holding(int train, int untilStep) {
        return plus(Overrule.hold(train, untilStep));
    }

    /** With the train of this name staying in its cell, or off the map, until a clock time such as {@code "07:05"}.
     * @since 1.1 */
    public Planner holding(String train, String untilTime) {
        return plus(Overrule.hold(train, untilTime));
    }

    /** With the train of this number staying in its cell, or off the map, until a clock time such as {@code "07:05"}.
     * @since 1.1 */
    public Planner holding(int train, String untilTime) {
        return plus(Overrule.hold(train, untilTime));
    }

    /**
     * With the train of this name arriving as early as it can, even if others are late for it.
     *
     * @since 1.1
     */
    public Planner favouring(String train) {
        return plus(Overrule.priority(train));
    }

    /**
     * With the train of this number arriving as early as it can, even if others are late for it.
     *
     * @since 1.1
     */
    public Planner favouring(int train) {
        return plus(Overrule.priority(train));
    }

    /**
     * With the train of this name passing a cell on its way, unless it has been there already. Several cells are passed
     * in the order given.
     *
     * @since 1.1
     */
    public Planner sendingVia(String train, Cell cell) {
        return plus(Overrule.via(train, cell));
    }

    /**
     * With the train of this number passing a cell on its way, unless it has been there already. Several cells are
     * passed in the order given.
     *
     * @since 1.1
     */
    public Planner sendingVia(int train, Cell cell) {
        return plus(Overrule.via(train, cell));
    }

    private Planner plus(Overrule overrule) {
        return new Planner(settings.plus(overrule));
    }

    private static OptionalInt checked(int count) {
        if (count < 0) {
            throw new FlatlandException("The planner cannot make " + count + " tries.", "Give 0 or more.");
        }
        return OptionalInt.of(count);
    }

    @Override
    protected PlannerSettings inside() {
        return settings;
    }

    @Override
    public Dispatcher start(Situation situation, long seed) {
        Simulation simulation = Simulation.behind(situation);
        return PlanDispatcher.start(simulation, settings, Forerunners.of(simulation), firstPlans);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Planner planner && settings.equals(planner.settings);
    }

    @Override
    public int hashCode() {
        return settings.hashCode();
    }

    /** The planner's name in tables, with any settings that are not the usual ones. */
    @Override
    public String toString() {
        return "planner"
                + settings.iterations().stream()
                        .mapToObj(count -> " iterations " + count)
                        .findAny()
                        .orElse("")
                + settings.replanIterations().stream()
                        .mapToObj(count -> " replanIterations " + count)
                        .findAny()
                        .orElse("")
                + settings.timeLimit()
                        .map(limit -> " timeLimit " + limit.toMillis() + " ms")
                        .orElse("") + (settings.seed() == 0 ? "" : " seed " + Long.toUnsignedString(settings.seed()))
                + (settings.servesAllStops() ? " serving all stops" : "")
                + settings.overrules().stream().map(overrule -> " " + overrule).collect(Collectors.joining());
    }
}
