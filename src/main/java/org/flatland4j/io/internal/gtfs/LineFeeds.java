package org.flatland4j.io.internal.gtfs;

import java.io.IOException;
import java.io.Reader;

/** Text with a line feed for each end of a line. A file that was edited on several systems mixes their kinds. */
final class LineFeeds extends Reader {
    private final Reader text;
    private boolean afterReturn;

    LineFeeds(Reader text) {
        this.text = text;
    }

    @Override
    public int read(char[] letters, int offset, int length) throws IOException {
        int end = offset;
        while (end == offset && length > 0) {
            int count = text.read(letters, offset, length);
            if (count < 0) {
                return -1;
            }
            for (int at = offset; at < offset + count; at++) {
                char letter = letters[at];
                if (letter != '\n' || !afterReturn) {
                    letters[end++] = letter == '\r' ? '\n' : letter;
                }
                afterReturn = letter == '\r';
            }
        }
        return end - offset;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
