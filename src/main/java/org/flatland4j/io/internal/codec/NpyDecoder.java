package org.flatland4j.io.internal.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.internal.GridSize;

/** Reads the file of numpy.save, in format versions 1 to 3, as a document whose grid is the array. */
public final class NpyDecoder {
    private static final String MAGIC = "\u0093NUMPY";
    private static final int MAX_HEADER_BYTES = 100_000;
    private static final Pattern SIDE = Pattern.compile("\\d{1,18}");
    private static final Pattern NUMBERS = Pattern.compile("[<>|=]?([iu][248]|f[48])");
    private static final String HOW = "Save the rails with numpy.save(\"name.npy\", env.rail.grid).";

    private NpyDecoder() {}

    /** Whether a file with these first bytes is such a file. */
    public static boolean startsWith(byte[] head) {
        return new String(head, ISO_8859_1).startsWith(MAGIC);
    }

    /** Reads an array of rows and columns as a document with the entry "grid". Pickled content of another shape is returned as it is. */
    public static Value decode(InputStream stream) throws IOException {
        BinaryInput in = new BinaryInput(stream, "NumPy file");
        String header = header(in);
        String type = entry(in, header, "descr", "['\"][^'\"]*|\\[").substring(1);
        boolean columnMajor = entry(in, header, "fortran_order", "True|False").equals("True");
        List<Long> shape = SIDE.matcher(entry(in, header, "shape", "\\([\\d\\s,L]*\\)"))
                .results()
                .map(side -> Long.valueOf(side.group()))
                .toList();
        if (type.matches("\\|?O\\d?")) {
            // NumPy pickles what is no array of numbers, such as a dictionary or a whole environment.
            Value content = PickleDecoder.decode(stream);
            return shape.size() == 2 ? asGrid(content.raw()) : content;
        }
        if (shape.size() != 2) {
            throw new FlatlandException(
                    "Its array has the shape " + Text.shorten(shape.toString(), 60)
                            + ", but a grid has just rows and columns.",
                    HOW);
        }
        if (!NUMBERS.matcher(type).matches()) {
            throw new FlatlandException(
                    "Its array holds " + (type.isEmpty() ? "records" : "the type " + Text.quote(type))
                            + ", but a cell of a grid is a number of 16 bits.",
                    HOW);
        }
        GridSize.require(
                (int) Math.min(shape.get(0), Integer.MAX_VALUE), (int) Math.min(shape.get(1), Integer.MAX_VALUE));
        byte[] cells = in.bytes(shape.get(0) * shape.get(1) * Character.digit(type.charAt(type.length() - 1), 10));
        if (stream.read() >= 0) {
            throw new FlatlandException("It holds more than the one array that its header describes.", HOW);
        }
        // A cell is 16 bits, whether or not the first is called a sign.
        return asGrid(Objects.requireNonNull(NumPy.decode(type.replace("i2", "u2"), shape, cells, columnMajor)));
    }

    private static String header(BinaryInput in) throws IOException {
        in.bytes(MAGIC.length());
        int version = in.unsignedByte();
        in.unsignedByte();
        if (version < 1 || version > 3) {
            throw new FlatlandException("It has NumPy's format version " + version + ", and 1 to 3 are known.", HOW);
        }
        long length = in.littleEndian(version == 1 ? 2 : 4);
        if (length > MAX_HEADER_BYTES) {
            throw in.damaged("its header does not end");
        }
        return new String(in.bytes(length), ISO_8859_1);
    }

    private static String entry(BinaryInput in, String header, String key, String form) {
        Matcher entry = Pattern.compile(key + "['\"]\\s*:\\s*(" + form + ")").matcher(header);
        if (!entry.find()) {
            throw in.damaged("its header has no " + key);
        }
        return entry.group(1);
    }

    private static Value asGrid(Object array) {
        Data.Dict document = new Data.Dict();
        document.put("grid", array);
        return Value.root(document);
    }
}
