package org.flatland4j.notebook.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import jdk.jshell.Snippet;
import jdk.jshell.VarSnippet;

/** Warnings about a notebook's variables. Each goes away when its variable is declared again, also in the same cell. */
final class VariableWarnings {
    private static final String AGAIN = " the cell that sets it again.";

    private final Supplier<Slot> slots;
    private final Map<String, Slot> shown = new HashMap<>();

    VariableWarnings(Supplier<Slot> slots) {
        this.slots = slots;
    }

    void lost(VarSnippet variable, String reason) {
        show(variable, "has lost its value, because " + reason + ". Run" + AGAIN);
    }

    void undefined(VarSnippet variable) {
        show(
                variable,
                "has lost its value, because its declaration no longer compiles. If two imports offer one of its names,"
                        + " import the one that you mean, as in \"import java.util.List;\". Then run" + AGAIN);
    }

    void outdated(VarSnippet variable, String changed) {
        show(variable, "was made with an earlier " + changed + ", and still uses that. Run" + AGAIN);
    }

    void withdraw(VarSnippet variable) {
        Slot slot = shown.remove(variable.name());
        if (slot != null) {
            slot.accept(new Output("", ""));
        }
    }

    private void show(VarSnippet variable, String what) {
        // JShell makes a variable of every expression, which users never name.
        if (variable.subKind() != Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND) {
            withdraw(variable);
            Slot slot = slots.get();
            shown.put(variable.name(), slot);
            slot.accept(Output.warnings(List.of("The variable " + variable.name() + " " + what)));
        }
    }
}
