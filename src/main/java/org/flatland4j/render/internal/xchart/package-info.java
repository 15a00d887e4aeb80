/** What XChart lacks: captions, names on lines, plain tick labels and text that stays text. */
package org.flatland4j.render.internal.xchart;
