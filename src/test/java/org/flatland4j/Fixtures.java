package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.train;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.flatland4j.analysis.internal.frames.CsvFiles;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.render.Displayable;
import org.flatland4j.scenario.Train;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.EpisodeRunner;
import tech.tablesaw.api.Table;

/** Scenarios and folders that several tests use. */
public final class Fixtures {
    public static final boolean FULL = Boolean.getBoolean("fullSweeps");

    private Fixtures() {}

    /** How many seeded cases a property test takes: a sample, or twenty times as many in the long sweeps. */
    public static IntStream seeds(int sample) {
        return IntStream.range(0, FULL ? sample * 20 : sample);
    }

    /** Something in the folder of outside test files, without which the test is skipped. */
    public static Path shared(String name) {
        String folder = System.getenv("FLATLAND4J_TEST_FILES");
        assumeTrue(folder != null, "FLATLAND4J_TEST_FILES is not set");
        Path path = Path.of(folder, name);
        assumeTrue(Files.exists(path), () -> path + " is absent");
        return path;
    }

    public static List<Path> files(Path folder, String ending) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Scenario scenario(ScenarioSpec spec) {
        return new Scenario(spec);
    }

    public static Scenario line(int length) {
        return grid(1, length).track(at(0, 0), at(0, length - 1));
    }

    /** A line in row 1, with a siding in row 0 from column 3 to column 8. */
    public static Scenario loop() {
        return grid(3, 12).track(at(1, 0), at(1, 11)).track(at(1, 2), at(1, 3), at(0, 3), at(0, 8), at(1, 8), at(1, 9));
    }

    /** A tangle of valid track: seeded strokes, of which those that make no tile are left out. */
    public static RailGrid tangle(Random dice, int side) {
        RailGrid rails = RailGrid.empty(side, side)
                .withTrack(List.of(at(0, 0), at(0, side - 1), at(side - 1, side - 1), at(side - 1, 0), at(0, 0)));
        for (int stroke = 0; stroke < side * 12; stroke++) {
            List<Cell> corners = new ArrayList<>(List.of(at(dice.nextInt(side), dice.nextInt(side))));
            for (int leg = 0; leg < 3; leg++) {
                Cell last = corners.get(leg);
                corners.add(
                        (leg + stroke) % 2 == 0
                                ? at(last.row(), dice.nextInt(side))
                                : at(dice.nextInt(side), last.col()));
            }
            try {
                RailGrid more = rails.withTrack(corners);
                rails = more.railCells() < side * side * 0.75 ? more : rails;
            } catch (FlatlandException noTile) {
                assertThat(noTile.fix()).isNotBlank();
            }
        }
        return rails;
    }

    /** Trains of mixed speeds on a tangle, with frequent malfunctions. Some cannot reach their target. */
    public static Scenario crowd(int seed, int side, int trains) {
        Random dice = new Random(seed);
        RailGrid rails = tangle(dice, side);
        List<Cell> cells = IntStream.range(0, side * side)
                .mapToObj(i -> at(i / side, i % side))
                .filter(rails::hasTrack)
                .collect(Collectors.toCollection(ArrayList::new));
        List<Train> fleet = new ArrayList<>();
        for (int i = 0; i < trains; i++) {
            Collections.shuffle(cells, dice);
            fleet.add(train().from(cells.get(0))
                    .to(cells.get(1))
                    .speed(1.0 / (1 + dice.nextInt(3)))
                    .departAt(dice.nextInt(12)));
        }
        return scenario(ScenarioSpec.on(rails).plusUncheckedTrains(fleet))
                .malfunctions(every(30).lasting(0, 4))
                .maxSteps(150)
                .seed(seed);
    }

    /** A table's whole content, to compare. */
    public static String content(Table table) {
        return CsvFiles.header(table)
                + IntStream.range(0, table.rowCount())
                        .mapToObj(row -> CsvFiles.line(table, row))
                        .collect(Collectors.joining());
    }

    public static EpisodeRunner runner(Episode episode) {
        return episode.runner();
    }

    /** The data that the script of a player or an explorer gets. */
    public static JsonNode scene(Displayable view) {
        String packed = view.html().split("data-packed=\"", -1)[1].split("\"", -1)[0];
        try (InputStream in =
                new GZIPInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(packed)))) {
            return new ObjectMapper().readTree(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
