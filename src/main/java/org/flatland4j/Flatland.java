package org.flatland4j;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.frames.CsvFiles;
import org.flatland4j.analysis.internal.frames.ObservationFrames;
import org.flatland4j.analysis.internal.frames.RailFrames;
import org.flatland4j.analysis.internal.incidents.LogQuery;
import org.flatland4j.analysis.internal.incidents.PublishedFits;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.dispatch.Negotiation;
import org.flatland4j.dispatch.Planner;
import org.flatland4j.dispatch.PolicyRecipe;
import org.flatland4j.dispatch.Protocol;
import org.flatland4j.dispatch.TrainRule;
import org.flatland4j.dispatch.internal.Policies;
import org.flatland4j.generate.RailGenerator;
import org.flatland4j.generate.internal.CitySettings;
import org.flatland4j.generate.internal.Mazes;
import org.flatland4j.generate.internal.Recipe;
import org.flatland4j.io.internal.Datasets;
import org.flatland4j.io.internal.Lines;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.io.internal.csv.AnyTable;
import org.flatland4j.io.internal.csv.LineRows;
import org.flatland4j.io.internal.csv.SettingsTable;
import org.flatland4j.io.internal.csv.TableColumns;
import org.flatland4j.io.internal.gtfs.Feed;
import org.flatland4j.io.internal.json.EpisodeJson;
import org.flatland4j.io.internal.json.LayoutJson;
import org.flatland4j.io.internal.json.StudyJson;
import org.flatland4j.io.internal.trajectory.Replay;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.notebook.internal.help.Help;
import org.flatland4j.notebook.internal.interact.ControlSpec;
import org.flatland4j.observe.GlobalObservation;
import org.flatland4j.observe.GridView;
import org.flatland4j.observe.LocalObservation;
import org.flatland4j.observe.Observation;
import org.flatland4j.observe.Tree;
import org.flatland4j.observe.TreeObservation;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.rail.internal.Walls;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.MapView;
import org.flatland4j.render.Picture;
import org.flatland4j.render.Plot;
import org.flatland4j.render.internal.diagram.StateDiagram;
import org.flatland4j.render.internal.diagram.TileGallery;
import org.flatland4j.render.internal.diagram.TreeDiagram;
import org.flatland4j.render.internal.layer.SignalLayer;
import org.flatland4j.render.internal.map.ViewDrawing;
import org.flatland4j.render.internal.xchart.ChartDrawing;
import org.flatland4j.scenario.MalfunctionCause;
import org.flatland4j.scenario.MalfunctionEffect;
import org.flatland4j.scenario.MalfunctionRule;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.RepairTimes;
import org.flatland4j.scenario.Rules;
import org.flatland4j.scenario.ScenarioClock;
import org.flatland4j.scenario.Train;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.CauseModel;
import org.flatland4j.signalling.Layout;
import org.flatland4j.signalling.Signalling;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.StudyDesign;
import org.flatland4j.transport.Load;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/**
 * The functions with which everything begins. {@code grid}, {@code dataset}, {@code cities} and {@code load} give a scenario, which is a railway with its trains.
 * A policy such as {@code planner()} runs it, and the result is an episode. Cells are always (row, column). For more, call {@code help(x)} with any object or word.
 *
 * <pre>{@code
 * var line = grid(1, 12).track(at(0, 0), at(0, 11)).spawn(train("IC 1").from(0, 1).to(0, 10));
 * line.run(planner()).explore()
 * }</pre>
 */
public final class Flatland {
    static {
        // For people who add the jar to a kernel of their own.
        Notebook.install();
    }

    private Flatland() {}

    /**
     * A scenario with an empty grid, to draw track on.
     *
     * @throws FlatlandException if a side is below 1, or the grid is too large
     */
    public static Scenario grid(int rows, int columns) {
        return new Scenario(ScenarioSpec.on(RailGrid.empty(rows, columns)));
    }

    /** A scenario with rails from a picture in text: {@code - |} straights, {@code +} curves and crossings, {@code < > ^ v} switches. */
    public static Scenario grid(String picture) {
        return new Scenario(ScenarioSpec.on(RailGrid.fromText(picture)));
    }

    /** A scenario with rails from rows of 16-bit cells, as flatland-rl keeps them. */
    public static Scenario grid(int[][] bits) {
        return new Scenario(ScenarioSpec.on(RailGrid.of(bits)));
    }

