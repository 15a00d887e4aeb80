package org.flatland4j.notebook.internal;

import java.lang.reflect.Field;
import java.util.Map;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.VarSnippet;

/**
 * Carries a variable's value over when JShell moves it to a new class. That happens to {@code episode} in
 * {@code var episode = day.run(policy)} whenever {@code day} is declared again.
 */
final class VariableMover {
    private final Declarations declarations;
    private final VariableWarnings warnings;
    private Map<DeclarationSnippet, String> homes;

    VariableMover(Declarations declarations, VariableWarnings warnings) {
        this.declarations = declarations;
        this.warnings = warnings;
        homes = declarations.homes();
    }

    /** Gives each variable that has moved since the last call its value back, or warns that it is lost. */
    void restore() {
        Map<DeclarationSnippet, String> before = homes;
        homes = declarations.homes();
        before.forEach((declared, old) -> {
            String home = homes.get(declared);
            if (declared instanceof VarSnippet variable && declarations.isActive(variable) && !old.equals(home)) {
                if (home == null) {
                    warnings.undefined(variable);
                } else if (!carry(variable.name(), old, home)) {
                    warnings.lost(variable, "its class has been declared again");
                }
            }
        });
    }

    private boolean carry(String variable, String oldHome, String home) {
        try {
            Field old = declarations.field(oldHome, variable);
            Field fresh = declarations.field(home, variable);
            if (!old.getGenericType().equals(fresh.getGenericType())) {
                return old.get(null) == null;
            }
            fresh.set(null, old.get(null));
            return true;
        } catch (ReflectiveOperationException | LinkageError | TypeNotPresentException gone) {
            return false;
        }
    }
}
