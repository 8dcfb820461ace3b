package dev.locus.discrete.internal.capacity;

import dev.locus.support.Selection;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;

/**
 * The Lagrangian bound on one branch. With a price on each client, a site is worth the most that it can pack of price less cost, less
 * its own cost; no solution costs less than all prices minus the worth of the best sites. One more price, on capacity, makes those
 * sites hold all the load between them. The prices climb by the volume algorithm.
 */
final class KnapsackPrices {
    private final Depots depots;
    private final Branch branch;
    private final int[] only;
    private final int slots;
    private final Knapsack knapsack;
    private final double totalLoad;
    private final double[] direction;

    /** How far each site is open, and each of its allowed clients with it, in the running average. */
    final double[] opened;

    final double[][] served;
    Point best;
    private Point trial;
    private double stride;
    private int failures;
    long work;

    /** Prices, and what follows from them. The last price is that on capacity. */
    final class Point {
        final double[] prices = new double[depots.clients() + 1];
        final double[] excess = new double[prices.length];
        final double[] worth = new double[depots.sites()];
        final double[] relaxedWorth = new double[depots.sites()];
        final double[] margin = new double[depots.sites()];
        final boolean[] chosen = new boolean[depots.sites()];
        final double[][] taken = Arrays.stream(branch.allowed())
                .map(clients -> new double[clients.length])
                .toArray(double[][]::new);
        double bound;
        double weakestIn;
        double strongestOut;
    }

    /** Takes each client's only site, or -1. Every such site must be open, and hold those clients if they are whole. */
    KnapsackPrices(Depots depots, Branch branch, int[] only, double stride) {
        this.depots = depots;
        this.branch = branch;
        this.only = only;
        this.stride = stride;
        slots = depots.p() - branch.open().get(0, depots.candidates()).cardinality();
        knapsack = new Knapsack(depots.clients());
        totalLoad = Math.max(Double.MIN_NORMAL, Arrays.stream(depots.load()).sum());
        best = new Point();
        trial = new Point();
        System.arraycopy(branch.prices(), 0, best.prices, 0, branch.prices().length);
        evaluate(best);
        direction = best.excess.clone();
        opened = new double[depots.sites()];
        served = Arrays.stream(branch.allowed())
                .map(clients -> new double[clients.length])
                .toArray(double[][]::new);
        blend(best, 1);
    }

    double stride() {
        return stride;
    }

    /** The part of all load that a site can hold, scaled to count like a few clients. */
    private double holds(int site) {
        return Math.min(1, depots.room(site) / totalLoad) * Math.sqrt(depots.clients());
    }

    private void evaluate(Point point) {
        int last = depots.clients();
        double size = point.prices[last] * Math.sqrt(last);
        double[] ranked = new double[depots.sites()];
        int free = 0;
        for (int site = 0; site < ranked.length; site++) {
            appraise(point, site);
            if (branch.isFree(site) && point.worth[site] > 0) {
                ranked[free++] = point.worth[site];
            }
        }
        point.weakestIn =
                slots == 0 ? Double.POSITIVE_INFINITY : free < slots ? 0 : Selection.select(ranked, free, free - slots);
        point.strongestOut = 0;
        int ties = slots;
        for (int site = 0; site < ranked.length; site++) {
            ties -= branch.isFree(site) && point.worth[site] > point.weakestIn ? 1 : 0;
        }
        double bound = size;
        for (int client = 0; client < last; client++) {
            bound += point.prices[client];
            size += Math.abs(point.prices[client]);
            point.excess[client] = 1;
        }
        point.excess[last] = Math.sqrt(last);
        for (int site = 0; site < ranked.length; site++) {
            double worth = point.worth[site];
            point.chosen[site] = branch.open().get(site)
                    || (branch.isFree(site)
                            && worth > 0
                            && (worth > point.weakestIn || (worth == point.weakestIn && ties-- > 0)));
            if (point.chosen[site]) {
                bound -= worth;
                size += Math.abs(worth) + 2 * depots.opening()[site];
                point.excess[last] -= holds(site);
                for (int k = 0; k < point.taken[site].length; k++) {
                    point.excess[branch.allowed()[site][k]] -= point.taken[site][k];
                }
            } else if (branch.isFree(site)) {
                point.strongestOut = Math.max(point.strongestOut, worth);
            }
        }
        point.excess[last] = point.prices[last] == 0 ? Math.max(0, point.excess[last]) : point.excess[last];
        point.bound = bound - 0x1p-50 * (last + ranked.length) * size;
    }

