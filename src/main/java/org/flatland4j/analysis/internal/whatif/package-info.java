/** What an episode would have been without a malfunction, or with one, and how much of that is chance. */
package org.flatland4j.analysis.internal.whatif;
