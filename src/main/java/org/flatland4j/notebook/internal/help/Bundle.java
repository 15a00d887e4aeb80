package org.flatland4j.notebook.internal.help;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** The sources of the public types and the pages of the manual, as the build puts them into the jar. */
final class Bundle {
    private static final String FOLDER = "/META-INF/flatland4j/";
    private static final Pattern NAME = Pattern.compile("`([\\w.]+)`");
    private static final Pattern PAGE = Pattern.compile("\\((docs/[\\w-]+\\.md)\\)");
    private static final Pattern EXAMPLE = Pattern.compile("^```java.*\\R((?s:.*?))^```", Pattern.MULTILINE);

    /** A piece of code, and the page that it is on. */
    record Example(String code, String page) {}

    private Bundle() {}

    /** The public types, as the manual's page of the API lists them. */
    static List<Class<?>> types() {
        List<Class<?>> types = new ArrayList<>();
        for (String row : read("docs/api.md")
                .lines()
                .filter(line -> line.startsWith("| `org.flatland4j"))
                .toList()) {
            List<String> names =
                    NAME.matcher(row).results().map(found -> found.group(1)).toList();
            for (String name : names.subList(1, names.size())) {
                try {
                    types.add(Class.forName(
                            names.get(0) + "." + name.replace('.', '$'), false, Bundle.class.getClassLoader()));
                } catch (ClassNotFoundException missing) {
                    throw new IllegalStateException("The manual lists a type that the jar lacks.", missing);
                }
            }
        }
        return types;
    }

    /** The file in which a public type is declared. */
    static String sourceOf(Class<?> type) {
        return read("sources/" + type.getNestHost().getName().replace('.', '/') + ".java");
    }

    /** The manual's examples in Java. */
    static List<Example> examples() {
        return PAGE.matcher(read("README.md"))
                .results()
                .map(link -> link.group(1))
                .distinct()
                .flatMap(page -> EXAMPLE.matcher(read(page))
                        .results()
                        .map(block -> new Example(block.group(1).strip(), page)))
                .toList();
    }

    private static String read(String name) {
        try (InputStream in = Bundle.class.getResourceAsStream(FOLDER + name)) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
