package org.flatland4j.io.internal.flatlandrl;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.io.internal.json.TrainJson;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.GridSize;
import org.flatland4j.rail.internal.Target;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.Rules;
import org.flatland4j.scenario.Stop;
import org.flatland4j.scenario.Train;
import org.flatland4j.scenario.internal.Finding;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.TrainOrder;
import org.flatland4j.scenario.internal.malfunctions.SavedStream;

/** Makes a scenario of what flatland-rl saved, from Flatland 1 to 4. Whatever has to be assumed becomes a warning. */
public final class FlatlandRlReader {

    private static final String BEGINS_AGAIN =
            "The file was saved during an episode. Its trains begin again from their starts.";

    /** Trains have had a timetable since Flatland 3, which saves at least so many fields for each. */
    private static final int FLATLAND_3_FIELDS = 16;

    /** Since flatland-rl 4.3 a train also saves where it arrived. */
    private static final int FLATLAND_43_FIELDS = 21;

    private final Value saved;
    private final RailGrid rails;
    private final SavedEffects effects;
    private final boolean flatland4;
    private final boolean flatland43;

    /** Whether a train's last waypoints decide its target, and not its own set. */
    private final boolean targetIsLastWaypoint;

    private final Map<Integer, List<Waypoint>> untimedStops = new HashMap<>();
    private int trainsRead;
    private final Set<String> warnings = new LinkedHashSet<>();

    private FlatlandRlReader(Value saved, boolean keepsOwnTargets) {
        this.saved = saved;
        rails = rails(saved.get("grid"), saved.get("level_free_positions"));
        effects = SavedEffects.of(saved);
        flatland43 = saved.keys().contains(SavedStations.KEY) || firstAgentHas(saved, FLATLAND_43_FIELDS);
        flatland4 = flatland43 || isFlatland4(saved);
        targetIsLastWaypoint = flatland43 && !keepsOwnTargets;
        if (!flatland4
                && saved.find("elapsed_steps")
                        .filter(steps -> steps.asDouble() > 0)
                        .isPresent()) {
            warnings.add(BEGINS_AGAIN);
        }
        effects.unknown()
                .forEach(name -> warnings.add("The file has the effect " + Text.quote(name)
                        + ", which is Python code and is left out. Its episodes may differ."));
        if (saved.get("malfunction_cached_rand").isPresent()) {
            warnings.add(
                    "The file holds its malfunction draws as a table, which is left out. Its malfunctions will differ.");
        }
    }

    /** The scenario in the content of a file of RailEnvPersister, as flatland-rl would load it. */
    public static ScenarioSpec read(Value saved) {
        return new FlatlandRlReader(saved, false).scenario();
    }

    /** The scenario with the targets that the environment itself had. flatland-rl 4.3 narrows them when it loads a file. */
    public static ScenarioSpec readAsSaved(Value saved) {
        return new FlatlandRlReader(saved, true).scenario();
    }

    private static boolean firstAgentHas(Value saved, int fields) {
        Value agents = saved.get("agents");
        return agents.isList() && agents.size() > 0 && agents.at(0).size() >= fields;
    }

    /** Whether the trains have waypoints or a distance within their cell, which came with the Flatland 4 rules. */
    static boolean isFlatland4(Value saved) {
        return firstAgentHas(saved, FLATLAND_3_FIELDS + 1)
                || (firstAgentHas(saved, FLATLAND_3_FIELDS)
                        && saved.get("agents").at(0).at(12).get("distance").isPresent());
    }

    /** The rails from rows of transition bits, and from a list of the cells with bridges, which may be absent. */
    public static RailGrid rails(Value grid, Value bridges) {
        RailGrid rails =
                RailGrid.of(grid.map(GridSize.MAX_SIDE, row -> row.map(GridSize.MAX_SIDE, Value::asInt).stream()
                                .mapToInt(Integer::intValue)
                                .toArray())
                        .toArray(int[][]::new));
        return bridges.within(() -> rails.withBridges(bridges.mapIfPresent(GridSize.MAX_RAIL_CELLS, Value::asCell)));
    }

