package org.flatland4j.analysis.internal.study;

import static org.flatland4j.io.internal.csv.DecimalMark.COMMA;
import static org.flatland4j.io.internal.csv.DecimalMark.POINT;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.csv.DecimalMark;
import org.flatland4j.io.internal.csv.TableRow;

/** The numbers of a study's file, which a spreadsheet may have saved with decimal commas. */
final class StudyNumbers {
    /** An outcome begins with so many counts. */
    private static final int COUNTS = 6;

    private Optional<DecimalMark> proven = Optional.empty();

    /** The outcome in the cells of one row, of which the last is the error. */
    Outcome outcome(List<String> columns, List<String> cells, char separator) {
        int last = cells.size() - 1;
        proven = cells.subList(0, last).stream()
                .flatMap(cell -> DecimalMark.provenBy(cell).stream())
                .findFirst()
                .or(() -> proven);
        List<String> plain = new ArrayList<>();
        for (int i = 0; i < last; i++) {
            String cell = cells.get(i);
            boolean isCount = i < COUNTS;
            String column = columns.get(i);
            // Only a failed episode lacks the counts or the reward, which follows them.
            boolean isMissing =
                    cell.matches("|NaN|NA") && !(i <= COUNTS && cells.get(last).isEmpty());
            plain.add(
                    isMissing
                            ? ""
                            : number(cell, isCount, separator)
                                    .orElseThrow(() -> new FlatlandException(
                                            column + " is " + (cell.isEmpty() ? "empty" : Text.quote(cell)) + ".",
                                            "Write the number with no thousands mark or other text")));
        }
        plain.add(TableRow.unguarded(cells.get(last)));
        return Outcome.parse(plain);
    }

    private Optional<String> number(String cell, boolean isCount, char separator) {
        if (!isCount && cell.matches("-?Infinity")) {
            return Optional.of(cell);
        }
        Optional<DecimalMark> doubtful = DecimalMark.doubtfulIn(cell);
        // We write decimal points, and a spreadsheet that puts semicolons between values writes decimal commas.
        Optional<DecimalMark> mark = doubtful.isEmpty()
                ? DecimalMark.provenBy(cell).or(() -> Optional.of(POINT))
                : proven.or(() -> doubtful.filter(it -> it == (separator == ';' ? COMMA : POINT)));
        Optional<BigDecimal> number = mark.flatMap(it -> it.read(cell));
        return isCount
                ? number.filter(count -> count.doubleValue() == count.intValue())
                        .map(count -> Integer.toString(count.intValue()))
                // A BigDecimal has no -0.0.
                : number.map(value -> value.signum() == 0 && cell.startsWith("-") ? "-0.0" : value.toString());
    }

    /** A number as the file's other rows have it. */
    String text(String number, char separator) {
        if (proven.orElse(POINT) == POINT || !number.contains(".")) {
            return number;
        }
        return separator == ',' ? '"' + number.replace('.', ',') + '"' : number.replace('.', ',');
    }
}
