package org.flatland4j.dispatch.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.flatland4j.dispatch.PolicyRecipe;
import org.flatland4j.dispatch.TrainRule;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.BuiltInPolicy;
import org.flatland4j.sim.internal.Simulation;

/** The built-in policies without settings, and the wrappers that make a policy of a rule or give it a name. */
public final class Policies {
    private static final Policy FORWARD =
            new Named("forward", (situation, seed) -> (now, actions) -> actions.setAll(Action.FORWARD));
    private static final Policy RANDOM = new Named("random", (situation, seed) -> new RandomDispatcher(seed));
    private static final Policy SHORTEST_PATH =
            new Named("shortest-path", (situation, seed) -> new ShortestPathDispatcher());
    private static final Policy ALL_STOPS = new Named("all-stops", (situation, seed) -> new StoppingDispatcher());
    private static final Policy AVOID_DEADLOCKS =
            new Named("avoid-deadlocks", (situation, seed) -> new AvoiderWithFallback(Simulation.behind(situation)));
    private static final Policy PICK_UP_AND_DELIVER =
            new Named("pick-up-and-deliver", (situation, seed) -> new HaulageDispatcher());

    private static final List<Policy> PLAIN =
            List.of(FORWARD, RANDOM, SHORTEST_PATH, ALL_STOPS, AVOID_DEADLOCKS, PICK_UP_AND_DELIVER);

    private Policies() {}

    private record Portable(PolicyRecipe recipe, Policy policy) implements Policy {
        @Override
        public Dispatcher start(Situation situation, long seed) {
            return policy.start(situation, seed);
        }

        @Override
        public String toString() {
            return Policy.nameOf(policy);
        }
    }

    private record Named(String name, Policy policy) implements Policy {
        @Override
        public Dispatcher start(Situation situation, long seed) {
            return policy.start(situation, seed);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /** Tells every train to go forward, always. */
    public static Policy forward() {
        return FORWARD;
    }

    /** Gives each train one of the five actions, all equally likely. The episode's seed decides which. */
    public static Policy random() {
        return RANDOM;
    }

    /** Sends each train along its shortest route as early as it can, with no regard for the others. */
    public static Policy shortestPath() {
        return SHORTEST_PATH;
    }

    /** The built-in policies that have no settings. */
    public static List<Policy> plain() {
        return PLAIN;
    }

    /** Lets a train depart only on a route that no other train has booked the other way. */
    public static Policy avoidDeadlocks() {
        return AVOID_DEADLOCKS;
    }

    /** Asks a rule about each train that has not arrived, in every step. */
    public static Policy perTrain(TrainRule rule) {
        return allTrains(new RuleDispatcher(rule));
    }

    /** Asks one lambda for the actions of all trains, in every step. */
    public static Policy allTrains(Dispatcher dispatcher) {
        return new Named("custom", (situation, seed) -> dispatcher);
    }

    /** A policy with a memory: each episode gets a fresh one, and each fork a copy. */
    public static <S> Policy withState(Supplier<S> fresh, UnaryOperator<S> copy, Function<S, Policy> policy) {
        return new Named("custom", (situation, seed) -> new StatefulDispatcher<>(fresh.get(), copy, policy, seed));
    }

    /** The same policy under a name, by which it appears in tables. */
    public static Policy withName(String name, Policy policy) {
        return new Named(name, policy);
    }

    /** Sends each train the shortest way through its stops, where it halts and waits for its time. */
    public static Policy allStops() {
        return ALL_STOPS;
    }

    /** Sends trains to fetch the wagons and to drop them on their targets. */
    public static Policy pickUpAndDeliver() {
        return PICK_UP_AND_DELIVER;
    }

    /** A policy that keeps the recipe that it was made by. */
    public static Policy portable(PolicyRecipe recipe) {
        return new Portable(recipe, recipe.make());
    }

    /** How to make a portable policy again, or a built-in one that has no settings. */
    public static Optional<PolicyRecipe> recipeOf(Policy policy) {
        int number = PLAIN.indexOf(policy);
        return policy instanceof Portable portable
                ? Optional.of(portable.recipe)
                : number >= 0 ? Optional.of(() -> PLAIN.get(number)) : Optional.empty();
    }

    /** The policy that has been given a name or made portable, if this is such a wrapper. */
    public static Optional<Policy> within(Policy policy) {
        return policy instanceof Named named
                ? Optional.of(named.policy)
                : policy instanceof Portable portable ? Optional.of(portable.policy) : Optional.empty();
    }

    /** The policy inside all wrappers. */
    public static Policy unwrapped(Policy policy) {
        return within(policy).map(Policies::unwrapped).orElse(policy);
    }

    /** Whether a policy holds no code of the user's, so that running it again has no effect elsewhere. */
    public static boolean isBuiltIn(Policy policy) {
        return PLAIN.contains(policy)
                || policy instanceof BuiltInPolicy
                || within(policy).filter(Policies::isBuiltIn).isPresent();
    }

    /** Whether a policy decides alike whatever the seed. */
    public static boolean ignoresSeed(Policy policy) {
        return isBuiltIn(policy) && !unwrapped(policy).equals(unwrapped(RANDOM));
    }
}
