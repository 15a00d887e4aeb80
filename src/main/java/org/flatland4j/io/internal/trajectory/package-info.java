/** The trajectories of flatland-rl: reading, replaying and writing them. */
package org.flatland4j.io.internal.trajectory;
