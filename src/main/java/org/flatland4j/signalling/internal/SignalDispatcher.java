package org.flatland4j.signalling.internal;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.READY_TO_DEPART;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.signalling.Layout;
import org.flatland4j.signalling.SwitchPosition;
import org.flatland4j.signalling.internal.routes.RouteDriver;
import org.flatland4j.signalling.internal.routes.Routes;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.AllowedActions;
import org.flatland4j.sim.internal.BuiltInDispatcher;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.PolicyLog;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.Watchful;
import org.jspecify.annotations.Nullable;

/** Signalling as a policy: each train does what its motor and the real switches make it do. It is also the control panel. */
public final class SignalDispatcher implements BuiltInDispatcher, Watchful, PolicyLog.WorkedByHand {
    private static final int STEPS_BEFORE_ADDING_AGAIN = 5;

    private final Installation installation;
    private final CompiledScenario compiled;
    private final Blocks layout;
    private final BitSet uncontrolled;
    private final Devices devices;
    private final Trackside trackside;

    /** Per train, the step for which it was last added, or 0. */
    private final int[] added;

    /** Per train, the part of a step's movement that it has saved up by running slowly. */
    private final double[] credit;

    /** The trains that were on a switch when signalling began, until they are in a segment. */
    private final Map<Integer, WaysOut.Way> waysOut;

    private final Faults faults;

    /** Null unless whole routes are booked. */
    private final @Nullable RouteSetting setting;

    private int observed = -1;

    /** Installs the devices. Trains that are on the map already are added where they are. */
    public SignalDispatcher(Simulation simulation, Installation installation) {
        this.installation = installation;
        compiled = simulation.compiled();
        layout = Blocks.of(installation.layout().orElseGet(() -> Layout.of(compiled.spec.rails())));
        requireFit(simulation);
        uncontrolled = installation.uncontrolled().stream()
                .mapToInt(name -> compiled.spec.train(name).number())
                .collect(BitSet::new, BitSet::set, BitSet::or);
        setting = installation.booksRoutes() ? new RouteSetting(layout) : null;
        waysOut = setting == null ? WaysOut.of(simulation, layout, false) : new TreeMap<>();
        faults = new Faults();
        List<TrackPath.Setting> settings = waysOut.values().stream()
                .flatMap(way -> way.settings(layout).stream())
                .toList();
        devices = new Devices(
                new Store(
                                layout,
                                compiled.trainCount,
                                installation.setsRoutes() && !installation.booksRoutes()
                                        ? new RouteSetter(layout, compiled)::suits
                                        : (train, path) -> true,
                                installation.booksRoutes())
                        .with(settings),
                compiled.spec.get(Installation.RADIO),
                Seeds.derive(simulation.seed(), -3));
        devices.prepare(simulation.time() + 1);
        // These switches lie that way already, so they are set before the trackside looks for any that move.
        settings.forEach(lie -> devices.moveSwitch(lie.number(), lie.position()));
        trackside = new Trackside(devices, uncontrolled, simulation);
        added = new int[compiled.trainCount];
        credit = new double[compiled.trainCount];
        if (setting == null) {
            addWhereTheyStand(simulation);
        } else {
            book(setting, simulation);
        }
    }

    private void addWhereTheyStand(Simulation simulation) {
        waysOut.forEach((train, way) -> addOnPath(train, way.path()));
        simulation.trains().stream()
                .filter(train -> train.position().isPresent())
                .forEach(train -> add(simulation, train.number()));
    }

    private void addOnPath(int train, TrackPath path) {
        int segment = layout.segmentOfSignal(path.signal());
        devices.dispatch(Devices.PANEL, new Event.TrainAdd(train, segment, NONE, uncontrolled.get(train)));
        devices.dispatch(
                Devices.PANEL,
                new Event.TrainPosition(
                        train,
                        segment,
                        path.segment(),
                        path.signal(),
                        layout.paths.get(path.signal()).indexOf(path)));
        devices.dispatch(
                Devices.PANEL,
                new Event.TrainSpeed(train, compiled.spec.train(train).speed()));
    }

    private SignalDispatcher(SignalDispatcher original) {
        installation = original.installation;
        compiled = original.compiled;
        layout = original.layout;
        uncontrolled = original.uncontrolled;
        observed = original.observed;
        devices = new Devices(original.devices);
        trackside = original.trackside.copyFor(devices);
        added = original.added.clone();
        credit = original.credit.clone();
        waysOut = new TreeMap<>(original.waysOut);
        faults = new Faults(original.faults);
        setting = original.setting == null ? null : new RouteSetting(original.setting);
    }

