package org.flatland4j.sim.internal.record;

import static org.flatland4j.sim.internal.Codes.FORWARD;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.NOTHING;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.DistanceMap;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.StateSignal;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.WaitReason;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.track.Obstacle;

/** A train's status, read off the row at a place among some packed ones. Departure and arrival are 0 until they happen. */
public record Snapshot(
        CompiledScenario compiled,
        int number,
        StepRows row,
        int at,
        int malfunctionCount,
        int departedAt,
        int arrivedAt,
        double stepReward,
        double totalReward,
        List<Obstacle> obstacles)
        implements TrainStatus {

    @Override
    public String name() {
        return schedule().name();
    }

    @Override
    public ScheduledTrain schedule() {
        return compiled.spec.train(number);
    }

    @Override
    public TrainState state() {
        return row.state(at);
    }

    @Override
    public Optional<Cell> position() {
        return row.isOnMap(at) ? Optional.of(cell()) : Optional.empty();
    }

    @Override
    public Heading heading() {
        return row.heading(at);
    }

    @Override
    public List<Heading> exits() {
        return compiled.spec.rails().exits(cell(), heading());
    }

    @Override
    public OptionalInt distanceToTarget() {
        return distances().from(cell(), heading());
    }

    @Override
    public List<Waypoint> route() {
        return distances().routeFrom(cell(), heading());
    }

    @Override
    public int speedCounter() {
        return row.speedCounter(at);
    }

    @Override
    public boolean isAtCellEntry() {
        return speedCounter() == 0;
    }

    @Override
    public boolean isAtCellExit() {
        return row.isAtExit(at);
    }

    @Override
    public int malfunctionLeft() {
        return row.malfunctionLeft(at);
    }

    @Override
    public boolean isActionRequired() {
        return row.isActionRequired(at);
    }

    @Override
    public Action action() {
        return row.action(at);
    }

    @Override
    public Action effectiveAction() {
        return row.effectiveAction(at);
    }

    @Override
    public Set<StateSignal> stateSignals() {
        return row.signals(at);
    }

    @Override
    public Optional<WaitReason> waitReason() {
        return Optional.ofNullable(row.waitReason(at));
    }

    @Override
    public OptionalInt blockedBy() {
        return row.blocker(at) == NONE ? OptionalInt.empty() : OptionalInt.of(row.blocker(at));
    }

    @Override
    public OptionalInt coupledTo() {
        return row.hauler(at) == NONE ? OptionalInt.empty() : OptionalInt.of(row.hauler(at));
    }

    @Override
    public OptionalInt departure() {
        return departedAt == 0 ? OptionalInt.empty() : OptionalInt.of(departedAt);
    }

    @Override
    public OptionalInt arrival() {
        return arrivedAt == 0 ? OptionalInt.empty() : OptionalInt.of(arrivedAt);
    }

    @Override
    public String describe() {
        if (state() == TrainState.DONE) {
            int late = arrivedAt - schedule().latestArrival();
            return "arrived at " + compiled.spec.times().moment(arrivedAt)
                    + (late > 0 ? ", " + compiled.spec.times().span(late) + " late" : ", on time");
        }
        if (malfunctionLeft() > 0) {
            return "broken down for " + Text.count(malfunctionLeft(), "more step");
        }
        WaitReason reason = row.waitReason(at);
        if (state() == TrainState.WAITING) {
            return "waits for its departure at "
                    + compiled.spec.times().moment(Math.max(1, schedule().earliestDeparture()));
        }
        return reason != null
                ? describe(reason)
                : row.hauler(at) != NONE
                        ? "hauled by " + compiled.spec.train(row.hauler(at)).name()
                        : progress();
    }

    @Override
    public double speed() {
        return row.speed(at);
    }

    @Override
    public double distanceInCell() {
        return row.distanceInCell(at);
    }

    @Override
    public Waypoint waypoint() {
        return compiled.index.waypoint(row.node(at));
    }

    @Override
    public Action towardsTarget() {
        return compiled.steering.towardsTarget(row.node(at), compiled.distances[number]);
    }

    @Override
    public List<Waypoint> routeVia(Action move) {
        int next = compiled.steering.destination(
                row.node(at),
                Codes.isMove(move.ordinal())
                        ? move.ordinal()
                        : row.storedMove(at) == NOTHING ? FORWARD : row.storedMove(at));
        int[] rest = next == NONE ? new int[0] : compiled.distances[number].route(next);
        return rest.length == 0
                ? List.of()
                : IntStream.concat(IntStream.of(row.node(at)), Arrays.stream(rest))
                        .mapToObj(compiled.index::waypoint)
                        .toList();
    }

    @Override
    public List<List<Waypoint>> routes(int count) {
        return distances().routesFrom(cell(), heading(), count);
    }

    @Override
    public Optional<Cell> wouldEnter(Action action) {
        int node = row.isPassive(at) ? NONE : compiled.motion.wouldEnter(number, row.only(at), action.ordinal());
        return node == NONE || obstacleAt(node).isPresent() ? Optional.empty() : Optional.of(compiled.index.cell(node));
    }

    private Optional<String> obstacleAt(int node) {
        for (Obstacle obstacle : obstacles) {
            if (obstacle.node() == node) {
                return Optional.of(obstacle.describe(compiled.index));
            }
        }
        return Optional.empty();
    }

    /** What bars the move that it tried, or if it was held, the one towards its target. */
    private Optional<String> obstacleAhead() {
        int node = row.node(at);
        if (obstacles.isEmpty() || !row.isOnMap(at)) {
            return obstacleAt(node);
        }
        return obstacleAt(
                row.waitReason(at) == WaitReason.TRACK_CLOSED
                        ? compiled.motion.destination(
                                number, node, row.effectiveAction(at).ordinal())
                        : compiled.distances[number].next(node));
    }

    private String progress() {
        OptionalInt distance = distanceToTarget();
        return distance.isEmpty() ? "has no route to its target" : Text.count(distance.getAsInt(), "cell") + " to go";
    }

    private String describe(WaitReason reason) {
        return switch (reason) {
            case BROKEN_DOWN -> "repaired, and can go on in the next step";
            case TOO_EARLY -> "can depart in the next step";
            case TOLD_TO_STOP ->
                "told to stop" + obstacleAhead().map(why -> ", and " + why).orElse("");
            case IMPOSSIBLE_ACTION -> "the track does not allow " + action() + " here";
            case BLOCKED -> "blocked by " + compiled.spec.train(row.blocker(at)).name();
            case TRACK_CLOSED ->
                obstacleAhead()
                        .map(why -> "waits because " + why)
                        .orElse("waited for the track, which is open again in the next step");
            case NO_MOVE_GIVEN ->
                "waits for a move" + obstacleAhead().map(why -> ", and " + why).orElse("");
            case RESTARTING -> "restarting after a malfunction";
            case NOT_COUPLED -> "waits to be picked up";
            case HAULER_STANDS ->
                "coupled to " + compiled.spec.train(row.hauler(at)).name() + ", which stands";
        };
    }

    private Cell cell() {
        return compiled.index.cell(row.node(at));
    }

    private DistanceMap distances() {
        return compiled.spec.distancesOf(schedule());
    }

    @Override
    public String toString() {
        return name() + ": " + state()
                + position()
                        .map(cell -> " at " + cell + " heading " + heading())
                        .orElse("") + ", " + describe();
    }
}
