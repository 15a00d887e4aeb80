package org.flatland4j.dispatch;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;
import org.flatland4j.dispatch.internal.RuleDispatcher;
import org.flatland4j.rail.Cell;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.TrainStatus;
import org.jspecify.annotations.Nullable;

/**
 * A policy in which trains talk before each step. Each starts from the move towards its target. Then, for a fixed
 * number of rounds, all revise their intentions at once, each knowing those of the round before within its range. The
 * last intention is carried out.
 *
 * <pre>{@code
 * dataset("passing-loop").run(negotiate(Protocol.giveWay()).rounds(5)).trains()
 * }</pre>
 */
public final class Negotiation implements Policy {
    private static final int MAX_ROUNDS = 1000;
    private static final int ROUNDS = 3;
    private static final int RANGE = 10;

    private final Protocol protocol;
    private final TrainRule opening;
    private final int rounds;
    private final int range;
    private final OptionalDouble penalty;

    private Negotiation(Protocol protocol, TrainRule opening, int rounds, int range, OptionalDouble penalty) {
        if (rounds < 0 || rounds > MAX_ROUNDS || range < 0 || !(penalty.orElse(0) >= 0)) {
            throw new FlatlandException(
                    "A negotiation cannot have " + rounds + " rounds, a range of " + range + " and a penalty of "
                            + Text.number(penalty.orElse(0)) + ".",
                    "Give 0 or more of each, and at most " + Text.grouped(MAX_ROUNDS) + " rounds.");
        }
        this.protocol = protocol;
        this.opening = opening;
        this.rounds = rounds;
        this.range = range;
        this.penalty = penalty;
    }

    /** Three rounds within ten cells. The DSL has it as {@code negotiate(protocol)}. */
    @Internal
    public static Negotiation of(Protocol protocol) {
        return new Negotiation(
                protocol, (train, situation) -> train.towardsTarget(), ROUNDS, RANGE, OptionalDouble.empty());
    }

    /**
     * With so many rounds before each step.
     *
     * @throws FlatlandException if the count is not from 0 to 1,000
     */
    public Negotiation rounds(int count) {
        return new Negotiation(protocol, opening, count, range, penalty);
    }

    /**
     * With trains hearing each other up to so many rows and so many columns apart.
     *
     * @throws FlatlandException if the value is negative
     */
    public Negotiation range(int cells) {
        return new Negotiation(protocol, opening, rounds, cells, penalty);
    }

    /** With the first intentions chosen by this rule. */
    public Negotiation opening(TrainRule rule) {
        return new Negotiation(protocol, rule, rounds, range, penalty);
    }

    /**
     * With the episode ending, and this much taken off each train's reward, if a train still means to run into another
     * after the last round.
     *
     * @throws FlatlandException if the value is negative
     */
    public Negotiation illicitPenalty(double amount) {
        return new Negotiation(protocol, opening, rounds, range, OptionalDouble.of(amount));
    }

    @Override
    public Dispatcher start(Situation situation, long seed) {
        return this::decide;
    }

    private void decide(Situation situation, Actions actions) {
        List<Intention> intentions = situation.trains().stream()
                .filter(train -> train.position().isPresent()
                        || (train.state() != TrainState.DONE && train.state() != TrainState.WAITING))
                .map(train -> intend(train, () -> opening.choose(train, situation)))
                .toList();
        for (int round = 0; round < rounds; round++) {
            List<Intention> heard = intentions;
            intentions = heard.stream()
                    .map(own -> intend(own.train(), () -> protocol.revise(own, within(range, own, heard))))
                    .toList();
        }
        List<Intention> agreed = intentions;
        agreed.forEach(intention -> actions.set(intention.train().number(), intention.action()));
        if (penalty.isPresent()
                && agreed.stream()
                        .anyMatch(own -> within(2, own, agreed).stream().anyMatch(own::runsInto))) {
            actions.forfeit(penalty.getAsDouble());
        }
    }

    private static Intention intend(TrainStatus train, Supplier<@Nullable Action> choice) {
        Action action = train.state() == TrainState.DONE ? Action.NOTHING : RuleDispatcher.ask(train, choice);
        return new Intention(train, action, train.wouldEnter(action));
    }

    private static List<Intention> within(int cells, Intention own, List<Intention> all) {
        Cell here = own.train().waypoint().cell();
        return all.stream()
                .filter(other -> {
                    Cell there = other.train().waypoint().cell();
                    return other.train().number() != own.train().number()
                            && Math.abs(there.row() - here.row()) <= cells
                            && Math.abs(there.col() - here.col()) <= cells;
                })
                .toList();
    }

    /** The policy's name in tables, with any settings that are not the usual ones. */
    @Override
    public String toString() {
        return "negotiation" + (rounds == ROUNDS ? "" : " rounds " + rounds) + (range == RANGE ? "" : " range " + range)
                + (penalty.isEmpty() ? "" : " illicitPenalty " + Text.number(penalty.getAsDouble()));
    }
}
