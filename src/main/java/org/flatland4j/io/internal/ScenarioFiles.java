package org.flatland4j.io.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.AtomicFile;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.InputFiles;
import org.flatland4j.io.internal.codec.MessagePackDecoder;
import org.flatland4j.io.internal.codec.NpyDecoder;
import org.flatland4j.io.internal.codec.PickleDecoder;
import org.flatland4j.io.internal.codec.TextDecoder;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.io.internal.flatlandrl.DrawingToolReader;
import org.flatland4j.io.internal.flatlandrl.EnvironmentFinder;
import org.flatland4j.io.internal.flatlandrl.EnvironmentReader;
import org.flatland4j.io.internal.flatlandrl.ExportLosses;
import org.flatland4j.io.internal.flatlandrl.FlatlandRlReader;
import org.flatland4j.io.internal.flatlandrl.FlatlandRlWriter;
import org.flatland4j.io.internal.gtfs.Feed;
import org.flatland4j.io.internal.json.ExperimentJson;
import org.flatland4j.io.internal.json.Format;
import org.flatland4j.io.internal.json.Json;
import org.flatland4j.io.internal.json.ScenarioJson;
import org.flatland4j.io.internal.json.SettingsJson;
import org.flatland4j.scenario.internal.ScenarioSpec;

/** Opens and saves scenarios. When opening, the content tells the format, whatever the file is called. */
public final class ScenarioFiles {
    private static final int HEAD_BYTES = 1024;

    private ScenarioFiles() {}

    /** The scenario in a file or, if there is no such file, the bundled one of that name. */
    public static ScenarioSpec read(Path file) {
        if (!Files.isRegularFile(file) && Datasets.descriptions().containsKey(file.toString())) {
            return Datasets.open(file.toString());
        }
        if (Feed.isAt(file)) {
            throw new FlatlandException(
                    file + " is a GTFS feed, which has many days.",
                    "Choose one, with loadGtfs(feed, \"2017-07-25\") or convert FEED OUT.json --date 2017-07-25.");
        }
        ScenarioSpec spec = InputFiles.read(file, ScenarioFiles::read);
        return spec.name().isEmpty()
                ? spec.withName(file.getFileName().toString().replaceFirst("(?i)\\.\\w+(\\.gz)?$", ""))
                : spec;
    }

    /** The scenario in a stream of any format. */
    public static ScenarioSpec read(InputStream in) throws IOException {
        boolean pickle = beginsWithPickle(in);
        ScenarioSpec spec = scenarioOf(decode(in));
        return pickle && beginsWithPickle(in)
                ? spec.plusWarning("The file holds several pickles, one after the other. Only the first is read.")
                : spec;
    }

    private static boolean beginsWithPickle(InputStream in) throws IOException {
        byte[] head = InputFiles.peek(in, HEAD_BYTES);
        return head.length > 0 && PickleDecoder.startsWith(head);
    }

    private static ScenarioSpec scenarioOf(Value content) {
        Optional<EnvironmentFinder.Found> environment = EnvironmentFinder.in(content);
        if (environment.isPresent()) {
            return EnvironmentReader.read(environment.get());
        }
        if (Format.EXPERIMENT.describes(content)) {
            return ExperimentJson.read(content);
        }
        if (Format.EPISODE.describes(content)) {
            return ScenarioJson.read(Format.EPISODE
                    .open(content, content.keys().toArray(String[]::new))
                    .get("scenario"));
        }
        if (content.isObject()
                && (content.get("format").isPresent()
                        || content.get("trains").isPresent()
                        || content.get("version").isPresent())) {
            return ScenarioJson.read(content);
        }
        if (!content.isObject() || !content.get("grid").isPresent()) {
            throw new FlatlandException(
                    "It holds no grid, so it is no scenario.",
                    "Save one with scenario.save(\"name.json\"), or in Python with RailEnvPersister.save(env, \"name.pkl\").");
        }
        return DrawingToolReader.describes(content) ? DrawingToolReader.read(content) : FlatlandRlReader.read(content);
    }

