/** Reads a GTFS feed, infers a line from its trips, and makes the scenario of one day. */
package org.flatland4j.io.internal.gtfs;
