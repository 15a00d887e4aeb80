package org.flatland4j.analysis.internal.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.delays.DelayFrame;
import org.flatland4j.analysis.internal.delays.Places;
import org.flatland4j.analysis.internal.frames.CallFrames;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.analysis.internal.frames.MalfunctionFrames;
import org.flatland4j.analysis.internal.frames.TrainResult;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Parallel;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.StudyDesign;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The finished episodes of a study, from number 0 on, as tables. */
public record StudyRows(StudyPlan plan, List<Outcome> outcomes) {
    private static final int MAX_DETAIL_ROWS = 25_000_000;

    /** A row per episode. */
    public Table episodes() {
        Frame<Integer> frame = keys(
                        "Episodes", IntStream.range(0, outcomes.size()).boxed().toList(), true)
                .ints("steps", episode -> outcomes.get(episode).steps())
                .ints("trains", episode -> outcomes.get(episode).trains())
                .optionalInts("arrived", count(Outcome::arrived))
                .optionalInts("onTime", count(Outcome::onTime))
                .optionalInts("deadlocked", count(Outcome::deadlocked))
                .optionalInts("malfunctions", count(Outcome::malfunctions))
                .doubles("reward", episode -> outcomes.get(episode).reward())
                .doubles("score", episode -> outcomes.get(episode).score())
                .doubles(
                        "arrivalRate",
                        episode -> outcomes.get(episode).error().isEmpty()
                                ? (double) outcomes.get(episode).arrived()
                                        / outcomes.get(episode).trains()
                                : Double.NaN);
        IntStream.range(0, plan.extras.size())
                .forEach(extra -> frame.doubles(
                        plan.extras.get(extra),
                        episode -> outcomes.get(episode).extras().get(extra)));
        return frame.texts("error", episode -> outcomes.get(episode).error()).table();
    }

    private Function<Integer, OptionalInt> count(ToIntFunction<Outcome> value) {
        return episode -> outcomes.get(episode).error().isEmpty()
                ? OptionalInt.of(value.applyAsInt(outcomes.get(episode)))
                : OptionalInt.empty();
    }

    /** A frame that begins with what sets these episodes apart. */
    public Frame<Integer> keys(String name, List<Integer> episodes, boolean single) {
        StudyDesign design = plan.design;
        Frame<Integer> frame = settings(name, episodes, single)
                .texts("policy", episode -> plan.policyNames.get(design.policyOf(episode)));
        if (!single) {
            return frame;
        }
        return design.seeds().stream().allMatch(seed -> seed == seed.intValue() && seed >= 0)
                ? frame.ints("seed", episode -> (int) design.seedOf(episode))
                : frame.texts("seed", episode -> Long.toUnsignedString(design.seedOf(episode)));
    }

    Frame<Integer> settings(String name, List<Integer> episodes, boolean single) {
        StudyDesign design = plan.design;
        Frame<Integer> frame = Frame.of(name, episodes);
        if (single) {
            frame.ints("episode", episode -> episode);
        }
        frame.texts("scenario", episode -> plan.scenarioNames.get(design.scenarioOf(design.variantOf(episode))));
        for (int i = 0; i < design.factors().size(); i++) {
            int factor = i;
            List<Object> values = design.factors().get(i).values();
            String column = plan.columnOf(design.factors().get(i));
            Function<Integer, Object> value = episode -> values.get(design.valueOf(design.variantOf(episode), factor));
            if (values.stream().allMatch(Integer.class::isInstance)) {
                frame.ints(column, episode -> (Integer) value.apply(episode));
            } else if (values.stream().allMatch(Number.class::isInstance)) {
                frame.doubles(column, episode -> ((Number) value.apply(episode)).doubleValue());
            } else {
                frame.texts(column, value);
            }
        }
        return frame;
    }

    /** A row for each train of each episode. */
    public Table trains(int threads, Progress progress) {
        return fromDetails(
                (details, episode) -> TrainResult.table(details.trains(), spec(episode), details.time()),
                threads,
                progress);
    }

    /** A row for each call of each episode. */
    public Table calls(int threads, Progress progress) {
        return fromDetails(
                (details, episode) -> CallFrames.actual(
                        details.calls(plan.gatherer.timetable(episode)), spec(episode), details.time()),
                threads,
                progress);
    }

    /** A row for each malfunction of each episode. */
    public Table malfunctions(int threads, Progress progress) {
        return fromDetails(
                (details, episode) ->
                        MalfunctionFrames.of(details.malfunctions(spec(episode)), spec(episode), details.time()),
                threads,
                progress);
    }

