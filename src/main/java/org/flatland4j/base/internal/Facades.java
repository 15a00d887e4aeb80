package org.flatland4j.base.internal;

/** The way behind a {@link Facade}. It is a class of its own so that facades do not inherit it. */
public final class Facades {
    private Facades() {}

    /** What a facade stands before. */
    public static <T> T behind(Facade<T> facade) {
        return facade.inside();
    }
}
