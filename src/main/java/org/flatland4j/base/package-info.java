/** What every other package needs: the error type, and small helpers in {@code internal}. */
package org.flatland4j.base;
