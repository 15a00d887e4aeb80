/** What happens to trains at the start of a step, such as malfunctions. */
package org.flatland4j.sim.internal.effects;
