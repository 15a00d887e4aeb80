/** Plots of the columns of any table. */
package org.flatland4j.render.internal.plot;
