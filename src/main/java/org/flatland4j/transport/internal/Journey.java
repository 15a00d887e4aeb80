package org.flatland4j.transport.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.flatland4j.base.internal.Memory;
import org.flatland4j.rail.Cell;
import org.flatland4j.transport.Load;

/** What has become of one load. Only {@link LoadSimulation} changes it. */
public final class Journey {
    /** Where a load is. */
    public enum Status {
        /** Not at its origin yet. */
        NOT_READY,
        /** At a station, with a chain to wait for. */
        WAITING,
        /** At a station, from which no chain leads on. */
        NO_CHAIN,
        /** In a train. */
        RIDING,
        /** Between two stations on foot. */
        WALKING,
        /** Gone from the world. */
        ARRIVED
    }

    /** A leg as it happened. The train is −1 on foot. Until the leg has ended, its arrival is 0 and it ends where it began. */
    public record Stage(int train, String from, String to, Cell fromCell, Cell toCell, int departure, int arrival) {}

    public final int number;
    public final Load load;
    public final List<Stage> stages = new ArrayList<>();
    public Status status = Status.NOT_READY;

    /** When it would arrive if all trains kept to their timetables and had room. */
    public OptionalInt plannedArrival = OptionalInt.empty();

    public OptionalInt arrival = OptionalInt.empty();

    /** The trains that it wanted and found too full. */
    public final Set<Integer> refusedBy = new HashSet<>();

    int station = NONE;

    /** The train that it waits for, and the step at which it thinks again. */
    int wanted = NONE;

    int wake;

    Journey(int number, Load load) {
        Memory.check();
        this.number = number;
        this.load = load;
    }

    /** Its arrival less the planned one. */
    public OptionalInt delay() {
        return arrival.isPresent() && plannedArrival.isPresent()
                ? OptionalInt.of(arrival.getAsInt() - plannedArrival.getAsInt())
                : OptionalInt.empty();
    }

    /** Its step of arrival or, if it is due by one, how far it is off that. */
    public OptionalInt cost() {
        return arrival.stream()
                .map(step -> Math.abs(step - load.due().orElse(0)))
                .findAny();
    }

    void finishStage(String at, Cell cell, int step) {
        Stage open = stages.remove(stages.size() - 1);
        stages.add(new Stage(open.train, open.from, at, open.fromCell, cell, open.departure, step));
    }
}
