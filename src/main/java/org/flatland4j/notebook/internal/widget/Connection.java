package org.flatland4j.notebook.internal.widget;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.io.internal.json.Json;
import org.flatland4j.io.internal.json.PackedJson;
import org.flatland4j.render.internal.web.Scripts;
import org.jspecify.annotations.Nullable;

/** One display of a widget: the channel to the pages that show it, and the still picture that stands for it elsewhere. */
final class Connection implements Comms.Listener {
    private static final int MAX_CHARACTERS = 1_000_000;

    /** What a page is told. Only the view that asked takes it in. */
    private record Reply(
            String to,
            @Nullable Object data,
            @Nullable String error,
            @Nullable String progress,
            @Nullable Set<String> warnings) {}

    final Widget widget;
    private final Widgets widgets;
    private final String id;
    private final String stillName;
    private final String stillDisplay;
    private long stillRevision;

    Connection(Widgets widgets, Widget widget, String id, String stillName, String stillDisplay) {
        this.widgets = widgets;
        this.widget = widget;
        this.id = id;
        this.stillName = stillName;
        this.stillDisplay = stillDisplay;
        stillRevision = widget.revision();
    }

    /** The state of the page's model, which never changes: all else goes in messages. */
    static Map<String, String> state(Widget widget, String stillName) {
        return Map.of(
                "_model_module",
                "anywidget",
                "_model_module_version",
                Widgets.ANYWIDGET_VERSIONS,
                "_model_name",
                "AnyModel",
                "_view_module",
                "anywidget",
                "_view_module_version",
                Widgets.ANYWIDGET_VERSIONS,
                "_view_name",
                "AnyView",
                "_anywidget_id",
                "flatland4j/" + widget.module(),
                "_esm",
                Scripts.esModule(widget.module()),
                "styles",
                Scripts.styles(widget.styleSheets()),
                "still",
                stillName);
    }

    Map<String, String> state() {
        return state(widget, stillName);
    }

    @Override
    public void receive(String json) {
        String view = "";
        try {
            if (json.length() > MAX_CHARACTERS) {
                throw new FlatlandException(
                        "The page sent " + Text.count(json.length(), "character") + ".",
                        "The limit is " + Text.grouped(MAX_CHARACTERS) + ".");
            }
            Value message = Json.parse(json);
            if (message.get("method").asText().equals("request_state")) {
                widgets.send(id, Map.of("method", "update", "buffer_paths", List.of(), "state", state()));
            } else if (message.get("method").asText().equals("custom")) {
                view = message.get("content").get("view").asText();
                serve(view, message.get("content").get("request"));
            }
        } catch (Throwable failure) {
            // An error that left this method would end the kernel's thread.
            tell(new Reply(view, null, Failures.text(failure), null, null));
        }
    }

    private void serve(String view, Value request) throws ExecutionException, InterruptedException {
        String wish = request.get("do").asText();
        if (wish.equals("close")) {
            widgets.close(id);
            return;
        }
        long before = widget.revision();
        Audience audience = new Audience(bar -> tell(new Reply(view, null, null, bar.html(), null)));
        try {
            Object data = widgets.run(
                    () -> audience.watch(() -> wish.equals("still") ? refreshStill() : widget.answer(request)));
            tell(new Reply(view, data, null, null, audience.warnings()));
        } finally {
            if (widget.revision() != before) {
                widgets.changed(widget, view);
            }
        }
    }

    /** Brings the still picture up to date, and gives the revision that it shows. */
    long refreshStill() {
        long now = widget.revision();
        if (now != stillRevision) {
            widgets.redisplay(stillDisplay, Still.of(widget, stillName));
            stillRevision = now;
        }
        return now;
    }

    /** Asks all views but one to look again. */
    void announceChange(String byView) {
        tell(Map.of("changedBy", byView));
    }

    private void tell(Object content) {
        // As one text, it passes through the kernel and the server without being taken apart.
        widgets.send(id, Map.of("method", "custom", "content", Map.of("json", PackedJson.plain(content))));
    }

    @Override
    public void closed() {
        widgets.forget(id);
    }
}
