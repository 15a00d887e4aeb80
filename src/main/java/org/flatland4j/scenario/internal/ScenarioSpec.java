package org.flatland4j.scenario.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.DistanceMap;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.TileKind;
import org.flatland4j.rail.internal.Target;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.Rules;
import org.flatland4j.scenario.ScenarioClock;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.Train;
import org.flatland4j.scenario.internal.malfunctions.Frequency;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.scenario.internal.malfunctions.SavedStream;
import org.flatland4j.scenario.internal.track.Capacities;
import org.flatland4j.scenario.internal.track.TrackPlan;

/**
 * Everything that decides an episode, apart from the actions: rails, trains, malfunctions, the step limit and the seed.
 * Immutable. Users have it behind {@code org.flatland4j.Scenario}, which adds running, drawing and saving.
 */
public final class ScenarioSpec {
    /** The most trains in one scenario. */
    public static final int MAX_TRAINS = 100_000;
    /** The highest step limit, departure and deadline. */
    public static final int MAX_STEPS = 1_000_000_000;

    // Written only on a fresh copy, before it is handed out.
    private Railway railway;
    private String name = "";
    private Optional<SavedStream> savedStream = Optional.empty();
    private Fleet fleet = Fleet.EMPTY;
    private Optional<Rules> chosenRules = Optional.empty();
    private Optional<SavedState> savedState = Optional.empty();
    private Malfunctions malfunctions = Malfunctions.none();
    private TrackPlan trackPlan = TrackPlan.NONE;
    private Capacities capacities = Capacities.NONE;
    private OptionalInt chosenMaxSteps = OptionalInt.empty();
    private boolean stayAtTarget;
    private Times times = Times.IN_STEPS;
    private long seed;
    private List<String> notes = List.of();
    private Map<Setting<?>, Object> settings = Map.of();

    private ScenarioSpec(Railway railway) {
        this.railway = railway;
    }

    /** A scenario with these rails and nothing on them. */
    public static ScenarioSpec on(RailGrid rails) {
        return on(new Railway(rails, List.of()));
    }

    /** A scenario with these rails and stations, and no trains. */
    public static ScenarioSpec on(Railway railway) {
        return new ScenarioSpec(railway);
    }

    /** With other rails under the same trains. Defaults that depend on routes are worked out again. */
    public ScenarioSpec withRails(RailGrid rails) {
        trackPlan.requireKept(rails(), rails);
        capacities.requireKept(rails);
        return with(copy -> {
            copy.railway = new Railway(rails, stations());
            copy.fleet = fleet.movedTo(copy.railway);
        });
    }

    /** With the east–west track of a crossing on a bridge. */
    public ScenarioSpec withBridge(Cell crossing) {
        if (rails().tile(crossing).kind() != TileKind.DIAMOND_CROSSING) {
            throw new FlatlandException(
                    "There can be no bridge at " + crossing + ", which holds " + rails().tile(crossing) + ".",
                    "Draw two straight tracks across each other there first.");
        }
        return withRails(rails().withBridges(List.of(crossing)));
    }

    /** With one more station. */
    public ScenarioSpec plusStation(Station station) {
        return with(copy -> copy.railway = new Railway(
                rails(), Stream.concat(stations().stream(), Stream.of(station)).toList()));
    }

    /** With this name, which studies and pictures show. */
    public ScenarioSpec withName(String name) {
        return with(copy -> copy.name = name);
    }

    /** Without any train. */
    public ScenarioSpec withoutTrains() {
        return with(copy -> {
            copy.fleet = Fleet.EMPTY;
            copy.malfunctions = malfunctions.withUntimedStops(Map.of());
            copy.savedState = Optional.empty();
        });
    }

    /** With each train replaced by a changed description of it. What the malfunctions say about it stays. */
    public ScenarioSpec withChangedTrains(List<Train> trains) {
        return withoutTrains().with(copy -> copy.malfunctions = malfunctions).plusUncheckedTrains(trains);
    }

