/** What a train can see: trees, views of the grid, predictions and the trains around it. */
package org.flatland4j.observe;