    /** A maze from a picture of its walls, drawn with {@code + - |} or with {@code #}. Its agents are trains that can also go {@code BACK}. */
    public static Scenario maze(String picture) {
        return new Scenario(ScenarioSpec.on(Walls.parse(picture)));
    }

    /**
     * A random maze, with this share of its inner walls then taken out to make loops.
     */
    public static Scenario maze(int rows, int columns, double loops, long seed) {
        return new Scenario(ScenarioSpec.on(Mazes.generate(rows, columns, loops, seed)));
    }

    /** A group that travels together. Give it {@code .from(station)} and {@code .to(station)}. */
    public static Load passengers(int count) {
        return new Load(TrainKind.PASSENGER, count, "", "", 0, OptionalInt.empty());
    }

    /** A load of goods. Give it {@code .from(station)} and {@code .to(station)}. */
    public static Load goods(double tons) {
        return new Load(TrainKind.FREIGHT, tons, "", "", 0, OptionalInt.empty());
    }

    /**
     * The scenario in a file of ours, of flatland-rl or of its drawing tool. Whatever is doubtful is shown as a warning.
     *
     * @throws FlatlandException if the file cannot be read or holds no scenario
     */
    public static Scenario load(String file) {
        return load(FileNames.path(file));
    }

    /**
     * The scenario in a file of ours, of flatland-rl or of its drawing tool. Whatever is doubtful is shown as a warning.
     *
     * @throws FlatlandException if the file cannot be read or holds no scenario
     */
    public static Scenario load(Path file) {
        return Scenario.withWarningsShown(ScenarioFiles.read(file));
    }

    /** An episode that was saved as JSON or as a trajectory of flatland-rl, with all of its history. If it was not over, it can go on. */
    public static Episode loadEpisode(Path file) {
        return loadEpisode(file.toString());
    }

    /**
     * An episode that was saved as JSON or as a trajectory of flatland-rl, with all of its history. If it was not over, it can go on.
     *
     * @throws FlatlandException if the file cannot be read or holds no episode
     */
    public static Episode loadEpisode(String file) {
        if (Files.isDirectory(FileNames.path(file)) || FileNames.endsWith(FileNames.path(file), ".zip")) {
            return loadTrajectory(file, scenario -> scenario);
        }
        return new Episode(new EpisodeRunner(EpisodeJson.read(FileNames.path(file), Notebook::warn)));
    }

    /** A trajectory's folder or zip, run with a change to its scenario for what flatland-rl does not save, such as {@code s -> s.rules(flatland4().braking(0.5))}. */
    public static Episode loadTrajectory(String folderOrZip, UnaryOperator<Scenario> change) {
        return replay(folderOrZip, Optional.empty(), change);
    }

    /**
     * The episode with an ID in a trajectory that holds several, run with a change to its scenario for what flatland-rl does not save.
     *
     * @throws FlatlandException if the trajectory cannot be read or has no such episode
     */
    public static Episode loadTrajectory(String folderOrZip, String episodeId, UnaryOperator<Scenario> change) {
        return replay(folderOrZip, Optional.of(episodeId), change);
    }

    private static Episode replay(String folderOrZip, Optional<String> episodeId, UnaryOperator<Scenario> change) {
        Replay replay = Replay.of(FileNames.path(folderOrZip), episodeId, spec -> change.apply(new Scenario(spec))
                .inside());
        Notebook.warn(replay.warnings());
        return new Episode(new EpisodeRunner(replay.simulation()));
    }

    /** The railway of a line, from a CSV file with the columns {@code "station"} and {@code "km"}, and optionally {@code "platforms"}, {@code "tracks"} and {@code "crossovers"}. It gets a clock that suits it, and that starts at a time such as {@code "05:30"}.
     * @since 1.1 */
    public static Scenario loadLine(String csvFile, String start) {
        return Scenario.withWarningsShown(
                Lines.of(LineRows.read(FileNames.path(csvFile), LineRows.COLUMNS), Optional.empty(), start));
    }

    /** The railway of a line, from a CSV file with the columns {@code "station"} and {@code "km"}, and optionally {@code "platforms"}, {@code "tracks"} and {@code "crossovers"}. Its cells have the length that the clock gives them.
     * @since 1.1 */
    public static Scenario loadLine(String csvFile, ScenarioClock clock) {
        return Scenario.withWarningsShown(
                Lines.of(LineRows.read(FileNames.path(csvFile), LineRows.COLUMNS), Optional.of(clock), ""));
    }

