/** The charts of episodes and statistics, and their style. */
package org.flatland4j.render.internal.chart;
