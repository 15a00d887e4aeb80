/** Pictures, and whatever else shows itself in a notebook. */
package org.flatland4j.render;
