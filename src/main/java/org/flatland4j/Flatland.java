package org.flatland4j;

import java.nio.file.Path;
import org.flatland4j.analysis.internal.CsvFiles;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.dispatch.Policies;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.notebook.Notebook;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.render.Picture;
import org.flatland4j.render.internal.ChartDrawing;
import org.flatland4j.render.internal.StateDiagram;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.ScenarioSpec;
import org.flatland4j.scenario.Train;
import org.flatland4j.sim.Policy;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/** Where every sentence of the DSL begins. Cells are always (row, column). */
public final class Flatland {
    static {
        // For people who add the jar to a kernel of their own.
        Notebook.install();
    }

    private Flatland() {}

    /** A scenario with an empty grid, to draw track on. */
    public static Scenario grid(int rows, int columns) {
        return new Scenario(ScenarioSpec.on(RailGrid.empty(rows, columns)));
    }

    /** A scenario that was saved in a file. Whatever is doubtful in it is shown as a warning. */
    public static Scenario load(String file) {
        return load(FileNames.path(file));
    }

    /** A scenario that was saved in a file. Whatever is doubtful in it is shown as a warning. */
    public static Scenario load(Path file) {
        ScenarioSpec spec = ScenarioFiles.read(file);
        Notebook.warn(spec.warnings());
        return new Scenario(spec);
    }

    /** The cell in this row and column, counted from 0 in the north-west. */
    public static Cell at(int row, int col) {
        return new Cell(row, col);
    }

    /** A train that is called after its number. Give it {@code .from(...)} and {@code .to(...)}, and spawn it. */
    public static Train train() {
        return Train.unnamed();
    }

    /** A train with a name. Give it {@code .from(...)} and {@code .to(...)}, and spawn it. */
    public static Train train(String name) {
        return Train.named(name);
    }

    /** Malfunctions that strike each train about once in so many steps. */
    public static Malfunctions every(double meanIntervalInSteps) {
        return Malfunctions.every(meanIntervalInSteps);
    }

    /** Malfunctions at a rate per train and step, such as 0.005. */
    public static Malfunctions atRate(double perTrainAndStep) {
        return Malfunctions.atRate(perTrainAndStep);
    }

    /** No malfunctions. */
    public static Malfunctions noMalfunctions() {
        return Malfunctions.none();
    }

    /** The policy that tells every train to go forward. */
    public static Policy forward() {
        return Policies.forward();
    }

    /** The policy that picks each action by chance, from the episode's seed. */
    public static Policy random() {
        return Policies.random();
    }

    /** The policy that sends each train along its shortest route, with no regard for the others. */
    public static Policy shortestPath() {
        return Policies.shortestPath();
    }

    /** The seven states of a train and the changes between them. */
    public static Picture stateDiagram() {
        return new Picture(() -> new StateDiagram(null));
    }

    /** Saves a table as CSV, in which no text becomes a spreadsheet formula, and returns the file. */
    public static Path save(Table table, String file) {
        Path path = FileNames.path(file);
        FileNames.ending(path, "a table", ".csv");
        return CsvFiles.write(table, path);
    }

    /** Saves any XChart chart as .svg or .png, and returns the file. */
    public static Path save(Chart<?, ?> chart, String file) {
        return new Picture(() -> new ChartDrawing(chart)).save(file);
    }
}
