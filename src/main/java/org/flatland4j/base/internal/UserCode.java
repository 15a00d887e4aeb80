package org.flatland4j.base.internal;

import java.util.concurrent.CancellationException;
import org.flatland4j.base.FlatlandException;

/** Reports a failure in a user's lambda. The kernels drop an exception's cause, so all of it goes into the message. */
public final class UserCode {
    private UserCode() {}

    /** The error to throw when something, such as "The policy failed in step 3", was caused by a failure. */
    public static RuntimeException failed(String what, Throwable cause, String fix) {
        if (cause instanceof CancellationException interrupt) {
            return interrupt;
        }
        if (Memory.ranOutIn(cause)) {
            return Memory.exhausted();
        }
        String why = cause instanceof FlatlandException known ? known.problem() + " " + known.fix() : cause.toString();
        return new FlatlandException(what + ": " + Text.shorten(why, 600), fix, cause);
    }
}
