/** Our own JSON documents. */
package org.flatland4j.io.internal.json;
