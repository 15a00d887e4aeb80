/** The settings of track that is closed, stuck or slow. */
package org.flatland4j.scenario.internal.track;
