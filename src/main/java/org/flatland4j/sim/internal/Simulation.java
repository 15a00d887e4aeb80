package org.flatland4j.sim.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Memory;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.Rules;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.scenario.internal.malfunctions.PlannedMalfunction;
import org.flatland4j.scenario.internal.track.TrackPlan;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Ending;
import org.flatland4j.sim.Sighting;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.coupling.Couplings;
import org.flatland4j.sim.internal.deadlock.Deadlocks;
import org.flatland4j.sim.internal.effects.Effects;
import org.flatland4j.sim.internal.effects.Malfunction;
import org.flatland4j.sim.internal.effects.MalfunctionRisk;
import org.flatland4j.sim.internal.record.History;
import org.flatland4j.sim.internal.record.Recording;
import org.flatland4j.sim.internal.record.Snapshot;
import org.flatland4j.sim.internal.record.Snapshots;
import org.flatland4j.sim.internal.record.StepRows;
import org.flatland4j.sim.internal.rules.Step;
import org.flatland4j.sim.internal.scoring.Ledger;
import org.flatland4j.sim.internal.scoring.Penalties;
import org.flatland4j.sim.internal.standstill.TimeUp;
import org.flatland4j.sim.internal.track.Obstacle;
import org.jspecify.annotations.Nullable;

/** One episode's state, and the step that changes it. Not thread-safe; forks are independent of each other. */
public final class Simulation implements Situation {
    private final CompiledScenario compiled;
    private final long seed;
    private final TrainArrays trains;
    private final Effects effects;
    private final Recording recording;
    private final Step movement;
    private final Calls calls;
    private final Ledger ledger;

    private final Couplings couplings;
    private final AllowedActions allowed;
    private final Deadlocks deadlocks;
    private final Notices notices;
    private final PolicyLog policies;
    private OptionalDouble forfeit = OptionalDouble.empty();
    private final List<PlannedMalfunction> injected = new ArrayList<>();
    private final List<TrackRestriction> injectedTrack = new ArrayList<>();
    private int time;
    private long recordedRevision = -1;

    private int searchVariesFrom;
    private int searchVariant;
    private boolean hasSearched;
    private Progress progress = Progress.NONE;
    private Supplier<Optional<Dispatcher>> predecessor = Optional::empty;

    // The one helper that was used last, such as the walker of trees. A fork makes its own.
    private @Nullable Object workspaceKey;
    private @Nullable Object workspace;

    /** An episode before its first step. */
    public Simulation(CompiledScenario compiled, long seed) {
        Memory.check();
        this.compiled = compiled;
        this.seed = seed;
        trains = new TrainArrays(compiled, seed);
        effects = new Effects(compiled, trains, seed);
        recording = new Recording(compiled);
        calls = new Calls(compiled);
        ledger = new Ledger(compiled, trains, calls);
        movement = compiled.motion.newStep(compiled, trains, calls, ledger);
        time = compiled.firstStep;

        couplings = new Couplings(compiled, trains, calls, ledger);
        allowed = AllowedActions.of(compiled.spec);
        deadlocks = new Deadlocks(this);
        notices = new Notices();
        policies = new PolicyLog();
        recording.append(trains, ledger.payments);
    }

    private Simulation(Simulation original) {
        Memory.check();
        compiled = original.compiled;
        seed = original.seed;
        trains = new TrainArrays(compiled, original.trains);
        effects = new Effects(original.effects, trains);
        recording = new Recording(original.recording);
        calls = new Calls(original.calls);
        ledger = new Ledger(original.ledger, trains, calls);
        movement = compiled.motion.newStep(compiled, trains, calls, ledger);

        couplings = new Couplings(compiled, trains, calls, ledger);
        couplings.inherit(original.couplings);
        allowed = original.allowed;
        deadlocks = new Deadlocks(this, original.deadlocks);
        notices = new Notices(original.notices);
        policies = new PolicyLog(original.policies);
        forfeit = original.forfeit;
        time = original.time;
        injected.addAll(original.injected);
        injectedTrack.addAll(original.injectedTrack);
    }

    /** Where a policy that takes long reports to. */
    public Progress progress() {
        return progress;
    }

    void reportTo(Progress chosen) {
        progress = chosen;
    }

    /** The dispatcher from which a policy that starts now takes over. After a load, the first call rebuilds it. */
    public Optional<Dispatcher> predecessor() {
        Optional<Dispatcher> known = predecessor.get();
        predecessor = () -> known;
        return known;
    }

    void handOverFrom(Supplier<Optional<Dispatcher>> dispatcher) {
        predecessor = dispatcher;
    }

    /** Gives a planner's search other luck from a step on, to show how much a result owes to that. Variant 0 changes nothing. */
    void varySearch(int from, int variant) {
        searchVariesFrom = from;
        searchVariant = variant;
    }

