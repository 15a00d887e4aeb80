package org.flatland4j.notebook.internal.desk;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.notebook.internal.desk.Forecast.Arrival;
import org.flatland4j.notebook.internal.widget.JavaCode;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** What a desk tells of a shift: forecasts, results, the decisions as a table, and the code that repeats them. */
public final class Reports {
    private final Shift shift;
    private @Nullable Known<Long, Simulation> undisturbed;
    private @Nullable Known<EpisodeRunner, Result> alone;

    /** Something that takes long to work out, and what it was worked out for. */
    private record Known<K, V>(K key, V value) {}

    /** For a shift, which they follow. */
    public Reports(Shift shift) {
        this.shift = shift;
    }

    Forecast forecast(Consumer<Shift> decisions) {
        int horizon = shift.horizon();
        Shift trial = shift.lookAhead();
        decisions.accept(trial);
        if (undisturbed == null || undisturbed.key != shift.revision()) {
            undisturbed = new Known<>(
                    shift.revision(), Forecast.finish(shift.command().lookAhead(), horizon));
        }
        return new Forecast(undisturbed.value, Forecast.finish(trial.command(), horizon));
    }

    /** A row per train, with its arrival without and with some decisions, which are tried on a fork. */
    public Table preview(Consumer<Shift> decisions) {
        return Frame.of("Preview", forecast(decisions).arrivals())
                .ints("train", Arrival::train)
                .texts("name", Arrival::name)
                .ints("latestArrival", Arrival::due)
                .optionalInts("arrivalWithout", arrival -> optional(arrival.without()))
                .optionalInts("arrivalWith", arrival -> optional(arrival.with()))
                .optionalInts(
                        "arrivalChange",
                        arrival -> optional(
                                arrival.with() == null || arrival.without() == null
                                        ? null
                                        : arrival.with() - arrival.without()))
                .table(shift.simulation().spec());
    }

    private static OptionalInt optional(@Nullable Integer value) {
        return value == null ? OptionalInt.empty() : OptionalInt.of(value);
    }

    Result yours() {
        return Result.of("you", shift.simulation());
    }

    Result alone() {
        if (alone == null || !alone.key.equals(shift.origin())) {
            alone = new Known<>(shift.origin(), Result.alone(shift.origin(), shift.command().policy));
        }
        return alone.value;
    }

    /** The user's result so far above that of the policy alone. */
    public Table results() {
        return Frame.of("Results", List.of(yours(), alone()))
                .texts(
                        "dispatcher",
                        result -> result.dispatcher().equals("you")
                                        && !shift.simulation().isOver()
                                ? "you, so far"
                                : result.dispatcher())
                .ints("arrived", Result::arrived)
                .ints("trains", Result::trains)
                .doubles("stepsLate", Result::stepsLate)
                .doubles("score", result -> Objects.requireNonNullElse(result.score(), Double.NaN))
                .table(shift.simulation().spec());
    }

    /** A row per decision. */
    public Table interventions() {
        ScenarioSpec spec = shift.simulation().spec();
        return Frame.of("Interventions", shift.decisions())
                .ints("step", Intervention::step)
                .texts("kind", Intervention::kind)
                .optionalInts("train", each -> optional(each.train() < 0 ? null : each.train()))
                .texts(
                        "name",
                        each -> each.train() < 0
                                ? null
                                : spec.train(each.train()).name())
                .optionalInts("duration", each -> optional(each.steps() == 0 ? null : each.steps()))
                .optionalInts(
                        "row",
                        each -> optional(
                                each.cells().isEmpty() ? null : each.cell().row()))
                .optionalInts(
                        "col",
                        each -> optional(
                                each.cells().isEmpty() ? null : each.cell().col()))
                .texts("description", each -> each.describe(spec))
                .table(shift.simulation().spec());
    }

    /** The calls that bring a desk in a variable of this name to where this one is. */
    public String code(String desk) {
        int time = shift.origin().simulation().time();
        String beginning = desk + ".undoTo(" + time + ")";
        List<String> lines = new ArrayList<>();
        for (Intervention decision : shift.decisions()) {
            lines.add((decision.step() > time ? ".runTo(" + decision.step() + ")" : "")
                    + decision.code(shift.simulation().spec()));
            time = decision.step();
        }
        if (shift.simulation().time() > time) {
            lines.add(".runTo(" + shift.simulation().time() + ")");
        }
        String caveat = shift.changedFromOutside().stream()
                .mapToObj(step -> "// After step " + step
                        + " something else changed the episode too. This code does not repeat that.\n")
                .collect(Collectors.joining());
        return caveat + JavaCode.chain(beginning, desk, lines);
    }

    void release() {
        undisturbed = null;
    }
}
