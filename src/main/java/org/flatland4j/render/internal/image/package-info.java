/** Pictures and films as PNG, PDF, GIF and MP4. */
package org.flatland4j.render.internal.image;
