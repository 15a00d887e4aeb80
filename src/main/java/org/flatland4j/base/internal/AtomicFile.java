package org.flatland4j.base.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;

/** Writes a file so that a reader, or a crash, sees either all of the old content or all of the new. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Produces a file's bytes. */
    public interface Content {
        /** Writes everything to the stream. */
        void writeTo(OutputStream out) throws IOException;
    }

    /** Writes text as UTF-8, and returns the file. */
    public static Path write(Path file, String text) {
        return write(file, out -> out.write(text.getBytes(UTF_8)));
    }

    /** Writes the content, making missing folders, and returns the file. */
    public static Path write(Path file, Content content) {
        if (Files.isDirectory(file)) {
            throw new FlatlandException("Cannot write " + file + ": it is a folder.", "Give the name of a file.");
        }
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                // A pipe or device must be written to, not replaced.
                stream(file, content);
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
            }
            return file;
        } catch (IOException e) {
            throw new FlatlandException(
                    "Cannot write " + file + " (" + e + ").",
                    "Choose a folder that you may write to and that has room.",
                    e);
        }
    }

    /** Makes a new folder with these files, all at once. */
    public static Path writeFolder(Path folder, Map<String, Content> files) {
        Path draft = folder.toAbsolutePath().resolveSibling("." + UUID.randomUUID() + ".tmp");
        try {
            try {
                files.forEach((name, content) -> write(draft.resolve(name), content));
                // This replaces an empty folder, and fails on any other.
                if (Files.isDirectory(folder)) {
                    Files.delete(folder);
                }
                Files.move(draft, folder);
                return folder;
            } finally {
                try (Stream<Path> left = Files.exists(draft) ? Files.walk(draft) : Stream.empty()) {
                    for (Path file : left.sorted(Comparator.reverseOrder()).toList()) {
                        Files.delete(file);
                    }
                }
            }
        } catch (IOException e) {
            throw new FlatlandException(
                    "Cannot make the folder " + folder + " (" + e + ").",
                    "Choose a name that is free, in a folder that you may write to.",
                    e);
        }
    }

    private static void replace(Path target, Content content) throws IOException {
        Files.createDirectories(Objects.requireNonNull(target.getParent()));
        // Not Files.createTempFile, whose result only its owner could read.
        Path draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
        try {
            stream(draft, content);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void stream(Path file, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
            content.writeTo(out);
        }
    }
}
