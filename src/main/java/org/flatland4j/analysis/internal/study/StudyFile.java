package org.flatland4j.analysis.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.frames.CsvFiles;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.Journal;
import org.flatland4j.io.internal.csv.TableRow;
import org.flatland4j.io.internal.csv.TextTable;
import org.flatland4j.sim.internal.StudyDesign;

/** A study's CSV file, which gets a row as each episode ends. Its last column holds the format's version and hashes of the study, so that only the same study resumes it. */
public final class StudyFile implements AutoCloseable {
    private static final String VERSION = "v1";
    private static final int MAX_LINES_BEFORE_HEADER = 50;
    private static final List<String> PARTS = List.of("format", "scenarios", "settings", "policies", "seeds");

    private final StudyPlan plan;
    private final Path file;
    private final Journal journal;
    private final String mark;
    private final List<String> columns;
    private final List<Outcome> outcomes = new ArrayList<>();
    private final StudyNumbers numbers = new StudyNumbers();
    private List<String> header = List.of();
    private char separator = ',';
    private int markColumn;
    private int linesBeforeHeader;

    /** Opens the file, or creates it. */
    public StudyFile(StudyPlan plan, Path file) {
        FileNames.ending(file, "a study", ".csv");
        this.plan = plan;
        this.file = file;
        mark = VERSION
                + plan.identity().stream()
                        .map(part -> "-" + Seeds.hash(part).substring(0, 8))
                        .collect(Collectors.joining());
        columns = Stream.of(
                        Stream.of("episode", "scenario"),
                        plan.design.factors().stream().map(plan::columnOf),
                        Stream.of("policy", "seed"),
                        plan.columns().stream(),
                        Stream.of("study"))
                .flatMap(part -> part)
                .toList();
        journal = new Journal(file);
    }

    /** The outcomes that the file already has. An editor or a spreadsheet may have saved it since. */
    public List<Outcome> resume() {
        journal.read(this::keeps);
        if (!header.isEmpty()) {
            requireOurColumns();
            journal.endLine();
        } else if (linesBeforeHeader == 0) {
            journal.append(ourHeader());
        } else {
            throw foreign("It has other columns.");
        }
        return outcomes;
    }

    private boolean keeps(String line, int number, boolean ended) {
        // A killed process can leave half a letter, and a power cut zeros.
        String text = ended ? line : line.replaceFirst("(?<![\\x00\\uFFFD])[\\x00\\uFFFD]++$", "");
        if (text.matches("[\\s\\h,;|\"]*")) {
            return false;
        }
        if (header.isEmpty()) {
            return (ended || !ourHeader().startsWith(text)) && findHeader(text);
        }
        List<String> values = values(text, separator);
        if (!ended && isTorn(text, values)) {
            return false;
        }
        if (!values.equals(header)) {
            outcomes.add(parse(values, number));
        }
        return true;
    }

    private boolean findHeader(String line) {
        for (char candidate : TextTable.SEPARATORS) {
            List<String> names = values(line, candidate);
            if (plain(names).containsAll(List.of("episode", "study"))) {
                header = names;
                separator = candidate;
                // A setting comes before it, and may have a name that is alike.
                markColumn = plain(names).lastIndexOf("study");
                return true;
            }
        }
        if (++linesBeforeHeader > MAX_LINES_BEFORE_HEADER) {
            throw foreign("It has other columns.");
        }
        return false;
    }

    /** Whether this is the beginning of the next row, and so not something that a user wrote. */
    private boolean isTorn(String line, List<String> values) {
        String start = Integer.toString(outcomes.size()) + separator;
        String last = values.isEmpty() ? "" : values.get(values.size() - 1);
        return (start.startsWith(line) || line.startsWith(start))
                && !last.equals(mark)
                && (values.size() < header.size() || mark.startsWith(last));
    }