    /** The seed for a planner's search in this step. */
    public long searchSeed(long own) {
        hasSearched |= time > compiled.firstStep;
        long now = Seeds.derive(own, time);
        return searchVariant != 0 && time >= searchVariesFrom ? Seeds.derive(now, searchVariant) : now;
    }

    /** Whether a planner has searched since the first step. */
    public boolean hasSearched() {
        return hasSearched;
    }

    /** Which policy decided which steps. */
    public PolicyLog policies() {
        return policies;
    }

    /** Where a policy leaves its warnings. */
    public Notices notices() {
        return notices;
    }

    /** The trains' visits to their stops. */
    public Calls calls() {
        return calls;
    }

    /** The rule set's own reward, item by item. */
    public Penalties penalties() {
        return ledger.penalties;
    }

    /** How many of a train's stops are behind it. */
    public int stopsDone(int train) {
        return calls.done(train, trains.node[train]);
    }

    /** The simulation behind what a policy is shown, for built-in policies that read the arrays. */
    public static Simulation behind(Situation situation) {
        return (Simulation) situation;
    }

    /** A helper that is kept with this episode until one with another key is asked for. */
    public <T> T workspace(Class<T> type, Object key, Supplier<T> create) {
        if (workspace == null || !type.isInstance(workspace) || !key.equals(workspaceKey)) {
            workspace = create.get();
            workspaceKey = key;
        }
        return type.cast(workspace);
    }

    /** A number that changes whenever the state does. */
    public long revision() {
        return (long) time + injected.size() + injectedTrack.size();
    }

    @Override
    public Optional<Sighting> nextTrain(int train, Heading side) {
        return NearestTrain.nextTrain(this, compiled.spec.train(train).number(), side);
    }

    /** A copy with the same past and the same malfunctions to come. */
    public Simulation fork() {
        return new Simulation(this);
    }

    /** Takes one step. */
    public void step(ActionSheet actions) {
        requireRunning();
        allowed.check(compiled.spec, actions, time + 1);
        couplings.check(actions.couplings());
        effects.strike(time + 1);
        time++;
        forfeit = actions.forfeit();
        ledger.penalties.payments.clear();
        if (trains.hauler.length == 0 && !trains.wrongTurns.arePossible()) {
            trains.agenda.open(time, actions.numbers, trains.malfunctionLeft);
            movement.take(time, actions);
        } else {
            moveAll(actions);
        }
        trains.time = time;
        if (isOver()) {
            ledger.chargeEnd(time);
            couplings.noteIdleWagons(notices);
        }
        try {
            ledger.pay(this, forfeit.orElse(0));
        } finally {
            recording.append(trains, ledger.payments);
            recordedRevision = revision();
        }
    }

    /** Shared cells, couplings and wrong turns can free a train from afar, so here none rests. */
    private void moveAll(ActionSheet actions) {
        couplings.begin(time, actions);
        trains.agenda.wakeAll();
        trains.agenda.open(time, actions.numbers, trains.malfunctionLeft);
        trains.agenda.drop(trains::isPassive);
        movement.take(time, actions);
        trains.wrongTurns.settle(time, effects.track());
        if (couplings.exist()) {
            couplings.follow(time, actions);
        }
    }

    /** The wagons and coupled trains. */
    public Couplings couplings() {
        return couplings;
    }

    /** What a train was paid for the latest step. */
    public double stepReward(int train) {
        return ledger.payments.latest[train];
    }

    /** What the rule set itself pays a train for the latest step. */
    public double standardReward(int train) {
        return ledger.penalties.payments.latest[train];
    }

    /** The penalty with which the policy gave up, if it did. */
    public OptionalDouble forfeit() {
        return forfeit;
    }

    @Override
    public Optional<Ending> ending() {
        return !isOver()
                ? Optional.empty()
                : Optional.of(
                        forfeit.isPresent()
                                ? Ending.FORFEITED
                                : trains.arrived == compiled.trainCount ? Ending.ALL_ARRIVED : Ending.TIME_UP);
    }

    @Override
    public boolean isDeadlocked(int train) {
        return deadlocks.since(compiled.spec.train(train).number()) != Deadlocks.NEVER;
    }

    /** Which trains are deadlocked, and since when. */
    public Deadlocks deadlocks() {
        return deadlocks;
    }

    /** The earliest step that is still recorded. */
    public int firstStep() {
        return recording.firstStep(time);
    }

    /** Visits every recorded step. */
    public void replay(ObjIntConsumer<StepRows> visitor) {
        recording.replay(firstStep(), time, visitor);
    }

