package dev.locus.discrete.internal.median;

import dev.locus.api.spi.SolveContext;
import dev.locus.discrete.internal.cost.Costs;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Local search for medians: opens a candidate and closes the facility that is then missed least, as soon as that helps. One
 * pass over the clients prices all p closings at once (Schubert and Rousseeuw's FasterPAM).
 */
final class Swaps {
    private static final int FALLBACK = -1;

    private final Costs costs;
    private final int most;
    private int[] open = new int[0];
    private double[][] columns = new double[0][];
    private final double[] weight;
    /** Stands in for a client's fallback where that is infinite. */
    private final double[] ceiling;
    // For each client, the slots in open of its nearest two facilities and their distances.
    private final int[] first;
    private final int[] second;
    private final double[] toFirst;
    private final double[] toSecond;
    /** What closing each slot would cost with nothing opened, and in the last place a sink for fallbacks. */
    private double[] loss = new double[0];

    /** Starts from some sites. Where they are priced, their number may change, up to the most. Leaving a client unserved costs {@code penalty}. */
    Swaps(Costs costs, int[] start, int most, double penalty) {
        this.costs = costs;
        this.most = most;
        weight = IntStream.range(0, costs.clients()).mapToDouble(costs::weight).toArray();
        ceiling = IntStream.range(0, weight.length)
                .mapToDouble(i -> Math.min(costs.fallback(i), penalty / weight[i]))
                .toArray();
        first = new int[weight.length];
        second = new int[weight.length];
        toFirst = new double[weight.length];
        toSecond = new double[weight.length];
        reopen(start);
    }

    private void reopen(int[] sites) {
        open = sites.clone();
        columns = Arrays.stream(open).mapToObj(costs::column).toArray(double[][]::new);
        loss = new double[open.length + 1];
        for (int i = 0; i < weight.length; i++) {
            assign(i);
        }
        addUpLosses();
    }

    /** Swaps until no candidate helps or the solve must stop, and returns the sites. */
    int[] improve(int[] candidates, SolveContext<?> context) {

        dropWhatDoesNotPay();
        for (int tried = 0, at = 0;
                tried < candidates.length && !context.shouldStop();
                at = (at + 1) % candidates.length) {
            tried = trySwap(candidates[at]) ? 1 : tried + 1;
        }
        return open.clone();
    }

    private boolean trySwap(int site) {
        double[] column = costs.column(site);
        double[] change = loss.clone();
        double gain = 0;
        for (int i = 0; i < column.length; i++) {
            if (column[i] < toSecond[i]) {
                gain += weight[i] * Math.max(0, toFirst[i] - column[i]);
                change[slot(first[i])] -= weight[i] * (toSecond[i] - Math.max(column[i], toFirst[i]));
            }
        }
        int closed = 0;
        for (int slot = 0; slot < open.length; slot++) {
            change[slot] += costs.opening(site) - costs.opening(open[slot]);
            closed = change[slot] < change[closed] ? slot : closed;
        }
        if (costs.arePriced()
                && open.length < most
                && gain * (1 - 1e-9) > costs.opening(site)
                && (open.length == 0 || costs.opening(site) <= change[closed])) {
            reopen(IntStream.concat(Arrays.stream(open), IntStream.of(site)).toArray());
            dropWhatDoesNotPay();
            return true;
        }
        // The losses may hold penalties that swamp the rest, so a swap must pay when it is added up afresh.
        if (open.length == 0 || change[closed] >= gain + 1e-12 * loss[closed] || !pays(closed, site, column)) {
            return false;
        }
        replace(closed, site, column);
        dropWhatDoesNotPay();
        return true;
    }

    private void dropWhatDoesNotPay() {
        for (int slot = 0; slot < open.length && costs.arePriced(); slot++) {
            if (loss[slot] < costs.opening(open[slot]) * (1 - 1e-9)) {
                int dropped = slot;
                reopen(IntStream.range(0, open.length)
                        .filter(other -> other != dropped)
                        .map(other -> open[other])
                        .toArray());
                slot = -1;
            }
        }
    }

    private boolean pays(int closed, int site, double[] column) {
        double before = costs.opening(open[closed]);
        double after = costs.opening(site);
        for (int i = 0; i < column.length; i++) {
            before += weight[i] * toFirst[i];
            after += weight[i] * Math.min(column[i], first[i] == closed ? toSecond[i] : toFirst[i]);
        }
        return after < before * (1 - 1e-13);
    }

    private int slot(int facility) {
        return facility == FALLBACK ? open.length : facility;
    }

    private void replace(int slot, int site, double[] column) {
        open[slot] = site;
        columns[slot] = column;
        for (int i = 0; i < column.length; i++) {
            if (first[i] == slot || second[i] == slot) {
                assign(i);
            } else {
                offer(i, slot, column[i]);
            }
        }
        addUpLosses();
    }

    private void assign(int client) {
        first[client] = FALLBACK;
        second[client] = FALLBACK;
        toFirst[client] = ceiling[client];
        toSecond[client] = ceiling[client];
        for (int slot = 0; slot < open.length; slot++) {
            offer(client, slot, columns[slot][client]);
        }
    }

    private void offer(int client, int slot, double distance) {
        if (distance < toFirst[client]) {
            second[client] = first[client];
            toSecond[client] = toFirst[client];
            first[client] = slot;
            toFirst[client] = distance;
        } else if (distance < toSecond[client]) {
            second[client] = slot;
            toSecond[client] = distance;
        }
    }

    private void addUpLosses() {
        Arrays.fill(loss, 0);
        for (int i = 0; i < weight.length; i++) {
            loss[slot(first[i])] += weight[i] * (toSecond[i] - toFirst[i]);
        }
    }

    double toSecond(int client) {
        return toSecond[client];
    }
}
