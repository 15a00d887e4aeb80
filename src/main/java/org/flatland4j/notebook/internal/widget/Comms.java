package org.flatland4j.notebook.internal.widget;

import static org.flatland4j.notebook.internal.widget.KernelCalls.call;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.flatland4j.base.internal.Reflection;

/** Jupyter's channels between a kernel and a page, in JJava or IJava. Their data goes in and out as JSON text. */
public final class Comms {
    /** What happens on one channel. */
    interface Listener {
        /** A message has come from the page. */
        void receive(String json);

        /** Either side has closed the channel. */
        default void closed() {}
    }

    private final Object manager;
    private final Object renderer;
    private final String root;
    private final Class<?> commClass;
    private final Class<?> jsonObject;
    private final Object gson;

    /** Those of a kernel's comm manager. The renderer is the kernel's too. */
    public Comms(Object manager, Object renderer) throws ReflectiveOperationException {
        this.manager = manager;
        this.renderer = renderer;
        Class<?> comm =
                manager.getClass().getMethod("getCommByID", String.class).getReturnType();
        root = comm.getPackageName().replace(".kernel.comm", "");
        commClass = CommClass.define(comm.getClassLoader(), root);
        // JJava's distribution has moved Gson to a package of its own.
        jsonObject = type("messages.comm.CommMsgCommand").getMethod("getData").getReturnType();
        gson = Reflection.create(jsonObject.getClassLoader().loadClass(jsonObject.getPackageName() + ".Gson"));
    }

    /** Opens a channel with a state, in version 2 of the widgets' protocol. The function gets its id, which is also returned. */
    String open(String target, String state, Function<String, Listener> listener) {
        Object factory = factory("CommFactory", listener, opening -> {
            call(call(opening, "getNonNullMetadata"), "put", "version", "2.1.0");
            Object data = call(call(opening, "getContent"), "getData");
            call(data, "add", "state", parse(state));
            call(data, "add", "buffer_paths", call(gson, "toJsonTree", List.of()));
        });
        return call(call(manager, "openComm", target, factory), "getID").toString();
    }

    /** Takes up the channels that a page opens to a target. The function gets the id of each. */
    void accept(String target, Function<String, Listener> listener) {
        call(manager, "registerTarget", target, factory("CommTarget", listener, opening -> {}));
    }

    void send(String id, String json) {
        call(manager, "messageComm", id, parse(json));
    }

    /** Closes a channel that is open. */
    void close(String id) {
        call(call(manager, "getCommByID", id), "close");
    }

    /** Replaces what a cell has displayed. The kernels' own way to do that works only while a cell runs. */
    void redisplay(String displayId, Object value) {
        Object data = call(renderer, "render", value);
        call(data, "setDisplayId", displayId);
        Object update = create("messages.publish.PublishUpdateDisplayData", data);
        Object context = Reflection.read(manager, "context").orElseThrow();
        Object message = create("messages.Message", context, call(update, "getType"), update);
        call(Reflection.read(manager, "iopub").orElseThrow(), "sendMessage", message);
    }

    /** Both of a kernel's interfaces for making a comm take the manager, the id, the target and the opening message. */
    private Object factory(String name, Function<String, Listener> listeners, Consumer<Object> prepare) {
        Class<?> factory = type("kernel.comm." + name);
        return Proxy.newProxyInstance(
                factory.getClassLoader(), new Class<?>[] {factory}, (proxy, method, arguments) -> {
                    if (method.getDeclaringClass() == Object.class) {
                        return method.invoke(this, arguments);
                    }
                    prepare.accept(arguments[3]);
                    Listener listener = listeners.apply(arguments[1].toString());
                    Consumer<Object> onMessage = message -> {
                        // Otherwise an answer would count as output of the last cell that ran.
                        call(manager, "setMessageContext", message);
                        Object content = call(message, "getContent");
                        listener.receive(
                                Reflection.read(content, "data").orElse("{}").toString());
                    };
                    Consumer<Object> onClose = message -> listener.closed();
                    return Reflection.create(commClass, manager, arguments[1], arguments[2], onMessage, onClose);
                });
    }

    private Object parse(String json) {
        return call(gson, "fromJson", json, jsonObject);
    }

    private Class<?> type(String name) {
        return KernelCalls.attempt(() -> commClass.getClassLoader().loadClass(root + "." + name));
    }

    private Object create(String name, Object... arguments) {
        return KernelCalls.attempt(() -> Reflection.create(type(name), arguments));
    }
}