    /** Gives the actions and the couplings of one of its recorded steps again. */
    public void repeat(StepRows recorded, ActionSheet actions) {
        IntStream.range(0, compiled.trainCount).forEach(train -> actions.set(train, recorded.action(train)));
        actions.setCouplings(couplings.ordersOf(recorded.step()));
    }

    /** All trains as they are now. */
    public StepRows rowsNow() {
        boolean isRecorded = recordedRevision == revision() && !recording.isOff();
        return isRecorded ? recording.latestRows(time) : StepRows.of(compiled, trains);
    }

    /** Breaks a train for the next steps, leaving the random draws as they are. */
    public void breakDown(int train, int steps) {
        requireRunning();
        TrainStatus status = train(train);
        String refusal = "Train " + Text.quote(status.name()) + " cannot break down";
        if (compiled.isWagon(train)) {
            throw new FlatlandException(refusal + ": it is a wagon.", "Choose the train that hauls it.");
        }
        if (steps < 1 || steps > MalfunctionModel.MAX_DURATION) {
            throw new FlatlandException(
                    refusal + " for " + steps + " steps.",
                    "Give from 1 to " + Text.grouped(MalfunctionModel.MAX_DURATION) + " steps.");
        }
        if (status.state() == TrainState.DONE || status.malfunctionLeft() > 0) {
            throw new FlatlandException(
                    refusal + " now: it " + (status.malfunctionLeft() > 0 ? "is " : "") + status.describe() + ".",
                    "Choose another train or another step.");
        }
        effects.log().begin(train, time + 1, steps, MalfunctionKind.SCRIPTED);
        injected.add(new PlannedMalfunction(train, time + 1, steps));
    }

    /** Restricts the track without notice from the next step on, in which the restriction must start. */
    public void restrict(TrackRestriction restriction) {
        requireRunning();
        TrackPlan.requireFit(restriction, rails());
        effects.track().begin(restriction, time + 1);
        injectedTrack.add(restriction);
    }

    /** The restrictions of the track that were injected by hand. */
    public List<TrackRestriction> injectedTrack() {
        return Collections.unmodifiableList(injectedTrack);
    }

    /** The restrictions of the track that have begun or were injected, in that order. */
    public List<TrackRestriction> trackLog() {
        return effects.track().entries();
    }

    /** A restriction of track that has begun, by its number. */
    public TrackRestriction restriction(int number) {
        List<TrackRestriction> log = trackLog();
        if (number < 0 || number >= log.size()) {
            throw new FlatlandException(
                    "There is no restriction " + number + ": the episode has had " + log.size() + ".",
                    "Take a number from the first column of trackFailures().table().");
        }
        return log.get(number);
    }

    /** How often track has failed or a switch has stuck. */
    public int trackFailureCount() {
        return effects.track().failures();
    }

    @Override
    public List<TrackRestriction> trackRestrictions() {
        return Stream.concat(
                        trackLog().stream().filter(begun -> !begun.isAnnounced()),
                        compiled.spec.trackPlan().announced().stream())
                .filter(restriction -> restriction.lastStep() > time)
                .sorted(Comparator.comparingInt(TrackRestriction::start))
                .toList();
    }

    @Override
    public OptionalInt closedUntil(Cell cell) {
        int number = compiled.index.number(rails().requireInside(cell));
        return number == NONE ? OptionalInt.empty() : trains.barriers.closedUntil(number, time + 1);
    }

    /** A fork in which nothing more happens unannounced, for a look ahead. */
    public Simulation calmFork() {
        Simulation fork = fork();
        fork.effects.calm();
        fork.trains.wrongTurns.calm();
        return fork;
    }

    /** The malfunctions that were injected by hand. */
    public List<PlannedMalfunction> injected() {
        return Collections.unmodifiableList(injected);
    }

    /** Throws if the episode is over. */
    public void requireRunning() {
        if (isOver()) {
            Ending ending = ending().orElseThrow();
            throw new FlatlandException(
                    "The episode is over: "
                            + (ending == Ending.ALL_ARRIVED
                                    ? "all trains had arrived"
                                    : ending == Ending.TIME_UP ? "it reached its step limit" : "it was forfeited")
                            + " at step " + time + ".",
                    "Begin another with scenario.start(), or fork() one before it ends."
                            + (ending == Ending.TIME_UP && TimeUp.wouldHelp(this)
                                    ? " For more time, use scenario.maxSteps(n)."
                                    : ""));
        }
    }

    /** Whether all trains have arrived, the step limit is reached or the policy has given up. */
    public boolean isOver() {
        return trains.arrived == compiled.trainCount || time >= compiled.maxSteps || forfeit.isPresent();
    }

    /** What is being run. */
    public ScenarioSpec spec() {
        return compiled.spec;
    }

    @Override
    public TrainStatus train(String name) {
        return train(compiled.spec.train(name).number());
    }

