package org.flatland4j.notebook.internal.widget;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.flatland4j.io.internal.json.PackedJson;
import org.flatland4j.render.Displayable;

/** The widgets that are open in one kernel, as models of the front-end package anywidget. */
public final class Widgets {
    /** The type of the output that shows a widget. */
    public static final String MIME_TYPE = "application/vnd.jupyter.widget-view+json";

    /** The page has one version of anywidget, and the little that we use of it is the same in all of these. */
    static final String ANYWIDGET_VERSIONS = ">=0.9.0";

    /** A page that has no anywidget never closes a widget, so the oldest is closed past this number. */
    private static final int MOST_OPEN = 50;

    private static final long NANOS_OF_ATTENTION = TimeUnit.MINUTES.toNanos(5);

    private final Comms comms;
    private final Worker worker;
    private final Function<Object, String> display;
    private final Map<String, Connection> open = new LinkedHashMap<>();
    private volatile long lastRequest;

    /** The function shows a value under the running cell, and gives the id by which it can be replaced. */
    public Widgets(Comms comms, Worker worker, Function<Object, String> display) {
        this.comms = comms;
        this.worker = worker;
        this.display = display;
        // A page that was reloaded asks here for all models.
        comms.accept(
                "jupyter.widget.control",
                id -> json ->
                        send(id, Map.of("method", "update_states", "buffer_paths", List.of(), "states", states())));
    }

    /** Displays a widget's still picture, opens its channel, and gives the data of the output that is to show it. */
    public synchronized Map<String, Object> show(Widget widget) {
        if (open.size() >= MOST_OPEN) {
            close(open.keySet().iterator().next());
        }
        String stillName = "flatland-" + UUID.randomUUID();
        String stillDisplay = display.apply(Still.of(widget, stillName));
        String model = comms.open("jupyter.widget", PackedJson.plain(Connection.state(widget, stillName)), id -> {
            Connection connection = new Connection(this, widget, id, stillName, stillDisplay);
            open.put(id, connection);
            return connection;
        });
        return Map.of("version_major", 2, "version_minor", 0, "model_id", model);
    }

    /** Closes all displays of a widget, which leaves their still pictures as it is now. */
    public void close(Widget widget) {
        displaysOf(widget).forEach((id, connection) -> {
            connection.refreshStill();
            close(id);
        });
    }

    void close(String id) {
        comms.close(id);
    }

    synchronized void forget(String id) {
        Connection gone = open.remove(id);
        if (gone != null && displaysOf(gone.widget).isEmpty()) {
            gone.widget.release();
        }
    }

    /** Tells a widget's other views that one of them has changed it. */
    void changed(Widget widget, String byView) {
        displaysOf(widget).values().forEach(connection -> connection.announceChange(byView));
    }

    <T> T run(Callable<T> work) throws ExecutionException, InterruptedException {
        lastRequest = System.nanoTime();
        worker.pollQuicklyWhile(() -> System.nanoTime() - lastRequest < NANOS_OF_ATTENTION);
        return worker.run(work);
    }

    void send(String id, Object message) {
        // A thread that is marked as interrupted cannot send to the notebook.
        boolean interrupted = Thread.interrupted();
        comms.send(id, PackedJson.plain(message));
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    void redisplay(String displayId, Displayable still) {
        comms.redisplay(displayId, still);
    }

    private synchronized Map<String, Connection> displaysOf(Widget widget) {
        Map<String, Connection> displays = new LinkedHashMap<>(open);
        displays.values().removeIf(connection -> !connection.widget.equals(widget));
        return displays;
    }

    private synchronized Map<String, Object> states() {
        Map<String, Object> states = new LinkedHashMap<>();
        open.forEach((id, connection) -> states.put(
                id,
                Map.of(
                        "model_name",
                        "AnyModel",
                        "model_module",
                        "anywidget",
                        "model_module_version",
                        ANYWIDGET_VERSIONS,
                        "state",
                        connection.state())));
        return states;
    }
}
