package dev.locus.search.local;

import dev.locus.search.rule.RuleUsage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A set of open sites, with each client's two cheapest, so that the cost of closing any one is always known. */
final class OpenFacilities {
    /** An open site. */
    static final class Facility {
        final int site;
        final int[] clients;

        /** What its clients would pay more if it closed and nothing opened. */
        double loss;

        /** How much of that loss the site that is being tried would make good. */
        double regained;

        private boolean closed;

        private Facility(int site, int[] clients) {
            this.site = site;
            this.clients = clients;
        }
    }

    /** Stands for a client's fallback, which never closes. */
    final Facility nobody = new Facility(RuleUsage.NONE, new int[0]);

    final List<Facility> all = new ArrayList<>();
    final Facility[] first;
    final double[] toFirst;
    final double[] toSecond;
    private final Facility[] second;
    private final double[] fallback;

    /** For each client, the facilities that beat its fallback, and their costs. Closed ones are removed when the list is next read. */
    private final Facility[][] options;

    private final double[][] optionCosts;
    private final int[] optionCount;

    OpenFacilities(double[] fallback) {
        this.fallback = fallback;
        first = new Facility[fallback.length];
        Arrays.fill(first, nobody);
        second = first.clone();
        toFirst = fallback.clone();
        toSecond = fallback.clone();
        options = new Facility[fallback.length][4];
        optionCosts = new double[fallback.length][4];
        optionCount = new int[fallback.length];
    }

    /** Opens a site that serves a number of listed clients at their costs. */
    void open(int site, int[] clients, double[] costs, int count) {
        Facility opened = new Facility(site, Arrays.copyOf(clients, count));
        all.add(opened);
        for (int k = 0; k < count; k++) {
            int client = clients[k];
            if (optionCount[client] == options[client].length) {
                makeRoom(client);
            }
            options[client][optionCount[client]] = opened;
            optionCosts[client][optionCount[client]++] = costs[k];
            if (costs[k] < toSecond[client]) {
                countLoss(client, -1);
                rank(client, opened, costs[k]);
                countLoss(client, 1);
            }
        }
    }

    void close(Facility facility) {
        all.remove(facility);
        facility.closed = true;
        for (int client : facility.clients) {
            if (first[client] == facility || second[client] == facility) {
                reassign(client);
            }
        }
    }

    /** Adds the losses up afresh, since a huge cost that came and went has taken the small ones' digits with it. */
    void recountLosses() {
        all.forEach(facility -> facility.loss = 0);
        for (int client = 0; client < first.length; client++) {
            countLoss(client, 1);
        }
    }

    private void makeRoom(int client) {
        reassign(client);
        if (3 * optionCount[client] > 2 * options[client].length) {
            options[client] = Arrays.copyOf(options[client], 2 * optionCount[client]);
            optionCosts[client] = Arrays.copyOf(optionCosts[client], 2 * optionCount[client]);
        }
    }

    private void reassign(int client) {
        countLoss(client, -1);
        first[client] = nobody;
        second[client] = nobody;
        toFirst[client] = fallback[client];
        toSecond[client] = fallback[client];
        int kept = 0;
        for (int k = 0; k < optionCount[client]; k++) {
            if (!options[client][k].closed) {
                rank(client, options[client][k], optionCosts[client][k]);
                options[client][kept] = options[client][k];
                optionCosts[client][kept++] = optionCosts[client][k];
            }
        }
        optionCount[client] = kept;
        countLoss(client, 1);
    }

    private void rank(int client, Facility facility, double cost) {
        if (cost < toFirst[client]) {
            second[client] = first[client];
            toSecond[client] = toFirst[client];
            first[client] = facility;
            toFirst[client] = cost;
        } else if (cost < toSecond[client]) {
            second[client] = facility;
            toSecond[client] = cost;
        }
    }

    private void countLoss(int client, int sign) {
        first[client].loss += sign * (toSecond[client] - toFirst[client]);
    }
}