    @Override
    public RailGrid rails() {
        return compiled.spec.rails();
    }

    @Override
    public List<Station> stations() {
        return compiled.spec.stations();
    }

    @Override
    public Rules rules() {
        return compiled.spec.rules();
    }

    @Override
    public int maxSteps() {
        return compiled.maxSteps;
    }

    @Override
    public int trainCount() {
        return compiled.trainCount;
    }

    @Override
    public int time() {
        return time;
    }

    @Override
    public TrainStatus train(int number) {
        int train = compiled.spec.train(number).number();
        return new Snapshot(
                compiled,
                train,
                StepRows.of(compiled, trains, train),
                0,
                trains.malfunctionCount[train],
                trains.departure[train],
                trains.arrival[train],
                ledger.payments.latest[train],
                ledger.payments.total[train],
                Obstacle.around(
                        trains.barriers,
                        compiled.index,
                        trains.node[train],
                        !Codes.isBeforeMap(trains.state[train]),
                        time + 1));
    }

    @Override
    public List<TrainStatus> trains() {
        return trains.barriers.exist()
                ? Situation.super.trains()
                : new Snapshots(compiled, rowsNow(), trains, ledger.payments);
    }

    @Override
    public Optional<TrainStatus> trainAt(Cell cell) {
        int number = compiled.index.number(cell);
        int train = NONE;
        for (int heading = 0; number != NONE && train == NONE && heading < Nodes.PER_CELL; heading++) {
            train = trains.occupant[compiled.resource[Nodes.of(number, heading)]];
        }
        return train == NONE ? Optional.empty() : Optional.of(train(train));
    }

    /** The scenario as arrays. */
    public CompiledScenario compiled() {
        return compiled;
    }

    /** The present state. Only the step may write to it. */
    public TrainArrays arrays() {
        return trains;
    }

    /** The trains at earlier steps, and which steps can be asked for. */
    public History history() {
        return new History(this);
    }

    /** A copy of what each train has been paid so far. */
    public double[] totalRewards() {
        return ledger.payments.total.clone();
    }

    /** The steps so far. */
    public Recording recording() {
        return recording;
    }

    /** The malfunctions so far, by start. */
    public List<Malfunction> malfunctions() {
        return effects.log().entries();
    }

    /** Which trains can break down in this episode. */
    public MalfunctionRisk malfunctionRisk() {
        return effects.risk();
    }

    /** The malfunction with this number. */
    public Malfunction malfunction(int number) {
        List<Malfunction> log = malfunctions();
        if (number < 0 || number >= log.size()) {
            throw new FlatlandException(
                    "There is no malfunction " + number + ": the episode has had " + log.size() + ".",
                    "Take a number from the first column of malfunctions().");
        }
        return log.get(number);
    }

    /** The episode's seed. */
    public long seed() {
        return seed;
    }

    /** How many trains have arrived. */
    @Override
    public int arrived() {
        return trains.arrived;
    }

    /** What all trains have been paid. */
    public double totalReward() {
        return Arrays.stream(ledger.payments.total).sum();
    }

    /** The challenge's normalised score, once the episode is over. */
    public OptionalDouble score() {
        return isOver() && compiled.spec.hasStepLimit() ? OptionalDouble.of(ledger.score()) : OptionalDouble.empty();
    }

    /** The score, or before the end the score that the penalties and the lateness so far would give. There is none without a step limit. */
    public OptionalDouble scoreSoFar() {
        return isOver() || !compiled.spec.hasStepLimit() ? score() : OptionalDouble.of(ledger.scoreSoFar(time));
    }

    @Override
    public String toString() {
        return compiled.spec.clock().map(clock -> clock.time(time) + ", step ").orElse("Step ") + time
                + (compiled.spec.hasStepLimit() ? " of at most " + compiled.maxSteps : "") + ": "
                + arrived()
                + " of " + Text.count(compiled.trainCount, "train") + " arrived"
                + (deadlocks.count() > 0 ? ", " + deadlocks.count() + " deadlocked" : "")
                + (!isOver() ? "" : forfeit.isPresent() ? ". The episode was forfeited" : ". The episode is over")
                + (score().isPresent()
                        ? ", with a score of " + Text.number(Math.round(score().getAsDouble() * 1000) / 1000.0)
                        : "");
    }

    /** The malfunctions so far as a script, without those that were injected by hand. */
    public Malfunctions malfunctionsAsScript() {
        Set<PlannedMalfunction> byHand = Set.copyOf(injected);
        return Malfunctions.none()
                .plusAll(malfunctions().stream()
                        .map(past -> new PlannedMalfunction(past.train(), past.start(), past.duration()))
                        .filter(planned -> !byHand.contains(planned))
                        .toList());
    }
}