    /** The railway of a line, from a table with the columns {@code "station"} and {@code "km"}, and optionally {@code "platforms"}, {@code "tracks"} and {@code "crossovers"}. It gets a clock that suits it, and that starts at a time such as {@code "05:30"}.
     * @since 1.1 */
    public static Scenario line(Table stations, String start) {
        return Scenario.withWarningsShown(Lines.of(
                new LineRows(visitor -> RailFrames.visit(stations, LineRows.COLUMNS, visitor)),
                Optional.empty(),
                start));
    }

    /** The railway of a line, from a table with the columns {@code "station"} and {@code "km"}, and optionally {@code "platforms"}, {@code "tracks"} and {@code "crossovers"}. Its cells have the length that the clock gives them.
     * @since 1.1 */
    public static Scenario line(Table stations, ScenarioClock clock) {
        return Scenario.withWarningsShown(Lines.of(
                new LineRows(visitor -> RailFrames.visit(stations, LineRows.COLUMNS, visitor)),
                Optional.of(clock),
                ""));
    }

    /** The trains of a GTFS feed on a date such as {@code "2017-07-25"}, on an assumed track layout. Give ids or names of routes to take only those.
     * @since 1.1 */
    public static Scenario loadGtfs(String zipOrFolder, String date, String... routes) {
        return gtfs(zipOrFolder).on(date, routes).scenario();
    }

    /** A GTFS feed in a zip or a folder, to look at its routes or to overrule the track layout of a day.
     * @since 1.1 */
    public static GtfsFeed gtfs(String zipOrFolder) {
        return new GtfsFeed(new Feed(FileNames.path(zipOrFolder)));
    }

    /** A log of real incidents from a CSV file, which may be gzipped.
     * @since 1.1 */
    public static IncidentLog incidents(String csvFile) {
        return new IncidentLog(LogQuery.of(AnyTable.read(FileNames.path(csvFile))));
    }

    /** A log of real incidents from a table.
     * @since 1.1 */
    public static IncidentLog incidents(Table log) {
        return new IncidentLog(LogQuery.of(AnyTable.of(
                log.columnNames(), visitor -> RailFrames.visit(log, TableColumns.needing(List.of()), visitor))));
    }

    /** The bundled fits to the durations of Dutch disruptions in 2023, with a row for each cause. The data are those of Rijden de Treinen.
     * @since 1.1 */
    public static Table repairTimes() {
        return PublishedFits.table();
    }

    /** The bundled fit to the durations of Dutch disruptions with a cause such as {@code "broken down train"}, for {@code lasting(...)}.
     * @since 1.1 */
    public static RepairTimes repairTimes(String cause) {
        return PublishedFits.of(cause);
    }

    /** The rules of flatland-rl 3.0.15. */
    public static Rules flatland3() {
        return Rules.flatland3();
    }

    /** The rules of flatland-rl 4.2.6, to which {@code .acceleration(...)} and {@code .braking(...)} can be added. */
    public static Rules flatland4() {
        return Rules.flatland4();
    }

    /** The rules of flatland-rl 4.3.0, in which a wanted halt is no collision. {@code .acceleration(...)} and {@code .braking(...)} can be added. */
    public static Rules flatland43() {
        return Rules.flatland43();
    }

    /** Sends the trains to fetch the wagons and to drop each on its target. Like {@link #allStops()} it has no regard for other traffic.
     * @since 1.1 */
    public static Policy pickUpAndDeliver() {
        return Policies.pickUpAndDeliver();
    }

    /** The policy that sends each train the shortest way through its stops and halts there, with no regard for the others. */
    public static Policy allStops() {
        return Policies.allStops();
    }

    /**
     * A bundled scenario, such as "passing-loop". {@link #datasets()} lists them.
     *
     * @throws FlatlandException if none has that name
     */
    public static Scenario dataset(String name) {
        return new Scenario(Datasets.open(name));
    }

    /** The bundled scenarios. */
    public static Table datasets() {
        return RailFrames.datasets();
    }

    /** A generator of networks with at most so many cities. */
    public static Generator cities(int atMost) {
        return new Generator(new Recipe().with(recipe -> recipe.cities = new CitySettings(atMost, false, false, 2, 2)));
    }

