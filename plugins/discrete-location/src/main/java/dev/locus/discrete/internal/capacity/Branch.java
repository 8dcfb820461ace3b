package dev.locus.discrete.internal.capacity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What is still allowed on one branch. Its arrays are shared with others and never changed.
 *
 * @param allowed for each site, the clients that it may serve
 * @param open the sites that must be paid for
 */
record Branch(int[][] allowed, BitSet open, double[] prices, double bound) {
    private static final int[] NONE = {};

    static Branch whole(Depots depots) {
        BitSet open = new BitSet();
        open.set(depots.candidates(), depots.sites());
        int[][] allowed = IntStream.range(0, depots.sites())
                .mapToObj(site -> IntStream.range(0, depots.clients())
                        .filter(client -> depots.cost()[site][client] < Double.POSITIVE_INFINITY
                                && (depots.split() || depots.load()[client] <= depots.room(site)))
                        .toArray())
                .toArray(int[][]::new);
        double[] prices = IntStream.range(0, depots.clients())
                .mapToDouble(client -> Arrays.stream(depots.cost())
                        .mapToDouble(costs -> costs[client])
                        .filter(Double::isFinite)
                        .min()
                        .orElse(0))
                .toArray();
        return new Branch(allowed, open, prices, 0);
    }

    boolean isFree(int site) {
        return !open.get(site) && allowed[site].length > 0;
    }

    Branch with(int site, boolean opened) {
        Branch child = new Branch(allowed.clone(), (BitSet) open.clone(), prices, bound);
        child.open.set(site, opened);
        child.allowed[site] = opened ? allowed[site] : NONE;
        return child;
    }

    /** Returns the branch on which a client may go only to some of its sites. */
    Branch only(int client, IntPredicate kept) {
        Branch child = new Branch(allowed.clone(), open, prices, bound);
        for (int site = 0; site < allowed.length; site++) {
            if (!kept.test(site) && Arrays.binarySearch(allowed[site], client) >= 0) {
                child.allowed[site] = Arrays.stream(allowed[site])
                        .filter(other -> other != client)
                        .toArray();
            }
        }
        return child;
    }

    int[] sitesOf(int client) {
        return IntStream.range(0, allowed.length)
                .filter(site -> Arrays.binarySearch(allowed[site], client) >= 0)
                .toArray();
    }

    /** For each client its only site, -1 if it has several, and -2 if it has none. */
    int[] onlySites(int clients) {
        int[] only = new int[clients];
        Arrays.fill(only, -2);
        for (int site = 0; site < allowed.length; site++) {
            for (int client : allowed[site]) {
                only[client] = only[client] == -2 ? site : -1;
            }
        }
        return only;
    }
}
