package org.flatland4j.io.internal;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.ObjIntConsumer;
import org.flatland4j.base.FlatlandException;

/** A text file that grows line by line, and that a killed process leaves with at most its last line torn. Only one process can have it open. */
public final class Journal implements AutoCloseable {
    private final Path file;
    private final FileChannel channel;
    private long wholeBytes;

    /** Opens or creates the file, and changes nothing in it. */
    public Journal(Path file) {
        this.file = file;
        try {
            channel = FileChannel.open(
                    file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
            if (!lock()) {
                channel.close();
                throw new FlatlandException(
                        "Another study is writing to " + file + ".", "Wait for it, or choose another file.");
            }
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private boolean lock() throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException inThisProcess) {
            return false;
        }
    }

    /** Visits the whole lines that are there, and returns the rest. */
    public String read(ObjIntConsumer<String> visitor) {
        try {
            InputStream in = new BufferedInputStream(Channels.newInputStream(channel));
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            int number = 0;
            for (int next = in.read(); next >= 0 && line.size() < 1_000_000; next = in.read()) {
                line.write(next);
                if (next == '\n') {
                    visitor.accept(
                            line.toString(StandardCharsets.UTF_8)
                                    .replace("\uFEFF", "")
                                    .replaceFirst("\r?\n$", ""),
                            number++);
                    wholeBytes += line.size();
                    line.reset();
                }
            }
            return line.toString(StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw failed(e);
        }
    }

    /** Adds a line after the last whole one. */
    public void append(String line) {
        try {
            ByteBuffer bytes = StandardCharsets.UTF_8.encode(line + "\n");
            channel.truncate(wholeBytes);
            while (bytes.hasRemaining()) {
                wholeBytes += channel.write(bytes, wholeBytes);
            }
        } catch (IOException e) {
            throw failed(e);
        }
    }

    /** The values in a line of CSV. */
    public static List<String> values(String line) {
        CsvParserSettings settings = new CsvParserSettings();
        settings.setNullValue("");
        settings.setEmptyValue("");
        settings.setMaxCharsPerColumn(-1);
        settings.setInputBufferSize(line.length() + 1);
        settings.setMaxColumns(line.length() + 2);
        String[] values = new CsvParser(settings).parseLine(line);
        return values == null ? List.of() : List.of(values);
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private RuntimeException failed(IOException cause) {
        return cause instanceof ClosedByInterruptException
                ? new CancellationException("Interrupted.")
                : new FlatlandException(
                        "The file " + file + " cannot be written (" + cause + ").",
                        "Check that its folder exists and has room.",
                        cause);
    }
}
