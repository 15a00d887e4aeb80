package org.flatland4j.notebook.internal;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;

/**
 * Carries a variable's value over when JShell moves it to a new class. That happens to {@code episode} in
 * {@code var episode = day.run(policy)} whenever {@code day} is declared again.
 */
final class VariableMover {
    /** Where a declaration begins to hold code that runs later: a lambda, a method reference or a class body. */
    private static final Pattern CODE = Pattern.compile("->|[\\w$]*\\s*::|\\)\\s*\\{");

    private static final Pattern NAME = Pattern.compile("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*");

    private final JShell shell;
    private final Method className;
    private final Optional<ClassLoader> loader;

    /** The class of each declaration, before and after the latest snippet. */
    private Map<DeclarationSnippet, String> before = Map.of();

    private Map<DeclarationSnippet, String> now = Map.of();

    /** Must be made by code that a cell calls, since that is how it finds the cells' classes. */
    VariableMover(JShell shell) throws NoSuchMethodException {
        this.shell = shell;
        className = Snippet.class.getDeclaredMethod("classFullName");
        className.setAccessible(true);
        loader = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.filter(frame -> frame.getClassName().startsWith("REPL."))
                        .map(frame -> frame.getDeclaringClass().getClassLoader())
                        .findFirst());
        takeStock();
    }

    /** Notes where everything lives after a snippet. */
    void takeStock() {
        before = now;
        now = new HashMap<>();
        shell.snippets().forEach(snippet -> {
            if (snippet instanceof DeclarationSnippet declaration
                    && shell.status(snippet).isDefined()) {
                now.put(declaration, classOf(snippet));
            }
        });
    }

    private String classOf(Snippet snippet) {
        try {
            return String.valueOf(className.invoke(snippet));
        } catch (ReflectiveOperationException unknown) {
            return "";
        }
    }

    /** Gives a moved variable its value back, unless its type has changed or its code would use outdated things. */
    boolean restore(VarSnippet variable) {
        try {
            Field old = field(before.get(variable), variable.name());
            Field fresh = field(now.get(variable), variable.name());
            if (!old.getGenericType().equals(fresh.getGenericType()) || usesChangedNamesLater(variable)) {
                return old.get(null) == null;
            }
            fresh.set(null, old.get(null));
            return true;
        } catch (ReflectiveOperationException | LinkageError | TypeNotPresentException gone) {
            return false;
        }
    }

    private Field field(@Nullable String holder, String name) throws ReflectiveOperationException {
        if (holder == null || loader.isEmpty()) {
            throw new NoSuchFieldException(name);
        }
        Field field = loader.get().loadClass(holder).getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    private boolean usesChangedNamesLater(VarSnippet variable) {
        Matcher code = CODE.matcher(variable.source());
        if (!code.find()) {
            return false;
        }
        Set<String> changed = before.keySet().stream()
                .filter(other -> !other.equals(variable) && !Objects.equals(before.get(other), now.get(other)))
                .map(DeclarationSnippet::name)
                .collect(Collectors.toSet());
        return NAME.matcher(variable.source().substring(code.start()))
                .results()
                .map(MatchResult::group)
                .anyMatch(changed::contains);
    }
}
