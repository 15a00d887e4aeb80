package org.flatland4j.io.internal.flatlandrl;

import static org.flatland4j.io.internal.codec.PickleEncoder.tuple;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.flatland4j.base.internal.MersenneTwister;
import org.flatland4j.io.internal.codec.Data;
import org.flatland4j.io.internal.codec.PickleEncoder;
import org.flatland4j.observe.internal.ObservationSetting;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Stop;
import org.flatland4j.scenario.internal.Ratio;
import org.flatland4j.scenario.internal.RuleSet;
import org.flatland4j.scenario.internal.SavedState;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.scenario.internal.malfunctions.SavedStream;
import org.flatland4j.signalling.internal.Installation;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.transport.internal.Demand;

/** Saves a scenario for flatland-rl: in Flatland 3's layout, which version 4 opens too, unless it has stops. */
public final class FlatlandRlWriter {
    private static final Object NONE = Data.Marker.NULL;

    private FlatlandRlWriter() {}

    public static void write(ScenarioSpec spec, OutputStream out) throws IOException {
        Malfunctions malfunctions = spec.malfunctions();
        Map<String, Object> saved = new HashMap<>();
        saved.put(
                "grid",
                Arrays.stream(spec.rails().toMatrix())
                        .map(row -> Arrays.stream(row).boxed().toList())
                        .toList());
        saved.put(
                "agents",
                spec.trains().stream().map(train -> agent(spec, train)).toList());
        saved.put(
                "malfunction",
                namedTuple(
                        "malfunction_generators.MalfunctionProcessData",
                        List.of(malfunctions.rate(), malfunctions.minDuration(), malfunctions.maxDuration())));
        saved.put("max_episode_steps", spec.maxSteps());
        saved.put("random_seed", spec.seed());
        saved.put(
                "level_free_positions",
                spec.rails().bridges().stream().map(FlatlandRlWriter::cell).toList());
        boolean flatland4 = spec.ruleSet() != RuleSet.FLATLAND_3;
        spec.savedState().filter(state -> flatland4).ifPresent(state -> {
            saved.put("elapsed_steps", state.time());
            Map<Object, Boolean> dones = new HashMap<>(Map.of("__all__", false));
            spec.trains()
                    .forEach(train ->
                            dones.put(train.number(), entry(spec, train).state() == Codes.DONE));
            saved.put("dones", dones);
        });
        // flatland-rl 4 does not seed itself from a file, so it gets the state that the seed stands for.
        MersenneTwister seeded = MersenneTwister.forSeed(spec.seed());
        spec.savedStream()
                .or(() -> Optional.of(new SavedStream(
                                new SavedStream.State(seeded.words(), seeded.position()), Optional.empty(), 0))
                        .filter(stream -> flatland4))
                .ifPresent(stream -> {
                    saved.put("np_random_state", state(stream.generator()));
                    saved.put("malfunction_rand_idx", stream.tableIndex());
                    stream.table().ifPresent(table -> saved.put("malfunction_cached_random_state", state(table)));
                });
        PickleEncoder.encode(saved, out);
    }

    /** What the format has no place for. */
    public static List<String> losses(ScenarioSpec spec) {
        List<String> lost = new ArrayList<>();
        if (spec.trains().stream().anyMatch(train -> !train.name().equals("Train " + train.number()))) {
            lost.add("the trains' names");
        }
        if (!spec.stations().isEmpty()) {
            lost.add("the stations");
        }
        if (spec.has(ObservationSetting.KEY)) {
            lost.add("the observation");
        }
        if (spec.get(Settings.ALLOWED_ACTIONS).size() < Action.values().length) {
            lost.add("the allowed actions");
        }
        if (!spec.get(Demand.LOADS).isEmpty() || spec.trains().stream().anyMatch(train -> train.capacity() > 0)) {
            lost.add("passengers and goods");
        }
        if (spec.has(Installation.RADIO)) {
            lost.add("the radio");
        }
        lost.addAll(lostBehaviour(spec));
        return lost.isEmpty()
                ? List.of()
                : List.of("flatland-rl's format has no place for " + String.join(" or ", lost)
                        + ". Save as .json too, to keep everything.");
    }

    /** What is lost that changes how an episode goes. */
    public static List<String> lostBehaviour(ScenarioSpec spec) {
        List<String> lost = new ArrayList<>();
        if (spec.staysAtTarget()) {
            lost.add("staying at the target");
        }
        if (!MalfunctionModel.of(spec.malfunctions()).isPlain()) {
            lost.add("more of the malfunction model than one rate and a range of durations");
        }
        if (spec.rails().isMaze()) {
            lost.add("the moves of a maze");
        }
        if (Arrays.stream(TrainKind.values())
                .anyMatch(kind -> !spec.rails().closedTo(kind).isEmpty())) {
            lost.add("closed track");
        }
        if (!spec.hasStepLimit()) {
            lost.add("the lack of a step limit");
        }
        if (!List.of(Reward.standard(), Reward.flatland4()).contains(spec.get(Settings.REWARD))) {
            lost.add("the reward");
        }
        if (spec.rules().acceleration() + spec.rules().braking() < 2) {
            lost.add("acceleration and braking");
        }
        return lost;
    }

