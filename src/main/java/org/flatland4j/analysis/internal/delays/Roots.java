package org.flatland4j.analysis.internal.delays;

import static org.flatland4j.rail.internal.RailIndex.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.effects.Malfunction;
import org.jspecify.annotations.Nullable;

/** Follows delays to the incidents at their roots, in the order of time. A train that an incident has delayed carries it on to those that wait for it. */
final class Roots {
    private final Simulation simulation;
    /** Per train, the steps that it has lost to each incident since it was last on time. */
    private final List<Map<Delay.Incident, Integer>> carried = new ArrayList<>();
    /** Per train, its latest delay. */
    private final @Nullable Delay[] latest;
    /** The steps by which a train is behind its undisturbed day, as far as that is known. */
    private final IntBinaryOperator behind;
    /** By their first steps, the incidents that a dispatcher may have replanned for. */
    private final NavigableMap<Integer, Delay.Incident> incidents = new TreeMap<>();

    Roots(Simulation simulation, IntBinaryOperator behind) {
        this.simulation = simulation;
        this.behind = behind;
        latest = new Delay[simulation.trainCount()];
        Arrays.stream(latest).forEach(none -> carried.add(new LinkedHashMap<>()));
        List<TrackRestriction> track = simulation.trackLog();
        IntStream.range(0, track.size())
                .filter(number -> !track.get(number).isAnnounced())
                .forEach(number -> incidents.put(track.get(number).start(), new Delay.Incident(NONE, number)));
        List<Malfunction> log = simulation.malfunctions();
        for (int number = 0; number < log.size(); number++) {
            Malfunction hit = log.get(number);
            // One that is over before its train is due changes nothing.
            if (hit.start() + hit.duration() > simulation.compiled().earliestDeparture[hit.train()]) {
                incidents.put(hit.start(), new Delay.Incident(number, NONE));
            }
        }
    }

    boolean hasIncidents() {
        return !incidents.isEmpty();
    }

    /** Notes that a train stands or is slow, so that a chain of waiting can be followed through it. */
    void see(Delay delay) {
        latest[delay.train()] = delay;
    }

    /** The incident that a chain of trains leads to, if one does. */
    Delay.Incident of(Delay delay) {
        if (delay.root().exists()) {
            return delay.root();
        }
        int step = delay.firstStep();
        Delay.Incident found = carriedBy(delay.train(), step - 1);
        int most = found.exists() ? behind.applyAsInt(delay.train(), step - 1) : 0;
        int other = delay.waitsFor();
        for (int links = 0; other != NONE && other != delay.train() && links < latest.length; links++) {
            Delay theirs = latest[other];
            boolean stands = theirs != null && theirs.lastStep() >= step;
            if (theirs != null && stands && theirs.root().exists()) {
                return theirs.root();
            }
            Delay.Incident root = carriedBy(other, step);
            if (root.exists() && behind.applyAsInt(other, step) > most) {
                found = root;
                most = behind.applyAsInt(other, step);
            }
            other = theirs != null && stands ? theirs.waitsFor() : NONE;
        }
        return found;
    }

    private Delay.Incident carriedBy(int train, int step) {
        Map<Delay.Incident, Integer> own = carried.get(train);
        return own.isEmpty() || behind.applyAsInt(train, step) <= 0
                ? Delay.Incident.NEITHER
                : Collections.max(own.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    /** The latest incident up to a step. A dispatcher that changes its plan delays trains that no chain leads from. */
    Delay.Incident latestUpTo(int step) {
        Map.Entry<Integer, Delay.Incident> entry = incidents.floorEntry(step);
        return entry == null ? Delay.Incident.NEITHER : entry.getValue();
    }

    /** Notes a delay whose root is known. */
    void blame(Delay delay) {
        see(delay);
        if (behind.applyAsInt(delay.train(), delay.firstStep() - 1) <= 0) {
            carried.get(delay.train()).clear();
        }
        if (delay.root().exists()) {
            carried.get(delay.train()).merge(delay.root(), delay.steps(), Integer::sum);
        }
    }

    /** Whether an incident is a malfunction of a train. */
    boolean isOwn(Delay.Incident incident, int train) {
        return incident.malfunction() != NONE
                && simulation.malfunction(incident.malfunction()).train() == train;
    }
}
