package org.flatland4j.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.challenge;
import static org.flatland4j.Flatland.generateAll;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.loadStudy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.flatland4j.Fixtures;
import org.flatland4j.Scenario;
import org.flatland4j.io.internal.csv.SettingsTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class SettingsTableTest extends TableFiles {
    private static final String SIZES = "trains;width;height;cities;";

    private Scenario generate(String header, String cells) {
        return generateAll(file(SIZES + header, "8;30;30;2;" + cells)).get(0);
    }

    private List<String> warnings(String... lines) {
        List<String> warnings = new ArrayList<>();
        SettingsTable.read(Path.of(file(lines))).generate(warnings::addAll);
        return warnings;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0 | 0", "0,0 | 0", "inf | 0", "None | 0", "2.000 | 0.0005", "2 000 | 0.0005", "2,5 | 0.4"})
    void anIntervalGivesItsRate(String interval, double rate) {
        assertThat(generate("malfunction_interval", interval).malfunctions().rate())
                .isEqualTo(rate);
    }

    @Test
    void anIntervalOfZeroMeansNoneInAStudyAndAnExperiment() throws IOException {
        Path study = Files.writeString(folder.resolve("study.json"), """
                {"format": "flatland4j-study", "version": 1, "scenarios": ["single-track"],
                 "vary": {"interval": [0, 5]}, "policies": ["forward"], "seeds": 1}""");
        Table episodes = loadStudy(study.toString()).run().episodes();
        assertThat(episodes.intColumn("malfunctions").get(0)).isZero();
        assertThat(episodes.intColumn("malfunctions").get(1)).isPositive();
        Scenario experiment = load(file("""
                {"format": "flatland4j-experiment", "version": 1, "dataset": "small-country",
                 "malfunctions": {"interval": 0}}"""));
        assertThat(experiment.malfunctions().rate()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"{1,0: 0,75; 0,5: 0,25}", "{1,0: 0,75, 0,5: 0,25}", "1: 75%, 1/2: 25%", "{'1.': 3, '.5': 1}"})
    void speedsAreReadInEachSpelling(String speeds) {
        assertThat(Fixtures.content(generate("speed_ratios", '"' + speeds + '"').timetable()))
                .isEqualTo(Fixtures.content(
                        generate("speed_ratios", "{1.0: 0.75, 0.5: 0.25}").timetable()))
                .contains(",0.5,", ",1.0,");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "malfunction_interval | 0.005 | not their rate",
                "malfunction_interval | -1 | 0 for none",
                "malfunction_interval | 5% | no unit",
                "malfunction_interval;malfunction_duration_min | 100;0:20 | clock time",
                "speed_ratios | {1,0:0,75,0,5:0,25} | speeds with their shares",
                "speed_ratios | 0.5 | speeds with their shares",
                "grid_mode | 2 | true or false",
                "grid_mode | 0.1 | true or false",
                "seed | 1.5 | not a whole number",
                "seed | 8,40864E+18 | spreadsheet has rounded",
                "seed;random_seed | 1;2 | the two columns mean the same",
                "n_agents | 9 | the two columns mean the same",
                "max_rails_between_cities | 1-2 | a whole number",
                "max_rail_pairs_in_city | 1,5 | a whole number",
                "name | Total | row of sums",
            })
    void aCellThatCannotBeUsedIsRefusedByPlaceAndCause(String header, String cells, String cause) {
        assertThatThrownBy(() -> generate(header, cells)).hasMessageContainingAll("Line 2", cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "malfunction_duration_min | 20 | malfunction_interval is missing",
                "malfunction_rate | 0.1 | \"malfunction_rate\" is not used",
                "seed | 8408636472040690000 | looks rounded",
                "n_envs_run | 5 | each row gives one scenario",
            })
    void whatIsNotUsedOrDoubtfulGetsOneWarning(String header, String cell, String warning) {
        assertThat(warnings(SIZES + header, "2;30;30;2;" + cell, "2;30;30;2;" + cell))
                .singleElement()
                .asString()
                .contains(warning);
    }

    @Test
    void aLastRowOfSumsWithNoLabelIsReported() {
        assertThat(warnings(SIZES, "2;30;30;2", "3;30;30;2", "5;60;60;4")).anyMatch(text -> text.contains("sums"));
    }

    @Test
    void flatlandRlsTableWarnsOnceThatTheMapsAreOthers() {
        assertThat(warnings(
                        "test_id,env_id,n_agents,x_dim,y_dim,n_cities,n_envs_run,seed",
                        "Test_00,Level_0,7,30,30,2,2,42",
                        "Test_00,Level_1,7,30,30,2,2,43"))
                .singleElement()
                .asString()
                .contains("not the official maps", ".pkl");
        assertThat(warnings(SIZES + "seed", "2;30;30;2;1")).isEmpty();
        assertThat(challenge(0).generate().warnings()).isEmpty();
    }

    @Test
    void onlyScenariosWithFewerCitiesAreCountedAsSuch() {
        assertThat(warnings(SIZES, "2;30;30;2", "2;30;30;9"))
                .singleElement()
                .asString()
                .startsWith("In 1 of 2 scenarios fewer cities");
    }
}
