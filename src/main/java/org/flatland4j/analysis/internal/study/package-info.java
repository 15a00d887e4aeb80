/** Planning, running and summarising many episodes. */
package org.flatland4j.analysis.internal.study;
