package org.flatland4j.base.internal;

/** A public type that stands before an internal one. Our own packages reach that through {@link Facades}, and users' tab completion does not show it. */
public abstract class Facade<T> {
    /** What it stands before. */
    protected abstract T inside();
}
