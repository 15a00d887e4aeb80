package org.flatland4j.io.internal.trajectory;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.AtomicFile;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.io.internal.flatlandrl.ExportLosses;
import org.flatland4j.io.internal.flatlandrl.FlatlandRlWriter;
import org.flatland4j.io.internal.json.EpisodeJson;
import org.flatland4j.io.internal.json.Json;
import org.flatland4j.io.internal.json.ScenarioJson;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.internal.Ratio;
import org.flatland4j.scenario.internal.RuleSet;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.PlannedMalfunction;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.record.StepRows;

/** An episode in flatland-rl's trajectory layout. */
public final class TrajectoryWriter {
    private static final String ID = "episode";
    private static final String FLATLAND_3_CHECK = "check_flatland3.py";

    private final Simulation simulation;
    private final Map<String, AtomicFile.Content> files = new LinkedHashMap<>();

    private TrajectoryWriter(Simulation simulation, ScenarioSpec spec) {
        this.simulation = simulation;
        files.put(TrajectoryFolder.STATES + "/" + ID + ".pkl", out -> FlatlandRlWriter.write(spec, out));
        if (simulation.firstStep() > 0) {
            // flatland-rl's evaluator can begin at a later step only from a snapshot that is named after it.
            files.put(
                    String.format(
                            Locale.ROOT, "%s/%s_step%04d.pkl", TrajectoryFolder.STATES, ID, simulation.firstStep()),
                    out -> FlatlandRlWriter.write(spec, out));
        }
        files.put(
                TrajectoryFolder.STATES + "/" + ID + TrajectoryFolder.OWN_ENDING,
                out -> out.write(Json.text(ScenarioJson.write(spec)).getBytes(StandardCharsets.UTF_8)));
        log(
                TrajectoryFolder.ACTIONS,
                "action",
                -1,
                (rows, step) -> train -> Integer.toString(rows.action(train).ordinal()));
        log(
                TrajectoryFolder.POSITIONS,
                "position",
                0,
                (rows, step) -> train -> rows.isOnMap(train)
                        ? "(" + simulation.compiled().index.cell(rows.node(train)) + ", "
                                + rows.heading(train).ordinal() + ")"
                        : "");
        log(TrajectoryFolder.RESULTS, "reward\tinfo\tdone", 0, (rows, step) -> train -> result(rows, step, train));
        String end = simulation.isOver()
                ? ID + "\t" + (simulation.time() - 1) + "\t" + (double) simulation.arrived() / simulation.trainCount()
                        + "\t" + simulation.score().orElse(Double.NaN) + "\n"
                : "";
        files.put(
                TrajectoryFolder.ARRIVALS,
                out -> out.write(("episode_id\tenv_time\tsuccess_rate\tnormalized_reward\n" + end)
                        .getBytes(StandardCharsets.UTF_8)));
        if (isFlatland3(spec)) {
            addCheck();
        }
    }

    private static boolean isFlatland3(ScenarioSpec spec) {
        return spec.ruleSet() == RuleSet.FLATLAND_3;
    }

    /** flatland-rl 3 has no evaluator of trajectories, so a script that does its work goes with the logs. */
    private void addCheck() {
        files.put(
                "event_logs/MalfunctionEvents.tsv",
                out -> out.write(simulation.malfunctions().stream()
                        .map(malfunction -> ID + "\t" + malfunction.start() + "\t" + malfunction.train() + "\t"
                                + malfunction.duration() + "\n")
                        .collect(Collectors.joining("", "episode_id\tenv_time\tagent_id\tduration\n", ""))
                        .getBytes(StandardCharsets.UTF_8)));
        files.put(FLATLAND_3_CHECK, out -> {
            try (InputStream in =
                    Objects.requireNonNull(TrajectoryWriter.class.getResourceAsStream(FLATLAND_3_CHECK))) {
                in.transferTo(out);
            }
        });
    }

    /** Writes a zip, or a new folder if the name does not end in .zip. */
    public static Path write(Simulation simulation, Path path, Consumer<List<String>> warnings) {
        simulation.history().requireWholeRecording();
        if (simulation.couplings().exist()) {
            throw new FlatlandException(
                    "A trajectory of flatland-rl has no place for wagons or coupled trains.",
                    "Save the episode as .json.");
        }
        ScenarioSpec spec = EpisodeJson.withRuleAsScript(simulation, warnings);
        for (PlannedMalfunction injected : simulation.injected()) {
            spec = spec.withMalfunctions(
                    spec.malfunctions().plus(injected.train(), injected.start(), injected.duration()));
        }
        spec = spec.withTrackPlan(spec.trackPlan()
                .withScripted(Stream.concat(spec.trackPlan().scripted().stream(), simulation.injectedTrack().stream())
                        .toList()));
        List<String> lost = ExportLosses.lostBehaviour(
                // The script takes these from the logs and from our own file.
                isFlatland3(spec) ? spec.withMalfunctions(Malfunctions.none()).withStayAtTarget(false) : spec);
        warnings.accept(
                lost.isEmpty()
                        ? List.of()
                        : List.of(ExportLosses.sentence(spec, lost)
                                + ", so it may not repeat this trajectory. Flatland4J will."));
        TrajectoryWriter writer = new TrajectoryWriter(simulation, spec);
        return FileNames.endsWith(path, ".zip")
                ? AtomicFile.write(path, writer::zip)
                : AtomicFile.writeFolder(path, writer.files);
    }

    private void zip(OutputStream out) throws IOException {
        ZipOutputStream zip = new ZipOutputStream(out);
        for (var file : files.entrySet()) {
            ZipEntry entry = new ZipEntry(file.getKey());
            // A fixed time makes the same episode the same bytes.
            entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
            zip.putNextEntry(entry);
            OutputStream buffered = new BufferedOutputStream(zip, 1 << 16);
            file.getValue().writeTo(buffered);
            buffered.flush();
        }
        zip.finish();
    }

    private void log(
            String name, String columns, int shift, BiFunction<StepRows, Integer, IntFunction<String>> values) {
        files.put(name, out -> {
            PrintWriter writer = new PrintWriter(out, false, StandardCharsets.UTF_8);
            writer.print("episode_id\tenv_time\tagent_id\t" + columns + "\n");
            simulation.recording().replay(simulation.firstStep() + 1, simulation.time(), (rows, step) -> {
                IntFunction<String> value = values.apply(rows, step);
                for (int train = 0; train < simulation.trainCount(); train++) {
                    writer.print(ID + "\t" + (step + shift) + "\t" + train + "\t" + value.apply(train) + "\n");
                }
            });
            if (writer.checkError()) {
                throw new IOException("the log " + name + " was cut short");
            }
        });
    }

    private String result(StepRows rows, int step, int train) {
        TrainState state = rows.state(train);
        Ratio speed = rows.exactSpeed(train);
        return rows.reward(train) + "\t{'action_required': " + python(rows.isActionRequired(train))
                + ", 'malfunction': " + rows.malfunctionLeft(train) + ", 'speed': Fraction(" + speed.numerator() + ", "
                + speed.denominator() + "), 'state': <TrainState." + state + ": " + state.ordinal() + ">}\t"
                + python(state == TrainState.DONE || (step == simulation.time() && simulation.isOver()));
    }

    private static String python(boolean flag) {
        return flag ? "True" : "False";
    }
}
