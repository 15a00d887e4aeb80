package org.flatland4j.base.internal;

import java.lang.ref.SoftReference;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;

/**
 * Stops our work just before the memory runs out. If it did run out, the error could strike any thread, and a kernel
 * whose own threads die answers no more. So a reserve is held softly: Java gives it up before it fails anyone, which
 * leaves the other threads room, and long loops notice that it has gone.
 */
public final class Memory {
    private static final int MOST_CAUSES = 8;
    private static final long LIMIT = Runtime.getRuntime().maxMemory();
    private static final int RESERVE_BYTES = (int) Math.min(8 << 20, LIMIT / 16);
    private static final AtomicReference<SoftReference<byte[]>> RESERVE =
            new AtomicReference<>(new SoftReference<>(new byte[RESERVE_BYTES]));

    private Memory() {}

    /** Throws if the memory is nearly full. It costs next to nothing otherwise. */
    public static void check() {
        if (Objects.requireNonNull(RESERVE.get()).get() == null) {
            renewReserve();
        }
    }

    /** Java also gives up a reserve that has lain idle, so only a failure to make another proves a shortage. */
    private static synchronized void renewReserve() {
        try {
            // Asking for twice the reserve first ends the work before it crawls from one collection to the next.
            RESERVE.set(new SoftReference<>(new byte[2 * RESERVE_BYTES]));
            RESERVE.set(new SoftReference<>(new byte[RESERVE_BYTES]));
        } catch (OutOfMemoryError full) {
            throw exhausted();
        }
    }

    /** Refuses at once what needs at least so many bytes, if Java may never take that many. */
    public static void require(long bytes, String what, String smaller) {
        if (bytes > LIMIT) {
            throw new FlatlandException(
                    what + " needs at least " + megabytes(bytes) + " of memory, and Java may take " + megabytes(LIMIT)
                            + ".",
                    smaller + ", or " + askForMore(bytes));
        }
    }

    /** Whether a failure, or one of its causes, is that the memory ran out. */
    public static boolean ranOutIn(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MOST_CAUSES)
                .anyMatch(OutOfMemoryError.class::isInstance);
    }

    /** The error for memory that has run out. {@link #ranOutIn} knows it by its cause. */
    public static FlatlandException exhausted() {
        Error cause = new OutOfMemoryError("Java heap space");
        // JJava prints a cause's frames, which would bury the message.
        cause.setStackTrace(new StackTraceElement[0]);
        return new FlatlandException(
                "There is not enough memory for this: Java may take " + megabytes(LIMIT) + ".",
                "Use a smaller map, fewer trains or fewer steps, let go of large results, or " + askForMore(LIMIT),
                cause);
    }

    private static String askForMore(long bytes) {
        return "give Java more: set JDK_JAVA_OPTIONS=-Xmx" + (1 + ((2 * bytes) >> 30))
                + "g before you start Jupyter or the command.";
    }

    private static String megabytes(long bytes) {
        return Text.grouped(bytes >> 20) + " MB";
    }
}
