package org.flatland4j.io.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.generate.internal.Recipe;
import org.flatland4j.io.internal.codec.InputFiles;
import org.flatland4j.io.internal.codec.TextDecoder;
import org.flatland4j.io.internal.csv.SettingsTable;
import org.flatland4j.io.internal.csv.TextTable;
import org.flatland4j.scenario.internal.ScenarioSpec;

/** The scenarios and settings of datasets/, which the jar carries so that they open from any folder. */
public final class Datasets {
    private Datasets() {}

    /** Each scenario's name and what it is good for. */
    public static Map<String, String> descriptions() {
        Map<String, String> descriptions = new LinkedHashMap<>();
        return read("index.csv", in -> {
            TextTable.parse(
                    TextDecoder.read(in),
                    List.of("name", "description"),
                    row -> descriptions.put(row.text("name"), row.text("description")));
            return descriptions;
        });
    }

    /** The scenario with this name. */
    public static ScenarioSpec open(String name) {
        Set<String> names = descriptions().keySet();
        if (!names.contains(name)) {
            throw new FlatlandException("There is no dataset " + Text.quote(name) + ".", Text.suggest(name, names));
        }
        return read(name + ".json", ScenarioFiles::read);
    }

    /** The settings of one of the Flatland 3 challenge's tests. */
    public static Recipe challenge(int test) {
        List<Recipe> tests = read("challenge-sizes.csv", SettingsTable::read).recipes();
        if (test < 0 || test >= tests.size()) {
            throw new FlatlandException(
                    "The challenge has no test " + test + ".", "Choose one from 0 to " + (tests.size() - 1) + ".");
        }
        return tests.get(test);
    }

    /** The text of a bundled file. */
    public static String text(String file) {
        return read(file, TextDecoder::read);
    }

    private static <T> T read(String file, InputFiles.Parser<T> parser) {
        return InputFiles.read(
                file,
                () -> Objects.requireNonNull(
                        Datasets.class.getResourceAsStream("/org/flatland4j/datasets/" + file), file),
                parser);
    }
}