    private ScenarioSpec scenario() {
        Value agents = saved.find("agents_static").orElse(saved.get("agents"));
        ScenarioSpec spec = ScenarioSpec.on(new Railway(rails, SavedStations.read(saved, rails, warnings::add)))
                .plusUncheckedTrains(agents.mapIfPresent(
                        ScenarioSpec.MAX_TRAINS,
                        agent -> agent.within(
                                () -> agent.size() >= FLATLAND_3_FIELDS ? train(agent) : olderTrain(agent))))
                .withMalfunctions(
                        effects.addedTo(malfunctions(effects.record())).withUntimedStops(untimedStops));
        if (flatland4) {
            spec = SavedStates.fromFlatlandRl(saved, spec)
                    .map(spec::withSavedState)
                    .orElse(spec)
                    .withRules(flatland43 ? Rules.flatland43() : Rules.flatland4());
        }
        spec = saved.find("random_seed")
                .filter(Value::isNumber)
                .map(Value::asSeed)
                .map(spec::withSeed)
                .orElse(spec);
        spec = saved.find("np_random_state")
                .map(this::stream)
                .map(spec::withSavedStream)
                .orElse(spec);
        spec = withStepLimit(spec, saved.get("max_episode_steps"));
        for (String warning : warnings) {
            spec = spec.plusWarning(warning);
        }
        return withRailWarning(spec);
    }

    static ScenarioSpec withStepLimit(ScenarioSpec spec, Value limit) {
        if (limit.isPresent() && limit.asDouble() != 0) {
            return limit.within(() -> spec.withMaxSteps(step(limit)));
        }
        return spec.trains().isEmpty()
                ? spec
                : spec.plusWarning(
                        "The file has no step limit, so it gets " + spec.maxSteps() + " from the timetable formulas.");
    }

    static ScenarioSpec withRailWarning(ScenarioSpec spec) {
        int faults = Finding.in(spec.rails()).size();
        return faults == 0
                ? spec
                : spec.plusWarning("The rails have open connections or invalid tiles in " + Text.count(faults, "place")
                        + ", which check() shows.");
    }

    private Train train(Value agent) {
        int number = trainsRead++;
        Value counter = agent.at(12);
        Value speed = counter.find("max_speed")
                .or(() -> counter.find("_max_speed"))
                .or(() -> counter.find("speed"))
                .orElse(counter.get("_speed"));
        if (!flatland4 && (agent.at(8).isPresent() || agent.at(9).isPresent())) {
            warnings.add(BEGINS_AGAIN);
        }
        Train train = TrainJson.withSpeed(placed(agent, 3), speed);
        List<List<Waypoint>> waypoints = agent.at(16).mapIfPresent(TrainJson.MAX_STOPS, this::platforms);
        if (targetIsLastWaypoint
                && waypoints.size() > 1
                && !waypoints.get(waypoints.size() - 1).isEmpty()) {
            train = arrivingIn(train, waypoints.get(waypoints.size() - 1));
        }
        if (!agent.at(5).isPresent() || !agent.at(6).isPresent()) {
            return withoutTimetable(agent.at(5).isPresent() ? train.departAt(step(agent.at(5))) : train);
        }
        int timed = waypoints.size() <= 2
                ? 0
                : Math.min(
                        agent.at(17).isPresent() ? agent.at(17).size() : 0,
                        agent.at(18).isPresent() ? agent.at(18).size() : 0);
        if (waypoints.size() > Math.max(2, timed)) {
            warnings.add(
                    "Some trains have stops but no times for them. flatland-rl does not score such stops, so they are left out.");
            untimedStops.put(
                    number,
                    waypoints.subList(Math.max(1, timed - 1), waypoints.size() - 1).stream()
                            .flatMap(List::stream)
                            .toList());
        }
        return train.departAt(step(agent.at(5)))
                .arriveBy(step(agent.at(6)))
                .stops(stops(waypoints, Math.min(waypoints.size(), timed) - 1, agent.at(18), agent.at(17)));
    }

    /** The stops among a train's waypoints, which begin with its start. A time that is not given is never missed. */
    static List<Stop> stops(List<List<Waypoint>> waypoints, int end, Value latestArrivals, Value earliestDepartures) {
        return IntStream.range(1, end)
                .mapToObj(i -> new Stop(
                        waypoints.get(i),
                        latestArrivals.at(i).isPresent() ? step(latestArrivals.at(i)) : ScenarioSpec.MAX_STEPS,
                        earliestDepartures.at(i).isPresent() ? step(earliestDepartures.at(i)) : 0))
                .toList();
    }

    /** One waypoint, or since 4.2 a list of alternatives. */
    private List<Waypoint> platforms(Value entry) {
        Function<Value, List<Waypoint>> read = waypoint -> waypoint.isObject()
                ? waypoints(rails, waypoint.get("position"), waypoint.get("direction"))
                : waypoints(rails, waypoint.at(0), waypoint.at(1));
        boolean single = entry.isObject()
                || (entry.size() > 0
                        && entry.at(0).isList()
                        && entry.at(0).at(0).isNumber());
        return single
                ? read.apply(entry)
                : entry.map(TrainOrder.MAX_TARGET_WAYS, read).stream()
                        .flatMap(List::stream)
                        .toList();
    }

