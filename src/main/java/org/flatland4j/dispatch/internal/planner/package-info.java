/** The planner: routes in space and time, improved by large neighbourhood search. */
package org.flatland4j.dispatch.internal.planner;
