/** Logs of real incidents: reading them, counting them, fitting their durations and replaying them. */
package org.flatland4j.analysis.internal.incidents;
