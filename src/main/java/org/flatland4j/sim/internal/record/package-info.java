/** The recording of an episode, and views of its steps. */
package org.flatland4j.sim.internal.record;
