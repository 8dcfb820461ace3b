package dev.locus.search.local;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A set of open sites, with each client's few cheapest in order, so that the cost of closing any one is always known. A client lists every
 * open site that costs it less than its ceiling. The ceiling falls when the list overflows, and all lists are made anew if one runs dry.
 */
final class RankedFacilities extends OpenFacilities {
    private static final int LISTED = 10;

    private final Facility[] first;
    private final double[] toFirst;
    private final double[] toSecond;

    private final SwapCosts costs;
    private final double[] fallback;
    private final double[] ceiling;

    /** A client's list starts at LISTED x client. */
    private final Facility[] options;

    private final double[] optionCosts;
    private final int[] optionCount;
    private final int[] served;
    private final double[] servedCosts;

    RankedFacilities(SwapCosts costs) {
        this.costs = costs;
        fallback = costs.fallback();
        int clients = fallback.length;
        first = new Facility[clients];
        Arrays.fill(first, nobody);
        toFirst = fallback.clone();
        toSecond = fallback.clone();
        ceiling = fallback.clone();
        options = new Facility[LISTED * clients];
        optionCosts = new double[options.length];
        optionCount = new int[clients];
        served = new int[clients];
        servedCosts = new double[clients];
    }

    @Override
    double tryOpening(int site, List<Facility> rivals) {
        int count = costs.listBelow(site, toSecond, served, servedCosts);
        double gain = 0;
        for (int k = 0; k < count; k++) {
            int client = served[k];
            gain += Math.max(0, toFirst[client] - servedCosts[k]);
            first[client].regain(toSecond[client] - Math.max(servedCosts[k], toFirst[client]), rivals);
        }
        return gain;
    }

    @Override
    double secondCost(int client) {
        return toSecond[client];
    }

    @Override
    void open(int site) {
        Facility opened = new Facility(site);
        all.add(opened);
        list(opened);
    }

    @Override
    void close(Facility facility) {
        all.remove(facility);
        boolean dry = false;
        for (int client : facility.clients) {
            int kept = LISTED * client;
            for (int at = kept, end = kept + optionCount[client]; at < end; at++) {
                if (options[at] != facility) {
                    options[kept] = options[at];
                    optionCosts[kept++] = optionCosts[at];
                }
            }
            optionCount[client] = kept - LISTED * client;
            dry |= optionCount[client] < 2 && ceiling[client] < fallback[client];
            rank(client);
        }
        if (dry) {
            Arrays.fill(optionCount, 0);
            System.arraycopy(fallback, 0, ceiling, 0, ceiling.length);
            IntStream.range(0, first.length).forEach(this::rank);
            all.forEach(this::list);
        }
    }

    /** Adds the losses up afresh, since a huge cost that came and went has taken the small ones' digits with it. */
    @Override
    void recountLosses() {
        all.forEach(facility -> facility.loss = 0);
        for (int client = 0; client < first.length; client++) {
            first[client].loss += toSecond[client] - toFirst[client];
        }
    }

    private void list(Facility facility) {
        int count = costs.listBelow(facility.site, ceiling, served, servedCosts);
        facility.clients = Arrays.copyOf(served, count);
        for (int k = 0; k < count; k++) {
            int client = served[k];
            int start = LISTED * client;
            int at = start + optionCount[client]++;
            for (; at > start && optionCosts[at - 1] > servedCosts[k]; at--) {
                options[at] = options[at - 1];
                optionCosts[at] = optionCosts[at - 1];
            }
            options[at] = facility;
            optionCosts[at] = servedCosts[k];
            if (optionCount[client] == LISTED) {
                ceiling[client] = optionCosts[start + --optionCount[client]];
            }
            if (at < start + 2) {
                rank(client);
            }
        }
    }

    private void rank(int client) {
        first[client].loss -= toSecond[client] - toFirst[client];
        first[client] = optionCount[client] > 0 ? options[LISTED * client] : nobody;
        toFirst[client] = optionCount[client] > 0 ? optionCosts[LISTED * client] : fallback[client];
        toSecond[client] = optionCount[client] > 1 ? optionCosts[LISTED * client + 1] : fallback[client];
        first[client].loss += toSecond[client] - toFirst[client];
    }
}
