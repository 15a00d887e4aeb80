package org.flatland4j.io.internal.gtfs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.InputFiles;

/** The files of a feed, in a folder or a zip, and maybe in a folder inside that. They are read row by row, and never held whole. */
final class FeedFiles {
    private static final String CALLS = "stop_times.txt";
    private static final int DEEPEST_FOLDER = 3;

    private final Path source;
    private final boolean isZip;
    /** By the name of a file in lower case, its path in the feed. */
    private final Map<String, String> paths = new HashMap<>();

    FeedFiles(Path source) {
        this.source = source;
        isZip = !Files.isDirectory(source);
        List<String> all = list().stream()
                .filter(path -> !path.contains("__MACOSX"))
                .sorted()
                .toList();
        List<String> folders = all.stream()
                .filter(path -> nameOf(path).equals(CALLS))
                .map(FeedFiles::folderOf)
                .toList();
        if (folders.size() != 1) {
            throw folders.isEmpty()
                    ? new FlatlandException(
                            source + " has no " + CALLS + ", so it is no GTFS feed.",
                            all.stream().anyMatch(path -> nameOf(path).endsWith(".zip"))
                                    ? "It holds other zips: unpack it, and give one of those."
                                    : "Give the zip or the folder with a feed's .txt files.")
                    : new FlatlandException(
                            source + " holds several feeds, in "
                                    + Text.list(
                                            folders.stream().map(Text::quote).toList()) + ".",
                            "Unpack it, and give one of those folders.");
        }
        all.stream()
                .filter(path -> folderOf(path).equals(folders.get(0)))
                .forEach(path -> paths.put(nameOf(path), path));
    }

    private List<String> list() {
        if (!Files.exists(source)) {
            InputFiles.read(source, InputStream::read);
        }
        try {
            if (isZip) {
                try (ZipFile zip = openZip()) {
                    return zip.stream().map(ZipEntry::getName).toList();
                }
            }
            try (Stream<Path> files = Files.walk(source, DEEPEST_FOLDER)) {
                return files.filter(Files::isRegularFile)
                        .map(file -> source.relativize(file).toString())
                        .toList();
            }
        } catch (IOException | UncheckedIOException e) {
            throw new FlatlandException(
                    "Cannot read " + source + " as a GTFS feed (" + e.getMessage() + ").",
                    "Give a whole zip, or a folder with the feed's .txt files.",
                    e);
        }
    }

    /** Only the names of the .txt files matter, and those are plain in any code page. */
    private ZipFile openZip() throws IOException {
        return new ZipFile(source.toFile(), StandardCharsets.ISO_8859_1);
    }

    private static String folderOf(String path) {
        return path.substring(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }

    private static String nameOf(String path) {
        return path.substring(folderOf(path).length()).toLowerCase(Locale.ROOT);
    }

    boolean has(String file) {
        return paths.containsKey(file);
    }

    /** Hands over each row of a file that the feed must have. */
    void read(String file, List<String> required, Consumer<FeedRow> visitor) {
        String path = paths.get(file);
        if (path == null) {
            throw new FlatlandException(
                    source + " has no " + file + ".", "A GTFS feed needs that file: download the feed again.");
        }
        InputFiles.Parser<Long> parser = in -> FeedRow.forEach(in, required, visitor);
        if (!isZip) {
            InputFiles.read(source.resolve(path), parser);
            return;
        }
        try (ZipFile zip = openZip()) {
            InputFiles.read(source + ", " + file, () -> zip.getInputStream(zip.getEntry(path)), parser);
        } catch (IOException e) {
            throw new FlatlandException(
                    "Cannot read " + source + " (" + e.getMessage() + ").",
                    "Check that it is whole and that you may read it.",
                    e);
        }
    }

    /** Hands over each row of a file that the feed may lack. */
    void readIfPresent(String file, List<String> required, Consumer<FeedRow> visitor) {
        if (has(file)) {
            read(file, required, visitor);
        }
    }
}
