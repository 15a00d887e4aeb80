package org.flatland4j.notebook.internal.editor;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.notices.MissedCalls;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.PolicyNames;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.notebook.internal.Output;
import org.flatland4j.notebook.internal.widget.Failures;
import org.flatland4j.notebook.internal.widget.JavaCode;
import org.flatland4j.notebook.internal.widget.Widget;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.Picture;
import org.flatland4j.render.internal.explorer.PlayerContent;
import org.flatland4j.render.internal.explorer.Scene;
import org.flatland4j.render.internal.explorer.Scenes;
import org.flatland4j.render.internal.layer.TrackLayer;
import org.flatland4j.scenario.internal.Finding;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.AllowedActions;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;

/** An editor's drafts, and its answers to its page. The file live/editor-data.js describes what goes in and out. */
public final class EditorWidget implements Widget {
    static final int MAX_TRAINS = 1000;
    private static final int MOST_UNDONE = 200;
    private static final int MOST_PROBLEMS = 200;
    private static final int MOST_CELLS_LISTED = 200;

    private record TrainData(
            String name,
            Cell start,
            Heading facing,
            List<Heading> headings,
            Cell target,
            String speed,
            int departAt,
            int arriveBy,
            boolean renamable,
            boolean wagon,
            TrainKind kind,
            Set<Action> actions) {}

    /** A cell's capacity, or its switch's chance of going wrong. The kind is that of the edit that sets it. */
    private record CellValue(String kind, Cell cell, double value) {}

    private record Problem(@Nullable Cell cell, String text) {}

    private record Drawing(
            Scene.Stage stage,
            List<TrainData> trains,
            List<Station> stations,
            List<CellValue> cells,
            List<Problem> problems,
            String summary,
            @Nullable Integer maxSteps) {}

    private record State(long revision, @Nullable Drawing drawing, boolean canUndo, boolean canRedo, String code) {}

    private record Run(String scene, String outcome) {}

    private final String beginning;
    private final Deque<Draft> earlier = new ArrayDeque<>();
    private final Deque<Draft> undone = new ArrayDeque<>();
    private Draft draft;
    private long revision;

    /** For a scenario, and the name of the variable that holds it, if that is known. */
    public EditorWidget(ScenarioSpec spec, Optional<String> variable) {
        if (spec.rails().isMaze()) {
            throw new FlatlandException(
                    "A maze has walls, and no track to edit.",
                    "Edit the picture that rails().toText() gives, and make a new maze from it.");
        }
        if (spec.trainCount() > MAX_TRAINS || spec.savedState().isPresent()) {
            throw new FlatlandException(
                    spec.savedState().isPresent()
                            ? "This scenario was saved with its trains under way, so its track cannot be edited."
                            : "An editor cannot show " + Text.count(spec.trainCount(), "train") + ".",
                    "Edit scenario.withoutTrains(), and spawn the trains afterwards.");
        }
        draft = Draft.of(spec);
        beginning = Origins.code(spec).or(() -> variable).orElse("scenario");
    }

    /** The scenario as it is drawn now. */
    public ScenarioSpec spec() {
        return draft.spec();
    }

    /** The statements that build that scenario, in a variable called drawn. */
    public String code() {
        String variable = beginning.equals("drawn") ? "redrawn" : "drawn";
        return JavaCode.chain(
                "var " + variable + " = " + beginning,
                variable + " = " + variable,
                draft.edits().stream().map(Edit::code).toList());
    }

    @Override
    public String module() {
        return "live/editor.js";
    }

    @Override
    public List<String> styleSheets() {
        return List.of("views.css", "live/live.css");
    }

    @Override
    public Object answer(Value request) {
        switch (request.get("do").asText()) {
            case "open" -> {}
            case "look" -> {
                return state(request.get("revision").asInt() == revision ? null : drawing(spec()));
            }
            case "try" -> {
                return trial(request.get("edit"));
            }
            case "edit" -> adopt(EditRequests.apply(request.get("edit"), draft));
            case "undo" -> move(earlier, undone, "undo");
            case "redo" -> move(undone, earlier, "redo");
            case "run" -> {
                return run(PolicyNames.find(request.get("policy").asText()));
            }
            default -> throw request.get("do").expected("open, look, try, edit, undo, redo or run");
        }
        return state(drawing(spec()));
    }

    /** The drawing with an edit that is still being made. One that would be refused shows as the first problem. */
    private Drawing trial(Value edit) {
        try {
            return drawing(EditRequests.apply(edit, draft).spec());
        } catch (FlatlandException refusal) {
            Drawing now = drawing(spec());
            List<Problem> problems = Stream.concat(
                            Stream.of(new Problem(null, Failures.text(refusal))), now.problems.stream())
                    .toList();
            return new Drawing(now.stage, now.trains, now.stations, now.cells, problems, now.summary, now.maxSteps);
        }
    }

