package org.flatland4j.io.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.AtomicFile;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.BinaryInput;
import org.flatland4j.io.internal.codec.Data;
import org.flatland4j.io.internal.codec.TextDecoder;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.rail.Cell;

/** JSON to and from files. It is read within the same limits as a pickle, and written with one list item to a line. */
public final class Json {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .build();

    private Json() {}

    /** The content of a JSON text. */
    public static Value decode(InputStream in) throws IOException {
        BinaryInput limits = new BinaryInput(in, "JSON");
        try (JsonParser parser = FACTORY.createParser(TextDecoder.read(in))) {
            parser.nextToken();
            Object root = value(parser, limits, 0);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "there is more after its end");
            }
            return Value.root(root);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw new FlatlandException(
                    "The JSON is broken"
                            + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr()) + ": "
                            + Text.shorten(
                                    e.getOriginalMessage()
                                            .replaceAll("(?s) ?\\((start marker|for \\w+ starting).*|\n.*", ""),
                                    200)
                            + ".",
                    "Correct it there, or save it again.",
                    e);
        }
    }

    /** The content of a JSON text that is in memory. */
    public static Value parse(String text) {
        try {
            return decode(new ByteArrayInputStream(text.getBytes(UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Object value(JsonParser parser, BinaryInput limits, int depth) throws IOException {
        if (depth > BinaryInput.MAX_DEPTH) {
            throw limits.tooMuch(BinaryInput.MAX_DEPTH, "levels of nesting");
        }
        limits.countValue();
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Data.Dict entries = limits.counted(new Data.Dict());
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = limits.counted(parser.currentName());
                parser.nextToken();
                entries.put(key, value(parser, limits, depth + 1));
            }
            return entries;
        }
        if (token == JsonToken.START_ARRAY) {
            List<Object> items = limits.counted(new ArrayList<>());
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser, limits, depth + 1));
            }
            return items;
        }
        return switch (token == null ? JsonToken.VALUE_NULL : token) {
            case VALUE_STRING -> limits.counted(parser.getText());
            case VALUE_NUMBER_INT ->
                parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? parser.getBigIntegerValue()
                        : (Object) parser.getLongValue();
            case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> Data.Marker.NULL;
        };
    }

    /** A new, empty object. */
    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** A cell as a row and a column. */
    public static ArrayNode cell(Cell cell) {
        return JsonNodeFactory.instance.arrayNode().add(cell.row()).add(cell.col());
    }

    /** An array with an entry for each item. */
    public static <T> ArrayNode list(Collection<T> items, Function<T, JsonNode> convert) {
        return JsonNodeFactory.instance
                .arrayNode()
                .addAll(items.stream().map(convert).toList());
    }

    /** Writes a document, compressed if the name ends in .gz. */
    public static Path write(ObjectNode document, Path file) {
        byte[] bytes = text(document).getBytes(UTF_8);
        return AtomicFile.write(file, out -> {
            try (OutputStream packed = FileNames.endsWith(file, ".gz") ? new GZIPOutputStream(out) : out) {
                packed.write(bytes);
            }
        });
    }

    /** A document as the text of its file. */
    public static String text(ObjectNode document) {
        return layOut(document, "") + "\n";
    }

    private static String layOut(JsonNode node, String indent) {
        String inner = indent + "  ";
        if (node.has("format")) {
            return node.propertyStream()
                    .map(entry -> inner + '"' + entry.getKey() + "\": " + layOut(entry.getValue(), inner))
                    .collect(Collectors.joining(",\n", "{\n", "\n" + indent + "}"));
        }
        if (node.isArray() && !node.isEmpty()) {
            return node.valueStream()
                    .map(item -> inner + item)
                    .collect(Collectors.joining(",\n", "[\n", "\n" + indent + "]"));
        }
        return node.toString();
    }

    /** A number that is written without a decimal point if it is whole. */
    static JsonNode number(double value) {
        return value == (int) value ? IntNode.valueOf((int) value) : DoubleNode.valueOf(value);
    }
}
