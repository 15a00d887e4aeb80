/** Tablesaw frames as views of a recording, and their way into files. */
package org.flatland4j.analysis.internal.frames;