    private void requireFit(Simulation simulation) {
        if (!Arrays.deepEquals(layout.rails.toMatrix(), compiled.spec.rails().toMatrix())) {
            throw new FlatlandException(
                    "The layout is for other rails than the scenario's.", "Make it from scenario.layout().");
        }
        simulation.couplings().requireNone("signalling()");
        AllowedActions.requireAllByKind(compiled.spec, "signalling()");
        if (compiled.shared.exist()) {
            throw new FlatlandException(
                    "Signals let one train into a segment, so they cannot work a cell that holds several.",
                    "Draw its tracks as a passing loop, or use planner() or avoidDeadlocks().");
        }
        if (!compiled.spec.trackPlan().switches().chances().isEmpty()) {
            throw new FlatlandException(
                    "Signalling takes a locked switch to lie as it was set, so it cannot work unreliable switches.",
                    "Use jamSwitch or switchFailures, or planner().");
        }
        for (TrainStatus train : simulation.trains()) {
            if (!installation.booksRoutes() && !compiled.motion.haltsAtOnce(train.number())) {
                throw new FlatlandException(
                        "There are no distant signals, so trains must be able to halt in one step.",
                        "Use signalling().settingRoutes(), or rules with a braking of 1.");
            }
        }
    }

    @Override
    public Dispatcher fork() {
        return new SignalDispatcher(this);
    }

    /** The devices, once they have taken in the latest step. */
    public Devices devices(Simulation simulation) {
        if (observed < simulation.time()) {
            observed = simulation.time();
            if (setting != null && setting.runsOnSight()) {
                devices.prepare(observed + 1);
            } else {
                trackside.observe(simulation);
            }
            if (setting != null) {
                setting.follow(simulation);
            }
        }
        faults.report(simulation, devices);
        trackside.checkSwitches(simulation);
        return devices;
    }

    @Override
    public void watch(Simulation simulation) {
        devices(simulation);
    }

    /** The violations so far. */
    public List<Violation> violations(Simulation simulation) {
        devices(simulation);
        return trackside.violations();
    }

    @Override
    public void decide(Situation situation, Actions actions) {
        Simulation simulation = Simulation.behind(situation);
        devices(simulation);
        if (setting != null && setting.routes() == null && !book(setting, simulation)) {
            setting.decide(simulation, actions);
            return;
        }
        Routes routes = setting == null ? null : setting.routes();
        if (routes != null) {
            routes.bookDue(simulation);
        }
        for (int train = 0; train < added.length && installation.addsTrains(); train++) {
            // Over a lossy radio the driver may not have heard that its train was added.
            boolean due = added[train] == 0
                    || (simulation.time() >= added[train] + STEPS_BEFORE_ADDING_AGAIN
                            && compiled.spec.get(Installation.RADIO).isPresent());
            if (due
                    && simulation.arrays().state[train] == READY_TO_DEPART
                    && holderOfStart(train) == NONE
                    && !simulation.arrays().barriers.bar(NONE, compiled.startNode[train], simulation.time() + 1)
                    && compiled.distances[train].from(compiled.startNode[train]) != Distances.UNREACHABLE
                    && (routes == null || routes.grantDeparture(train))) {
                add(simulation, train);
            }
        }
        if (routes != null) {
            routes.grantPaths(simulation);
            new RouteSetter(layout, compiled).setGranted(routes, devices, simulation.arrays());
        } else if (installation.setsRoutes()) {
            new RouteSetter(layout, compiled).setRoutes(devices, simulation.arrays());
        }
        trackside.checkSwitches(simulation);
        for (int train = 0; train < added.length; train++) {
            actions.set(train, driven(simulation, routes, train, action(simulation.arrays(), train)));
        }
        waysOut.keySet().removeIf(train -> layout.segmentOf[Nodes.cell(simulation.arrays().node[train])] != NONE);
        waysOut.forEach((train, way) -> {
            if (!uncontrolled.get(train) && waitsForSegment(simulation.arrays(), train, way.path())) {
                actions.set(train, Action.STOP);
            }
        });
    }

    /** Takes all trains off the devices, and if routes can be booked for them, adds them again where they stand. */
    private boolean book(RouteSetting booking, Simulation simulation) {
        Optional<Map<Integer, WaysOut.Way>> ways = booking.book(simulation);
        for (int train = 0; train < added.length; train++) {
            if (added[train] > 0) {
                devices.dispatch(Devices.PANEL, new Event.TrainPosition(train, NONE, NONE, NONE, NONE));
            }
            added[train] = 0;
        }
        observed = simulation.time();
        if (ways.isPresent()) {
            waysOut.putAll(ways.get());
            addWhereTheyStand(simulation);
            waysOut.clear();
            trackside.findAnew(simulation);
        }
        return ways.isPresent();
    }

