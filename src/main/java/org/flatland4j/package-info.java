/** The DSL. Begin with {@code import static org.flatland4j.Flatland.*}; the kernel has done so already. */
package org.flatland4j;
