package org.flatland4j.render.internal.web;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.flatland4j.render.internal.explorer.PlayerContent;
import org.flatland4j.render.internal.explorer.Scenes;
import org.flatland4j.render.internal.film.Animation;
import org.flatland4j.render.internal.map.MapDrawing;
import org.flatland4j.render.internal.svg.Images;
import org.flatland4j.render.internal.svg.Markup;

/** HTML that carries the script of a player or an explorer, and whole pages that need nothing else. */
public final class Pages {
    private Pages() {}

    /** A moving image, and the script that replaces it with a player where scripts may run. */
    public static String player(PlayerContent content) {
        Animation animation = Animation.of(content);
        Scenes.Packed scene = Scenes.player(content);
        String image = Markup.image(
                "svg+xml", animation.svg().getBytes(StandardCharsets.UTF_8), animation.width(), content.description());
        return replaceable(
                        image + note(animation.note().equals(scene.note()) ? "" : animation.note()),
                        Scripts.element("player.js", List.of("views.css"), scene.data()))
                + note(scene.note());
    }

    /** A still map, and the script that replaces it with an explorer where scripts may run. */
    public static String explorer(PlayerContent content, Optional<PlayerContent> ghosts, String description) {
        Scenes.Packed scene = Scenes.explorer(content, ghosts, description);
        return replaceable(
                        Images.html(new MapDrawing(content.lastMap()))
                                + Markup.note(
                                        "The explorer needs its script. Trust this notebook, or run the cell again."),
                        Scripts.element("explorer.js", List.of("views.css", "explorer.css"), scene.data()))
                + note(scene.note());
    }

    /** A script replaces the element just before it. */
    static String replaceable(String fallback, String script) {
        return "<div><div>" + fallback + "</div>" + script + "</div>";
    }

    private static String note(String text) {
        return text.isEmpty() ? "" : Markup.note(text);
    }

    /** A document with a title, around a body that is already HTML. */
    public static String page(String title, String body) {
        return document(title, "text", body);
    }

    /** A document whose body, which is already HTML, fills the window. */
    public static String fullPage(String title, String body) {
        return document(title, "full", body);
    }

    private static String document(String title, String kind, String body) {
        return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width,initial-scale=1\"><link rel=\"icon\" href=\"data:,\"><title>"
                + Markup.escape(title) + "</title><style>" + Scripts.styles(List.of("page.css"))
                + "</style></head><body class=\"" + kind + "\">\n" + body + "\n</body></html>\n";
    }
}
