package org.flatland4j.base.internal;

/** Where long work reports how far it is. It is called often, so it must be cheap. */
public interface Progress extends AutoCloseable {
    /** Reports to nobody. */
    Progress NONE = (done, total) -> {};

    /** So much is done. A total of 0 is an unknown one. */
    void update(long done, long total);

    @Override
    default void close() {}

    /** So much is done of some work within the whole, such as "Planning". */
    default void update(String part, long done, long total) {}
}