    private Action driven(Simulation simulation, @Nullable Routes routes, int train, Action byDevices) {
        if (routes == null || !simulation.arrays().takesRoom(train) || simulation.arrays().state[train] == DONE) {
            return byDevices;
        }
        TrackPath path = routes.granted(train);
        return new RouteDriver(simulation, routes, train)
                .action(byDevices, path != null && devices.hardware.lights.get(path.signal()));
    }

    /** No signal has checked the segment for such a train, so it waits before that until the trains in it have left. */
    private boolean waitsForSegment(TrainArrays trains, int train, TrackPath path) {
        return trains.state[train] != DONE
                && trains.node[train] == path.nodes().get(path.nodes().size() - 2)
                && layout.segments.get(path.segment()).stream()
                        .anyMatch(cell -> trains.occupant[layout.index.number(cell)] != NONE);
    }

    private Action action(TrainArrays trains, int train) {
        double speed = uncontrolled.get(train) && added[train] > 0 ? 1 : devices.hardware.motors[train];
        credit[train] = speed == 0
                ? 0
                : credit[train]
                        + (!compiled.ruleSet.hasVariableSpeed()
                                ? 1
                                : Math.min(1, speed / compiled.spec.train(train).speed()));
        if (credit[train] < 1 - 1e-9 || trains.state[train] == DONE) {
            return Codes.isBeforeMap(trains.state[train]) || trains.state[train] == DONE ? Action.NOTHING : Action.STOP;
        }
        credit[train]--;
        int node = trains.node[train];
        for (int exit = 0; exit < 4 && compiled.index.exitCount(node) > 1; exit++) {
            int next = compiled.index.successor(node, exit);
            if (next != NONE
                    && layout.position(node, exit) == devices.hardware.positions[layout.switchOf[Nodes.cell(node)]]) {
                return compiled.steering.towards(node, next);
            }
        }
        return Action.FORWARD;
    }

    private int holderOfStart(int train) {
        return devices.panelStore().holderOf(layout.segmentOf[Nodes.cell(compiled.startNode[train])], train);
    }

    private void add(Simulation simulation, int train) {
        int node = simulation.arrays().node[train];
        added[train] = simulation.time() + 1;
        if (layout.segmentOf[Nodes.cell(node)] != NONE) {
            devices.dispatch(
                    Devices.PANEL,
                    new Event.TrainAdd(
                            train,
                            layout.segmentOf[Nodes.cell(node)],
                            layout.signalAhead(node),
                            uncontrolled.get(train)));
            devices.dispatch(
                    Devices.PANEL,
                    new Event.TrainSpeed(
                            train,
                            simulation.arrays().state[train] == DONE
                                    ? 0
                                    : compiled.spec.train(train).speed()));
        }
    }

    /** Releases a train, which departs as soon as its timetable allows. */
    public void addTrain(Simulation simulation, int train) {
        devices(simulation);
        if (!Codes.isBeforeMap(simulation.arrays().state[train])) {
            throw new FlatlandException(title(train) + " has been added already.", "Use setSpeed to stop or start it.");
        }
        if (holderOfStart(train) != NONE) {
            throw new FlatlandException(
                    title(train) + " cannot be added: its segment is taken by "
                            + compiled.spec.train(holderOfStart(train)).name() + ".",
                    "Wait until that has left.");
        }
        simulation.policies().note(new PolicyLog.HandWork(simulation.time(), PolicyLog.Command.ADD_TRAIN, train, 0));
        add(simulation, train);
    }

    /** Whether a train departs only once the panel has added it, and that has yet to happen. */
    public boolean awaitsAdding(Simulation simulation, int train) {
        return !installation.addsTrains() && added[train] == 0 && Codes.isBeforeMap(simulation.arrays().state[train]);
    }

    /** The position to which a throw of the switch in a cell would take it, if there is a switch. */
    public Optional<SwitchPosition> otherPosition(Simulation simulation, Cell cell) {
        int number = layout.switches.indexOf(cell);
        return number < 0
                ? Optional.empty()
                : layout.positions(number).stream()
                        .filter(position -> position != devices(simulation).hardware.positions[number])
                        .findFirst();
    }

    /** The cells that have a switch. */
    public List<Cell> switches() {
        return layout.switches;
    }

    /** Stops a train, and says in which segment it is. */
    public void resetPosition(Simulation simulation, int train, int segment) {
        requireAdded(simulation, train);
        if (segment < 0 || segment >= layout.segments.size()) {
            throw new FlatlandException(
                    "There is no segment " + segment + ".",
                    "They are numbered 0 to " + (layout.segments.size() - 1) + ", as the panel's map shows.");
        }
        int node = simulation.arrays().node[train];
        int signal = layout.segmentOf[Nodes.cell(node)] == segment
                ? layout.signalAhead(node)
                : IntStream.range(0, layout.signals.size())
                        .filter(number -> layout.segmentOfSignal(number) == segment)
                        .findFirst()
                        .orElse(NONE);
        simulation
                .policies()
                .note(new PolicyLog.HandWork(simulation.time(), PolicyLog.Command.RESET_POSITION, train, segment));
        stop(train);
        devices.dispatch(Devices.PANEL, new Event.TrainPosition(train, segment, NONE, signal, NONE));
        if (layout.segmentOf[Nodes.cell(node)] == segment) {
            trackside.readAgain(train);
        }
    }

