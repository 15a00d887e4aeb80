package org.flatland4j.scenario;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.flatland4j.rail.Cell;

/**
 * A malfunction model of your own.
 *
 * <pre>{@code
 * MalfunctionRule rule = (train, step, position, dice) -> position.isPresent() && dice.nextDouble() < 0.02 ? 5 : 0;
 * dataset("single-track").malfunctions(byRule(rule)).run(planner()).malfunctions()
 * }</pre>
 */
@FunctionalInterface
public interface MalfunctionRule {
    /**
     * For how many steps a train breaks down in this step, or 0 if it does not. It is asked only about trains that are neither broken nor arrived. The dice are fresh for each train and step, so that every policy meets the same draws.
     */
    int duration(ScheduledTrain train, int step, Optional<Cell> position, RandomGenerator dice);
}
