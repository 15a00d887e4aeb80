package org.flatland4j.sim.internal.rules;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.EARLIEST_DEPARTURE_REACHED;
import static org.flatland4j.sim.internal.Codes.IN_MALFUNCTION;
import static org.flatland4j.sim.internal.Codes.MALFUNCTION;
import static org.flatland4j.sim.internal.Codes.MALFUNCTION_OFF_MAP;
import static org.flatland4j.sim.internal.Codes.MOVEMENT_CONFLICT;
import static org.flatland4j.sim.internal.Codes.MOVING;
import static org.flatland4j.sim.internal.Codes.READY_TO_DEPART;
import static org.flatland4j.sim.internal.Codes.STOPPED;
import static org.flatland4j.sim.internal.Codes.STOP_ACTION_GIVEN;
import static org.flatland4j.sim.internal.Codes.TARGET_REACHED;
import static org.flatland4j.sim.internal.Codes.VALID_MOVEMENT_ACTION_GIVEN;
import static org.flatland4j.sim.internal.Codes.WAITING;

import org.flatland4j.sim.internal.Codes;

/** Flatland 3's state diagram, as a table from a state and the signals to the next state. */
final class StateMachine {
    private static final int SIGNAL_BITS = 7;
    private static final byte[] NEXT = new byte[(DONE + 1) << SIGNAL_BITS];

    static {
        for (int entry = 0; entry < NEXT.length; entry++) {
            NEXT[entry] = (byte) decide(entry >> SIGNAL_BITS, entry);
        }
    }

    private StateMachine() {}

    static int next(int state, int signals) {
        return NEXT[(state << SIGNAL_BITS) | signals];
    }

    private static int decide(int state, int signals) {
        if (state == DONE) {
            return DONE;
        }
        if ((signals & IN_MALFUNCTION) != 0) {
            return Codes.isBeforeMap(state) ? MALFUNCTION_OFF_MAP : MALFUNCTION;
        }
        boolean due = (signals & EARLIEST_DEPARTURE_REACHED) != 0;
        boolean moves = (signals & VALID_MOVEMENT_ACTION_GIVEN) != 0;
        boolean stops = (signals & STOP_ACTION_GIVEN) != 0;
        boolean arrives = (signals & TARGET_REACHED) != 0;
        boolean heldUp = (signals & MOVEMENT_CONFLICT) != 0;
        return switch (state) {
            case WAITING -> due ? READY_TO_DEPART : WAITING;
            case READY_TO_DEPART -> moves ? MOVING : READY_TO_DEPART;
            case MALFUNCTION_OFF_MAP -> !due ? WAITING : moves ? MOVING : stops ? STOPPED : READY_TO_DEPART;
            case MOVING -> arrives ? DONE : (stops || heldUp) ? STOPPED : MOVING;
            // A standing train that starts and arrives in one step passes through MOVING unseen.
            default -> !moves ? STOPPED : arrives ? DONE : MOVING;
        };
    }
}
