package org.flatland4j.io.internal.trajectory;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flatland4j.io.internal.csv.DecimalMark;
import org.flatland4j.io.internal.csv.TableRow;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Waypoint;

/** The cells of flatland-rl's logs, which hold values as Python prints them. */
public final class LogValues {
    static final String TIME = "env_time";
    static final String TRAIN = "agent_id";
    static final String POSITION = "position";
    static final String REWARD = "reward";

    private static final int MAX_LENGTH = 5000;
    private static final String NUMBER = "[-+]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?";
    private static final Pattern TERM = Pattern.compile("(?<![\\w.])(" + NUMBER + ")(?: ?/ ?(" + NUMBER + "))?");
    private static final Pattern FRACTION = Pattern.compile("Fraction\\((-?\\d+), ?(\\d+)\\)");
    /** What stands round the numbers of a reward: a dictionary's keys, and names of types. */
    private static final Pattern WRAPPING = Pattern.compile(
            "(?:'[^']{0,99}'|\"[^\"]{0,99}\"|<[^<>]{0,99}>|(?<=[{,] ?)[\\w.]{1,99}) ?:|<[^<>]{0,99}>|dtype=[\\w.]+"
                    + "|(?<![\\w.])[A-Za-z][\\w.]*(?=\\()");

    private static final Pattern BRACKETS = Pattern.compile("[\\s,'(){}\\[\\]]*");
    private static final Pattern SCALAR =
            Pattern.compile("(?:(?:np\\.u?int\\d*|array|tensor)\\(\\[?|\\[)(\\d{1,9})]?\\)?");

    private LogValues() {}

    static int time(TableRow row) {
        int time = integer(row, TIME);
        if (time < 0) {
            throw row.wrong(TIME, "0 or more");
        }
        return time;
    }

    /** A whole number, also as np.int64(2). */
    static int integer(TableRow row, String column) {
        Matcher scalar = SCALAR.matcher(row.text(column));
        return scalar.matches() ? Integer.parseInt(scalar.group(1)) : row.integer(column);
    }

    /** Where a train is, unless it is off the map. */
    public static Optional<Waypoint> position(TableRow row) {
        String text = row.text(POSITION);
        if (!row.has(POSITION) || text.matches("(?i)\\W*(none|nan)\\b.*")) {
            return Optional.empty();
        }
        List<Double> parts = terms(text);
        if (parts.size() != 3
                || parts.stream().anyMatch(part -> part != part.intValue())
                || parts.get(2) < 0
                || parts.get(2) > 3) {
            throw row.wrong(POSITION, "empty, or a cell and a heading in whole numbers, such as ((3, 5), 1)");
        }
        return Optional.of(new Waypoint(
                new Cell(parts.get(0).intValue(), parts.get(1).intValue()),
                Heading.of(parts.get(2).intValue())));
    }

    /** A number, a fraction, or the sum of a dictionary or list of them. */
    public static double reward(TableRow row) {
        String text = row.text(REWARD).replace('−', '-');
        if (text.length() > MAX_LENGTH) {
            throw row.wrong(REWARD, "at most " + MAX_LENGTH + " characters long");
        }
        // Python wrote a point, which is therefore a decimal point. Other marks come from a spreadsheet.
        if (text.matches(NUMBER)) {
            return Double.parseDouble(text);
        }
        if (DecimalMark.POINT.read(text).or(() -> DecimalMark.COMMA.read(text)).isPresent()) {
            return row.decimal(REWARD);
        }
        String bare =
                WRAPPING.matcher(FRACTION.matcher(text).replaceAll("($1/$2)")).replaceAll(" ");
        List<Double> terms = terms(bare);
        double sum = terms.stream().mapToDouble(Double::doubleValue).sum();
        boolean isDictionary = text.contains("{");
        if (!BRACKETS.matcher(TERM.matcher(bare).replaceAll("")).matches()
                || !Double.isFinite(sum)
                || (terms.size() != 1 && !isDictionary && !bare.strip().matches("[(\\[].*[)\\]]"))
                || (isDictionary && bare.matches(".*\\d,\\d.*"))) {
            throw row.wrong(REWARD, "a number such as -2.5 or -5/2, or a dictionary of such numbers");
        }
        return sum;
    }

    /** The punctuality reward, which flatland-rl logs together with the number of waypoints, as in "(2, 3)". */
    static double points(TableRow row) {
        String text = row.text(REWARD);
        return text.matches("[(\\[]\\d{1,9}, ?\\d{1,9}[)\\]]") ? terms(text).get(0) : reward(row);
    }

    private static List<Double> terms(String text) {
        return TERM.matcher(text).results().map(LogValues::value).toList();
    }

    private static double value(MatchResult term) {
        return Double.parseDouble(term.group(1)) / (term.group(2) == null ? 1 : Double.parseDouble(term.group(2)));
    }
}
