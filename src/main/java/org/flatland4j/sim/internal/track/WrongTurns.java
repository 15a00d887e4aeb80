package org.flatland4j.sim.internal.track;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.internal.track.RandomFailures;
import org.flatland4j.scenario.internal.track.UnreliableSwitches;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.TrainArrays;

/**
 * Lets unreliable switches send trains the wrong way. A draw depends only on the seed, the train, the switch and how often the train has
 * passed that. The wrong way is taken only if it is open and empty up to the train's next choice, since a train cannot back out.
 */
public final class WrongTurns {
    private static final long STREAM = -50;

    /** A train's passage over a switch in this step. The wrong node is NONE if the switch does as it is told. */
    private record Passage(int from, int wrong) {}

    private final CompiledScenario compiled;
    private final TrainArrays trains;
    private final long seed;
    private final Map<List<Integer>, Integer> passed;
    private final Map<Integer, Passage> passing = new TreeMap<>();
    private boolean isOn;

    /** For an episode with these trains and this seed. */
    public WrongTurns(CompiledScenario compiled, TrainArrays trains, long seed) {
        this.compiled = compiled;
        this.trains = trains;
        this.seed = seed;
        passed = new HashMap<>();
        isOn = !switches().chances().isEmpty();
    }

    /** A copy for a fork with these trains. */
    public WrongTurns(WrongTurns original, TrainArrays trains) {
        compiled = original.compiled;
        this.trains = trains;
        seed = original.seed;
        passed = new HashMap<>(original.passed);
        isOn = original.isOn;
    }

    private UnreliableSwitches switches() {
        return compiled.spec.trackPlan().switches();
    }

    /** Whether any switch can go wrong. */
    public boolean arePossible() {
        return isOn;
    }

    /** Lets every switch do as it is told from now on. */
    public void calm() {
        isOn = false;
    }

    /** The node to which a train that wants to leave for another is really led. */
    public int lead(int train, int wanted) {
        return isOn ? draw(train, wanted) : wanted;
    }

    /** What {@link #lead} has answered in this step, or else the node that a train wants. */
    public int led(int train, int wanted) {
        Passage passage = isOn ? passing.get(train) : null;
        return passage == null || passage.wrong == NONE ? wanted : passage.wrong;
    }

    private int draw(int train, int wanted) {
        int from = trains.node[train];
        Double chance =
                compiled.index.exitCount(from) > 1 ? switches().chances().get(compiled.index.cell(from)) : null;
        if (chance == null) {
            return wanted;
        }
        Cell cell = compiled.index.cell(from);
        long key = Seeds.derive(Seeds.derive(Seeds.derive(Seeds.derive(seed, STREAM), train), cell.row()), cell.col());
        SplittableRandom dice =
                new SplittableRandom(Seeds.derive(key, passed.getOrDefault(List.of(train, Nodes.cell(from)), 0)));
        int[] others = IntStream.range(0, 4)
                .map(exit -> compiled.index.successor(from, exit))
                .filter(next -> next != NONE && next != wanted)
                .toArray();
        int wrong = dice.nextDouble() < chance && others.length > 0 ? others[dice.nextInt(others.length)] : NONE;
        boolean strays = wrong != NONE
                && !trains.barriers.bar(from, wanted, trains.time + 1)
                && isOpen(train, from, wrong)
                && !switches().spared().contains(new RandomFailures.Spared(cell, trains.time + 1));
        passing.put(train, new Passage(from, strays ? wrong : NONE));
        return led(train, wanted);
    }

    private boolean isOpen(int train, int from, int first) {
        int before = from;
        int node = first;
        for (int left = compiled.index.nodeCount();
                left > 0 && node != NONE && Nodes.cell(node) != Nodes.cell(from);
                left--) {
            if (trains.barriers.bar(before, node, trains.time + 1)
                    || compiled.motion.isClosedTo(train, node)
                    || compiled.index.exitCount(node) == 0
                    || Nodes.allOf(Nodes.cell(node))
                            .anyMatch(each -> trains.occupant[compiled.resource[each]] != NONE)) {
                return false;
            }
            before = node;
            node = compiled.index.exitCount(node) > 1 ? NONE : compiled.index.onlySuccessor(node);
        }
        return true;
    }

    /** Once the trains have moved, counts their passages and logs the wrong ones. */
    public void settle(int step, TrackLog log) {
        passing.forEach((train, passage) -> {
            if (trains.node[train] != passage.from) {
                passed.merge(List.of(train, Nodes.cell(passage.from)), 1, Integer::sum);
            }
            if (trains.node[train] == passage.wrong) {
                log.begin(TrackRestriction.wrongWay(step, compiled.index.cell(passage.from)), step);
            }
        });
        passing.clear();
    }
}
