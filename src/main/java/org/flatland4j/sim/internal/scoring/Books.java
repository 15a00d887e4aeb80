package org.flatland4j.sim.internal.scoring;

import org.flatland4j.sim.internal.Calls;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.TrainArrays;

/** What a {@link Scoring} reads of an episode, and the penalties that it writes. */
public record Books(CompiledScenario compiled, TrainArrays trains, Calls calls, Penalties penalties) {}
