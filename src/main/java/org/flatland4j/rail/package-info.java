/** Cells, headings, tiles and the rail grid, with distances and shortest routes on it. */
package org.flatland4j.rail;
