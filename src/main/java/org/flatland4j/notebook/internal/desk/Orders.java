package org.flatland4j.notebook.internal.desk;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.flatland4j.base.internal.Text;
import org.flatland4j.dispatch.Planner;
import org.flatland4j.notebook.internal.desk.Intervention.Kind;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.internal.ActionSheet;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;

/** The decisions that are in force for trains: being driven, held, favoured or sent via a cell. */
final class Orders {
    private final List<Intervention> standing = new ArrayList<>();

    /** Whether the planner plans round holds and routes. Any other policy is overruled. */
    private final boolean planned;

    Orders(boolean planned) {
        this.planned = planned;
    }

    Orders(Orders original) {
        planned = original.planned;
        standing.addAll(original.standing);
    }

    /** Takes in a decision, which ends the train's orders that it contradicts. */
    void add(Intervention decision) {
        Set<Kind> ended =
                switch (decision.kind()) {
                    case DRIVE -> EnumSet.of(Kind.DRIVE, Kind.HOLD, Kind.SEND_VIA);
                    case HOLD -> EnumSet.of(Kind.DRIVE, Kind.HOLD);
                    case SEND_VIA -> EnumSet.of(Kind.DRIVE, Kind.SEND_VIA);
                    case FAVOUR -> EnumSet.of(Kind.FAVOUR);
                    case RELEASE -> EnumSet.allOf(Kind.class);
                    case BREAK_DOWN, FAIL_TRACK, THROW_SWITCH, ADD_TRAIN -> Set.of();
                };
        standing.removeIf(order -> order.train() == decision.train() && ended.contains(order.kind()));
        if (!ended.isEmpty() && decision.kind() != Kind.RELEASE) {
            standing.add(decision);
        }
    }

    /** Gives the trains that are driven by hand back to the policy. */
    void endDriving() {
        standing.removeIf(order -> order.kind() == Kind.DRIVE);
    }

    /** Drops the orders that the latest step has fulfilled, or made impossible. */
    void follow(Simulation simulation) {
        TrainArrays trains = simulation.arrays();
        standing.removeIf(order -> trains.state[order.train()] == Codes.DONE
                || (order.kind() == Kind.HOLD && simulation.time() >= order.lastStep())
                || (order.kind() == Kind.SEND_VIA
                        && simulation
                                .compiled()
                                .index
                                .cell(trains.node[order.train()])
                                .equals(order.cell())));
        for (Intervention order : List.copyOf(standing)) {
            if (order.kind() == Kind.SEND_VIA && Ways.via(simulation, order.train(), order.cell()).length == 0) {
                standing.remove(order);
                simulation
                        .notices()
                        .once(
                                order,
                                () -> "Train "
                                        + Text.quote(simulation
                                                .spec()
                                                .train(order.train())
                                                .name()) + " has missed its way via " + order.cell()
                                        + ", so that order has ended.");
            }
        }
    }

    /** Drops the orders that any step so far has fulfilled. */
    void catchUp(Simulation simulation) {
        standing.removeIf(order ->
                order.kind() == Kind.SEND_VIA && hasBeenIn(simulation, order.train(), order.cell(), order.step()));
        follow(simulation);
    }

    static boolean hasBeenIn(Simulation simulation, int train, Cell cell, int since) {
        int number = simulation.compiled().index.number(cell);
        boolean[] seen = {false};
        int first = Math.max(since, simulation.firstStep());
        simulation
                .recording()
                .replay(first, simulation.time(), (rows, step) -> seen[0] |= Nodes.cell(rows.node(train)) == number);
        return seen[0];
    }

    List<Intervention> all() {
        return Collections.unmodifiableList(standing);
    }

    Optional<Intervention> of(int train, Kind kind) {
        return standing.stream()
                .filter(order -> order.train() == train && order.kind() == kind)
                .findAny();
    }

    /** A planner that also plans round these orders. */
    Planner given(Planner planner) {
        Planner told = planner;
        for (Intervention order : standing) {
            told = switch (order.kind()) {
                case HOLD -> told.holding(order.train(), order.lastStep());
                case FAVOUR -> told.favouring(order.train());
                case SEND_VIA -> told.sendingVia(order.train(), order.cell());
                default -> told;
            };
        }
        return told;
    }

    /** Changes the actions that a policy has chosen. A train that is sent another way still stops where its policy stops it. */
    void overrule(Simulation simulation, ActionSheet actions) {
        for (Intervention order : standing) {
            int train = order.train();
            Action chosen = actions.get(train);
            if (order.kind() == Kind.DRIVE) {
                actions.set(train, order.action());
                if (order.action() != Action.STOP) {
                    // Coupling would stop the train after all.
                    actions.couplings().removeIf(coupling -> coupling.involves(train, simulation.arrays().hauler));
                }
            } else if (order.kind() == Kind.HOLD && !planned) {
                actions.set(train, Action.STOP);
            } else if (order.kind() == Kind.SEND_VIA && !planned && moves(simulation, train, chosen)) {
                int[] way = Ways.via(simulation, train, order.cell());
                if (way.length > 1) {
                    actions.set(train, simulation.compiled().steering.towards(way[0], way[1]));
                }
            }
        }
    }

    private static boolean moves(Simulation simulation, int train, Action action) {
        return action != Action.STOP && (action != Action.NOTHING || simulation.arrays().state[train] == Codes.MOVING);
    }
}
