/** Every file format. Readers turn bytes into inert {@link org.flatland4j.io.internal.Value}s, and never run code. */
package org.flatland4j.io.internal;
