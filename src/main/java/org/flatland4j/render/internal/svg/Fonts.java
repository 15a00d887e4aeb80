package org.flatland4j.render.internal.svg;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.util.function.Supplier;
import org.flatland4j.base.FlatlandException;

/** Explains a failure to draw on a machine without fonts, where Java throws a different error each time. */
public final class Fonts {
    private Fonts() {}

    /** The result of some drawing, or one clear error if it failed for want of a font. */
    public static <T> T needed(Supplier<T> drawing) {
        try {
            return drawing.get();
        } catch (RuntimeException | LinkageError | InternalError failure) {
            if (failure instanceof FlatlandException || work()) {
                throw failure;
            }
            throw new FlatlandException(
                    "This picture needs a font, and Java finds none that it can use.",
                    "Install fontconfig and a font such as DejaVu Sans, and a Java with its graphics libraries.",
                    failure);
        }
    }

    private static boolean work() {
        try {
            Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
            return new TextLayout("Aa", font, new FontRenderContext(null, true, true)).getAdvance() > 0;
        } catch (RuntimeException | LinkageError | InternalError failure) {
            return false;
        }
    }
}
