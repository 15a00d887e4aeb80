/** Warnings about how a run went: missed calls, and scores that mislead. */
package org.flatland4j.analysis.internal.notices;
