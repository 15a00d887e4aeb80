package org.flatland4j.render.internal.explorer;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.Collectors;
import org.flatland4j.render.internal.svg.Markup;

/** HTML that carries the player's script, and whole pages that need nothing else. */
public final class Pages {
    private Pages() {}

    /** A moving image, and the script that gives it controls where scripts may run. */
    public static String player(PlayerContent content) {
        Animation animation = Animation.of(content);
        return "<div>"
                + Markup.image(
                        "svg+xml",
                        animation.svg().getBytes(StandardCharsets.UTF_8),
                        animation.width(),
                        content.description())
                + "<script data-style=\"" + Markup.escape(resource("player.css")) + "\">" + resource("player.js")
                + "</script>"
                + (animation.note().isEmpty() ? "" : Markup.note(animation.note())) + "</div>";
    }

    /** A document with a title, around a body that is already HTML. */
    public static String page(String title, String body) {
        return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width,initial-scale=1\"><link rel=\"icon\" href=\"data:,\"><title>"
                + Markup.escape(title) + "</title><style>" + resource("page.css") + "</style></head><body>\n" + body
                + "\n</body></html>\n";
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Pages.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty() && !line.startsWith("/*"))
                    .collect(Collectors.joining("\n"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
