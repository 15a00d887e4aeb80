/** How full a line is, by compressing the blocking times of its trains as UIC Code 406 does. */
package org.flatland4j.analysis.internal.capacity;
