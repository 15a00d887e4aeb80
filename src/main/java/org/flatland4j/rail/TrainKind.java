package org.flatland4j.rail;

/** What a train carries, which also decides the track that it may use. */
public enum TrainKind {
    /** A passenger train, whose capacity is counted in seats. */
    PASSENGER,
    /** A freight train, whose capacity is counted in tons. */
    FREIGHT
}