    /** A train's description as it was given, with its defaults still open. */
    public Train described(int train) {
        return fleet.described(train);
    }

    /** With one train described otherwise. It keeps its number, and is refused if it then makes no sense. */
    public ScenarioSpec withTrain(int number, Train changed) {
        requireAtStart();
        List<Train> trains = new ArrayList<>(fleet.described());
        List<Train> resolved = Services.inSteps(List.of(changed), times);
        if (resolved.size() > 1) {
            throw new FlatlandException(
                    "A train that is changed cannot become " + resolved.size() + " trains.",
                    "Spawn the repeating service by itself.");
        }
        trains.set(number, resolved.get(0));
        ScenarioSpec result = with(copy -> copy.fleet = Fleet.EMPTY.plus(trains, railway));
        Optional<FlatlandException> fault = result.fleet.fault(rails(), number);
        if (fault.isPresent()) {
            throw fault.get();
        }
        return result;
    }

    /** Without one train. The later ones move up by a number, and keep their names and what the malfunctions say about them. */
    public ScenarioSpec withoutTrain(int number) {
        requireAtStart();
        List<Train> described = fleet.described();
        List<Train> left = trains().stream()
                .filter(train -> train.number() != number)
                .map(train -> described.get(train.number()).keeping(train.name()))
                .toList();
        return with(copy -> {
            copy.fleet = Fleet.EMPTY.plus(left, railway);
            copy.malfunctions = malfunctions.withoutTrain(number);
        });
    }

    /** Without the station of this name. It is refused if a train is described by it. */
    public ScenarioSpec withoutStation(String name) {
        Station gone = railway.station(name);
        Railway left = new Railway(
                rails(),
                stations().stream().filter(station -> !station.equals(gone)).toList());
        try {
            return with(copy -> {
                copy.railway = left;
                copy.fleet = fleet.movedTo(left);
            });
        } catch (FlatlandException inUse) {
            throw new FlatlandException(
                    "Station " + Text.quote(name) + " cannot be removed, since a train starts, stops or ends there.",
                    "Remove that train first.",
                    inUse);
        }
    }

    private void requireAtStart() {
        if (savedState.isPresent()) {
            throw new FlatlandException(
                    "This scenario was saved at step " + savedState.get().time()
                            + ", with its trains under way, so no single one can be changed.",
                    "Put them all back to their starts first, with changeTrains(train -> train.toTrain()).");
        }
    }

    /** With the random state that a file holds. */
    public ScenarioSpec withSavedStream(SavedStream stream) {
        return with(copy -> copy.savedStream = Optional.of(stream));
    }

    /** With more trains. A train that makes no sense, such as one that cannot reach its target, is refused. */
    public ScenarioSpec plusTrains(List<Train> trains) {
        ScenarioSpec result = plusUncheckedTrains(trains);
        List<FlatlandException> faults = result.fleet.faults(rails(), fleet.size());
        if (!faults.isEmpty()) {
            throw faults.get(0);
        }
        return result;
    }

    /** With more trains as a file has them. What makes no sense but can be run shows in {@link #warnings}. */
    public ScenarioSpec plusUncheckedTrains(List<Train> trains) {
        return with(copy -> copy.fleet = fleet.plus(Services.inSteps(trains, times), railway));
    }

    /** With these malfunctions. */
    public ScenarioSpec withMalfunctions(Malfunctions malfunctions) {
        Malfunctions inSteps = Frequency.forTrains(malfunctions, this);
        return with(copy -> copy.malfunctions = inSteps);
    }

    /** With this step limit in place of the default. */
    public ScenarioSpec withMaxSteps(int steps) {
        if (steps < 1 || steps > MAX_STEPS) {
            throw new FlatlandException(
                    "The step limit cannot be " + steps + ".", "Give one from 1 to " + Text.grouped(MAX_STEPS) + ".");
        }
        return with(copy -> copy.chosenMaxSteps = OptionalInt.of(steps));
    }

