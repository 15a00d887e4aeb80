/** Wagons, and trains that are coupled to others. */
package org.flatland4j.sim.internal.coupling;
