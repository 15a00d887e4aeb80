package org.flatland4j.rail;

/** What a train carries, which also decides the track that it may use. */
public enum TrainKind {
    /** People, counted in seats. */
    PASSENGER,
    /** Goods, counted in tons. */
    FREIGHT
}