    /** With arrived trains staying on their target and blocking it, or leaving the map. */
    public ScenarioSpec withStayAtTarget(boolean stay) {
        return with(copy -> copy.stayAtTarget = stay);
    }

    /** With this seed, read as an unsigned number. */
    public ScenarioSpec withSeed(long seed) {
        return with(copy -> {
            copy.seed = seed;
            copy.savedStream = Optional.empty();
        });
    }

    /** With one more warning, on something that a reader had to assume or leave out. */
    public ScenarioSpec plusWarning(String warning) {
        return with(copy ->
                copy.notes = Stream.concat(notes.stream(), Stream.of(warning)).toList());
    }

    /** With more warnings. */
    public ScenarioSpec plusWarnings(List<String> warnings) {
        return with(copy ->
                copy.notes = Stream.concat(notes.stream(), warnings.stream()).toList());
    }

    /** The rails. */
    public RailGrid rails() {
        return railway.rails();
    }

    /** The rails with their stations. */
    public Railway railway() {
        return railway;
    }

    /** The stations. */
    public List<Station> stations() {
        return railway.stations();
    }

    /** The name, which is empty unless one was given. */
    public String name() {
        return name;
    }

    /** The random state that the file held, until a seed is set. */
    public Optional<SavedStream> savedStream() {
        return savedStream;
    }

    /** The trains, by number. */
    public List<ScheduledTrain> trains() {
        return fleet.trains();
    }

    /** How many trains there are. */
    public int trainCount() {
        return fleet.size();
    }

    /** The train with this number, counted from 0. */
    public ScheduledTrain train(int number) {
        return fleet.train(number);
    }

    /** The train with this name. */
    public ScheduledTrain train(String name) {
        return fleet.train(name);
    }

    /** The numbers of the trains with these names. */
    public int[] numbers(String name, String... more) {
        return Stream.concat(Stream.of(name), Stream.of(more))
                .mapToInt(each -> train(each).number())
                .toArray();
    }

    /** How trains break down. */
    public Malfunctions malfunctions() {
        return malfunctions;
    }

    /** The step after which an episode ends, whether or not all trains have arrived. */
    public int maxSteps() {
        return chosenMaxSteps.orElse(fleet.defaultMaxSteps());
    }

    /** Whether arrived trains stay on their target. */
    public boolean staysAtTarget() {
        return stayAtTarget;
    }

    /** The seed of malfunctions and policies, an unsigned number. It is 0 unless set. */
    public long seed() {
        return seed;
    }

    /** How many trains have no route to their target. */
    public int unreachableTargets() {
        return (int)
                trains().stream().filter(train -> train.routeLength().isEmpty()).count();
    }

    /** What is doubtful in the scenario, or had to be assumed when it was read. */
    public List<String> warnings() {
        return warningsFrom(0);
    }

    /** The warnings that an earlier form of the scenario did not have, and one if the rules changed unasked. */
    public List<String> warningsSince(ScenarioSpec earlier) {
        boolean onlyAdded = Objects.equals(rails(), earlier.rails()) && fleet.beginsWith(earlier.fleet);
        int firstTrain = onlyAdded ? earlier.fleet.size() : 0;
        Set<String> seen = new HashSet<>(earlier.warningsFrom(firstTrain));
        List<String> added = new ArrayList<>(warningsFrom(firstTrain));
        added.removeIf(seen::contains);
        if (chosenRules.isEmpty() && earlier.fleet.size() > 0 && ruleSet() != earlier.ruleSet()) {
            added.add(rulesSwitched());
        }
        return added;
    }

    private String rulesSwitched() {
        return ruleSet().hasStops()
                ? "Stops and bridges need the Flatland 4 rules, so the scenario now has those. Under them the trains"
                        + " that it already had can run and score differently. Add .rules(flatland4()) first to"
                        + " compare like with like."
                : "With no stops or bridges left the scenario is back under the Flatland 3 rules, and its trains can"
                        + " run and score differently. Add .rules(flatland4()) to keep the rules.";
    }

