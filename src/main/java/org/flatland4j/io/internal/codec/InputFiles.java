package org.flatland4j.io.internal.codec;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Text;

/** Opens files for reading, so that every reader words a missing, unreadable or compressed file in the same way. */
public final class InputFiles {
    private static final int GZIP_MAGIC = 0x1f8b;

    private InputFiles() {}

    /** Makes something of a file's bytes. */
    public interface Parser<T> {
        /** Reads from a stream that supports {@code mark}. */
        T parse(InputStream in) throws IOException;
    }

    /** Parses a file, unpacking it first if it is gzip. Any error gets the file's name in front. */
    public static <T> T read(Path file, Parser<T> parser) {
        if (Files.isDirectory(file)) {
            throw new FlatlandException(file + " is a folder.", "Give the name of a file in it.");
        }
        if (!Files.exists(file)) {
            throw new FlatlandException("There is no file " + file + ".", whereToLook(file));
        }
        return read(file.toString(), () -> Files.newInputStream(file), parser);
    }

    /** Gives a fresh stream. */
    public interface Source {
        /** Opens the stream. */
        InputStream open() throws IOException;
    }

    /** Parses bytes from any source, such as the jar, unpacking them first if they are gzip. Any error names the source. */
    public static <T> T read(String name, Source source, Parser<T> parser) {
        try (InputStream raw = new BufferedInputStream(source.open());
                InputStream in =
                        startsWithGzip(raw) ? new BufferedInputStream(new GZIPInputStream(raw, 1 << 16)) : raw) {
            return parser.parse(in);
        } catch (FlatlandException e) {
            throw e.at(name);
        } catch (EOFException e) {
            throw new FlatlandException(
                    name + " ends too early.", "It is cut off or damaged: copy or save it again.", e);
        } catch (IOException e) {
            Interrupts.check();
            throw new FlatlandException(
                    "Cannot read " + name + " (" + e + ").", "Check that it is whole and that you may read it.", e);
        }
    }

    /** The first bytes, or fewer in a short stream, without consuming them. */
    public static byte[] peek(InputStream in, int count) throws IOException {
        in.mark(count);
        byte[] head = in.readNBytes(count);
        in.reset();
        return head;
    }

    private static boolean startsWithGzip(InputStream in) throws IOException {
        byte[] head = peek(in, 2);
        return head.length == 2 && ByteBuffer.wrap(head).getShort() == GZIP_MAGIC;
    }

    private static String whereToLook(Path file) {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
        try (Stream<Path> siblings = Files.list(folder)) {
            List<String> names = siblings.limit(1000)
                    .map(path -> path.getFileName().toString())
                    .filter(name -> !name.startsWith("."))
                    .sorted()
                    .toList();
            return "It was looked for in " + folder + ". "
                    + alternatives(file.getFileName().toString(), names);
        } catch (IOException e) {
            return "Check the folder, " + folder + ": it does not exist or cannot be read.";
        }
    }

    /** A near name, or else the files with the same ending: the others are unlikely to be of any use. */
    private static String alternatives(String wanted, List<String> names) {
        String ending = ending(wanted);
        List<String> alike = names.stream()
                .filter(name -> !ending.isEmpty() && ending(name).equals(ending))
                .toList();
        return Text.didYouMean(wanted, names)
                .orElseGet(() -> alike.isEmpty()
                        ? "Nothing there is like it: give its full path."
                        : Text.suggest(wanted, alike));
    }

    private static String ending(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot).toLowerCase(Locale.ROOT);
    }
}
