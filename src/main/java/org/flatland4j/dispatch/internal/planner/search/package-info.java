/** The searches that make and improve a plan: safe intervals for one train, and large neighbourhoods for several. */
package org.flatland4j.dispatch.internal.planner.search;
