/** Lays out the track of a line that is given as stations with their kilometres. */
package org.flatland4j.generate.internal.line;
