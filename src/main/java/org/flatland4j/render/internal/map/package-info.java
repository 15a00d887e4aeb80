/** The map of a scenario or a step. */
package org.flatland4j.render.internal.map;
