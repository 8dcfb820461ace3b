package dev.locus.search.local;

import dev.locus.search.model.Saturation;
import java.util.Arrays;
import java.util.List;

/**
 * A set of open sites whose pulls add up. A new site makes good some of the loss of every facility that shares a client with it, and only
 * that of each client's few strongest is counted. The rest is never negative, so a swap gains at least what it is said to.
 */
final class PooledFacilities extends OpenFacilities {
    private static final int LISTED = 3;

    private final SwapPulls table;
    private final Saturation saturation;
    private final double[] weights;
    private final double[] total;

    /** A client's strongest facilities start at LISTED x client. A pull of 0 ends the list. */
    private final Facility[] strongest;

    private final double[] strongestPulls;
    private boolean stale = true;

    PooledFacilities(SwapPulls table) {
        this.table = table;
        saturation = table.saturation();
        weights = table.weights();
        total = new double[weights.length];
        strongest = new Facility[LISTED * weights.length];
        strongestPulls = new double[strongest.length];
    }

    @Override
    void open(int site) {
        Facility opened = new Facility(site);
        opened.clients = table.clientsOf(site);
        opened.pulls = table.pullsOf(site);
        all.add(opened);
        stale = true;
    }

    @Override
    void close(Facility facility) {
        all.remove(facility);
        stale = true;
    }

    @Override
    double tryOpening(int site, List<Facility> rivals) {
        int[] clients = table.clientsOf(site);
        double[] pulls = table.pullsOf(site);
        double gain = 0;
        for (int k = 0; k < clients.length; k++) {
            int client = clients[k];
            double added = added(total[client], pulls[k]);
            gain += weights[client] * added;
            for (int at = LISTED * client; at < LISTED * (client + 1) && strongestPulls[at] > 0; at++) {
                strongest[at].regain(
                        weights[client] * (added(total[client] - strongestPulls[at], pulls[k]) - added), rivals);
            }
        }
        return gain;
    }

    private double added(double before, double pull) {
        return saturation.of(before + pull) - saturation.of(before);
    }

    @Override
    void recountLosses() {
        settle();
    }

    @Override
    void settle() {
        if (!stale) {
            return;
        }
        stale = false;
        System.arraycopy(table.base(), 0, total, 0, total.length);
        Arrays.fill(strongestPulls, 0);
        all.forEach(this::list);
        for (Facility facility : all) {
            facility.loss = 0;
            for (int k = 0; k < facility.clients.length; k++) {
                int client = facility.clients[k];
                facility.loss += weights[client] * added(total[client] - facility.pulls[k], facility.pulls[k]);
            }
        }
    }

    private void list(Facility facility) {
        for (int k = 0; k < facility.clients.length; k++) {
            double pull = facility.pulls[k];
            total[facility.clients[k]] += pull;
            int start = LISTED * facility.clients[k];
            for (int at = start + LISTED - 1; at >= start && strongestPulls[at] < pull; at--) {
                boolean rises = at > start && strongestPulls[at - 1] < pull;
                strongest[at] = rises ? strongest[at - 1] : facility;
                strongestPulls[at] = rises ? strongestPulls[at - 1] : pull;
            }
        }
    }
}
