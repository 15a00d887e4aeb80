package org.flatland4j.analysis.internal.capacity;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.delays.TrainPaths;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.ScenarioClock;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.Times;
import org.flatland4j.sim.internal.Simulation;
import tech.tablesaw.api.Table;

/** How much of a period the trains of an episode occupy each section of a line. */
public final class LineCapacity {
    /** UIC's limit for a line with mixed traffic, in the peak hour. */
    public static final double PEAK_LIMIT = 0.75;
    /** UIC's limit for a line with mixed traffic, over a day. */
    public static final double DAILY_LIMIT = 0.6;

    private static final double BLOCK_KILOMETRES = 2;
    private static final double MARGIN_SECONDS = 15;
    private static final int LONGEST_BLOCK = 10_000;

    /** The episode. */
    public final Simulation simulation;
    /** The sections in their order. */
    public final List<Compression> sections;
    /** The step at which the period begins. */
    public final int first;
    /** The step before which it ends. */
    public final int end;

    private final String from;
    private final String to;
    private final Stairway.Signals signals;

    /** Between two stations and over the whole episode, with blocks of 2 km and margins of 15 s. Without a clock each cell is a block, and there are no margins. */
    public static LineCapacity of(Simulation simulation, String from, String to) {
        int first = Math.max(
                simulation.firstStep(),
                simulation.spec().trains().stream()
                        .mapToInt(ScheduledTrain::earliestDeparture)
                        .min()
                        .orElseThrow());
        return new LineCapacity(
                simulation,
                from,
                to,
                first,
                Math.max(first, simulation.time()) + 1,
                simulation
                        .spec()
                        .clock()
                        .map(clock -> new Stairway.Signals(
                                cellsIn(BLOCK_KILOMETRES, clock), MARGIN_SECONDS / clock.stepSeconds()))
                        .orElse(new Stairway.Signals(1, 0)));
    }

    private static int cellsIn(double kilometres, ScenarioClock clock) {
        return kilometres > 0 ? (int) Math.max(1, Math.round(kilometres / clock.cellKilometres())) : 0;
    }

    private LineCapacity(Simulation simulation, String from, String to, int first, int end, Stairway.Signals signals) {
        if (first < simulation.firstStep() || end <= first || (end > simulation.time() + 1 && !simulation.isOver())) {
            Times times = simulation.spec().times();
            throw new FlatlandException(
                    "The episode has no period from " + times.moment(first) + " to " + times.moment(end) + ".",
                    "Give the earlier time first, and both from " + times.moment(simulation.firstStep()) + " to "
                            + times.moment(simulation.time()) + ".");
        }
        this.simulation = simulation;
        this.from = from;
        this.to = to;
        this.first = first;
        this.end = end;
        this.signals = signals;
        TrainPaths paths = new TrainPaths(simulation);
        sections = LineSection.between(simulation.compiled(), from, to).stream()
                .map(section -> Compression.of(
                        section,
                        IntStream.range(0, simulation.trainCount())
                                .mapToObj(train -> Stairway.of(paths.of(train), section, signals))
                                .flatMap(List::stream)
                                .filter(stairway -> entry(stairway) >= first && entry(stairway) < end)
                                .sorted(Comparator.comparingDouble(this::entry))
                                .toList(),
                        first))
                .toList();
    }

    private double entry(Stairway stairway) {
        return stairway.blocks().get(0).from() + signals.margin();
    }

    /** For the trains that enter a section from one step up to another. */
    public LineCapacity during(int firstStep, int endStep) {
        return new LineCapacity(simulation, from, to, firstStep, endStep, signals);
    }

    /** With blocks of so many kilometres, or without a clock of so many cells. */
    public LineCapacity withBlocks(double length) {
        if (!(length > 0 && length <= LONGEST_BLOCK)) {
            throw new FlatlandException(
                    "A block cannot be " + Text.number(length)
                            + (simulation.spec().clock().isPresent() ? " km" : " cells") + " long.",
                    "Give a length above 0, and of at most " + Text.grouped(LONGEST_BLOCK) + ".");
        }
        return new LineCapacity(
                simulation,
                from,
                to,
                first,
                end,
                new Stairway.Signals(
                        simulation
                                .spec()
                                .clock()
                                .map(clock -> cellsIn(length, clock))
                                .orElse((int) Math.round(length)),
                        signals.margin()));
    }

    /** The share of the period that a section is occupied. */
    public double occupancy(Compression section) {
        return section.occupied() / (end - first);
    }

    /** The section that is occupied the longest. */
    public Compression fullest() {
        return Collections.max(sections, Comparator.comparingDouble(Compression::occupied));
    }

    /** A row for each section. */
    public Table table() {
        return Frame.of("Capacity use", sections)
                .texts("from", each -> each.section().from())
                .texts("to", each -> each.section().to())
                .ints("trains", each -> each.asRun().size())
                .doubles("occupancy", this::occupancy)
                .doubles("stepsOccupied", Compression::occupied)
                .table(simulation.spec());
    }

    /** The findings. */
    public List<String> sentences() {
        Times times = simulation.spec().times();
        Compression fullest = fullest();
        int trains = fullest.asRun().size();
        boolean wasDisturbed = !simulation.malfunctions().isEmpty() || simulation.trackFailureCount() > 0;
        return Stream.of(
                        "From " + times.moment(first) + " to " + times.moment(end)
                                + (trains == 0
                                        ? " no train enters any section."
                                        : " the fullest section is "
                                                + fullest.section().name() + ". Compressed, its "
                                                + Text.count(trains, "train") + (trains == 1 ? " takes " : " take ")
                                                + Text.percent(occupancy(fullest)) + " of that time."),
                        fullest.changesOrder()
                                ? "Trains cross, overtake or join inside that section, so its occupancy may be far too high. Ask for shorter sections, with a station where that happens."
                                : "",
                        simulation.deadlocks().count() > 0
                                ? "The episode had a deadlock, whose trains hold their blocks until its end. For the timetable itself, ask one in which all trains arrive."
                                : "",
                        "For mixed traffic, UIC Code 406 advises at most " + Text.percent(PEAK_LIMIT)
                                + " in the peak hour and " + Text.percent(DAILY_LIMIT) + " over a day.",
                        "Blocks are taken to be about "
                                + simulation
                                        .spec()
                                        .clock()
                                        .map(clock -> Text.number(clock.kilometres(signals.blockCells())) + " km")
                                        .orElse(Text.count(signals.blockCells(), "cell"))
                                + " long.",
                        wasDisturbed
                                ? "The episode had incidents, whose standstills count. For the timetable itself, ask an undisturbed one."
                                : "")
                .filter(text -> !text.isEmpty())
                .toList();
    }
}