    /** Without a heading, a waypoint stands for every way into its cell. */
    static List<Waypoint> waypoints(RailGrid rails, Value position, Value heading) {
        Cell cell = position.asCell();
        List<Heading> headings = heading.isPresent()
                ? List.of(Heading.of(heading.asInt()))
                : rails.hasTrack(cell) ? rails.tile(cell).headings() : List.of();
        return headings.stream().map(way -> new Waypoint(cell, way)).toList();
    }

    /** Flatland 1 saves start, heading and target; Flatland 2 puts the present heading before the target. */
    private Train olderTrain(Value agent) {
        Train train = placed(agent, agent.at(2).isList() ? 2 : 3);
        for (Value field : agent.map(FLATLAND_3_FIELDS, item -> item).stream()
                .filter(Value::isObject)
                .toList()) {
            train = field.find("speed").map(Value::asDouble).map(train::speed).orElse(train);
            if (!saved.get("malfunction").isPresent()
                    && field.find("malfunction_rate")
                            .filter(rate -> rate.asDouble() > 0)
                            .isPresent()) {
                warnings.add(
                        "The file gives malfunction rates per train but no durations, so it opens without malfunctions, as in flatland-rl.");
            }
        }
        return withoutTimetable(train);
    }

    private Train placed(Value agent, int targetField) {
        Train train = Train.unnamed()
                .from(agent.at(0).asCell())
                .facing(Heading.of(agent.at(1).asInt()));
        // Since flatland-rl 4.3 the target is a list of cells with headings.
        Value target = agent.at(targetField);
        if (!target.at(0).isList()) {
            return train.to(target.asCell());
        }
        List<Waypoint> ways =
                target.map(TrainOrder.MAX_TARGET_WAYS, way -> waypoints(rails, way.at(0), way.at(1))).stream()
                        .flatMap(List::stream)
                        .toList();
        return ways.isEmpty() ? train.to(target.at(0).at(0).asCell()) : arrivingIn(train, ways);
    }

    private Train arrivingIn(Train train, List<Waypoint> ways) {
        Target target = Target.of(ways, rails);
        return target.isPlain() ? train.to(target.cell()) : train.toAnyOf(target.ways());
    }

    private Train withoutTimetable(Train train) {
        warnings.add(
                "The file has no timetable, so trains may depart at once and get deadlines from the timetable formulas.");
        return train;
    }

    /** Python writes "never" as the largest integer or as infinity. */
    static int step(Value value) {
        return value.asDouble() >= ScenarioSpec.MAX_STEPS ? ScenarioSpec.MAX_STEPS : value.asInt();
    }

    private Malfunctions malfunctions(Value record) {
        if (!record.isPresent()) {
            return Malfunctions.none();
        }
        // Flatland 2.1 puts the share of trains that can break in front.
        int first = record.isList() ? Math.max(0, record.size() - 3) : 0;
        List<Value> fields = record.isObject()
                ? Stream.of("malfunction_rate", "min_duration", "max_duration")
                        .map(record::get)
                        .toList()
                : IntStream.range(first, first + 3).mapToObj(record::at).toList();
        if (!fields.stream().allMatch(Value::isNumber)) {
            warnings.add("The file's malfunction record holds no numbers, so it opens without malfunctions.");
            return Malfunctions.none();
        }
        double rate = Math.max(0, fields.get(0).asDouble());
        if (rate > 1) {
            warnings.add("The malfunction rate of " + Text.number(rate)
                    + " is taken as the mean interval in steps, as Flatland 2 meant it.");
        }
        return record.within(() -> Malfunctions.atRate(rate > 1 ? 1 / rate : rate)
                .lasting(fields.get(1).asInt(), fields.get(2).asInt()));
    }

    private SavedStream stream(Value generator) {
        return new SavedStream(
                state(generator),
                effects.stream().find("malfunction_cached_random_state").map(FlatlandRlReader::state),
                effects.stream().find("malfunction_rand_idx").map(Value::asInt).orElse(0));
    }

    private static SavedStream.State state(Value numpy) {
        return numpy.within(() -> new SavedStream.State(
                numpy.at(1).map(SavedStream.WORDS, word -> (int) (long) word.asDouble()),
                numpy.at(2).asInt()));
    }
}
