package org.flatland4j.base.internal;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flatland4j.base.FlatlandException;

/** Reads and writes clock times such as "07:05" and durations such as "1 h 30 min". Both are counted in seconds. */
public final class TimeText {
    /** The seconds of a day. */
    public static final int DAY = 86_400;

    private static final Pattern CLOCK =
            Pattern.compile("(?i)(\\d{1,4}):([0-5]\\d)(?::([0-5]\\d)(?:[.,]\\d{1,9})?)?\\h*(?:([ap])\\.?m\\.?)?");
    private static final Pattern AMOUNT =
            Pattern.compile("(\\d{1,9}(?:[.,](?!\\d{3}(?!\\d))\\d{1,9})?)\\h*(\\p{L}{1,8})\\.?\\h*");

    private TimeText() {}

    /** The seconds after midnight, if the text is a clock time. Hours from 24 on belong to the following days. */
    public static OptionalInt clock(String text) {
        Matcher parts = CLOCK.matcher(text.strip());
        if (!parts.matches()) {
            return OptionalInt.empty();
        }
        int hours = Integer.parseInt(parts.group(1));
        if (parts.group(4) != null) {
            if (hours < 1 || hours > 12) {
                return OptionalInt.empty();
            }
            hours = hours % 12 + (parts.group(4).equalsIgnoreCase("p") ? 12 : 0);
        }
        return OptionalInt.of(3600 * hours
                + 60 * Integer.parseInt(parts.group(2))
                + (parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3))));
    }

    /** The seconds after midnight of a text that must be a clock time. */
    public static int requireClock(String text) {
        return clock(text)
                .orElseThrow(() -> new FlatlandException(
                        Text.quote(text) + " is no clock time.",
                        "Write it like \"07:05\" or \"07:05:30\". Ten past one on the next morning is \"25:10\"."));
    }

    /** The seconds, if the text is a duration with its units, or one as {@link Duration} prints it. */
    public static OptionalDouble duration(String text) {
        String plain = text.strip().toLowerCase(Locale.ROOT).replaceFirst("^p(\\d+d)t(?=\\d)|^pt?(?=\\d)", "$1");
        Matcher amount = AMOUNT.matcher(plain);
        double seconds = 0;
        for (int at = 0; at < plain.length(); at = amount.end()) {
            if (!amount.region(at, plain.length()).lookingAt()
                    || unit(amount.group(2)).isEmpty()) {
                return OptionalDouble.empty();
            }
            seconds += Double.parseDouble(amount.group(1).replace(',', '.'))
                    * unit(amount.group(2)).getAsInt();
        }
        return plain.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(seconds);
    }

    /** The seconds of a text that must be a duration. */
    public static double requireDuration(String text) {
        return duration(text)
                .orElseThrow(
                        () -> new FlatlandException(
                                Text.quote(text) + " is no duration.",
                                "Write it with its unit and no thousands mark, like \"45 s\", \"10 min\", \"1 h 30 min\" or \"2 d\"."));
    }

    /** The seconds in a unit of this name, in lower case. */
    public static OptionalInt unit(String name) {
        return switch (name) {
            case "s", "sec", "secs", "second", "seconds" -> OptionalInt.of(1);
            case "m", "min", "mins", "minute", "minutes" -> OptionalInt.of(60);
            case "h", "hr", "hrs", "hour", "hours" -> OptionalInt.of(3600);
            case "d", "day", "days" -> OptionalInt.of(DAY);
            default -> OptionalInt.empty();
        };
    }

    /** A clock time, with its seconds unless they are 0. */
    public static String ofClock(long second) {
        return ofClock(second, second % 60 != 0);
    }

    /** A clock time with or without its seconds. */
    public static String ofClock(long second, boolean withSeconds) {
        return twoDigits(second / 3600) + ":" + twoDigits(second / 60 % 60)
                + (withSeconds ? ":" + twoDigits(second % 60) : "");
    }

    private static String twoDigits(long number) {
        return (number < 10 ? "0" : "") + number;
    }

    /** A duration in its two largest units, such as "2 min 30 s" or "3 h 5 min". */
    public static String ofDuration(double seconds) {
        long whole = Math.round(seconds);
        if (whole < 3600) {
            return whole < 60 ? whole + " s" : whole / 60 + " min" + (whole % 60 == 0 ? "" : " " + whole % 60 + " s");
        }
        long minutes = Math.round(seconds / 60);
        return minutes / 60 + " h" + (minutes % 60 == 0 ? "" : " " + minutes % 60 + " min");
    }
}