    /** A row for each delay of each episode. */
    public Table delays(int threads, Progress progress) {
        Map<Integer, Places> places = new ConcurrentHashMap<>();
        return fromDetails(
                (details, episode) -> DelayFrame.of(
                        details.delays(),
                        spec(episode),
                        places.computeIfAbsent(plan.design.variantOf(episode), variant -> new Places(spec(episode)))),
                threads,
                progress);
    }

    /** The number of seeds whose details are kept. */
    public int detailedSeeds() {
        return plan.gatherer.seeds;
    }

    /** An episode's scenario. */
    public ScenarioSpec spec(int episode) {
        return plan.variants.get(plan.design.variantOf(episode));
    }

    /** The details that were kept of an episode. One beyond the detailed seeds, or from a file, is run again for them. */
    public Details detailsOf(int episode) {
        return outcomes.get(episode)
                .details()
                .orElseGet(() -> plan.gatherer.of(episode, episode(episode).simulation()));
    }

    private Table fromDetails(BiFunction<Details, Integer, Table> frame, int threads, Progress progress) {
        return joined(
                episode -> frame.apply(detailsOf(episode), episode),
                frame.apply(Details.of(unrun(), plan.gatherer.timetable(0), List.of()), 0),
                threads,
                progress);
    }

    private Simulation unrun() {
        return plan.replay(0, Outcome.failed(0, 0, 0, "not run")).simulation();
    }

    /** A frame of all episodes, which are run again for it. */
    public Table details(Function<Simulation, Table> frame, int threads, Progress progress) {
        return joined(episode -> frame.apply(episode(episode).simulation()), frame.apply(unrun()), threads, progress);
    }

    private Table joined(IntFunction<Table> frame, Table sample, int threads, Progress progress) {
        List<Integer> owners = new ArrayList<>();
        Table all = sample.emptyCopy();
        Parallel.inOrder(
                outcomes.size(),
                threads,
                episode -> outcomes.get(episode).error().isEmpty()
                        ? Optional.of(frame.apply(episode))
                        : Optional.<Table>empty(),
                (rows, episode) -> {
                    rows.ifPresent(table -> {
                        append(all, table);
                        owners.addAll(Collections.nCopies(table.rowCount(), episode));
                    });
                    if (owners.size() > MAX_DETAIL_ROWS) {
                        throw new FlatlandException(
                                "The table would have more than " + Text.grouped(MAX_DETAIL_ROWS) + " rows.",
                                "Use fewer seeds for the details.");
                    }
                    progress.update(episode + 1L, outcomes.size());
                });
        return keyed(keys(all.name(), owners, true).table(), all);
    }

    /** The columns of a frame behind those of its keys. */
    public static Table keyed(Table table, Table all) {
        for (Column<?> column : all.columns()) {
            // A setting gives way, so that the frame's own columns keep their names.
            if (table.containsColumn(column.name())) {
                Column<?> setting = table.column(column.name());
                setting.setName(setting.name() + "Asked");
            }
            table.addColumns(column);
        }
        return table;
    }

    /** An episode, run again with its recording. */
    public EpisodeRunner episode(int number) {
        if (number < 0 || number >= outcomes.size()) {
            throw new FlatlandException(
                    "The study has no episode " + number + ".",
                    "Take a number from the column \"episode\", below " + outcomes.size() + ".");
        }
        return plan.replay(number, outcomes.get(number));
    }

    /** How far it is, in words. */
    @Override
    public String toString() {
        long failed =
                outcomes.stream().filter(outcome -> !outcome.error().isEmpty()).count();
        return plan.design + ": "
                + (outcomes.size() < plan.design.episodes() ? "only " + Text.grouped(outcomes.size()) + " of " : "")
                + Text.count(plan.design.episodes(), "episode")
                + (failed > 0 ? ", of which " + Text.grouped(failed) + " failed (see the column \"error\")" : "");
    }

    /** Scenarios may differ in their columns, as one with a clock does. What an episode lacks is missing. */
    public static void append(Table all, Table more) {
        int before = all.rowCount();
        more.columns().stream()
                .filter(column -> !all.containsColumn(column.name()))
                .forEach(column -> all.addColumns(column.emptyCopy(before)));
        all.columns().stream()
                .filter(column -> !more.containsColumn(column.name()))
                .forEach(column -> more.addColumns(column.emptyCopy(more.rowCount())));
        all.append(more);
    }
}
