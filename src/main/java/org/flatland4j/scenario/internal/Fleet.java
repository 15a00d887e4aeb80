package org.flatland4j.scenario.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Railway;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Train;

/** A scenario's trains: numbers them, fills in the timetable that their descriptions leave out, and finds them. */
final class Fleet {
    static final Fleet EMPTY = new Fleet(List.of());

    private final List<Placement> placements;
    private final List<ScheduledTrain> trains;
    private final Map<String, ScheduledTrain> byName = new LinkedHashMap<>();
    private final int defaultMaxSteps;

    private Fleet(List<Placement> placements) {
        this.placements = placements;
        double slack = Timetables.slack(
                placements.stream().mapToDouble(Placement::travelTime).toArray());
        int limit = 1;
        for (Placement placement : placements) {
            int departure = placement.order().earliestDeparture;
            int deadline = Objects.requireNonNullElse(
                    placement.order().latestArrival,
                    Math.min(
                            departure + Timetables.allowedSteps(placement.travelTime(), slack),
                            ScenarioSpec.MAX_STEPS));
            limit = Math.max(
                    limit, Math.max(deadline, departure + Timetables.stepLimit(placement.travelTime(), slack)));
            if (byName.put(placement.name(), new Schedule(placement, deadline)) != null) {
                throw new FlatlandException(
                        "Two trains are called " + Text.quote(placement.name()) + ".",
                        "Give each train a name of its own.");
            }
        }
        trains = List.copyOf(byName.values());
        defaultMaxSteps = Math.min(limit, ScenarioSpec.MAX_STEPS);
    }

    Fleet plus(List<Train> more, Railway railway) {
        if (placements.size() + more.size() > ScenarioSpec.MAX_TRAINS) {
            throw new FlatlandException(
                    "A scenario cannot have " + Text.count((long) placements.size() + more.size(), "train") + ".",
                    "Keep to " + Text.grouped(ScenarioSpec.MAX_TRAINS) + " at most.");
        }
        List<Placement> all = new ArrayList<>(placements);
        for (Train train : more) {
            all.add(Placement.of(train, all.size(), railway));
        }
        return new Fleet(all);
    }

    Fleet movedTo(Railway railway) {
        return EMPTY.plus(placements.stream().map(Placement::described).toList(), railway);
    }

    List<FlatlandException> faults(RailGrid rails, int firstTrain) {
        return placements.stream()
                .skip(firstTrain)
                .flatMap(placement -> placement.fault(rails).stream())
                .toList();
    }

    List<String> hopelessDeadlines() {
        return placements.stream()
                .flatMap(placement -> placement.hopelessDeadline().stream())
                .toList();
    }

    List<ScheduledTrain> trains() {
        return trains;
    }

    int defaultMaxSteps() {
        return defaultMaxSteps;
    }

    ScheduledTrain train(int number) {
        if (number < 0 || number >= trains.size()) {
            throw unknown(Integer.toString(number), "The trains are numbered 0 to " + (trains.size() - 1) + ".");
        }
        return trains.get(number);
    }

    ScheduledTrain train(String name) {
        ScheduledTrain train = byName.get(name);
        if (train == null) {
            throw unknown(Text.quote(name), Text.suggest(name, byName.keySet()));
        }
        return train;
    }

    private FlatlandException unknown(String train, String fix) {
        return new FlatlandException("There is no train " + train + ".", trains.isEmpty() ? "Spawn one first." : fix);
    }
}