    /** Sets a train's speed. One that waits at a signal takes it up once that is green. */
    public void setSpeed(Simulation simulation, int train, double speed) {
        requireAdded(simulation, train);
        if (!(speed >= 0 && speed <= 1) || (!compiled.ruleSet.hasVariableSpeed() && speed != 0 && speed != 1)) {
            throw new FlatlandException(
                    title(train) + " cannot be set to the speed " + Text.number(speed) + ".",
                    !compiled.ruleSet.hasVariableSpeed()
                            ? "Under the Flatland 3 rules give 0 to stop or 1 to go."
                            : "Give from 0 to 1 cells per step.");
        }
        simulation
                .policies()
                .note(new PolicyLog.HandWork(simulation.time(), PolicyLog.Command.SET_SPEED, train, speed));
        if (speed == 0) {
            stop(train);
        } else {
            devices.dispatch(Devices.PANEL, new Event.TrainSpeed(train, speed));
        }
    }

    /** The second action clears the speed that a green signal would bring back. */
    private void stop(int train) {
        devices.dispatch(Devices.PANEL, new Event.TrainSpeed(train, 0));
        devices.dispatch(Devices.PANEL, new Event.TrainSpeed(train, 0));
    }

    /** Throws a switch, unless it is in use or stuck. */
    public void throwSwitch(Simulation simulation, Cell cell, SwitchPosition position) {
        int number = layout.switches.indexOf(cell);
        if (number < 0) {
            throw new FlatlandException(
                    "There is no switch at " + cell + ".",
                    layout.switches.isEmpty()
                            ? "The layout has none."
                            : "There are switches at " + Text.list(layout.switches) + ".");
        }
        if (!layout.positions(number).contains(position)) {
            throw new FlatlandException(
                    "The switch at " + cell + " has no position " + position + ".",
                    "Use " + Text.list(layout.positions(number)) + ".");
        }
        for (TrackRestriction stuck : simulation.trackRestrictions()) {
            if (stuck.kind() == TrackRestriction.Kind.STUCK_SWITCH
                    && stuck.cells().contains(cell)
                    && SwitchPositions.of(stuck, layout.rails) != position) {
                throw new FlatlandException(
                        "The switch at " + cell + " is stuck in the position " + SwitchPositions.of(stuck, layout.rails)
                                + " through step " + stuck.lastStep() + ".",
                        "Throw it after its repair.");
            }
        }
        int user = devices(simulation).panelStore().userOf(number);
        if (user != NONE) {
            throw new FlatlandException(
                    "The switch at " + cell + " is locked: "
                            + compiled.spec.train(user).name() + " is on its way over it.",
                    "Throw it once that train is in its next segment.");
        }
        simulation
                .policies()
                .note(new PolicyLog.HandWork(
                        simulation.time(),
                        PolicyLog.Command.THROW_SWITCH,
                        number,
                        layout.positions(number).indexOf(position)));
        devices.dispatch(Devices.PANEL, new Event.Switch(number, position, true));
    }

    @Override
    public void repeat(Simulation simulation, PolicyLog.HandWork work) {
        switch (work.command()) {
            case ADD_TRAIN ->
                addTrain(simulation, compiled.spec.train(work.subject()).number());
            case SET_SPEED ->
                setSpeed(simulation, compiled.spec.train(work.subject()).number(), work.value());
            case RESET_POSITION ->
                resetPosition(simulation, compiled.spec.train(work.subject()).number(), (int) work.value());
            case THROW_SWITCH -> {
                if (work.subject() >= layout.switches.size()) {
                    throw new FlatlandException(
                            "There is no switch " + work.subject() + ".", "Open the file as it was saved.");
                }
                throwSwitch(
                        simulation,
                        layout.switches.get(work.subject()),
                        layout.positions(work.subject()).get(work.value() == 0 ? 0 : 1));
            }
        }
    }

    private void requireAdded(Simulation simulation, int train) {
        devices(simulation);
        if (added[train] == 0 || simulation.arrays().state[train] == DONE) {
            throw new FlatlandException(
                    title(train) + " is not on the layout.",
                    added[train] == 0 ? "Add it first, with addTrain." : "It has arrived.");
        }
    }

    private String title(int train) {
        return "Train " + Text.quote(compiled.spec.train(train).name());
    }
}
