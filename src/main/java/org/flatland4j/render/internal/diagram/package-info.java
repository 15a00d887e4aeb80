/** Diagrams that explain the rules. */
package org.flatland4j.render.internal.diagram;
