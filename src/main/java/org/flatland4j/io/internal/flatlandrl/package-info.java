/** The scenario files of flatland-rl. */
package org.flatland4j.io.internal.flatlandrl;
