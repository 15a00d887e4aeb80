package org.flatland4j.scenario.internal;

import java.util.Map;

/** The key to a part of a scenario whose type belongs to a later package, such as its reward. Keys are told apart by identity. */
public final class Setting<T> {
    private final T fallback;

    /** A new key, with the value of a scenario that does not set it. */
    public Setting(T fallback) {
        this.fallback = fallback;
    }

    /** The value in a map that was filled only with values of each key's own type. */
    @SuppressWarnings("unchecked")
    public T in(Map<Setting<?>, Object> values) {
        return (T) values.getOrDefault(this, fallback);
    }
}