    private Outcome parse(List<String> values, int line) {
        String[] theirs = (markColumn < values.size() ? values.get(markColumn) : "").split("-", -1);
        String[] ours = mark.split("-", -1);
        if (theirs.length != ours.length) {
            throw edited("Its line " + line + " is no row of a study.", "Remove that line");
        }
        List<String> other = IntStream.range(0, ours.length)
                .filter(part -> !ours[part].equals(theirs[part]))
                .mapToObj(PARTS::get)
                .toList();
        if (!other.isEmpty()) {
            throw foreign("It differs in its " + String.join(" and ", other) + ".");
        }
        if (outcomes.isEmpty()) {
            requireOurColumns();
        }
        if (values.size() > columns.size()) {
            throw edited("Its line " + line + " has a value after the last column.", "Remove that value");
        }
        int episode = outcomes.size();
        if (episode >= plan.design.episodes() || !values.get(0).matches(episode + "([.,]0+)?")) {
            throw edited(
                    "Its rows have been sorted or removed, from line " + line + " on.",
                    "Sort them by episode and remove those after a gap");
        }
        try {
            return numbers.outcome(
                    plan.columns(), values.subList(markColumn - plan.columns().size(), markColumn), separator);
        } catch (FlatlandException e) {
            throw edited("Its line " + line + " has been edited: " + e.problem(), e.fix());
        }
    }

    private void requireOurColumns() {
        List<String> theirs = plain(header);
        List<String> ours = plain(columns);
        for (int i = 0; i < Math.max(theirs.size(), ours.size()); i++) {
            if (i >= theirs.size() || i >= ours.size() || !theirs.get(i).equals(ours.get(i))) {
                throw edited(
                        "It has other columns: number " + (i + 1) + " is "
                                + (i < header.size() ? Text.quote(header.get(i)) : "missing")
                                + ", where this study has "
                                + (i < columns.size() ? Text.quote(columns.get(i)) : "none") + ".",
                        "Restore the columns");
            }
        }
    }

    private static List<String> plain(List<String> names) {
        return names.stream()
                .map(name -> Text.normal(name).isEmpty() ? TableRow.unguarded(name.strip()) : Text.normal(name))
                .toList();
    }

    /** Spreadsheets add empty cells at the end. */
    private static List<String> values(String line, char separator) {
        List<String> values =
                Journal.values(line, separator).stream().map(String::strip).toList();
        int count = values.size();
        while (count > 0 && values.get(count - 1).isEmpty()) {
            count--;
        }
        return values.subList(0, count);
    }

    private String ourHeader() {
        return line(columns.stream().map(CsvFiles::text));
    }

    /** Adds the next episode's row. */
    public void append(int episode, Outcome outcome) {
        StudyDesign design = plan.design;
        int variant = design.variantOf(episode);
        List<String> values = new ArrayList<>(
                List.of(Integer.toString(episode), CsvFiles.text(plan.scenarioNames.get(design.scenarioOf(variant)))));
        for (int factor = 0; factor < design.factors().size(); factor++) {
            Object value = design.factors().get(factor).values().get(design.valueOf(variant, factor));
            values.add(
                    value instanceof Number
                            ? numbers.text(value.toString(), separator)
                            : CsvFiles.text(value.toString()));
        }
        values.addAll(List.of(
                CsvFiles.text(plan.policyNames.get(design.policyOf(episode))),
                Long.toUnsignedString(design.seedOf(episode))));
        outcome.values()
                .subList(0, plan.columns().size() - 1)
                .forEach(value -> values.add(numbers.text(value, separator)));
        values.addAll(List.of(CsvFiles.text(outcome.error()), mark));
        journal.append(line(values.stream()));
    }

    private String line(Stream<String> values) {
        return values.collect(Collectors.joining(String.valueOf(separator))).replaceAll("[\r\n]", " ");
    }

    private FlatlandException foreign(String why) {
        return new FlatlandException(
                "The file " + file + " is not from this study, and was left as it is. " + why,
                "Choose another file, or delete this one to start afresh.");
    }

    private FlatlandException edited(String why, String fix) {
        return new FlatlandException(
                "The file " + file + " cannot be resumed, and was left as it is. " + why,
                fix + ", or choose another file to start afresh.");
    }

    @Override
    public void close() {
        journal.close();
    }
}
