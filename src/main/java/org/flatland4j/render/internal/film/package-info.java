/** An episode as a moving picture without a script. */
package org.flatland4j.render.internal.film;