    private List<String> warningsFrom(int firstTrain) {
        List<String> warnings = new ArrayList<>(notes);
        if (hasStopsOrBridges() && !ruleSet().hasStops()) {
            warnings.add(
                    "The scenario has stops or bridges, which are kept but have no effect under the Flatland 3 rules.");
        }
        if (!ruleSet().resumesSavedState()) {
            savedState.ifPresent(state -> warnings.add("The scenario was saved at step " + state.time()
                    + ". Under the Flatland 3 rules its trains begin again from their starts."));
        }
        fleet.faults(rails(), firstTrain).forEach(fault -> warnings.add(fault.problem()));
        warnings.addAll(fleet.hopelessDeadlines(firstTrain, times));
        return List.copyOf(warnings);
    }

    /** With no step limit, which {@link #maxSteps} gives as {@link Integer#MAX_VALUE}. */
    public ScenarioSpec withoutStepLimit() {
        return with(copy -> copy.chosenMaxSteps = OptionalInt.of(Integer.MAX_VALUE));
    }

    /** Whether an episode ends at some step even if trains have not arrived. */
    public boolean hasStepLimit() {
        return maxSteps() != Integer.MAX_VALUE;
    }

    /** A part that a later package defines. */
    public <T> T get(Setting<T> setting) {
        return setting.in(settings);
    }

    /** With a part that a later package defines. */
    public <T> ScenarioSpec with(Setting<T> setting, T value) {
        Map<Setting<?>, Object> changed = new HashMap<>(settings);
        changed.put(setting, value);
        return with(copy -> copy.settings = changed);
    }

    private ScenarioSpec with(Consumer<ScenarioSpec> change) {
        ScenarioSpec copy = new ScenarioSpec(railway);
        copy.name = name;
        copy.savedStream = savedStream;
        copy.fleet = fleet;
        copy.chosenRules = chosenRules;
        copy.savedState = savedState;
        copy.malfunctions = malfunctions;
        copy.trackPlan = trackPlan;
        copy.capacities = capacities;
        copy.chosenMaxSteps = chosenMaxSteps;
        copy.stayAtTarget = stayAtTarget;
        copy.seed = seed;
        copy.times = times;
        copy.notes = notes;
        copy.settings = settings;
        change.accept(copy);
        return copy;
    }

    /** The size, the trains, the step limit and the malfunctions in one line. */
    @Override
    public String toString() {
        String size = Text.count(rails().rows(), "row") + " by " + Text.count(rails().columns(), "column");
        return trains().isEmpty()
                ? size + ", no trains"
                : size + ", " + Text.count(trainCount() - wagonCount(), "train")
                        + (wagonCount() == 0 ? "" : ", " + Text.count(wagonCount(), "wagon"))
                        + (hasStepLimit() ? ", at most " + Text.count(maxSteps(), "step") : ", no step limit")
                        + clock().map(clock -> ", " + clock).orElse("") + ", "
                        + MalfunctionModel.of(malfunctions).describe(times)
                        + (trackPlan.isEmpty() ? "" : ", " + trackPlan)
                        + (capacities.cells().isEmpty()
                                ? ""
                                : ", " + Text.count(capacities.cells().size(), "cell") + " for several trains")
                        + (ruleSet() == RuleSet.FLATLAND_3
                                ? ""
                                : ", " + rules()
                                        + savedState
                                                .map(state -> ", from step " + state.time())
                                                .orElse(""));
    }

    /** Whether the parts that later packages define and the rule for malfunctions are equal to another scenario's. These can be lambdas, which no file holds. */
    public boolean hasSameSettings(ScenarioSpec other) {
        return settings.equals(other.settings)
                && MalfunctionModel.of(malfunctions).rule.equals(MalfunctionModel.of(other.malfunctions).rule);
    }

