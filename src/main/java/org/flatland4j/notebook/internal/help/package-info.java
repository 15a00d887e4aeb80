/** The pages of help(), made from the Javadoc and the manual that the jar holds. */
package org.flatland4j.notebook.internal.help;
