package org.flatland4j.analysis.internal.incidents;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.frames.Call;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.io.internal.csv.StationNames;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Station;
import org.flatland4j.scenario.ScenarioClock;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.scenario.internal.malfunctions.PlannedMalfunction;

/** Puts the incidents of a log into a scenario one by one, at their times of day and for their durations. */
public final class LogReplay {
    /** How far from an incident's time a train may be due at its station, to be the one that it struck. */
    private static final String NEAR = "30 min";

    private static final long CHOICE_STREAM = -30;

    private final IncidentSet log;
    private final ScenarioSpec spec;
    private final ScenarioClock clock;
    private final Map<String, Station> stations = new HashMap<>();
    private final Map<String, Integer> leftOut = new LinkedHashMap<>();
    private final List<Timed> timed = new ArrayList<>();

    private record Timed(Incident incident, int start, int steps) {}

    /** The log's first day is the scenario's. */
    public LogReplay(IncidentSet log, ScenarioSpec spec) {
        this.log = log;
        this.spec = spec;
        clock = spec.times().clockFor("A log's replay");
        spec.stations().forEach(station -> stations.putIfAbsent(StationNames.plain(station.name()), station));
        List<Incident> incidents = log.timed();
        LogQuery.Days days = log.days();
        if ((days.count() - 1) * TimeText.DAY > clock.second(spec.maxSteps())) {
            throw new FlatlandException(
                    "The log covers " + Text.count(days.count(), "day") + ", and the scenario ends at "
                            + clock.time(spec.maxSteps()) + " of its first.",
                    "Choose a day, such as log.on(\"" + days.first() + "\").");
        }
        IntStream.range(incidents.size(), log.all().size()).forEach(nth -> leave("without a start"));
        for (Incident incident : incidents) {
            long second =
                    incident.start().orElseThrow() - days.first().toEpochDay() * TimeText.DAY - clock.startSecond();
            int start = Math.max(1, clock.stepsIn((double) second));
            // One that began before the scenario lasts for what is left of it.
            int steps = incident.hasDuration()
                    ? Math.min(
                            MalfunctionModel.MAX_DURATION, clock.stepsIn(60 * incident.minutes() + Math.min(0, second)))
                    : 0;
            if (steps < 1 || start > spec.maxSteps()) {
                leave(incident.hasDuration() ? "outside the scenario's hours" : "without a duration above 0");
            } else {
                timed.add(new Timed(incident, start, steps));
            }
        }
    }

    private void leave(String why) {
        leftOut.merge(why, 1, Integer::sum);
    }

    /** The stations in an incident's place, which may list several. */
    private List<Station> stationsOf(Incident incident) {
        return Stream.concat(
                        Stream.of(incident.place()), Stream.of(incident.place().split("[,;|]| [-–] ", -1)))
                .flatMap(name -> Stream.ofNullable(stations.get(StationNames.plain(name))))
                .distinct()
                .toList();
    }

    /** With a malfunction for each: of the train that it names, or else of the one that is due nearest to its place and time, or with neither of any train in service. */
    public ScenarioSpec asBreakdowns() {
        Map<String, Integer> trains = new HashMap<>();
        spec.trains().stream()
                .filter(train -> !train.isWagon())
                .forEach(train -> trains.putIfAbsent(StationNames.plain(train.name()), train.number()));
        Map<String, List<Call>> calls = Call.planned(spec).stream()
                .filter(call -> call.station() != null)
                .collect(Collectors.groupingBy(call -> String.valueOf(call.station())));
        boolean isAnywhere = !log.has(Role.PLACE) && !log.has(Role.VEHICLE);
        List<PlannedMalfunction> script = new ArrayList<>();
        for (Timed each : timed) {
            List<Station> places = stationsOf(each.incident);
            Optional<Integer> named = Optional.ofNullable(trains.get(StationNames.plain(each.incident.vehicle())));
            Optional<Integer> train = isAnywhere
                    ? anyInService(each)
                    : named.or(() -> places.stream()
                            .flatMap(station -> calls.getOrDefault(station.name(), List.of()).stream())
                            .filter(call -> isInService(call.train(), each.start)
                                    && Math.abs(call.due() - each.start) <= clock.steps(NEAR))
                            .min(Comparator.comparingInt(call -> Math.abs(call.due() - each.start)))
                            .map(call -> call.train().number()));
            train.ifPresentOrElse(
                    number -> script.add(new PlannedMalfunction(number, each.start, each.steps)),
                    () -> leave(
                            isAnywhere || !places.isEmpty()
                                    ? "with no train in service there and then"
                                    : "whose vehicle and place are not in the scenario"));
        }
        requireSome(
                "whose vehicle and place are not in the scenario",
                "To strike trains in service at random, add .place(\"\").vehicle(\"\").");
        return spec.withMalfunctions(spec.malfunctions().plusAll(script))
                .plusWarnings(notes(script.size(), isAnywhere ? " on trains in service that the seed chooses" : ""));
    }

    private Optional<Integer> anyInService(Timed each) {
        List<ScheduledTrain> running = spec.trains().stream()
                .filter(train -> isInService(train, each.start))
                .toList();
        double uniform = Seeds.uniform(Seeds.derive(spec.seed(), CHOICE_STREAM), each.incident.row());
        return running.isEmpty()
                ? Optional.empty()
                : Optional.of(running.get((int) (uniform * running.size())).number());
    }

    private static boolean isInService(ScheduledTrain train, int step) {
        return !train.isWagon() && step >= train.earliestDeparture() && step <= train.latestArrival();
    }

    /** With a failure for each, of all platforms of the stations that it names. */
    public ScenarioSpec asTrackFailures() {
        List<TrackRestriction> script = new ArrayList<>(spec.trackPlan().scripted());
        for (Timed each : timed) {
            List<Cell> cells = stationsOf(each.incident).stream()
                    .flatMap(station -> station.platforms().stream())
                    .toList();
            if (cells.isEmpty()) {
                leave("whose place is no station of the scenario");
            } else {
                script.add(TrackRestriction.closing(TrackRestriction.Kind.FAILURE, each.start, each.steps, cells));
            }
        }
        requireSome(
                "whose place is no station of the scenario", "Name the column of the stations with .place(column).");
        return spec.withTrackPlan(spec.trackPlan().withScripted(script))
                .plusWarnings(notes(script.size() - spec.trackPlan().scripted().size(), ""));
    }

    private void requireSome(String unknown, String fix) {
        if (!timed.isEmpty() && leftOut.getOrDefault(unknown, 0) == timed.size()) {
            throw new FlatlandException(
                    "Nothing can be replayed: the log has only incidents " + unknown + ", such as one at "
                            + Text.quote(timed.get(0).incident.place()) + ".",
                    fix);
        }
    }

    private List<String> notes(int replayed, String how) {
        return leftOut.isEmpty() && how.isEmpty() && replayed > 0
                ? List.of()
                : List.of("The scenario replays " + replayed + " of "
                        + Text.count(log.all().size(), "incident") + how + "."
                        + (leftOut.isEmpty()
                                ? ""
                                : " Left out: "
                                        + Text.list(leftOut.entrySet().stream()
                                                .map(why -> why.getValue() + " " + why.getKey())
                                                .toList())
                                        + "."));
    }
}