    /** Whether a setting was given. */
    public boolean has(Setting<?> setting) {
        return settings.containsKey(setting);
    }

    /** With this rule set. */
    public ScenarioSpec withRules(Rules rules) {
        return with(copy -> copy.chosenRules = Optional.of(rules));
    }

    /** The rule set. Unless one was chosen it is Flatland 3, or Flatland 4 if there are stops or bridges. */
    public Rules rules() {
        return chosenRules.orElseGet(
                () -> hasStopsOrBridges() || rails().isMaze() ? Rules.flatland4() : Rules.flatland3());
    }

    /** Whether it has anything that only the Flatland 4 rules give a meaning to. */
    public boolean hasStopsOrBridges() {
        return !rails().bridges().isEmpty() || fleet.hasStops();
    }

    /** With its episodes beginning at a saved moment. */
    public ScenarioSpec withSavedState(SavedState state) {
        return with(copy -> copy.savedState = Optional.of(state));
    }

    /** With its episodes beginning at the start. */
    public ScenarioSpec withoutSavedState() {
        return with(copy -> copy.savedState = Optional.empty());
    }

    /** The moment at which its episodes begin under the Flatland 4 rules, if that is not the start. */
    public Optional<SavedState> savedState() {
        return savedState;
    }

    /** The rails with the distances and routes that a train may use. */
    public RailGrid railsOf(ScheduledTrain train) {
        return rails().openTo(train.kind());
    }

    /** The properties of its rules. */
    public RuleSet ruleSet() {
        return RuleSet.of(rules());
    }

    /** Where a train arrives. */
    public static Target targetOf(ScheduledTrain train) {
        return new Target(train.target(), train.targetWays());
    }

    /** The distances to a train's target on the rails that it may use. */
    public DistanceMap distancesOf(ScheduledTrain train) {
        return targetOf(train).distancesOn(railsOf(train));
    }

    /** Whether some train has several target cells, or must arrive with a certain heading. */
    public boolean hasTargetSets() {
        return trains().stream().anyMatch(train -> !train.targetWays().isEmpty());
    }

    /** What will happen to its track. */
    public TrackPlan trackPlan() {
        return trackPlan;
    }

    /** With these restrictions and failures of its track, in place of any others. */
    public ScenarioSpec withTrackPlan(TrackPlan plan) {
        plan.requireFit(rails());
        return with(copy -> copy.trackPlan = plan);
    }

    /** With one more restriction of its track. */
    public ScenarioSpec plusRestriction(TrackRestriction restriction) {
        TrackPlan.requireFit(restriction, rails());
        return with(copy -> copy.trackPlan = trackPlan.plus(restriction));
    }

    /** With a clock. Whatever it already has keeps its steps. */
    public ScenarioSpec withClock(ScenarioClock clock) {
        return with(copy -> copy.times = new Times(Optional.of(clock)));
    }

    /** How its times are read and worded. */
    public Times times() {
        return times;
    }

    /** The clock, if it has one. */
    public Optional<ScenarioClock> clock() {
        return times.clock();
    }

    /** Whether a train has a stop with a dwell time. */
    public boolean hasDwellTimes() {
        return trains().stream().flatMap(train -> train.stops().stream()).anyMatch(stop -> stop.dwell() > 0);
    }

    /** The cells that hold several trains. */
    public Capacities capacities() {
        return capacities;
    }

    /** With some cells holding so many trains. */
    public ScenarioSpec withCapacity(int trains, List<Cell> cells) {
        return with(copy -> copy.capacities = capacities.with(trains, cells, rails()));
    }

    /** With some switches, or all if none is given, sending trains the wrong way with a chance. */
    public ScenarioSpec withUnreliableSwitches(double chance, List<Cell> switches) {
        return withTrackPlan(trackPlan.with(trackPlan.switches().with(chance, switches, rails())));
    }

    /** How many of its trains are wagons. */
    public int wagonCount() {
        return (int) trains().stream().filter(ScheduledTrain::isWagon).count();
    }
}
