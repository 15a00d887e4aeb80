package org.flatland4j.scenario.internal;

import java.util.List;
import java.util.OptionalInt;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Stop;
import org.flatland4j.scenario.Train;

/** A placed train with its deadline. */
final class Schedule implements ScheduledTrain {
    private final Placement placement;
    private final int latestArrival;

    Schedule(Placement placement, int latestArrival) {
        this.placement = placement;
        this.latestArrival = latestArrival;
    }

    @Override
    public int number() {
        return placement.number();
    }

    @Override
    public String name() {
        return placement.name();
    }

    @Override
    public Cell start() {
        return placement.start().cell();
    }

    @Override
    public Heading startHeading() {
        return placement.start().heading();
    }

    @Override
    public Cell target() {
        return placement.target().cell();
    }

    @Override
    public List<Waypoint> targetWays() {
        return placement.target().ways();
    }

    @Override
    public double speed() {
        return placement.order().isWagon ? 0 : placement.order().speed;
    }

    @Override
    public int stepsPerCell() {
        return (int) (1 / placement.order().speed);
    }

    @Override
    public int earliestDeparture() {
        return placement.order().earliestDeparture;
    }

    @Override
    public int latestArrival() {
        return latestArrival;
    }

    @Override
    public OptionalInt routeLength() {
        return placement.routeLength();
    }

    @Override
    public List<Stop> stops() {
        return placement.stops();
    }

    @Override
    public Train toTrain() {
        Train placed =
                placement.described().from(start()).facing(startHeading()).arriveBy(latestArrival);
        return targetWays().isEmpty() ? placed.to(target()) : placed.toAnyOf(targetWays());
    }

    @Override
    public String toString() {
        return name() + ": " + placement.start() + " to " + placement.target() + ", speed " + Text.number(speed())
                + ", steps " + earliestDeparture() + " to " + latestArrival;
    }

    @Override
    public double travelTime() {
        return placement.travelTime();
    }

    Ratio exactSpeed() {
        return placement.order().exactSpeed;
    }

    @Override
    public TrainKind kind() {
        return placement.order().kind;
    }

    @Override
    public double capacity() {
        return placement.order().capacity;
    }
}
