package org.flatland4j.io.internal.gtfs;

/** Why some routes cannot be laid out together. The day that they belong to turns it into an error that names the routes. */
final class Unfit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unfit(String reason) {
        super(reason);
    }
}
