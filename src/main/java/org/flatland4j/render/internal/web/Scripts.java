package org.flatland4j.render.internal.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.flatland4j.render.internal.svg.Markup;

/** Joins the front end's modules into one script, since a notebook's output cannot import files. */
public final class Scripts {
    private static final Pattern IMPORT = Pattern.compile("(?m)^import \\{[^}]*} from \"([\\w./-]+)\";$");
    private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?\\*/");
    private static final Map<String, String> BUNDLES = new ConcurrentHashMap<>();

    private Scripts() {}

    /** A script element that runs a module, and holds its styles and packed data in attributes. */
    static String element(String module, List<String> styleSheets, String data) {
        return "<script data-style=\""
                + Markup.escape(styles(styleSheets))
                + "\" data-packed=\"" + data + "\">" + bundle(module) + "</script>";
    }

    /** A module as a plain script, after all that it imports and in one scope. So no two modules may declare the same name. */
    public static String bundle(String module) {
        return "(() => {\"use strict\";\n" + esModule(module) + "\n})();";
    }

    /** A module after all that it imports, without comments, as one module that has only its default export. */
    public static String esModule(String module) {
        return BUNDLES.computeIfAbsent(module, name -> {
            Map<String, String> sources = new LinkedHashMap<>();
            collect(name, sources);
            return String.join("\n", sources.values());
        });
    }

    /** Some style sheets as one, without comments. */
    public static String styles(List<String> sheets) {
        return sheets.stream().map(sheet -> compact(read(sheet))).collect(Collectors.joining());
    }

    private static void collect(String module, Map<String, String> sources) {
        if (!sources.containsKey(module)) {
            String source = read(module);
            IMPORT.matcher(source)
                    .results()
                    .forEach(imported -> collect(
                            URI.create(module).resolve(imported.group(1)).getPath(), sources));
            sources.put(
                    module, compact(IMPORT.matcher(source).replaceAll("").replaceAll("(?m)^export (?!default)", "")));
        }
    }

    private static String compact(String source) {
        return COMMENT.matcher(source)
                .replaceAll("")
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    private static String read(String name) {
        try (InputStream in = Objects.requireNonNull(Scripts.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