    /**
     * A generator with the settings of one of the Flatland 3 challenge's tests, from 0 to 14.
     *
     * @throws FlatlandException for any other number
     */
    public static Generator challenge(int test) {
        return new Generator(Datasets.challenge(test));
    }

    /** A generator that lays its rails with your own lambda. */
    public static Generator generator(RailGenerator rails) {
        return new Generator(new Recipe()).rails(rails);
    }

    /** A scenario for each row of a CSV table of generator settings. */
    public static List<Scenario> generateAll(String settingsFile) {
        return SettingsTable.read(FileNames.path(settingsFile)).generate(Notebook::warn).stream()
                .map(Scenario::new)
                .toList();
    }

    /** The 30 tiles, with their kinds, rotations and bits. */
    public static Picture tileGallery() {
        return new Picture(TileGallery::new);
    }

    /** A clock for {@link Scenario#clock(ScenarioClock)}: the time at step 0, the length of a step and that of a cell, as in {@code clock("06:00", "30 s", 1)}.
     * @since 1.1 */
    public static ScenarioClock clock(String start, String step, double cellKilometres) {
        return ScenarioClock.of(start, step, cellKilometres);
    }

    /** The cell in this row and column, counted from 0 in the north-west. */
    public static Cell at(int row, int col) {
        return new Cell(row, col);
    }

    /** A train that is called after its number. Give it {@code .from(...)} and {@code .to(...)}, and spawn it. */
    public static Train train() {
        return Train.unnamed();
    }

    /** A wagon, such as {@code wagon("Coal").from(1, 4).to(1, 20)}. It has a speed of 0, and waits beside the track until a train picks it up.
     * @since 1.1 */
    public static Train wagon(String name) {
        return Train.named(name).tons(0).asWagon();
    }

    /** A train with a name. Give it {@code .from(...)} and {@code .to(...)}, and spawn it. */
    public static Train train(String name) {
        return Train.named(name);
    }

    /**
     * Random malfunctions that strike each train on average once in so many steps.
     *
     * @throws FlatlandException for a value such as 0.005, which looks like a rate
     */
    public static Malfunctions every(double meanIntervalInSteps) {
        return Malfunctions.every(meanIntervalInSteps);
    }

    /** Malfunctions at a mean interval of time in service, as in {@code every("40 h").lasting("5 min", "20 min")}. The scenario must have a clock.
     * @since 1.1 */
    public static Malfunctions every(String meanInterval) {
        return Malfunctions.every(meanInterval);
    }

    /** So many malfunctions on an average day among all of a scenario's trains, or so many failures in 24 hours of all its track. The scenario must have a clock.
     * @since 1.1 */
    public static Malfunctions perDay(double count) {
        return Malfunctions.perDay(count);
    }

    /**
     * Random malfunctions at a rate per train and step, such as 0.005.
     *
     * @throws FlatlandException for a value such as 200, which looks like an interval
     */
    public static Malfunctions atRate(double perTrainAndStep) {
        return Malfunctions.atRate(perTrainAndStep);
    }

    /** A named cause with a rate and durations, to which factors can be added, as in {@code cause("doors", every("30 h").lasting("2 min")).during("07:00", "09:00", 3)}.
     * @since 1.1 */
    public static MalfunctionCause cause(String name, Malfunctions rateAndDurations) {
        return new MalfunctionCause(new CauseModel(name, rateAndDurations, List.of(), 1));
    }

    /**
     * Delays that strike a train in each step that it stands at its start or at one of its stops, as in the ECML 2026 competition:
     * {@code malfunctions(every(540).plus(departureDelays(atRate(0.1).lasting(2, 5))))}.
     */
    public static MalfunctionEffect departureDelays(Malfunctions rateAndDurations) {
        return MalfunctionEffect.of(MalfunctionEffect.Condition.AT_STOP, rateAndDurations);
    }

    /** Malfunctions that strike only trains on the map: {@code malfunctions(whileOnMap(every(50).lasting(2, 5)).atMost(3))}. */
    public static MalfunctionEffect whileOnMap(Malfunctions rateAndDurations) {
        return MalfunctionEffect.of(MalfunctionEffect.Condition.ON_MAP, rateAndDurations);
    }

