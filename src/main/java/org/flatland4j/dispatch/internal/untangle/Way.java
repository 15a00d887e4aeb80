package org.flatland4j.dispatch.internal.untangle;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Where one train goes.
 *
 * @param train its number
 * @param nodes the nodes that it passes, from its own or its start on
 * @param turns for each, a number by which the trains that use a cell come one after another
 */
public record Way(int train, IntList nodes, IntList turns) {}
