/** What signalling and transport add to a map. */
package org.flatland4j.render.internal.layer;
