package org.flatland4j.live;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.flatland4j.base.internal.Facade;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.io.internal.json.Json;
import org.flatland4j.io.internal.json.PackedJson;
import org.flatland4j.notebook.internal.widget.Widget;

/** Stands for the page of a widget: it sends requests as JSON, and reads the answers. */
record Page(Widget widget) {
    static Page of(Facade<Widget> facade) {
        return new Page(Facades.behind(facade));
    }

    /** Single quotes stand for double ones. */
    JsonNode ask(String request) {
        return answer(request.replace('\'', '"'));
    }

    JsonNode ask(Map<String, ?> request) {
        return answer(PackedJson.plain(request));
    }

    private JsonNode answer(String json) {
        try {
            return new ObjectMapper().readTree(PackedJson.plain(widget.answer(Json.parse(json))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
