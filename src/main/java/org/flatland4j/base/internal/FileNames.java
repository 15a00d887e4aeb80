package org.flatland4j.base.internal;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.flatland4j.base.FlatlandException;

/** Turns what users type into paths, and reads formats off their endings. */
public final class FileNames {
    private FileNames() {}

    /** The path for a name, with a leading {@code ~/} standing for the home folder as it does in a shell. */
    public static Path path(String name) {
        try {
            return name.startsWith("~/") ? Path.of(System.getProperty("user.home"), name.substring(2)) : Path.of(name);
        } catch (InvalidPathException e) {
            throw new FlatlandException(
                    Text.quote(name) + " is no file name: " + e.getReason() + ".", "Choose another name.", e);
        }
    }

    /** Whether the name has this ending, in any letter case. */
    public static boolean endsWith(Path file, String ending) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
    }

    /** The first of the allowed endings that the name has; an error if it has none. */
    public static String ending(Path file, String what, String... allowed) {
        return Arrays.stream(allowed)
                .filter(ending -> endsWith(file, ending))
                .findFirst()
                .orElseThrow(() -> new FlatlandException(
                        "Cannot save " + what + " as " + file + ": the ending decides the format.",
                        "End the name with " + String.join(" or ", allowed) + "."));
    }
}
