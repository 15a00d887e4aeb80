/** Finding the trains that can never move again. */
package org.flatland4j.sim.internal.deadlock;
