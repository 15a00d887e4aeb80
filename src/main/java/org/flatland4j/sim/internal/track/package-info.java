/** The state of track that is closed, stuck or slow. */
package org.flatland4j.sim.internal.track;
