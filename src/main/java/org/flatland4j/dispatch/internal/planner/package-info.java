/** The planner as a dispatcher: it drives the trains by a plan, and has the plan mended or made anew. */
package org.flatland4j.dispatch.internal.planner;