    private static SavedState.Entry entry(ScenarioSpec spec, ScheduledTrain train) {
        return spec.savedState()
                .filter(state -> spec.ruleSet().resumesSavedState()
                        && train.number() < state.trains().size())
                .map(state -> state.trains().get(train.number()))
                .orElseGet(() -> SavedStates.fresh(train));
    }

    private static Object fraction(Ratio ratio) {
        return new PickleEncoder.Member("fractions.Fraction", List.of(ratio.numerator(), ratio.denominator()));
    }

    private static Object trainState(int state) {
        return new PickleEncoder.Member("flatland.envs.step_utils.states.TrainState", List.of(state));
    }

    private static Object agent(ScenarioSpec spec, ScheduledTrain train) {
        boolean flatland4 = spec.ruleSet() != RuleSet.FLATLAND_3;
        SavedState.Entry now = entry(spec, train);
        boolean onMap = !Codes.isBeforeMap(now.state()) && now.state() != Codes.DONE;
        int heading = train.startHeading().ordinal();
        List<Object> fields = new ArrayList<>(List.of(
                cell(train.start()),
                heading,
                now.at().heading().ordinal(),
                cell(train.target()),
                false,
                train.earliestDeparture(),
                train.latestArrival(),
                train.number(),
                onMap ? cell(now.at().cell()) : NONE,
                now.arrival() > 0 ? now.arrival() : NONE,
                NONE,
                NONE,
                object(
                        "step_utils.speed_counter.SpeedCounter",
                        flatland4
                                ? Map.of(
                                        "speed",
                                        fraction(now.speed()),
                                        "max_speed",
                                        fraction(Ratio.speedOf(train)),
                                        "distance",
                                        fraction(now.distance()),
                                        "is_cell_entry",
                                        now.distance().numerator() == 0)
                                : Map.of("_speed", train.speed(), "counter", 0)),
                object("step_utils.action_saver.ActionSaver", Map.of("saved_action", NONE)),
                object(
                        "step_utils.state_machine.TrainStateMachine",
                        Map.of(
                                "_initial_state",
                                trainState(Codes.WAITING),
                                "_state",
                                trainState(now.state()),
                                "next_state",
                                NONE,
                                "previous_state",
                                NONE,
                                "st_signals",
                                object("step_utils.states.StateTransitionSignals", Map.of()))),
                object(
                        "step_utils.malfunction_handler.MalfunctionHandler",
                        Map.of(
                                "_malfunction_down_counter",
                                now.malfunctionLeft(),
                                "num_malfunctions",
                                now.malfunctions()))));
        if (flatland4 || !train.stops().isEmpty()) {
            fields.add(line(
                    List.of(waypoint(train.start(), heading)),
                    train,
                    stop -> stop.platforms().stream()
                            .map(at -> waypoint(at.cell(), at.heading().ordinal()))
                            .toList(),
                    List.of(waypoint(train.target(), NONE))));
            fields.add(line(train.earliestDeparture(), train, Stop::earliestDeparture, NONE));
            fields.add(line(NONE, train, Stop::latestArrival, train.latestArrival()));
        }
        return namedTuple("agent_utils.Agent", fields);
    }

    private static List<Object> line(
            Object atStart, ScheduledTrain train, Function<Stop, Object> atStop, Object atTarget) {
        return Stream.of(Stream.of(atStart), train.stops().stream().map(atStop), Stream.of(atTarget))
                .flatMap(part -> part)
                .toList();
    }

    private static Object waypoint(Cell cell, Object heading) {
        return object("rail_trainrun_data_structures.Waypoint", Map.of("position", cell(cell), "direction", heading));
    }

    private static Object state(SavedStream.State state) {
        return tuple(
                "MT19937",
                new PickleEncoder.Tuple(
                        state.words().stream().map(Integer::toUnsignedLong).toList()),
                state.position(),
                0,
                0.0);
    }

    private static Object cell(Cell cell) {
        return tuple(cell.row(), cell.col());
    }

    private static Object namedTuple(String type, List<?> fields) {
        return new PickleEncoder.Instance("flatland.envs." + type, fields, Map.of());
    }

    private static Object object(String type, Map<String, ?> state) {
        return new PickleEncoder.Instance("flatland.envs." + type, List.of(), state);
    }
}
