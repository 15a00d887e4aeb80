package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.Value;

/** The kinds of JSON document that are ours, each with its newest version. */
public enum Format {
    SCENARIO(2, "load(file)"),
    EXPERIMENT(2, "load(file)"),
    STUDY(1, "loadStudy(file)"),
    LAYOUT(1, "loadLayout(file)"),
    EPISODE(2, "loadEpisode(file)");

    private final int version;
    private final String opener;

    Format(int version, String opener) {
        this.version = version;
        this.opener = opener;
    }

    /** A new document of this kind. */
    ObjectNode begin() {
        return Json.object().put("format", id()).put("version", version);
    }

    /** Whether a document says that it is of this kind. */
    public boolean describes(Value document) {
        return document.isObject()
                && document.get("format").isText()
                && document.get("format").asText().equals(id());
    }

    /** Checks the kind, then the version, and only then the keys, which a newer version may have more of. */
    public Value open(Value document, String... keys) {
        if (!describes(document)) {
            throw Arrays.stream(values())
                    .filter(other -> other.describes(document))
                    .findFirst()
                    .map(other -> new FlatlandException(
                            "It is of the format " + other.id() + ", not " + id() + ".",
                            "Open it with " + other.opener + "."))
                    .orElseGet(() -> document.get("format").expected(Text.quote(id())));
        }
        int found = document.get("version").asInt();
        if (found > version) {
            throw new FlatlandException(
                    "It has version " + found + " of its format, and this Flatland4J reads up to version " + version
                            + ".",
                    "Open it with a newer Flatland4J.");
        }
        if (found < 1) {
            throw document.get("version").expected("from 1 to " + version);
        }
        return document.allowing(Stream.concat(Stream.of("format", "version", "$schema"), Arrays.stream(keys))
                .toArray(String[]::new));
    }

    private String id() {
        return "flatland4j-" + Text.words(this);
    }
}
