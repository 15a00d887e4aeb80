/** How pictures, charts and tables are drawn. */
package org.flatland4j.render.internal;