    private void appraise(Point point, int site) {
        int[] clients = branch.allowed()[site];
        double[] cost = depots.cost()[site];
        double[] taken = point.taken[site];
        double room = depots.room(site);
        double sure = point.prices[depots.clients()] * holds(site) - depots.opening()[site];
        knapsack.clear();
        for (int k = 0; k < clients.length; k++) {
            double gain = point.prices[clients[k]] - cost[clients[k]];
            taken[k] = only[clients[k]] == site ? 1 : 0;
            if (taken[k] == 1) {
                sure += gain;
                room -= depots.load()[clients[k]];
            } else if (gain > 0) {
                knapsack.add(k, gain, depots.load()[clients[k]]);
            }
        }
        point.worth[site] = sure + knapsack.solve(Math.max(0, room), depots.split());
        point.relaxedWorth[site] = sure + knapsack.relaxed;
        point.margin[site] = knapsack.margin;
        for (int item = 0; item < knapsack.size(); item++) {
            taken[knapsack.client(item)] = knapsack.taken(item);
        }
        work += 20 + clients.length + 30L * knapsack.size();
    }

    private void blend(Point point, double part) {
        for (int site = 0; site < opened.length; site++) {
            opened[site] += part * ((point.chosen[site] ? 1 : 0) - opened[site]);
            for (int k = 0; k < served[site].length && (point.chosen[site] || opened[site] > 1e-4); k++) {
                served[site][k] += part * ((point.chosen[site] ? point.taken[site][k] : 0) - served[site][k]);
            }
        }
    }

    /** Takes one step towards a target value. */
    void step(double target) {
        double norm = 0;
        for (double along : direction) {
            norm += along * along;
        }
        double length = norm > 0 ? stride * (target - best.bound) / norm : 0;
        for (int k = 0; k < direction.length; k++) {
            trial.prices[k] = Math.max(0, best.prices[k] + length * direction[k]);
        }
        evaluate(trial);
        double mixed = 0;
        double fresh = 0;
        for (int k = 0; k < direction.length; k++) {
            mixed += direction[k] * trial.excess[k];
            fresh += trial.excess[k] * trial.excess[k];
        }
        double apart = norm - 2 * mixed + fresh;
        double part = Math.max(0.02, Math.min(0.2, apart > 0 ? (norm - mixed) / apart : 0.2));
        for (int k = 0; k < direction.length; k++) {
            direction[k] += part * (trial.excess[k] - direction[k]);
        }
        blend(trial, part);
        if (trial.bound > best.bound) {
            Point spare = best;
            best = trial;
            trial = spare;
            stride = mixed >= 0 ? Math.min(2, 1.2 * stride) : stride;
            failures = 0;
        } else if (++failures == 8) {
            stride *= 0.6;
            failures = 0;
        }
    }

    /** For each client, the site that has most of it in the running average, or -1. */
    int[] favourites() {
        int[] favourite = new int[depots.clients()];
        double[] most = new double[depots.clients()];
        Arrays.fill(favourite, -1);
        for (int site = 0; site < served.length; site++) {
            for (int k = 0; k < served[site].length; k++) {
                int client = branch.allowed()[site][k];
                if (served[site][k] > most[client]) {
                    most[client] = served[site][k];
                    favourite[client] = site;
                }
            }
        }
        return favourite;
    }

    /** Returns the branch without the sites and pairs whose choice would lift the bound past hope, and with those that it cannot do without. */
    Branch tightened(DoublePredicate hopeless) {
        int[][] allowed = branch.allowed().clone();
        BitSet open = (BitSet) branch.open().clone();
        for (int site = 0; site < allowed.length; site++) {
            int own = site;
            double withoutIt = best.bound + (best.chosen[site] ? best.worth[site] : best.weakestIn);
            open.set(site, open.get(site) || (best.chosen[site] && hopeless.test(withoutIt - best.strongestOut)));
            if (!best.chosen[site] && hopeless.test(withoutIt - best.worth[site])) {
                allowed[site] = new int[0];
            } else if (!depots.split()) {
                // A client that must be packed takes from the greedy filling what its load would earn at the margin.
                IntPredicate possible = client -> only[client] == own
                        || !hopeless.test(withoutIt
                                - best.relaxedWorth[own]
                                + (1 - 1e-9)
                                        * Math.max(
                                                0,
                                                best.margin[own] * depots.load()[client]
                                                        - best.prices[client]
                                                        + depots.cost()[own][client]));
                allowed[site] = Arrays.stream(allowed[site]).filter(possible).toArray();
            }
        }
        return new Branch(allowed, open, best.prices.clone(), Math.max(branch.bound(), best.bound));
    }
}
