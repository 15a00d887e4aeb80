package org.flatland4j.rail;

/**
 * What a train carries, which also decides the track that it may use.
 *
 * <pre>{@code
 * dataset("single-track").closeTo(FREIGHT, at(0, 11)).rails().closedTo(FREIGHT)
 * }</pre>
 */
public enum TrainKind {
    /** A passenger train, whose capacity is counted in seats. */
    PASSENGER,
    /** A freight train, whose capacity is counted in tons. */
    FREIGHT
}
