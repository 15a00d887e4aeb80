package org.flatland4j.notebook.internal;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.VarSnippet;

/** Where JShell keeps what the cells declare: each variable, method and type has a class of its own, its home. */
final class Declarations {
    private final JShell shell;
    private final Method className;
    private final ClassLoader loader;
    private final Map<String, String> nameInHome = new HashMap<>();

    /** Must be made by code that a cell calls, since that is how it finds the cells' classes. */
    Declarations(JShell shell) throws ReflectiveOperationException {
        this.shell = shell;
        className = Snippet.class.getDeclaredMethod("classFullName");
        className.setAccessible(true);
        loader = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.map(StackWalker.StackFrame::getDeclaringClass)
                        .filter(Declarations::isFromCell)
                        .map(Class::getClassLoader)
                        .findFirst())
                .orElseThrow(ClassNotFoundException::new);
    }

    static boolean isFromCell(Class<?> type) {
        return type.getName().startsWith("REPL.");
    }

    /** The home of each declaration that can be used now. */
    Map<DeclarationSnippet, String> homes() {
        Map<DeclarationSnippet, String> homes = new LinkedHashMap<>();
        shell.snippets().forEach(snippet -> {
            if (snippet instanceof DeclarationSnippet declared
                    && shell.status(snippet).isDefined()) {
                homes.put(declared, homeOf(snippet));
                nameInHome.put(homeOf(snippet), declared.name());
            }
        });
        return homes;
    }

    /** The class of a snippet, or an empty name if it has none. */
    String homeOf(Snippet snippet) {
        try {
            return String.valueOf(className.invoke(snippet));
        } catch (ReflectiveOperationException none) {
            return "";
        }
    }

    /** What is or was declared in a class. */
    Optional<String> nameIn(String home) {
        return Optional.ofNullable(nameInHome.get(home));
    }

    /** Whether a snippet has neither been replaced by another nor dropped. */
    boolean isActive(Snippet snippet) {
        return shell.status(snippet).isActive();
    }

    /** The static field that holds a variable. */
    Field field(String home, String variable) throws ReflectiveOperationException {
        Field field = loader.loadClass(home).getDeclaredField(variable);
        field.setAccessible(true);
        return field;
    }

    /** The name of a variable of the user's that holds this very object. */
    Optional<String> variableHolding(Object value) {
        return homes().entrySet().stream()
                .filter(entry -> entry.getKey() instanceof VarSnippet
                        && !entry.getKey().name().startsWith("$"))
                .filter(entry -> holds(entry.getValue(), entry.getKey().name(), value))
                .map(entry -> entry.getKey().name())
                .findFirst();
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean holds(String home, String variable, Object value) {
        try {
            return field(home, variable).get(null) == value;
        } catch (ReflectiveOperationException | LinkageError gone) {
            return false;
        }
    }
}
