/** The city generator, and the recipe that ties the three generators together. */
package org.flatland4j.generate.internal;
