package org.flatland4j.scenario;

/**
 * Where a malfunction comes from.
 *
 * @since 1.1
 */
public enum MalfunctionKind {
    /** Drawn by the scenario's own model, or chosen by a rule of your own. */
    RANDOM,
    /** Set for a given train and step, or injected by hand. */
    SCRIPTED,
    /** Drawn by an effect while the train stood at its start or at one of its stops. */
    DEPARTURE_DELAY,
    /** Drawn by an effect whose condition is {@code ON_MAP} or {@code ALWAYS}. */
    CONDITIONAL,
    /** Drawn by a {@link MalfunctionCause}. */
    BY_CAUSE
}
