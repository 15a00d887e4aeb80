package org.flatland4j.base.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;

/** MT19937 with NumPy's ways of making doubles and bounded integers, which flatland-rl's malfunctions come from. */
public final class MersenneTwister {
    private static final int WORDS = 624;
    private static final int SHIFT = 397;
    private static final int LOW_BITS = 26;

    private final int[] state;
    private int next;

    // Shifted copies of the state. The compiler uses vector instructions only where all arrays have the same index.
    private final int[] following = new int[WORDS];
    private final int[] distant = new int[WORDS];

    private MersenneTwister(int[] state, int next) {
        this.state = state;
        this.next = next;
    }

    /** The stream that flatland-rl makes of a seed: its key is the start of the SHA-512 of the seed in decimal. */
    public static MersenneTwister forSeed(long seed) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-512")
                    .digest(Long.toUnsignedString(seed).getBytes(UTF_8));
            ByteBuffer words = ByteBuffer.wrap(hash).order(ByteOrder.LITTLE_ENDIAN);
            return forKey(words.getInt(), words.getInt());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("This Java has no SHA-512.", e);
        }
    }

    static MersenneTwister forKey(int... key) {
        int[] state = new int[WORDS];
        state[0] = 19650218;
        for (int i = 1; i < WORDS; i++) {
            state[i] = 1812433253 * spread(state[i - 1]) + i;
        }
        int at = 1;
        for (int round = 0; round < 2 * WORDS - 1; round++) {
            int k = round % key.length;
            state[at] = round < WORDS
                    ? (state[at] ^ (spread(state[at - 1]) * 1664525)) + key[k] + k
                    : (state[at] ^ (spread(state[at - 1]) * 1566083941)) - at;
            if (++at == WORDS) {
                state[0] = state[WORDS - 1];
                at = 1;
            }
        }
        state[0] = Integer.MIN_VALUE;
        return new MersenneTwister(state, WORDS);
    }

    /** The argument of {@link #chance} for a probability. */
    public static long threshold(double probability) {
        return (long) Math.ceil(probability * 0x1p53);
    }

    /** An independent stream that goes on as this one will. */
    public MersenneTwister copy() {
        return new MersenneTwister(state.clone(), next);
    }

    /** Takes one uniform number, which is two outputs, and tells whether it is below the threshold's probability. */
    public boolean chance(long threshold) {
        long high = (long) (temper(nextWord()) >>> 5) << LOW_BITS;
        int low = nextWord();
        // The first output nearly always decides, which saves tempering the second.
        return high < threshold && (high | (temper(low) >>> 6)) < threshold;
    }

    /** Passes over up to so many uniform numbers that are plainly not below a threshold, and tells how many. It may stop early. */
    public int skipMisses(long threshold, int most) {
        // The last round of tempering leaves the top 18 bits alone.
        int bound = (int) (threshold >>> (53 - 18));
        int skipped = 0;
        while (skipped < most) {
            if (next == WORDS) {
                refill();
            }
            int pairs = Math.min(most - skipped, (WORDS - next) / 2);
            int end = next + 2 * pairs;
            int at = next;
            while (at < end && scramble(state[at]) >>> 14 > bound) {
                at += 2;
            }
            skipped += (at - next) / 2;
            next = at;
            if (at < WORDS) {
                break;
            }
        }
        return skipped;
    }

    /** A uniform integer, both ends included. A range of one value takes no output. */
    public int between(int min, int max) {
        int range = max - min;
        if (range == 0) {
            return min;
        }
        int mask = -1 >>> Integer.numberOfLeadingZeros(range);
        int value;
        do {
            value = nextInt() & mask;
        } while (value > range);
        return min + value;
    }

    int nextInt() {
        return temper(nextWord());
    }

    private int nextWord() {
        if (next == WORDS) {
            refill();
        }
        return state[next++];
    }

    private void refill() {
        System.arraycopy(state, 1, following, 0, WORDS - 1);
        for (int from = 0; from < WORDS - 1; from += WORDS - SHIFT) {
            int to = Math.min(from + WORDS - SHIFT, WORDS - 1);
            System.arraycopy(state, (from + SHIFT) % WORDS, distant, from, to - from);
            twist(state, following, distant, from, to);
        }
        state[WORDS - 1] = state[SHIFT - 1] ^ twist(state[WORDS - 1], state[0]);
        next = 0;
    }

    private static void twist(int[] words, int[] following, int[] distant, int from, int to) {
        for (int i = from; i < to; i++) {
            words[i] = distant[i] ^ twist(words[i], following[i]);
        }
    }

    private static int spread(int word) {
        return word ^ (word >>> 30);
    }

    private static int twist(int upper, int lower) {
        return (((upper & 0x80000000) | (lower & 0x7fffffff)) >>> 1) ^ ((lower << 31 >> 31) & 0x9908b0df);
    }

    private static int temper(int word) {
        int y = scramble(word);
        return y ^ (y >>> 18);
    }

    private static int scramble(int word) {
        int y = word ^ (word >>> 11);
        y ^= (y << 7) & 0x9d2c5680;
        return y ^ ((y << 15) & 0xefc60000);
    }

    /** A generator in a state that NumPy saved. */
    public static MersenneTwister of(List<Integer> words, int position) {
        return new MersenneTwister(words.stream().mapToInt(Integer::intValue).toArray(), position);
    }

    /** Its words, as NumPy saves them. */
    public List<Integer> words() {
        return Arrays.stream(state).boxed().toList();
    }

    /** Its place among its words. */
    public int position() {
        return next;
    }

    /** A copy that is so many outputs further on. */
    public MersenneTwister after(int outputs) {
        MersenneTwister later = copy();
        int place = next + outputs;
        for (; place > WORDS; place -= WORDS) {
            later.refill();
        }
        later.next = place;
        return later;
    }
}
