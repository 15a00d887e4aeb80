/** Passengers and goods, and the chains of trains that carry them. */
package org.flatland4j.transport;
