import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;

/** Exits with 1 if Java cannot lay out text, which is how a machine without fonts shows itself. */
final class FontCheck {
    private FontCheck() {}

    public static void main(String[] arguments) {
        try {
            Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
            new TextLayout("Flatland", font, new FontRenderContext(null, true, true)).getOutline(null);
        } catch (RuntimeException | Error failure) {
            System.out.println(failure);
            System.exit(1);
        }
    }
}
