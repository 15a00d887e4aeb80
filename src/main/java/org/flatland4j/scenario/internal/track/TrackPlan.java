package org.flatland4j.scenario.internal.track;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.internal.GridSize;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.TrackRestriction;

/** What a scenario says will happen to its track: restrictions at set times, and failures and wrong turns by chance. */
public record TrackPlan(List<TrackRestriction> scripted, Optional<RandomFailures> random, UnreliableSwitches switches) {
    /** The most restrictions at set times. */
    public static final int MAX_SCRIPTED = 10_000;

    /** Track that never fails. */
    public static final TrackPlan NONE = new TrackPlan(List.of(), Optional.empty(), UnreliableSwitches.NONE);

    /** Refuses too many restrictions. */
    public TrackPlan {
        if (scripted.size() > MAX_SCRIPTED) {
            throw new FlatlandException(
                    "A scenario cannot have " + Text.count(scripted.size(), "track restriction") + ".",
                    "Keep to " + Text.grouped(MAX_SCRIPTED) + ". One restriction can have many cells.");
        }
        long cells = scripted.stream()
                .mapToLong(restriction -> restriction.cells().size())
                .sum();
        if (cells > GridSize.MAX_RAIL_CELLS) {
            throw new FlatlandException(
                    "A scenario's track restrictions cannot have " + Text.count(cells, "cell") + " in all.",
                    "Keep to " + Text.grouped(GridSize.MAX_RAIL_CELLS) + ".");
        }
        scripted = List.copyOf(scripted);
    }

    /** With one more restriction. */
    public TrackPlan plus(TrackRestriction restriction) {
        return withScripted(
                Stream.concat(scripted.stream(), Stream.of(restriction)).toList());
    }

    /** With these restrictions at set times in place of its own. */
    public TrackPlan withScripted(List<TrackRestriction> restrictions) {
        return new TrackPlan(restrictions, random, switches);
    }

    /** With these unreliable switches in place of its own. */
    public TrackPlan with(UnreliableSwitches unreliable) {
        return new TrackPlan(scripted, random, unreliable);
    }

    /** With these random failures in place of any others; with none if their rate is 0. */
    public TrackPlan with(RandomFailures failures) {
        return new TrackPlan(
                scripted,
                Optional.of(failures)
                        .filter(given ->
                                given.draws().rate() > 0 || !given.causes().isEmpty()),
                switches);
    }

    /** With random failures at the rate of a model. They keep their cells and durations, or else take all track and the model's. */
    public TrackPlan withRateOf(Malfunctions model) {
        return with(random.map(old -> new RandomFailures(
                        old.draws().withRateOf(model), old.switchesOnly(), old.cells(), old.spared()))
                .orElseGet(() -> new RandomFailures(model, false, List.of(), List.of())));
    }

    /** Without a restriction that it sets, or a failure that it drew. All other draws stay the same. */
    public TrackPlan without(TrackRestriction restriction) {
        if (restriction.kind() == TrackRestriction.Kind.RANDOM_FAILURE) {
            return with(random.orElseThrow().except(restriction.cells().get(0), restriction.start()));
        }
        if (restriction.kind() == TrackRestriction.Kind.WRONG_WAY) {
            return with(switches.except(restriction.cells().get(0), restriction.start()));
        }
        List<TrackRestriction> rest = new ArrayList<>(scripted);
        rest.remove(restriction);
        return withScripted(rest);
    }

    /** Those that dispatchers know of beforehand. */
    public List<TrackRestriction> announced() {
        return scripted.stream().filter(TrackRestriction::isAnnounced).toList();
    }

    /** Whether nothing happens to the track. */
    public boolean isEmpty() {
        return scripted.isEmpty() && random.isEmpty() && switches.chances().isEmpty();
    }

    /** Throws if an edit of the rails takes away track that it names, or rebuilds a switch that it makes stick. */
    public void requireKept(RailGrid before, RailGrid after) {
        switches.requireKept(after);
        String fix = "Edit the track first, and then say how it is restricted or fails.";
        for (TrackRestriction restriction : scripted) {
            for (Cell cell : restriction.cells()) {
                if (!after.hasTrack(cell)
                        || (restriction.kind() == TrackRestriction.Kind.STUCK_SWITCH
                                && after.bits(cell.row(), cell.col()) != before.bits(cell.row(), cell.col()))) {
                    throw new FlatlandException(
                            "The track at " + cell + " cannot be " + (after.hasTrack(cell) ? "rebuilt" : "removed")
                                    + ", because the scenario has this restriction: " + restriction + ".",
                            fix);
                }
            }
        }
        if (random.isPresent()
                && (!random.get().cells().stream().allMatch(after::hasTrack)
                        || random.get().cellsAtRisk(Network.of(after).index()).length == 0)) {
            throw new FlatlandException("The edit removes track that is set to fail, with " + random.get() + ".", fix);
        }
    }

    /** Throws unless the rails have all of its cells and switch positions. */
    public void requireFit(RailGrid rails) {
        scripted.forEach(restriction -> requireFit(restriction, rails));
        random.ifPresent(failures -> {
            failures.cells().forEach(cell -> requireTrack(cell, rails));
            if (failures.cellsAtRisk(Network.of(rails).index()).length == 0) {
                throw new FlatlandException(
                        "There is no " + (failures.switchesOnly() ? "switch" : "track") + " that could fail.",
                        "Draw the track first, or let all of it fail with trackFailures(...).");
            }
        });
    }

    /** Throws unless the rails have a restriction's cells, and the transitions that it leaves open at a switch. */
    public static void requireFit(TrackRestriction restriction, RailGrid rails) {
        for (Cell cell : restriction.cells()) {
            requireTrack(cell, rails);
            if (restriction.kind() == TrackRestriction.Kind.STUCK_SWITCH
                    && (restriction.openBits() & ~rails.bits(cell.row(), cell.col())) != 0) {
                throw new FlatlandException(
                        "The switch at " + cell + " cannot be stuck in a position that its track does not have.",
                        "Change the track first, and then set the switch.");
            }
        }
    }

    private static void requireTrack(Cell cell, RailGrid rails) {
        if (!rails.hasTrack(cell)) {
            throw new FlatlandException(
                    "Track cannot fail or be restricted at " + cell + ", where there is none.",
                    "Cells are (row, column). Give one with track.");
        }
    }

    @Override
    public String toString() {
        return Stream.concat(
                        Stream.of(Text.count(scripted.size(), "track restriction"))
                                .filter(text -> !scripted.isEmpty()),
                        Stream.concat(
                                random.stream().map(RandomFailures::toString),
                                Stream.of(Text.count(switches.chances().size(), "unreliable switch"))
                                        .filter(text -> !switches.chances().isEmpty())))
                .collect(Collectors.joining(", "));
    }
}
