/** The player and the report, which are HTML pages. */
package org.flatland4j.render.internal.explorer;
