package org.flatland4j.signalling.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.signalling.SwitchPosition;

/** The real switches, lights, milestones and motors, which only the devices' actuators change. */
public final class Hardware {
    /** A light or switch took a new value for a step. The value is 1 for green, or for a switch's second position. */
    public record Change(int step, boolean isSwitch, int number, int value) {}

    final SwitchPosition[] positions;
    final BitSet lights;
    final BitSet milestones;
    final double[] motors;
    final List<Change> changes;

    Hardware(Blocks layout, int trains) {
        positions = IntStream.range(0, layout.switches.size())
                .mapToObj(number -> layout.positions(number).get(0))
                .toArray(SwitchPosition[]::new);
        lights = new BitSet();
        milestones = new BitSet();
        motors = new double[trains];
        changes = new ArrayList<>();
    }

    Hardware(Hardware original) {
        positions = original.positions.clone();
        lights = (BitSet) original.lights.clone();
        milestones = (BitSet) original.milestones.clone();
        motors = original.motors.clone();
        changes = new ArrayList<>(original.changes);
    }
}
