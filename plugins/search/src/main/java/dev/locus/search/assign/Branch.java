package dev.locus.search.assign;

import dev.locus.search.rule.Fixings;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What is still allowed on one branch. Its parts are shared with others and never changed.
 *
 * @param allowed for each site, the clients that it may serve
 */
record Branch(int[][] allowed, Fixings fixings, double[] multipliers, double bound) {
    private static final int[] NONE = {};

    static Branch whole(CapacitatedTable table) {
        Fixings fixings = new Fixings(table.sites());
        IntStream.range(table.candidates(), table.sites()).forEach(site -> fixings.fix(site, true));
        int[][] allowed = IntStream.range(0, table.sites())
                .mapToObj(site -> IntStream.range(0, table.clients())
                        .filter(client -> table.cost()[site][client] < Double.POSITIVE_INFINITY
                                && (table.split() || table.load()[client] <= table.room(site)))
                        .toArray())
                .toArray(int[][]::new);
        double[] multipliers = IntStream.range(0, table.clients())
                .mapToDouble(client -> Arrays.stream(table.cost())
                        .mapToDouble(costs -> costs[client])
                        .filter(Double::isFinite)
                        .min()
                        .orElse(0))
                .toArray();
        return new Branch(allowed, fixings, multipliers, 0);
    }

    /** Returns the branch with more sites fixed. One that is ruled out serves nobody. */
    Branch under(Fixings tighter) {
        int[][] left = new int[allowed.length][];
        Arrays.setAll(left, site -> tighter.isFree(site) || tighter.isOpen(site) ? allowed[site] : NONE);
        return new Branch(left, tighter, multipliers, bound);
    }

    Branch with(int site, boolean opened) {
        Fixings tighter = fixings.copy();
        tighter.fix(site, opened);
        return under(tighter);
    }

    /** Returns the branch on which a client may go only to some of its sites. */
    Branch only(int client, IntPredicate kept) {
        Branch child = new Branch(allowed.clone(), fixings, multipliers, bound);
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
