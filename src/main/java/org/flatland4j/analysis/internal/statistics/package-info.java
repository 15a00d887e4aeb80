/** Estimates of malfunction rates and durations. */
package org.flatland4j.analysis.internal.statistics;
