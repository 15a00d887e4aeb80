/** The search over the moves of several trains at once, for trains that are in each other's way. */
package org.flatland4j.dispatch.internal.untangle;
