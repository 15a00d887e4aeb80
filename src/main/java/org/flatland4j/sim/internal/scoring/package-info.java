/** What trains are paid under each rule set. */
package org.flatland4j.sim.internal.scoring;
