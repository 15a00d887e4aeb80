/** The connection to the JJava and IJava kernels. */
package org.flatland4j.notebook.internal;
