package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** A flat JSON object on one line, as the command line prints it. */
public final class JsonLine {
    private final ObjectNode object = JsonNodeFactory.instance.objectNode();

    /** An empty object. */
    public JsonLine() {}

    /** Adds a number. A whole one has no decimal point, and NaN is null. */
    public JsonLine put(String key, double value) {
        if (!Double.isFinite(value)) {
            object.putNull(key);
        } else if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            object.put(key, (long) value);
        } else {
            object.put(key, value);
        }
        return this;
    }

    /** Adds text. */
    public JsonLine put(String key, String value) {
        object.put(key, value);
        return this;
    }

    @Override
    public String toString() {
        return object.toString();
    }
}
