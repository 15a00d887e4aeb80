/** Answers to the questions of a railway analyst, from one episode or from a study. */
package org.flatland4j.analysis.internal.answers;
