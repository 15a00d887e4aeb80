/** How trains move under each rule set. */
package org.flatland4j.sim.internal.rules;
