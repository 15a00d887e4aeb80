/** Tables as people save them. */
package org.flatland4j.io.internal.csv;
