package org.flatland4j.rail.internal;

import it.unimi.dsi.fastutil.ints.Int2IntArrayMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The forks with most of them bypassed, as in a contraction hierarchy. A fork with few neighbours is taken out, and
 * its neighbours are joined directly, so a station's ladder of switches shrinks to a few edges. A search then visits
 * only the forks that are left, and one sweep fills in the others.
 */
final class Shortcuts {

    private static final int MOST_ROUNDS = 8;
    private static final int MOST_NEIGHBOURS = 16;
    private static final int MOST_EDGES_ADDED = 4;

    /** Per fork, the edges into it that it had when it was taken out, or still has. */
    final ForkEdges into;

    /** The forks that were taken out, in that order, and for each of them the edges out of it. */
    private final int[] bypassed;

    private final ForkEdges onward;

    Shortcuts(ForkEdges edgesInto) {
        Contraction graph = new Contraction(edgesInto);
        bypassed = graph.bypassForks();
        into = pack(graph.in);
        onward = pack(Arrays.stream(bypassed).mapToObj(fork -> graph.out[fork]).toArray(Int2IntMap[]::new));
    }

    /** Completes the distances that a search over {@link #into} has found. */
    void fillIn(int[] atFork) {
        for (int place = bypassed.length - 1; place >= 0; place--) {
            int distance = atFork[bypassed[place]];
            for (int edge = onward.first[place]; edge < onward.first[place + 1]; edge++) {
                distance = Math.min(distance, atFork[onward.fork[edge]] + onward.length[edge]);
            }
            atFork[bypassed[place]] = distance;
        }
    }

    private static ForkEdges pack(Int2IntMap[] groups) {
        int[] first = new int[groups.length + 1];
        IntArrayList forks = new IntArrayList();
        IntArrayList lengths = new IntArrayList();
        for (int group = 0; group < groups.length; group++) {
            forks.addAll(groups[group].keySet());
            lengths.addAll(groups[group].values());
            first[group + 1] = forks.size();
        }
        return new ForkEdges(first, forks.toIntArray(), lengths.toIntArray());
    }

    /** The graph while forks are taken out: per fork, the length of the edge from and to each neighbour. */
    private static final class Contraction {
        final Int2IntMap[] in;
        final Int2IntMap[] out;

        Contraction(ForkEdges edgesInto) {
            in = new Int2IntMap[edgesInto.first.length - 1];
            out = new Int2IntMap[in.length];
            Arrays.setAll(in, fork -> new Int2IntArrayMap(2));
            Arrays.setAll(out, fork -> new Int2IntArrayMap(2));
            // Fork 0 leads nowhere.
            for (int fork = 1; fork < in.length; fork++) {
                for (int edge = edgesInto.first[fork]; edge < edgesInto.first[fork + 1]; edge++) {
                    join(edgesInto.fork[edge], fork, edgesInto.length[edge]);
                }
            }
        }

        int[] bypassForks() {
            IntArrayList order = new IntArrayList();
            BitSet gone = new BitSet();
            for (int round = 0; round < MOST_ROUNDS; round++) {
                // The forks that are cheapest to bypass go first.
                int mostAdded = Math.min(round - 1, MOST_EDGES_ADDED);
                for (int fork = gone.nextClearBit(0); fork < in.length; fork = gone.nextClearBit(fork + 1)) {
                    int edges = in[fork].size() + out[fork].size();
                    if (edges <= MOST_NEIGHBOURS && in[fork].size() * out[fork].size() - edges <= mostAdded) {
                        bypass(fork);
                        gone.set(fork);
                        order.add(fork);
                    }
                }
            }
            return order.toIntArray();
        }

        private void bypass(int fork) {
            int[] befores = in[fork].keySet().toIntArray();
            for (int after : out[fork].keySet().toIntArray()) {
                in[after].remove(fork);
                for (int before : befores) {
                    join(before, after, in[fork].get(before) + out[fork].get(after));
                }
            }
            for (int before : befores) {
                out[before].remove(fork);
            }
        }

        private void join(int from, int to, int length) {
            if (from != to && length < out[from].getOrDefault(to, Integer.MAX_VALUE)) {
                out[from].put(to, length);
                in[to].put(from, length);
            }
        }
    }
}
