package org.flatland4j.observe.internal;

import static org.flatland4j.sim.internal.Codes.MALFUNCTION;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.STOPPED;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.flatland4j.observe.Predictor;
import org.flatland4j.observe.TreeObservation;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.jspecify.annotations.Nullable;

/** Works out the nodes of trees for one episode. What all trains share is worked out once a step, and nothing is allocated once the branches are known. */
public final class TreeWalker {
    /** The number of features of a node. */
    public static final int FEATURES = 12;

    private static final double FAR = Double.POSITIVE_INFINITY;
    private static final int[] LEAF = {NONE, NONE, NONE, NONE};

    /** The features of the node that was measured last, in Flatland's order. */
    public final double[] features = new double[FEATURES];

    private final Simulation simulation;
    private final CompiledScenario compiled;
    private final @Nullable Forecast forecast;
    private final @Nullable Branch[] branches;
    private final BitSet targetCells = new BitSet();
    private final BitSet seen = new BitSet();
    private final boolean isFlatland4;
    private final double[] topSpeeds;

    /** Per train, the speed that the features show. */
    private final double[] speeds;

    private final int[] waitingAt;
    private final Traffic partial = new Traffic();
    private long revision = -1;
    private int length;
    private @Nullable FlatTrees flat;

    /** What decides the features. Trees that differ only in their depth or scale share a walker. */
    private record Form(Optional<Predictor> predictor, boolean isFlatland4) {}

    private TreeWalker(Simulation simulation, Form form) {
        isFlatland4 = form.isFlatland4;
        this.simulation = simulation;
        compiled = simulation.compiled();
        forecast =
                form.predictor.map(chosen -> new Forecast(simulation, chosen)).orElse(null);
        branches = new Branch[compiled.index.nodeCount()];
        Arrays.stream(compiled.targetCells).flatMapToInt(Arrays::stream).forEach(targetCells::set);
        topSpeeds = compiled.spec.trains().stream()
                .mapToDouble(ScheduledTrain::speed)
                .toArray();
        speeds = topSpeeds.clone();
        waitingAt = new int[compiled.index.cellCount()];
    }

    /** The episode's walker for a kind of tree, brought up to date. */
    public static TreeWalker of(Situation situation, TreeObservation tree) {
        Form form = new Form(tree.predictor(), tree.isFlatland4());
        Simulation simulation = Simulation.behind(situation);
        TreeWalker walker = simulation.workspace(TreeWalker.class, form, () -> new TreeWalker(simulation, form));
        if (walker.revision != simulation.revision()) {
            walker.update();
        }
        return walker;
    }

    private void update() {
        for (int start : compiled.startNode) {
            waitingAt[Nodes.cell(start)] = 0;
        }
        for (int train = 0; train < speeds.length; train++) {
            waitingAt[Nodes.cell(compiled.startNode[train])] +=
                    Codes.isBeforeMap(simulation.arrays().state[train]) ? 1 : 0;
        }
        for (int train = 0; isFlatland4 && train < speeds.length; train++) {
            speeds[train] = presentSpeed(train);
        }
        if (forecast != null) {
            forecast.update();
        }
        revision = simulation.revision();
    }

    /** Off the map it is the speed with which the train will start. */
    private double presentSpeed(int train) {
        TrainArrays trains = simulation.arrays();
        if (compiled.ruleSet.hasVariableSpeed()) {
            return (double) trains.speed[train] / compiled.motion.unit[train];
        }
        return trains.state[train] == STOPPED || trains.state[train] == MALFUNCTION ? 0 : topSpeeds[train];
    }

    private boolean isOwnTarget(int train, int node) {
        if (!isFlatland4) {
            return compiled.isTarget(train, node);
        }
        for (int cell : compiled.targetCells[train]) {
            if (cell == Nodes.cell(node)) {
                return true;
            }
        }
        return false;
    }

    /** Measures a train's root, and returns its node. */
    public int root(int train) {
        int node = simulation.arrays()
                .node[
                train >= 0 && train < speeds.length
                        ? train
                        : compiled.spec.train(train).number()];
        Arrays.fill(features, 0);
        features[6] = toTarget(train, node);
        features[9] = simulation.arrays().malfunctionLeft[train];
        features[10] = speeds[train];
        return node;
    }

    /** The node at which a child of the root starts, or NONE. */
    public int childOfRoot(int node, int side) {
        return Branch.child(compiled.index, node, side);
    }

