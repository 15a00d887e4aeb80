package org.flatland4j.base.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Wording shared by messages, tables and pictures. Nothing here depends on the locale. */
public final class Text {
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");

    private static final int QUOTED_LENGTH = 60;
    private static final int LISTED_ITEMS = 20;

    private static final int LISTED_SENTENCES = 6;

    private Text() {}

    /** "1 train", "2 trains". */
    public static String count(long number, String noun) {
        String plural = noun.endsWith("ty")
                ? noun.substring(0, noun.length() - 1) + "ies"
                : noun + (noun.endsWith("ch") ? "es" : "s");
        return grouped(number) + " " + (number == 1 ? noun : plural);
    }

    /** A whole number with commas between the thousands. */
    public static String grouped(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** A number for reading: all of its whole part, and otherwise six significant digits at most. */
    public static String number(double value) {
        if (!Double.isFinite(value) || (value != 0 && (Math.abs(value) < 1e-6 || Math.abs(value) >= 1e15))) {
            return Double.isFinite(value)
                    ? BigDecimal.valueOf(value)
                            .round(new MathContext(6))
                            .stripTrailingZeros()
                            .toString()
                    : Double.toString(value);
        }
        int wholeDigits = Long.toString((long) Math.abs(value)).length();
        return BigDecimal.valueOf(value)
                .round(new MathContext(Math.max(6, wholeDigits)))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** A user's text in quotes, cut short if it is long. */
    public static String quote(String text) {
        return '"' + shorten(text, QUOTED_LENGTH) + '"';
    }

    /** The text, or its beginning and an ellipsis, in at most that many characters. */
    public static String shorten(String text, int length) {
        if (text.length() <= length || text.codePointCount(0, text.length()) <= length) {
            return text;
        }
        return text.substring(0, text.offsetByCodePoints(0, length - 1)) + "…";
    }

    /** The first few items with commas between them, and how many more there are. */
    public static String list(Collection<?> items) {
        String first = items.stream().limit(LISTED_ITEMS).map(String::valueOf).collect(Collectors.joining(", "));
        return items.size() <= LISTED_ITEMS ? first : first + " and " + (items.size() - LISTED_ITEMS) + " more";
    }

    /** The first few of some sentences, and one that says how many more there are. */
    public static List<String> firstFew(List<String> sentences) {
        return sentences.size() <= LISTED_SENTENCES
                ? sentences
                : Stream.concat(
                                sentences.stream().limit(LISTED_SENTENCES - 1),
                                Stream.of("And " + (sentences.size() - LISTED_SENTENCES + 1)
                                        + " more, which warnings() lists."))
                        .toList();
    }

    /** A constant's name as plain words: {@code READY_TO_DEPART} gives "ready to depart". */
    public static String words(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** A suggestion for a name that is not known: the nearest one if it is near or contains it, or else the choices. */
    public static String suggest(String unknown, Collection<String> known) {
        return didYouMean(unknown, known)
                .orElseGet(() ->
                        "Choose from " + list(known.stream().map(Text::quote).toList()) + ".");
    }

    /** A question that offers the nearest known name, if one is near the unknown name or contains it. */
    public static Optional<String> didYouMean(String unknown, Collection<String> known) {
        String wanted = shorten(unknown, QUOTED_LENGTH).toLowerCase(Locale.ROOT);
        Function<String, Integer> distance = name -> editDistance(wanted, name.toLowerCase(Locale.ROOT));
        return known.stream()
                .filter(name -> distance.apply(name) <= Math.max(1, wanted.length() / 3)
                        || (wanted.length() >= 3
                                && name.toLowerCase(Locale.ROOT).contains(wanted)))
                .min(Comparator.comparing(distance))
                .map(nearest -> "Did you mean " + quote(nearest) + "?");
    }

    private static int editDistance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }

    /** A constant as a column's name: OWN_TARGET is "ownTarget". */
    public static String camelCase(Enum<?> constant) {
        return Pattern.compile("_(.)")
                .matcher(constant.name().toLowerCase(Locale.ROOT))
                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
    }

    /** A name without letter case, spaces and punctuation, so that its spellings compare equal. */
    public static String normal(String name) {
        return NOT_A_LETTER.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** A number to three significant digits, or whole if it has more, for a sentence. */
    public static String rounded(double value) {
        return !Double.isFinite(value)
                ? Double.toString(value)
                : Math.abs(value) >= 1000
                        ? grouped(Math.round(value))
                        : number(BigDecimal.valueOf(value)
                                .round(new MathContext(3))
                                .doubleValue());
    }

    /** A share as a percentage, with the digits that tell it from 0 and from 100. */
    public static String percent(double share) {
        double percent = 100 * share;
        double margin = Math.min(Math.abs(percent), Math.abs(100 - percent));
        return String.format(
                Locale.ROOT, margin == 0 || margin >= 10 ? "%.0f%%" : margin >= 0.1 ? "%.1f%%" : "%.3f%%", percent);
    }
}
