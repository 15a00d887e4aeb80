package org.flatland4j.bench;

import static org.flatland4j.Flatland.allTrains;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.generateAll;
import static org.flatland4j.Flatland.named;
import static org.flatland4j.Flatland.planner;

import java.util.List;
import java.util.Locale;
import org.flatland4j.Episode;
import org.flatland4j.Scenario;
import org.flatland4j.sim.Policy;

/** Prints the scores of docs/planner.md on our own maps. It needs only the jar, and is run from the project's folder. */
public final class PlannerScores {
    private static final List<Policy> POLICIES = List.of(
            named("never departing", allTrains((now, actions) -> {})),
            avoidDeadlocks(),
            planner().iterations(0),
            planner().replanIterations(0),
            planner());

    private PlannerScores() {}

    public static void main(String[] arguments) {
        List<Scenario> sizes = generateAll("datasets/challenge-sizes.csv");
        print("the challenge's intervals", sizes);
        print(
                "an interval of 540",
                sizes.stream()
                        .map(size -> size.malfunctions(every(540).lasting(20, 50)))
                        .toList());
    }

    private static void print(String malfunctions, List<Scenario> scenarios) {
        for (Policy policy : POLICIES) {
            double score = 0;
            double arrivals = 0;
            for (Scenario scenario : scenarios) {
                Episode episode = scenario.keepSteps(0).run(policy);
                score += episode.score() / scenarios.size();
                arrivals +=
                        100.0 * episode.arrived() / episode.situation().trains().size() / scenarios.size();
            }
            System.out.printf(Locale.ROOT, "%s, %s: %.3f, %.1f%%%n", malfunctions, policy, score, arrivals);
        }
    }
}