    /** The content of a stream as inert values, whichever encoding it has. */
    public static Value decode(InputStream in) throws IOException {
        byte[] head = InputFiles.peek(in, HEAD_BYTES);
        if (head.length == 0) {
            throw new FlatlandException("It is empty.", "Copy or save it again.");
        }
        if (NpyDecoder.startsWith(head)) {
            return NpyDecoder.decode(in);
        }
        if (PickleDecoder.startsWith(head)) {
            return PickleDecoder.decode(in);
        }
        if (MessagePackDecoder.startsWith(head[0] & 0xff)) {
            return MessagePackDecoder.decode(in);
        }
        String text = new String(head, TextDecoder.charsetOf(head))
                .replace("\uFEFF", "")
                .strip();
        if (text.isEmpty() || "{[/".indexOf(text.charAt(0)) >= 0) {
            return Json.decode(in);
        }
        throw new FlatlandException(
                "It is no JSON, pickle, MessagePack or NumPy file: it begins with "
                        + Text.quote(text.replaceAll("\\p{Cntrl}", " ")) + ".",
                advice(text));
    }

    private static String advice(String beginning) {
        if (beginning.startsWith("version https://git-lfs")) {
            return "It only points to the real file: fetch that with git lfs pull.";
        }
        if (beginning.matches("(?s)(ccopy_reg|cdill\\._dill|\\(dp0) *[\r\n].*")) {
            return "That is a pickle whose line ends were changed: copy it again, as a binary file.";
        }
        if (beginning.startsWith("<")) {
            return "That is a web page: download the raw file.";
        }
        if (beginning.startsWith("PK\3\4")) {
            return "That is a zip, as an .npz is too: unpack it, or open a trajectory with loadEpisode(file).";
        }
        return "Give a scenario file. A CSV opens with scenario.spawnFrom(file) if it is a timetable, with generateAll(file) if it holds generator settings, and otherwise with Table.read().csv(file).";
    }

    /** Saves a scenario as .json, .json.gz or flatland-rl's .pkl, and returns what the format could not hold. */
    public static List<String> write(ScenarioSpec spec, Path file) {
        if (FileNames.ending(file, "a scenario", ".json", ".json.gz", ".pkl").equals(".pkl")) {
            AtomicFile.write(file, out -> FlatlandRlWriter.write(spec, out));
            return ExportLosses.losses(spec);
        }
        Json.write(ScenarioJson.write(spec), file);
        return SettingsJson.losses(spec);
    }

    /** The scenario files in a folder, by name. */
    public static List<Path> inFolder(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> files = entries.filter(file -> Files.isRegularFile(file)
                            && file.getFileName().toString().matches("(?i)[^.].*\\.(pkl|mpk|json)(\\.gz)?"))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new FlatlandException(
                        "The folder " + folder + " holds no scenarios.", "Give one with .pkl, .mpk or .json files.");
            }
            return files;
        } catch (IOException e) {
            throw new FlatlandException("There is no folder " + folder + " that can be read.", "Check the path.", e);
        }
    }

    /** A hash of all that a scenario's file would hold. */
    public static String fingerprint(ScenarioSpec spec) {
        return Seeds.hash(ScenarioJson.write(spec).toString());
    }

    /** The parts of a scenario that are the user's code, which no file holds. */
    public static List<String> ownCode(ScenarioSpec spec) {
        return SettingsJson.ownCode(spec);
    }

    /** What a scenario's JSON file would hold. */
    public static byte[] toBytes(ScenarioSpec spec) {
        return ScenarioJson.write(spec).toString().getBytes(StandardCharsets.UTF_8);
    }

    /** The opposite of {@link #toBytes}. */
    public static ScenarioSpec fromBytes(byte[] bytes) {
        try {
            return read(new ByteArrayInputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
