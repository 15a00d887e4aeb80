/** Opening and saving by file name. The formats are in the packages below, whose readers never run code from a file. */
package org.flatland4j.io.internal;
