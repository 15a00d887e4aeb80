/** The built-in policies. */
package org.flatland4j.dispatch;
