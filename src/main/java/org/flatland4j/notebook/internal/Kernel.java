package org.flatland4j.notebook.internal;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Reflection;

/** JJava or IJava, reached by reflection: they share their design but not their packages, and neither is a dependency. */
final class Kernel {
    /** A kernel's class with the static method that gives the running instance, and its class of display functions. */
    private record Flavour(String holder, String accessor, String display) {}

    private static final List<Flavour> FLAVOURS = List.of(
            new Flavour(
                    "org.dflib.jjava.jupyter.kernel.BaseKernel",
                    "notebookKernel",
                    "org.dflib.jjava.jupyter.kernel.BaseNotebookStatics"),
            new Flavour(
                    "io.github.spencerpark.ijava.IJava",
                    "getKernelInstance",
                    "io.github.spencerpark.ijava.runtime.Display"));

    private final Object instance;
    private final Object renderer;
    private final Class<?> displayFunctions;

    Kernel(Object instance, Object renderer, Class<?> displayFunctions) {
        this.instance = instance;
        this.renderer = renderer;
        this.displayFunctions = displayFunctions;
    }

    static Optional<Kernel> running() {
        return FLAVOURS.stream().map(Kernel::find).flatMap(Optional::stream).findFirst();
    }

    private static Optional<Kernel> find(Flavour flavour) {
        try {
            Object kernel =
                    Class.forName(flavour.holder).getMethod(flavour.accessor).invoke(null);
            return kernel == null
                    ? Optional.empty()
                    : Optional.of(new Kernel(kernel, call(kernel, "getRenderer"), Class.forName(flavour.display)));
        } catch (ReflectiveOperationException | LinkageError absent) {
            return Optional.empty();
        }
    }

    /** Keeps the notebook's variables from being reset, reports those that are, and gives hints on compiler errors. */
    void watchCode() {
        Supplier<Slot> slots = () -> new Slot(Optional.of(this));
        VariableKeeper.shellOf(instance).ifPresent(shell -> {
            VariableKeeper.install(shell, slots);
            CompilerHints.watch(shell, slots);
        });
    }

    void registerRenderers() {
        for (Class<?> type : Output.TYPES) {
            Object registration = call(renderer, "createRegistration", type);
            call(registration, "preferring", (Object) new String[] {"text/html"});
            Class<?> function = Arrays.stream(registration.getClass().getMethods())
                    .filter(method -> method.getName().equals("register"))
                    .findFirst()
                    .orElseThrow()
                    .getParameterTypes()[0];
            call(
                    registration,
                    "register",
                    Proxy.newProxyInstance(
                            function.getClassLoader(),
                            new Class<?>[] {function},
                            (proxy, method, arguments) -> method.getDeclaringClass() == Object.class
                                    ? method.invoke(this, arguments)
                                    : render(arguments[0], arguments[1])));
        }
    }

    private static Object render(Object value, Object context) {
        Output output = Output.of(value);
        Object container = call(context, "getOutputContainer");
        call(container, "putHTML", output.html());
        output.png().ifPresent(png -> call(container, "putData", "image/png", png));
        return call(container, "putText", output.text());
    }

    /** Shows a value under the running cell, and returns the name by which it can be replaced. */
    String display(Object value) {
        return call(displayFunctions, "display", value).toString();
    }

    /** Replaces what was displayed under this id. */
    void update(String id, Object value) {
        call(displayFunctions, "updateDisplay", id, value);
    }

    private static Object call(Object target, String name, Object... arguments) {
        try {
            return Reflection.call(target, name, arguments);
        } catch (ReflectiveOperationException e) {
            throw new FlatlandException(
                    "This kernel cannot show Flatland4J's output (" + Objects.requireNonNullElse(e.getCause(), e)
                            + ").",
                    "Use JJava 1.0-a8 or IJava 1.3.0.",
                    e);
        }
    }
}
