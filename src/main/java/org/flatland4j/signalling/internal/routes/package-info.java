/** Automatic route setting: whole routes are booked segment by segment, and trains keep the booked order. */
package org.flatland4j.signalling.internal.routes;
