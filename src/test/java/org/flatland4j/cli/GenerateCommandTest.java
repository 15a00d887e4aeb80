package org.flatland4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.load;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GenerateCommandTest {
    @ParameterizedTest
    @CsvSource({"0, 0", "200, 0.005"})
    void anIntervalGivesItsRateAndZeroGivesNone(int interval, double rate, @TempDir Path folder) {
        Path out = folder.resolve("s.json");
        MainTest.Result result = MainTest.run(
                "generate",
                "--width=30",
                "--height=30",
                "--cities=2",
                "--trains=2",
                "--malfunction-interval=" + interval,
                "--out=" + out);
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(load(out.toString()).malfunctions().rate()).isEqualTo(rate);
    }
}