    /** Measures the branch that starts at a node some cells from the train, and returns the nodes at which its four children start. */
    public int[] branch(int train, int start, int distance) {
        Branch branch = branchFrom(start);
        int ownTarget = NONE;
        int otherTarget = NONE;
        for (int i = 0; i < branch.targets.length && ownTarget == NONE; i++) {
            if (isOwnTarget(train, branch.nodes[branch.targets[i]])) {
                ownTarget = branch.targets[i];
            } else if (otherTarget == NONE) {
                otherTarget = branch.targets[i];
            }
        }
        length = ownTarget == NONE ? branch.nodes.length : ownTarget + 1;
        measureTraffic(train, branch, length, distance);
        features[0] = at(distance, ownTarget);
        features[1] = at(distance, otherTarget);
        features[4] = ownTarget != NONE && branch.firstUnusableSwitch >= ownTarget
                ? FAR
                : at(distance, branch.firstUnusableSwitch);
        features[5] = branch.loops && ownTarget == NONE ? FAR : distance + length - 1;
        features[6] = ownTarget != NONE ? 0 : toTarget(train, branch.nodes[length - 1]);
        return ownTarget == NONE ? branch.children : LEAF;
    }

    /** Measures only what the trains change, for the first cells of a branch. */
    void measureTraffic(int train, Branch branch, int cells, int distance) {
        length = cells;
        Traffic traffic = traffic(branch);
        features[2] = at(distance, traffic.first);
        features[3] = at(distance, firstConflict(train, branch, distance, traffic.firstRisk));
        features[7] = traffic.along;
        features[8] = traffic.against;
        features[9] = traffic.malfunction;
        features[10] = traffic.slowest;
        features[11] = traffic.waiting;
    }

    /** Whether the traffic on the first cells of a branch is surely as it was at an earlier revision at which it was measured. */
    boolean isUnchanged(Branch branch, int cells, long since) {
        length = cells;
        return forecast == null && cells == branch.nodes.length && traffic(branch).changedAt <= since;
    }

    long revision() {
        return revision;
    }

    /** The flat trees of some depth, which keep their shape from step to step. */
    public FlatTrees flat(int depth, boolean isNormalised) {
        return flatIn(null, depth, isNormalised);
    }

    /** The flat trees of some depth, kept in a buffer that nothing else writes to. */
    @SuppressWarnings("ReferenceEquality") // Buffers with equal contents are still different homes.
    public FlatTrees flatIn(@Nullable FloatBuffer home, int depth, boolean isNormalised) {
        if (flat == null || flat.depth != depth || flat.isNormalised != isNormalised || flat.home != home) {
            flat = new FlatTrees(this, depth, isNormalised, compiled.trainCount, home);
        }
        return flat;
    }

    /** How many cells the branch has that was measured last. */
    public int length() {
        return length;
    }

    /** The cells of the branch that was measured last, given its start. */
    public List<Cell> cells(int start) {
        return new BranchCells(compiled.index, branchFrom(start).nodes, length);
    }

    Branch branchFrom(int start) {
        Branch branch = branches[start];
        if (branch == null) {
            branch = new Branch(compiled.index, start, targetCells, seen);
            branches[start] = branch;
        }
        return branch;
    }

    private Traffic traffic(Branch branch) {
        Traffic traffic = length == branch.nodes.length ? branch.traffic : partial;
        if (traffic == partial || traffic.revision != revision) {
            traffic.count(
                    branch,
                    length,
                    simulation.arrays(),
                    compiled.resource,
                    isFlatland4 && compiled.resourceCount > compiled.index.cellCount(),
                    speeds,
                    waitingAt,
                    revision);
            int risk = 0;
            while (forecast != null
                    && risk < Math.min(length, forecast.horizon())
                    && !forecast.mayHaveConflict(branch.nodes[risk], branch.opposing[risk])) {
                risk++;
            }
            traffic.firstRisk = risk;
        }
        return traffic;
    }

    private int firstConflict(int train, Branch branch, int distance, int from) {
        double stepsPerCell = 1 / topSpeeds[train];
        for (int i = from; forecast != null && i < length; i++) {
            int step = (int) ((distance + i) * stepsPerCell);
            if (step > forecast.horizon()) {
                break;
            }
            if (forecast.hasConflict(train, branch.nodes[i], step, branch.opposing[i])) {
                return i;
            }
        }
        return NONE;
    }

    private double toTarget(int train, int node) {
        int distance = compiled.distances[train].from(node);
        return distance == Distances.UNREACHABLE ? FAR : distance;
    }

    private static double at(int distance, int place) {
        return place == NONE ? FAR : distance + place;
    }
}
