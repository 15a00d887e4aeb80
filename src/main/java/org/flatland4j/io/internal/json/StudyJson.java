package org.flatland4j.io.internal.json;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.base.internal.Text;
import org.flatland4j.generate.TimetableGenerator;
import org.flatland4j.generate.internal.Recipe;
import org.flatland4j.io.internal.Datasets;
import org.flatland4j.io.internal.PolicyNames;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.io.internal.codec.InputFiles;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.StudyDesign;

/** A study in a file: scenarios, settings that are varied by name, built-in policies and seeds. */
public final class StudyJson {
    private static final int MOST = 10_000;

    private enum Variable {
        INTERVAL,
        RATE,
        DURATION,
        SHARE,
        TRAINS,
        MAX_STEPS,
        TRACK_INTERVAL
    }

    private StudyJson() {}

    /** The study in a file, or one of just the scenario in it, with no policy and one seed. */
    public static StudyDesign read(Path file) {
        Optional<Value> document = Files.isRegularFile(file) && file.toString().matches("(?i).*\\.json(\\.gz)?")
                ? Optional.of(InputFiles.read(file, ScenarioFiles::decode)).filter(Format.STUDY::describes)
                : Optional.empty();
        return document.isPresent()
                ? InputFiles.read(file, in -> read(document.get(), file))
                : new StudyDesign(List.of(ScenarioFiles.read(file)), List.of(), List.of(), List.of(0L));
    }

    private static StudyDesign read(Value document, Path file) {
        Value json = Format.STUDY.open(document, "scenarios", "vary", "policies", "seeds");
        Value seeds = json.get("seeds");
        return new StudyDesign(
                json.get("scenarios").map(MOST, name -> scenario(file, name.asText())),
                json.find("vary")
                        .map(vary -> vary
                                .allowing(Arrays.stream(Variable.values())
                                        .map(Text::camelCase)
                                        .toArray(String[]::new))
                                .keys()
                                .stream()
                                .map(key -> factor(key, vary.get(key)))
                                .toList())
                        .orElse(List.of()),
                json.get("policies").mapIfPresent(MOST, name -> name.within(() -> PolicyNames.find(name.asText()))),
                seeds.isList()
                        ? seeds.map(StudyDesign.MAX_EPISODES, Value::asSeed)
                        : StudyDesign.firstSeeds(seeds.asInt()));
    }

    /** A file beside the study's, or else a dataset. */
    private static ScenarioSpec scenario(Path studyFile, String name) {
        Path file = studyFile.resolveSibling(FileNames.path(name));
        return !Files.isRegularFile(file) && Datasets.descriptions().containsKey(name)
                ? Datasets.open(name)
                : ScenarioFiles.read(file);
    }

    private static StudyDesign.Factor factor(String name, Value list) {
        Variable variable = Arrays.stream(Variable.values())
                .filter(known -> Text.camelCase(known).equals(name))
                .findFirst()
                .orElseThrow();
        boolean whole = variable == Variable.DURATION || variable == Variable.TRAINS || variable == Variable.MAX_STEPS;
        List<Number> values = list.map(
                MOST,
                value -> whole || value.asDouble() == (int) value.asDouble()
                        ? (Number) value.asInt()
                        : (Number) value.asDouble());
        return new StudyDesign.Factor(
                name, List.copyOf(values), (spec, number) -> change(spec, variable, values.get(number)));
    }

    private static ScenarioSpec change(ScenarioSpec spec, Variable variable, Number value) {
        Malfunctions malfunctions = spec.malfunctions();
        return switch (variable) {
            case INTERVAL ->
                spec.withMalfunctions(malfunctions.withRateOf(MalfunctionsJson.every(value.doubleValue())));
            case RATE -> spec.withMalfunctions(malfunctions.withRateOf(Malfunctions.atRate(value.doubleValue())));
            case DURATION -> spec.withMalfunctions(malfunctions.lasting(List.of(value)));
            case SHARE -> spec.withMalfunctions(malfunctions.affecting(value.doubleValue()));
            case TRAINS ->
                Recipe.newTimetable(
                        Recipe.newTrains(spec, value.intValue(), Recipe.linesLike(spec), spec.seed()),
                        TimetableGenerator.standard(),
                        spec.seed());
            case MAX_STEPS -> spec.withMaxSteps(value.intValue());
            case TRACK_INTERVAL ->
                spec.withTrackPlan(spec.trackPlan().withRateOf(MalfunctionsJson.every(value.doubleValue())));
        };
    }
}