    /** Just one malfunction: the train with this number stands for so many steps from a step on. Add more with {@code .plus(...)}. */
    public static Malfunctions scripted(int train, int atStep, int forSteps) {
        return Malfunctions.none().plus(train, atStep, forSteps);
    }

    /** Malfunctions that a lambda decides on: {@code byRule((train, step, position, dice) -> duration)}. */
    public static Malfunctions byRule(MalfunctionRule rule) {
        return Malfunctions.byRule(rule);
    }

    /** A study of these scenarios. Give it {@code .policies(...)} and {@code .seeds(n)}, and run it. */
    public static Study study(Scenario... scenarios) {
        return study(List.of(scenarios));
    }

    /** A study of a list of scenarios. */
    public static Study study(List<Scenario> scenarios) {
        return new Study(
                new StudyDesign(scenarios.stream().map(Scenario::inside).toList(), List.of(), List.of(), List.of(0L)));
    }

    /**
     * The study in a study file.
     *
     * @throws FlatlandException if the file cannot be read or holds no study
     */
    public static Study loadStudy(String file) {
        return new Study(StudyJson.read(FileNames.path(file)));
    }

    /** No malfunctions. */
    public static Malfunctions noMalfunctions() {
        return Malfunctions.none();
    }

    /** The policy that tells every train to go forward. */
    public static Policy forward() {
        return Policies.forward();
    }

    /**
     * The policy that picks each action at random, from the episode's seed.
     */
    public static Policy random() {
        return Policies.random();
    }

    /** The policy that sends each train along its shortest route, with no regard for the others. */
    public static Policy shortestPath() {
        return Policies.shortestPath();
    }

    /** The baseline that never deadlocks: a train departs only on a route that no other has booked the other way. */
    public static Policy avoidDeadlocks() {
        return Policies.avoidDeadlocks();
    }

    /** The strong dispatcher: it plans every train's way, serves stops, and plans again after malfunctions. */
    public static Planner planner() {
        return Planner.standard();
    }

    /** The policy in which trains go where the switches lead, and stop at red signals. */
    public static Signalling signalling() {
        return Signalling.automatic();
    }

    /** Saves a signalling layout as .json, and returns the file. */
    public static Path save(Layout layout, String file) {
        return LayoutJson.write(layout, FileNames.path(file));
    }

    /**
     * The signalling layout in a file.
     *
     * @throws FlatlandException if the file cannot be read or holds no layout
     */
    public static Layout loadLayout(String file) {
        return LayoutJson.read(FileNames.path(file));
    }

    /** A policy from a lambda that is asked about each train that has not arrived: {@code perTrain((train, now) -> FORWARD)}. */
    public static Policy perTrain(TrainRule rule) {
        return Policies.perTrain(rule);
    }

    /**
     * A policy from a lambda that is given each train that has not arrived and its observation: {@code perTrain(tree(1), (train, tree) -> FORWARD)}.
     */
    public static <T> Policy perTrain(Observation<T> observation, BiFunction<TrainStatus, T, Action> rule) {
        return perTrain((train, now) -> rule.apply(train, observation.of(now, train.number())));
    }

    /** A policy from a lambda that decides for all trains at once: {@code allTrains((now, actions) -> actions.setAll(STOP))}. */
    public static Policy allTrains(Dispatcher dispatcher) {
        return Policies.allTrains(dispatcher);
    }

    /** A policy with a memory, which is fresh for each episode and copied for each fork. */
    public static <S> Policy withState(Supplier<S> fresh, UnaryOperator<S> copy, Function<S, Policy> policy) {
        return Policies.withState(fresh, copy, policy);
    }

    /** A policy under a name, by which it appears in tables. */
    public static Policy named(String name, Policy policy) {
        return Policies.withName(name, policy);
    }

    /** A policy of your own that a study can send to Spark's workers, which each make it from the recipe: {@code portable(() -> perTrain(...))}. */
    public static Policy portable(PolicyRecipe recipe) {
        return Policies.portable(recipe);
    }

    /** A policy in which trains revise their intentions in rounds, such as {@code negotiate(Protocol.giveWay())}. */
    public static Negotiation negotiate(Protocol protocol) {
        return Negotiation.of(protocol);
    }

    /** The tree of the track ahead, as far as so many choices. Add {@code .predicting(30)} to find conflicts. */
    public static TreeObservation tree(int depth) {
        return new TreeObservation(depth, Optional.empty(), false);
    }

