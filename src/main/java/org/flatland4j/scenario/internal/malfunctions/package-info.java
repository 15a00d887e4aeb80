/** The settings of malfunction models. */
package org.flatland4j.scenario.internal.malfunctions;
