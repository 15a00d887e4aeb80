package org.flatland4j.render.internal.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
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
    private static final Pattern IMPORT = Pattern.compile("(?m)^import \\{[^}]*} from \"\\./([\\w.-]+)\";$");
    private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?\\*/");
    private static final Map<String, String> BUNDLES = new ConcurrentHashMap<>();

    private Scripts() {}

    /** A script element that runs a module, and holds its styles and packed data in attributes. */
    static String element(String module, List<String> styleSheets, String data) {
        return "<script data-style=\""
                + Markup.escape(styleSheets.stream().map(Scripts::styles).collect(Collectors.joining()))
                + "\" data-packed=\"" + data + "\">" + bundle(module) + "</script>";
    }

    /** A module after all that it imports, in one scope and without comments. So no two modules may declare the same name. */
    public static String bundle(String module) {
        return BUNDLES.computeIfAbsent(module, name -> {
            Map<String, String> sources = new LinkedHashMap<>();
            collect(name, sources);
            return "(() => {\"use strict\";\n" + String.join("\n", sources.values()) + "\n})();";
        });
    }

    static String styles(String sheet) {
        return compact(read(sheet));
    }

    private static void collect(String module, Map<String, String> sources) {
        if (!sources.containsKey(module)) {
            String source = read(module);
            IMPORT.matcher(source).results().forEach(imported -> collect(imported.group(1), sources));
            sources.put(module, compact(IMPORT.matcher(source).replaceAll("").replaceAll("(?m)^export ", "")));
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
