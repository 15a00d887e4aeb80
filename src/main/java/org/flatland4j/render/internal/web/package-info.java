/** Pages and scripts: what runs in a browser, and how it gets there. */
package org.flatland4j.render.internal.web;
