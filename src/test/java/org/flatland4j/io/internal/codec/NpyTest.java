package org.flatland4j.io.internal.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.flatland4j.Fixtures;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NpyTest {
    private static ScenarioSpec read(int version, String type, boolean fortran, String shape, byte[] cells) {
        String header = "{'descr': " + type + ", 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': "
                + shape + ", }   \n";
        ByteBuffer file =
                ByteBuffer.allocate(12 + header.length() + cells.length).order(ByteOrder.LITTLE_ENDIAN);
        file.put("\u0093NUMPY".getBytes(ISO_8859_1)).putShort((short) version).putShort((short) header.length());
        file.put(new byte[version == 1 ? 0 : 2])
                .put(header.getBytes(ISO_8859_1))
                .put(cells);
        byte[] bytes = Arrays.copyOf(file.array(), file.position());
        return InputFiles.read("file", () -> new ByteArrayInputStream(bytes), ScenarioFiles::read);
    }

    @ParameterizedTest
    @ValueSource(strings = {"grid.npy", "grid-objects.npy"})
    void whatNumPySavedOpens(String name) {
        ScenarioSpec spec = ScenarioFiles.read(Path.of("src/test/resources/samples", name));
        assertThat(spec.rails().toText()).isEqualTo(".┌─╴\n╶┘..");
        assertThat(spec.trains()).isEmpty();
        assertThat(spec.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"u2", "i2", "u4", "i4", "u8", "i8", "f4", "f8"})
    void everyTypeOrderAndVersionGivesTheSameGrid(String type) {
        Fixtures.seeds(12).forEach(seed -> {
            int[][] grid = Arrays.copyOf(Fixtures.tangle(new Random(seed), 7).toMatrix(), 5);
            for (boolean fortran : List.of(false, true)) {
                ByteBuffer cells = ByteBuffer.allocate(35 * Character.digit(type.charAt(1), 10))
                        .order(seed % 2 == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
                for (int i = 0; i < 35; i++) {
                    int cell = fortran ? grid[i % 5][i / 5] : grid[i / 7][i % 7];
                    switch (type) {
                        case "u2", "i2" -> cells.putShort((short) cell);
                        case "u4", "i4" -> cells.putInt(cell);
                        case "f4" -> cells.putFloat((float) cell);
                        case "f8" -> cells.putDouble(cell);
                        default -> cells.putLong(cell);
                    }
                }
                String described = (seed % 2 == 0 ? "'<" : "'>") + type + "'";
                assertThat(read(1 + seed % 3, described, fortran, "(5, 7)", cells.array())
                                .rails()
                                .toMatrix())
                        .isDeepEqualTo(grid);
            }
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "1; '<u2'; (6,); 12; shape [6]",
                "1; '<u2'; (); 2; shape []",
                "1; '<f8'; (2, 3, 16); 768; shape [2, 3, 16]",
                "1; '<u2'; (0, 3); 0; 0 rows",
                "1; '<u2'; (100000, 100000); 0; 4096",
                "1; '<u2'; (2, 10000000003); 12; 4096",
                "1; '|b1'; (2, 3); 6; type \"|b1\"",
                "1; '|u1'; (2, 3); 6; type \"|u1\"",
                "1; '<f2'; (2, 3); 12; type \"<f2\"",
                "1; '<U4'; (2, 3); 96; type \"<U4\"",
                "1; [('a', '<u2')]; (2, 3); 12; records",
                "1; '<u2'; (2, 3); 11; ends too early",
                "1; '<u2'; (2, 3); 13; more than the one array",
                "1; '<i4'; (2, 3); 24; Cell (0, 0)",
                "1; '<f4'; (2, 3); 24; a whole number",
                "1; '<u2'; none; 12; has no shape",
                "4; '<u2'; (2, 3); 12; version 4"
            })
    void whatIsNoGridIsRefusedWithItsCause(int version, String type, String shape, int length, String message) {
        byte[] cells = new byte[length];
        Arrays.fill(cells, (byte) 1);
        assertThatThrownBy(() -> read(version, type, false, shape, cells))
                .isInstanceOf(FlatlandException.class)
                .hasMessageContaining(message);
    }
}
