package org.flatland4j.base.internal;

import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.flatland4j.base.FlatlandException;

/** Seeds are unsigned 64-bit numbers: a {@code long} in memory, decimal text everywhere else. */
public final class Seeds {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private Seeds() {}

    /** The seed that the decimal text stands for. */
    public static long parse(String text) {
        try {
            return Long.parseUnsignedLong(text.strip());
        } catch (NumberFormatException e) {
            throw new FlatlandException(
                    "The seed " + Text.quote(text) + " is not a whole number from 0 to 18446744073709551615.",
                    "Give it in decimal digits, such as 42.",
                    e);
        }
    }

    /** A seed for the numbered stream under a seed, unrelated to its neighbours (SplitMix64). */
    public static long derive(long seed, long stream) {
        return mix(mix(seed) + (stream + 1) * GOLDEN_GAMMA);
    }

    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** A text's hash in hexadecimal, to tell it from others. */
    public static String hash(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                .toString()
                .replace("-", "");
    }

    /** The numbered uniform random number under a seed, from 0 up to 1. */
    public static double uniform(long seed, long number) {
        return (derive(seed, number) >>> 11) * 0x1p-53;
    }
}