    /** The view of the whole map. */
    public static GlobalObservation globalView() {
        return new GlobalObservation(false);
    }

    /** A field of view with the train in its middle. */
    public static LocalObservation localView(int rows, int columns) {
        return new LocalObservation(rows, columns, new Cell(rows / 2, columns / 2), false, false);
    }

    /** The diagram that a tree shows as, to save it. */
    public static Picture picture(Tree tree) {
        return new Picture(() -> new TreeDiagram(tree));
    }

    /** The picture that a view shows as, to save it. */
    public static Picture picture(GridView view) {
        return new Picture(() -> new ViewDrawing(view));
    }

    /** The map that a layout shows as, to save it. */
    public static MapView picture(Layout layout) {
        return SignalLayer.map(layout);
    }

    /** A tree as a table, with a row per node. */
    public static Table table(Tree tree) {
        return ObservationFrames.of(tree);
    }

    /** A view as a table, with a row per rail cell. */
    public static Table table(GridView view) {
        return ObservationFrames.of(view);
    }

    /** The seven states of a train and the changes between them. */
    public static Picture stateDiagram() {
        return new Picture(() -> new StateDiagram(null));
    }

    /** One line from a table to a chart: {@code plot(table).by("state").histogram("stepsLate")}. */
    public static Plot plot(Table table) {
        return Plot.of(table);
    }

    /**
     * Saves a table as CSV, in which no text becomes a spreadsheet formula, and returns the file.
     *
     * @throws FlatlandException unless the name ends in .csv, or if the file cannot be written
     */
    public static Path save(Table table, String file) {
        Path path = FileNames.path(file);
        FileNames.ending(path, "a table", ".csv");
        return CsvFiles.write(table, path);
    }

    /**
     * Saves any XChart chart as .svg, .png or .pdf, and returns the file.
     *
     * @throws FlatlandException for another ending, or if the file cannot be written
     */
    public static Path save(Chart<?, ?> chart, String file) {
        return new Picture(() -> new ChartDrawing(chart)).save(file);
    }

    /**
     * Episodes, scenarios, maps and charts next to each other, as one picture that shows inline and can be saved. Four or more go into rows.
     *
     * <pre>{@code
     * var line = dataset("single-track");
     * sideBySide(line.run(planner()).plotStates(), line.run(shortestPath()).plotStates())
     * }</pre>
     *
     * @throws org.flatland4j.base.FlatlandException for something that is no still picture, or for more than 12
     */
    public static Picture sideBySide(Object first, Object second, Object... more) {
        return SideBySide.of(
                Stream.concat(Stream.of(first, second), Arrays.stream(more)).toList());
    }

    /**
     * A control with the result of a lambda below it, which is called again whenever the control moves. The lambda may return anything
     * that a cell can show, or a list of such things. What it prints shows too, and so does an error, after which the control still works.
     *
     * <pre>{@code
     * var day = dataset("single-track");
     * interact(slider("steps", 1, 60), n -> day.breakDown(0, 11, n).run(planner()).plotDelays())
     * }</pre>
     *
     * @since 1.1
     */
    public static <A> Interaction interact(Control<A> control, Function<A, ? extends @Nullable Object> show) {
        return new Interaction(List.of(control), at -> show.apply(control.at(at.get(0))));
    }

    /**
     * Two controls with the result of a lambda below them, which is called again whenever one moves.
     *
     * @throws FlatlandException if they have the same name
     * @since 1.1
     */
    public static <A, B> Interaction interact(
            Control<A> first, Control<B> second, BiFunction<A, B, ? extends @Nullable Object> show) {
        return new Interaction(List.of(first, second), at -> show.apply(first.at(at.get(0)), second.at(at.get(1))));
    }

    /**
     * Three controls with the result of a lambda below them, which is called again whenever one moves.
     *
     * @throws FlatlandException if two have the same name
     * @since 1.1
     */
    public static <A, B, C> Interaction interact(
            Control<A> first, Control<B> second, Control<C> third, Interaction.OfThree<A, B, C> show) {
        return new Interaction(
                List.of(first, second, third),
                at -> show.apply(first.at(at.get(0)), second.at(at.get(1)), third.at(at.get(2))));
    }

