package org.flatland4j.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.goods;
import static org.flatland4j.Flatland.passengers;
import static org.flatland4j.Flatland.save;

import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.flatland4j.Fixtures;
import org.flatland4j.Scenario;
import org.flatland4j.base.FlatlandException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class DemandRowsTest extends TableFiles {
    /** A row for each of the values, which have " & " between them. */
    private Table read(String separator, String column, String values) {
        StringBuilder text = new StringBuilder(String.join(separator, "from", "to", column));
        for (String value : values.split(" & ", -1)) {
            text.append('\n').append(String.join(separator, "Aston", "Dale", '"' + value + '"'));
        }
        return LINE.demandFrom(file(text.toString())).demand();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                ", | passengers | 1,000 | 1000",
                "; | passengers | 1.000 | 1000",
                "; | passengers | 1.500 | 1500",
                "\"\t\" | passengers | 1,500 | 1500",
                ", | passengers | 1 000 | 1000",
                ", | passengers | 1\u202f000 | 1000",
                ", | passengers | 1'000 | 1000",
                ", | passengers | 007 | 7",
                ", | passengers | 12.0 | 12",
                ", | passengers | 1.00E+03 | 1000",
                ", | tons | 1,234.5 | 1234.5",
                "; | tons | 1.234,5 | 1234.5",
                "; | tons | 1’234.5 | 1234.5",
                "; | tons | 0,125 | 0.125",
                ", | tons | 1.125 | 1.125",
                ", | tons | 1,500 & 2.5 | 1500",
                ", | tons | 1.500 & 2.5 | 1.5",
                "; | tons | 1,500 & 2,5 | 1.5",
                "; | tons | 1.500 & 2,5 | 1500",
            })
    void aNumberIsReadAsMeant(String separator, String column, String values, double first) {
        assertThat(read(separator, column, values).numberColumn(column).getDouble(0))
                .isEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                ", | tons | 1,500 | its comma could be a thousands mark",
                "; | tons | 1,125 | its comma could be a thousands mark",
                ", | tons | 1.500 | its point could be a thousands mark",
                "; | tons | 1.125 | its point could be a thousands mark",
                ", | tons | 1,500 & 2.5 & 2,5 | its comma could be a thousands mark",
                ", | passengers | 5.000 | its point could be a thousands mark",
                "; | passengers | 2,125 | its comma could be a thousands mark",
                ", | passengers | 2.5 | a whole number",
                ", | passengers | 3000000000 | a whole number up to",
                ", | passengers | 1,00,0 | a whole number",
                ", | passengers | 50% | no unit",
                ", | tons | 20 t | no unit",
                ", | tons | 1/2 | a number",
                ", | tons | 0 | above 0",
                ", | tons | #DIV/0! | a number",
            })
    void aDoubtfulNumberIsRefusedByPlaceAndCause(String separator, String column, String values, String cause) {
        assertThatThrownBy(() -> read(separator, column, values))
                .isInstanceOf(FlatlandException.class)
                .hasMessageContainingAll("Line 2", column + " is \"" + values.split(" & ", -1)[0], cause);
    }

    @Test
    void thousandsOfPassengersSettleThoseOfTons() {
        Table loads = LINE.demandFrom(file("from,to,passengers,tons", "Aston,Dale,\"1,000\",", "Aston,Dale,,\"1,500\""))
                .demand();
        assertThat(loads.intColumn("passengers").get(0)).isEqualTo(1000);
        assertThat(loads.doubleColumn("tons").get(1)).isEqualTo(1500);
    }

    @Test
    void whatALocaleFormatsIsReadRightOrRefusedForItsMark() {
        List<Locale> locales = List.of(Locale.US, Locale.GERMANY, Locale.FRANCE, Locale.forLanguageTag("de-CH"));
        long right = Fixtures.seeds(200)
                .filter(seed -> {
                    Random dice = new Random(seed);
                    Locale locale = locales.get(seed % locales.size());
                    double tons = (1 + dice.nextInt(99_999)) / Math.pow(10, dice.nextInt(4));
                    String text = NumberFormat.getInstance(locale).format(tons);
                    try {
                        Table loads = read(locale.equals(Locale.US) ? "," : ";", "tons", text);
                        assertThat(loads.doubleColumn("tons").get(0)).as(text).isEqualTo(tons);
                        return true;
                    } catch (FlatlandException doubt) {
                        assertThat(text).matches("\\d{1,3}[.,]\\d{3}");
                        assertThat(doubt).hasMessageContaining("thousands mark");
                        return false;
                    }
                })
                .count();
        assertThat(right).isGreaterThan(Fixtures.seeds(200).count() / 2);
    }

    @Test
    void aNumberCutAtItsCommaIsRefused() {
        for (String row : List.of("Aston,Dale,1,000", "Aston,Dale,1,500,", "Aston,Dale,,1,500")) {
            assertThatThrownBy(() -> LINE.demandFrom(file("from,to,passengers,tons", row)))
                    .hasMessageContainingAll("Line 2", "thousands mark");
        }
    }

    @Test
    void ourOwnFramesAndFilesReopenUnchanged() {
        Scenario one = LINE.demand(goods(1.125).from("Aston").to("Dale"));
        Scenario two =
                one.demand(passengers(1000).from("Dale").to("Brook").readyAt(5).dueBy(1500));
        for (Table loads : List.of(one.demand(), two.demand())) {
            String saved = save(loads, folder.resolve("own.csv").toString()).toString();
            for (Scenario again : List.of(LINE.demand(loads), LINE.demandFrom(saved))) {
                assertThat(Fixtures.content(again.demand())).isEqualTo(Fixtures.content(loads));
                assertThat(again.warnings()).isEmpty();
            }
        }
        assertThat(LINE.demand(two.demand().sortDescendingOn("load")).warnings())
                .isEmpty();
    }

    @Test
    void aFrameHasNumbersWhereItsColumnIsTyped() {
        Table ends = Table.create(StringColumn.create("from", "Aston"), StringColumn.create("to", "Dale"));
        for (var tons :
                List.of(DoubleColumn.create("tons", new double[] {1.125}), FloatColumn.create("tons", 1.125f))) {
            assertThat(LINE.demand(ends.copy().addColumns(tons))
                            .demand()
                            .doubleColumn("tons")
                            .get(0))
                    .isEqualTo(1.125);
        }
        assertThatThrownBy(() -> LINE.demand(ends.addColumns(StringColumn.create("tons", "1,500"))))
                .hasMessageContainingAll("Row 0", "comma");
    }

    @Test
    void aZeroInTheOtherColumnIsNoLoad() {
        Table loads = LINE.demandFrom(file("from,to,passengers,tons", "Aston,Dale,3,0", "Aston,Dale,0,2.5"))
                .demand();
        assertThat(loads.intColumn("passengers").asList()).containsExactly(3, null);
        assertThat(loads.doubleColumn("tons").asList()).containsExactly(null, 2.5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "from,to,passengers,tons | Aston,Dale,3,4 | either passengers or tons",
                "from,to,passengers,tons | Aston,Dale,, | passengers is empty and tons is empty",
                "from,to,passengers | ,Dale,3 | from is empty",
                "from,to,passengers | Total,,3 | row of sums",
                "from,to,passengers,ready | Aston,Dale,3,08:15 | clock time",
                "from,to,passengers,due | Aston,Dale,3,0.34375 | due is \"0.34375\"",
                "from,to,passengers,due,dueBy | Aston,Dale,3,50,60 | due is \"50\", but dueBy is \"60\"",
                "from,origin,to,tons | Aston,Brook,Dale,3 | the two columns mean the same",
                "from,to,tons,Tons | Aston,Dale,3,4 | the two columns mean the same",
            })
    void aRowThatCannotBeALoadIsRefused(String header, String row, String cause) {
        assertThatThrownBy(() -> LINE.demandFrom(file(header, row))).hasMessageContainingAll("Line 2", cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "from,to,tons,cargo | Aston,Dale,3,coal | \"cargo\" is not used",
                "from,to,,tons | Aston,Dale,coal,3 | column 3 has no name",
                "load,from,to,tons | coal,Aston,Dale,3 | load is \"coal\", which is not used",
                "from,to,tons,due | Aston,Dale,3,#N/A | a spreadsheet's error",
            })
    void whatIsNotUsedGetsOneWarning(String header, String row, String warning) {
        assertThat(LINE.demandFrom(file(header, row, row)).warnings())
                .singleElement()
                .asString()
                .contains(warning);
    }

    @Test
    void theIndexThatPandasAndRWriteIsNoLoss() {
        for (int first : List.of(0, 1)) {
            assertThat(LINE.demandFrom(file(",from,to,tons", first + ",Aston,Dale,3", (first + 1) + ",Aston,Dale,4"))
                            .warnings())
                    .isEmpty();
        }
    }
}
