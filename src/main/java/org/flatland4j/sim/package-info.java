/** The simulation's vocabulary, and the interfaces through which a policy sees and drives it. */
package org.flatland4j.sim;
