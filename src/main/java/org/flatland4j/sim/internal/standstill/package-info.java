/** Finds out whether going on could still bring a train to its target, and says why not. */
package org.flatland4j.sim.internal.standstill;
