/** What the feedback on an exercise holds, and how it looks. */
package org.flatland4j.notebook.internal.exercise;
