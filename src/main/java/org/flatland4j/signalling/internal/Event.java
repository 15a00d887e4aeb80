package org.flatland4j.signalling.internal;

import org.flatland4j.signalling.SwitchPosition;

/** The actions of the store. A number is −1 where there is nothing. */
public sealed interface Event {
    /** A train is put into a segment, heading for a signal. */
    record TrainAdd(int train, int segment, int signal, boolean uncontrolled) implements Event {}

    /** A train is in a segment and heads for a signal, whose path of some number it may be taking into another segment. */
    record TrainPosition(int train, int segment, int enteringSegment, int signal, int path) implements Event {}

    /** A train is to run at a speed. */
    record TrainSpeed(int train, double speed) implements Event {}

    /** A switch is to be set, and to be free for throwing or not. */
    record Switch(int number, SwitchPosition position, boolean enabled) implements Event {}

    /** A signal shows an aspect. */
    record SignalLight(int segment, int signal, boolean green) implements Event {}

    /** A train has passed the milestone at a signal, which advertised an aspect. */
    record MilestoneHit(int train, int segment, int signal, boolean green) implements Event {}

    /** The sensor at a signal has a train on it, or no longer. */
    record TrainSensor(boolean on, int segment, int signal) implements Event {}

    /** A train may take the path of some number from a signal, and no other. */
    record Route(int train, int signal, int path) implements Event {}

    /** The light or the sensor at a signal has failed, or has been repaired. */
    record Fault(int signal, boolean isSensor, boolean failed) implements Event {}
}
