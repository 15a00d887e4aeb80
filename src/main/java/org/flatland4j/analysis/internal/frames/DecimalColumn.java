package org.flatland4j.analysis.internal.frames;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.nio.ByteBuffer;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.Locale;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import tech.tablesaw.api.CategoricalColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

/** A column of decimals that Tablesaw can group by, which it cannot with its own. Copies and selections can too. */
final class DecimalColumn extends DoubleColumn implements CategoricalColumn<Double> {
    private static final int ALL_DIGITS = 340;

    private DecimalColumn(String name, DoubleArrayList values) {
        super(name, values);
        // Tablesaw prints a group's value and reads it back, which would make 5 of a German "0,5".
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(Locale.ROOT);
        symbols.setInfinity("Infinity");
        DecimalFormat format = new DecimalFormat("0", symbols);
        format.setMaximumFractionDigits(ALL_DIGITS);
        setPrintFormatter(new ExactFormatter(format));
    }

    static DoubleColumn of(String name, double... values) {
        return new DecimalColumn(name, new DoubleArrayList(values));
    }

    @Override
    public DoubleColumn createCol(String name) {
        return of(name);
    }

    @Override
    public DoubleColumn createCol(String name, int size) {
        double[] missing = new double[size];
        Arrays.fill(missing, Double.NaN);
        return of(name, missing);
    }

    @Override
    public DoubleColumn copy() {
        DoubleColumn copy = emptyCopy();
        ((DecimalColumn) copy).data.addAll(data);
        return copy;
    }

    /** Groups are told apart by these bytes, so 0 and minus 0 must have the same, as must all missing values. */
    @Override
    public byte[] asBytes(int row) {
        if (!(getPrintFormatter() instanceof ExactFormatter) && !isMissing(row) && !printsExactly(row)) {
            throw new FlatlandException(
                    "Grouping by " + Text.quote(name()) + " would change " + getDouble(row)
                            + ", because its print format shows it as " + getString(row) + ".",
                    "Group first, and set the print format on the result.");
        }
        return ByteBuffer.allocate(Double.BYTES)
                .putLong(Double.doubleToLongBits(getDouble(row) + 0.0))
                .array();
    }

    private boolean printsExactly(int row) {
        try {
            return parser().parseDouble(getString(row)) == getDouble(row);
        } catch (NumberFormatException noNumber) {
            return false;
        }
    }

    private static final class ExactFormatter extends NumberColumnFormatter {
        ExactFormatter(DecimalFormat format) {
            super(format);
        }
    }
}
