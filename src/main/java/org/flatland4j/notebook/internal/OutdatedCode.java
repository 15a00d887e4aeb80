package org.flatland4j.notebook.internal;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.VarSnippet;
import org.flatland4j.sim.Policy;
import org.jspecify.annotations.Nullable;

/**
 * Warns of a policy or lambda that was made with a method or variable that has since been declared again. The kernels
 * cannot change code that is loaded, so it would go on using the earlier one.
 */
final class OutdatedCode {
    /** A variable's value, and the classes that the snippet which made it refers to. */
    private record Origin(WeakReference<Object> value, Set<String> uses) {}

    private final Declarations declarations;
    private final Function<String, Set<String>> classesUsedBy;
    private final VariableWarnings warnings;
    private final Map<String, Origin> origins = new HashMap<>();

    OutdatedCode(Declarations declarations, Function<String, Set<String>> classesUsedBy, VariableWarnings warnings) {
        this.declarations = declarations;
        this.classesUsedBy = classesUsedBy;
        this.warnings = warnings;
    }

    /** Looks at every variable after a snippet has run. */
    void checkAfter(Snippet snippet) {
        Map<DeclarationSnippet, String> homes = declarations.homes();
        Set<String> current = new HashSet<>(homes.values());
        homes.forEach((declared, home) -> {
            if (declared instanceof VarSnippet variable) {
                Object value = valueOf(variable, home);
                if (value instanceof Policy || (value != null && isLambda(value.getClass()))) {
                    check(variable, originOf(variable, value, snippet), current);
                }
            }
        });
    }

    private static boolean isLambda(Class<?> type) {
        return type.isSynthetic() && Declarations.isFromCell(type);
    }

    private @Nullable Object valueOf(VarSnippet variable, String home) {
        try {
            return declarations.field(home, variable.name()).get(null);
        } catch (ReflectiveOperationException | LinkageError unreadable) {
            return null;
        }
    }

    private Origin originOf(VarSnippet variable, Object value, Snippet latest) {
        Origin origin = origins.get(variable.name());
        if (origin == null || !origin.value.refersTo(value) || latest.equals(variable)) {
            warnings.withdraw(variable);
            origin = new Origin(
                    new WeakReference<>(value), new HashSet<>(classesUsedBy.apply(declarations.homeOf(latest))));
            origins.put(variable.name(), origin);
        }
        return origin;
    }

    private void check(VarSnippet variable, Origin origin, Set<String> current) {
        origin.uses.stream()
                .filter(home -> !current.contains(home))
                .flatMap(home -> declarations.nameIn(home).stream())
                .filter(name -> !name.equals(variable.name()))
                .sorted()
                .findFirst()
                .ifPresent(name -> {
                    warnings.outdated(variable, name);
                    origin.uses.clear();
                });
    }
}