    private void adopt(Draft changed) {
        if (!changed.equals(draft)) {
            // The warnings that stay are listed among the problems.
            Notebook.warn(changed.spec().warningsSince(spec()).stream()
                    .filter(warning -> !changed.spec().warnings().contains(warning))
                    .toList());
            earlier.push(draft);
            if (earlier.size() > MOST_UNDONE) {
                earlier.removeLast();
            }
            undone.clear();
            draft = changed;
            revision++;
        }
    }

    private void move(Deque<Draft> from, Deque<Draft> to, String verb) {
        if (from.isEmpty()) {
            throw new FlatlandException("There is nothing to " + verb + ".", "Draw something first.");
        }
        to.push(draft);
        draft = from.pop();
        revision++;
    }

    private State state(@Nullable Drawing drawing) {
        return new State(revision, drawing, !earlier.isEmpty(), !undone.isEmpty(), code());
    }

    private Drawing drawing(ScenarioSpec spec) {
        Set<String> drawnHere = draft.edits().stream()
                .filter(Edit.NewTrain.class::isInstance)
                .map(edit -> ((Edit.NewTrain) edit).name())
                .collect(Collectors.toSet());
        List<TrainData> trains = spec.trains().stream()
                .map(train -> new TrainData(
                        train.name(),
                        train.start(),
                        train.startHeading(),
                        spec.rails().tile(train.start()).headings(),
                        train.target(),
                        Facades.behind(spec.described(train.number()))
                                .exactSpeed
                                .toString(),
                        train.earliestDeparture(),
                        train.latestArrival(),
                        drawnHere.contains(train.name()),
                        train.isWagon(),
                        train.kind(),
                        new TreeSet<>(AllowedActions.of(spec).of(train.kind()))))
                .toList();
        return new Drawing(
                Scenes.stage(TrackLayer.content(spec)),
                trains,
                spec.stations(),
                Stream.concat(
                                spec.capacities().cells().entrySet().stream()
                                        .map(cell -> new CellValue("capacity", cell.getKey(), cell.getValue())),
                                spec.trackPlan().switches().chances().entrySet().stream()
                                        .map(cell -> new CellValue("unreliable", cell.getKey(), cell.getValue())))
                        .limit(MOST_CELLS_LISTED)
                        .toList(),
                problems(spec),
                spec.toString(),
                spec.hasStepLimit() ? spec.maxSteps() : null);
    }

    /** What {@code check()} finds, and the scenario's warnings. A target that cannot be reached is in both, and is listed once. */
    private static List<Problem> problems(ScenarioSpec spec) {
        return Stream.concat(
                        Finding.in(spec).stream()
                                .map(finding ->
                                        new Problem(finding.cell(), finding.cell() + ": " + finding.message() + ".")),
                        spec.warnings().stream()
                                .filter(warning -> !warning.contains("cannot reach its target"))
                                .map(warning -> new Problem(null, warning)))
                .limit(MOST_PROBLEMS)
                .toList();
    }

    private Run run(Policy policy) {
        if (spec().trainCount() == 0) {
            throw new FlatlandException(
                    "There is no train to run.", "Choose the tool Train, and drag from its start to its target.");
        }
        ScenarioSpec recorded = Settings.keeping(spec(), Integer.MAX_VALUE);
        EpisodeRunner runner = new EpisodeRunner(new Simulation(new CompiledScenario(recorded), recorded.seed()));
        try (Progress progress = Notebook.progress("Steps")) {
            runner.run(policy, () -> false, progress);
        }
        MissedCalls.note(runner.simulation(), 0);
        Notebook.notices(runner.simulation().notices().take());
        Scenes.Packed scene = Scenes.player(PlayerContent.of(runner));
        return new Run(scene.data(), runner.simulation() + ". " + scene.note());
    }

    @Override
    public long revision() {
        return revision;
    }

    @Override
    public Displayable still() {
        Picture map = TrackLayer.map(spec());
        String summary = "Editor of " + spec() + ". " + Text.count(draft.edits().size(), "edit") + ".";
        // The code outlives the kernel here, so a drawing is not lost with it.
        String code = draft.edits().isEmpty()
                ? ""
                : "<details><summary>The code that builds it</summary>"
                        + Output.whole(code()).html() + "</details>";
        return new Output(map.html() + code, summary, Optional.of(map));
    }

    @Override
    public void release() {
        earlier.clear();
        undone.clear();
    }
}
