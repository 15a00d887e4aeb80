/** The pictures and pages that show the answers to an analyst's questions. */
package org.flatland4j.render.internal.answer;
