package org.flatland4j.render.internal.svg;

import java.math.BigDecimal;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import org.flatland4j.base.internal.Text;

/** The pieces of HTML and SVG that are written by hand. All text passes through {@link #escape}. */
public final class Markup {
    public static final String FONTS = "Helvetica,Arial,sans-serif";

    /** Keeps MathJax from taking text between two dollar signs for a formula. */
    public static final String NO_MATH = "tex2jax_ignore mathjax_ignore";

    private Markup() {}

    /** Text that stays text in an element or a quoted attribute. */
    public static String escape(String text) {
        return printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** The text with a stand-in for each character that XML does not allow. */
    public static String printable(String text) {
        StringBuilder result = new StringBuilder();
        text.codePoints().forEach(letter -> {
            boolean forbidden = (letter < ' ' && !Character.isWhitespace(letter))
                    || (letter >= 0xd800 && letter <= 0xdfff)
                    || letter == 0xfffe
                    || letter == 0xffff;
            result.appendCodePoint(forbidden ? 0xfffd : letter < ' ' ? ' ' : letter);
        });
        return result.toString();
    }

    /** A small remark under a picture or table. */
    public static String note(String text) {
        return "<div class=\"" + NO_MATH + "\" style=\"opacity:0.75;font-size:0.9em\">" + escape(text) + "</div>";
    }

    /** Warnings, set off by a bar, with only the first few in full. */
    public static String warnings(List<String> warnings) {
        return remarks("Warning", warnings);
    }

    /** Remarks of a kind, such as "Hint", set off by a bar, with only the first few in full. */
    public static String remarks(String kind, List<String> remarks) {
        return Text.firstFew(remarks).stream()
                .map(remark -> "<div><b>" + kind + ":</b> " + escape(remark) + "</div>")
                .collect(Collectors.joining(
                        "",
                        "<div class=\"" + NO_MATH + "\" style=\"border-left:4px solid #e69f00;padding:2px 8px\">",
                        "</div>"));
    }

    /** An image tag that holds its content as a data URL. The type is what follows "image/", such as "png", and the width is in pixels. */
    public static String image(String type, byte[] content, int width, String description) {
        return "<img src=\"data:image/" + type + ";base64,"
                + Base64.getEncoder().encodeToString(content) + "\" width=\"" + width
                + "\" style=\"max-width:100%;height:auto\" alt=\"" + escape(description) + "\">";
    }

    static String svgStart(int width, int height, String description) {
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"" + width
                + "\" height=\"" + height + "\" viewBox=\"0 0 " + width + " " + height + "\" role=\"img\"><desc>"
                + escape(description) + "</desc>";
    }

    /** A number with at most so many decimals and no needless digit. */
    public static String decimal(double value, int decimals) {
        long units = Math.round(value * Math.pow(10, decimals));
        return BigDecimal.valueOf(units, decimals).stripTrailingZeros().toPlainString();
    }

    /** A paragraph of plain text. */
    public static String paragraph(String text) {
        return "<p class=\"" + NO_MATH + "\" style=\"max-width:52em\">" + escape(text) + "</p>";
    }

    /** Text that stays text, in which whatever stands between backticks is set as code. */
    public static String prose(String text) {
        return escape(text).replaceAll("`([^`]+)`", "<code>$1</code>");
    }
}
