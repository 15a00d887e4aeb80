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
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.io.internal.codec.InputFiles;
import org.flatland4j.io.internal.codec.TextDecoder;

/** A text file that grows line by line, and that a killed process leaves with at most its last line torn. Only one process can have it open. */
public final class Journal implements AutoCloseable {
    private static final int MAX_LINE_BYTES = 4_000_000;

    /** Takes the lines of a journal. */
    public interface Reader {
        /** Takes a line, numbered from 1, which may lack its end. Returns whether new lines are to come after it. */
        boolean keeps(String line, int number, boolean ended);
    }

    private final Path file;
    private final FileChannel channel;
    private long keptBytes;
    private boolean keptIsEnded = true;
    private Charset charset = StandardCharsets.UTF_8;
    private String lineEnd = "\n";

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

    /** Visits the lines that are there. New lines get their encoding and their line end, whatever saved them. */
    public void read(Reader reader) {
        try {
            InputStream in = new BufferedInputStream(Channels.newInputStream(channel));
            Charset found = TextDecoder.charsetOf(InputFiles.peek(in, 4));
            byte[] feed = "\n".getBytes(found);
            byte[] loadSimulation = "\r".getBytes(found);
            byte[] unit = new byte[feed.length];
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            long position = 0;
            for (int number = 1; ; ) {
                int count = in.readNBytes(unit, 0, unit.length);
                position += count;
                String end = count < unit.length
                        ? ""
                        : Arrays.equals(unit, feed) ? "\n" : Arrays.equals(unit, loadSimulation) ? "\r" : "";
                if (end.isEmpty() && count == unit.length) {
                    line.write(unit, 0, count);
                    requireShort(line, number);
                    continue;
                }
                if (end.equals("\r") && Arrays.equals(InputFiles.peek(in, feed.length), feed)) {
                    position += in.readNBytes(feed.length).length;
                    end = "\r\n";
                }
                String text = line.toString(found).replace("\uFEFF", "").replace("\u001a", "");
                if (reader.keeps(text, number++, !end.isEmpty())) {
                    keptIsEnded = !end.isEmpty();
                    lineEnd = keptIsEnded && keptBytes == 0 ? end : lineEnd;
                    keptBytes = keptIsEnded ? position : position - count;
                    charset = found;
                }
                if (end.isEmpty()) {
                    return;
                }
                line.reset();
            }
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private void requireShort(ByteArrayOutputStream line, int number) {
        if (line.size() > MAX_LINE_BYTES) {
            throw new FlatlandException(
                    "Line " + number + " of " + file + " is too long for a study's file, which was left as it is.",
                    "Choose another file.");
        }
    }

    /** Gives the last line that was kept its end, if it lacks one. */
    public void endLine() {
        if (!keptIsEnded) {
            append("");
            keptIsEnded = true;
        }
    }

    /** Adds a line after the last one that was kept. */
    public void append(String line) {
        try {
            ByteBuffer bytes = charset.encode(line + lineEnd);
            channel.truncate(keptBytes);
            while (bytes.hasRemaining()) {
                keptBytes += channel.write(bytes, keptBytes);
            }
        } catch (IOException e) {
            throw failed(e);
        }
    }

    /** The values in a line of CSV. */
    public static List<String> values(String line, char separator) {
        CsvParserSettings settings = new CsvParserSettings();
        settings.getFormat().setDelimiter(separator);
        settings.setCommentProcessingEnabled(false);
        settings.setReadInputOnSeparateThread(false);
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
