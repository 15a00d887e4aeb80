/** What all pictures share: colours, fonts, the pen, and markup. */
package org.flatland4j.render.internal.svg;