    /**
     * Four controls with the result of a lambda below them, which is called again whenever one moves.
     *
     * @throws FlatlandException if two have the same name
     * @since 1.1
     */
    public static <A, B, C, D> Interaction interact(
            Control<A> first,
            Control<B> second,
            Control<C> third,
            Control<D> fourth,
            Interaction.OfFour<A, B, C, D> show) {
        return new Interaction(
                List.of(first, second, third, fourth),
                at -> show.apply(first.at(at.get(0)), second.at(at.get(1)), third.at(at.get(2)), fourth.at(at.get(3))));
    }

    /**
     * A slider of the whole numbers from one to another, both included, for {@link #interact}.
     *
     * @throws FlatlandException unless the first is the lower
     * @since 1.1
     */
    public static Control<Integer> slider(String name, int min, int max) {
        return slider(name, min, max, 1);
    }

    /**
     * A slider of whole numbers that go up by a step, for {@link #interact}. Both ends are among them.
     *
     * @throws FlatlandException unless the first is the lower, and the step is above 0
     * @since 1.1
     */
    public static Control<Integer> slider(String name, int min, int max, int step) {
        return new Control<>(ControlSpec.slider(name, min, max, step, BigDecimal::intValueExact));
    }

    /**
     * A slider of decimal numbers from one to another, in 100 to 250 round steps, for {@link #interact}.
     *
     * @throws FlatlandException unless both are finite, and the first is the lower
     * @since 1.1
     */
    public static Control<Double> slider(String name, double min, double max) {
        return new Control<>(ControlSpec.slider(name, min, max));
    }

    /**
     * A slider of decimal numbers that go up by a step, for {@link #interact}. Both ends are among them.
     *
     * @throws FlatlandException unless both are finite, the first is the lower, and the step is above 0
     * @since 1.1
     */
    public static Control<Double> slider(String name, double min, double max, double step) {
        return new Control<>(ControlSpec.slider(name, min, max, step, BigDecimal::doubleValue));
    }

    /**
     * A menu of any values, for {@link #interact}: {@code choice("policy", planner(), avoidDeadlocks())}. Each goes by its name or its text.
     *
     * @since 1.1
     */
    @SafeVarargs
    public static <T> Control<T> choice(String name, T first, T second, T... more) {
        List<T> options = new ArrayList<>(Arrays.asList(first, second));
        for (T option : more) {
            options.add(option);
        }
        return choice(name, options);
    }

    /**
     * A menu of the values in a collection, for {@link #interact}. Each goes by its name or its text.
     *
     * @throws FlatlandException for none, or for more than 1,000
     * @since 1.1
     */
    public static <T> Control<T> choice(String name, Collection<T> options) {
        return new Control<>(
                ControlSpec.choice(name, options.stream().map(Control::labelOf).toList(), new ArrayList<>(options)));
    }

    /**
     * A checkbox, for {@link #interact}. The lambda gets whether it is ticked.
     *
     * @since 1.1
     */
    public static Control<Boolean> checkbox(String name) {
        return new Control<>(ControlSpec.checkbox(name));
    }

    /**
     * A button, for {@link #interact}. The lambda gets how often it has been clicked, which makes a good seed.
     *
     * @since 1.1
     */
    public static Control<Integer> button(String name) {
        return new Control<>(ControlSpec.button(name));
    }

    /**
     * Lists the functions with which everything begins, each with its description, and gives an example.
     *
     * @throws FlatlandException on a Java runtime that has no compiler
     * @since 1.1
     */
    public static Displayable help() {
        return Help.about(Flatland.class);
    }

    /**
     * Shows what can be done with an object or a class: its methods with their descriptions, and an example. For a text it shows the methods of that name, or else those that mention it.
     *
     * <pre>{@code
     * help(train("IC 1"))
     * }</pre>
     *
     * @throws FlatlandException for null, for a text that nothing mentions, or on a Java runtime that has no compiler
     * @since 1.1
     */
    public static Displayable help(Object topic) {
        return Help.about(topic);
    }

    /**
     * An exercise with a name, whose answer is of some type. Give it {@code .require(...)}, and then let it {@code .check(answer)}.
     *
     * <pre>{@code
     * exercise("States", Integer.class).require("A train has so many states.", count -> count == 7).hint("See stateDiagram().").check(5)
     * }</pre>
     *
     * @throws FlatlandException if the name is empty or has several lines
     * @since 1.1
     */
    public static <T> Exercise<T> exercise(String name, Class<T> answerType) {
        return new Exercise<>(name);
    }
}
