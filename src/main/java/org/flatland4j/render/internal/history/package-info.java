/** What trains did, in the forms that pictures read. */
package org.flatland4j.render.internal.history;
