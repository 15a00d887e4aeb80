/** The steps that trains lost, and their causes. */
package org.flatland4j.analysis.internal.delays;
