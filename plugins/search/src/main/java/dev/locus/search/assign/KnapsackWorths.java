package dev.locus.search.assign;

import dev.locus.search.bound.LagrangianBound;
import dev.locus.search.bound.SiteWorths;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Under capacities a site is worth the most that it can pack: worth(j) = max of the sum of multiplier(i) - cost(i, j) over sets of clients
 * whose loads fit. This holds on one branch, and keeps the running average of who serves whom.
 */
final class KnapsackWorths implements SiteWorths {
    private final CapacitatedTable table;
    private final Branch branch;
    private final int[] only;
    private final Knapsack knapsack;
    private final double[] caps;

    /** For each site and each of its allowed clients, the share that is packed now, and in the running average. */
    private final double[][] taken;

    final double[][] served;

    /** For each site, what the greedy filling is worth more than the best packing, and its profit for a unit of load at the margin. */
    private final double[] greedySurplus;

    private final double[] margin;
    /** More than any plan costs. A site that cannot reach its least load is in no plan, so it may be said to lose that much. */
    private final double hopeless;

    private long work;

    /** Takes each client's only site, or -1. Every such site must be open, and hold those clients if they are whole. */
    KnapsackWorths(CapacitatedTable table, Branch branch, int[] only, double hopeless) {
        this.hopeless = hopeless;
        this.table = table;
        this.branch = branch;
        this.only = only;
        knapsack = new Knapsack(table.clients());
        caps = new double[table.clients()];
        Arrays.fill(caps, Double.POSITIVE_INFINITY);
        taken = Arrays.stream(branch.allowed())
                .map(clients -> new double[clients.length])
                .toArray(double[][]::new);
        served = Arrays.stream(taken).map(double[]::clone).toArray(double[][]::new);
        greedySurplus = new double[table.sites()];
        margin = new double[table.sites()];
    }

    @Override
    public double[] caps() {
        return caps;
    }

    @Override
    public void measure(double[] multipliers, double[] worth) {
        Arrays.setAll(worth, site -> pack(site, multipliers));
    }

    private double pack(int site, double[] multipliers) {
        int[] clients = branch.allowed()[site];
        double[] cost = table.cost()[site];
        double[] own = taken[site];
        double room = table.room(site);
        double sure = 0;
        double missing = table.least()[site] * (1 - 1e-10);
        double gainful = 0;
        knapsack.clear();
        for (int k = 0; k < clients.length; k++) {
            double gain = multipliers[clients[k]] - cost[clients[k]];
            own[k] = only[clients[k]] == site ? 1 : 0;
            if (own[k] == 1) {
                sure += gain;
                room -= table.load()[clients[k]];
                missing -= table.load()[clients[k]];
            } else if (gain > 0) {
                knapsack.add(k, gain, table.load()[clients[k]]);
                gainful += table.load()[clients[k]];
            }
        }
        boolean isShort = gainful < missing;
        for (int k = 0; isShort && k < clients.length; k++) {
            // To reach its least load the site must take clients at a loss too.
            if (own[k] == 0 && multipliers[clients[k]] <= cost[clients[k]] && table.load()[clients[k]] > 0) {
                knapsack.add(k, multipliers[clients[k]] - cost[clients[k]], table.load()[clients[k]]);
            }
        }
        double packed = isShort
                ? Math.max(
                        knapsack.fill(missing),
                        -hopeless - Math.abs(sure) - Arrays.stream(multipliers).sum())
                : knapsack.solve(Math.max(0, room), table.split());
        greedySurplus[site] = isShort ? Double.POSITIVE_INFINITY : knapsack.relaxed - packed;
        margin[site] = knapsack.margin;
        for (int item = 0; item < knapsack.size(); item++) {
            own[knapsack.client(item)] = knapsack.taken(item);
        }
        work += 20 + clients.length + 30L * knapsack.size();
        return sure + packed;
    }

    @Override
    public void findExcess(double[] multipliers, byte[] chosen, double[] excess) {
        Arrays.fill(excess, 0, caps.length, 1);
        for (int site = 0; site < chosen.length; site++) {
            for (int k = 0; chosen[site] == 1 && k < taken[site].length; k++) {
                excess[branch.allowed()[site][k]] -= taken[site][k];
            }
        }
    }

    @Override
    public void average(double weight, byte[] chosen, double[] share) {
        for (int site = 0; site < chosen.length; site++) {
            for (int k = 0; k < served[site].length && share[site] > 1e-4; k++) {
                served[site][k] += weight * (chosen[site] * taken[site][k] - served[site][k]);
            }
        }
    }

    @Override
    public long takeWork() {
        long done = work;
        work = 0;
        return done;
    }

    /** For each client, the site that has most of it in the running average, or -1. */
    int[] favourites() {
        int[] favourite = new int[table.clients()];
        double[] most = new double[table.clients()];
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

    /** Returns the branch without the sites and pairs whose choice would lift a bound past hope, and with the sites that it cannot do without. */
    Branch tightened(LagrangianBound bound, DoublePredicate isHopeless) {
        double[] multipliers = bound.multipliers();
        Branch tighter = branch.under(bound.tightened(isHopeless));
        int[][] allowed = tighter.allowed().clone();
        IntStream.range(0, table.split() ? 0 : allowed.length)
                .filter(site -> allowed[site].length > 0)
                .forEach(site -> {
                    pack(site, multipliers);
                    // A client that must be packed takes from the greedy filling what its load would earn at the
                    // margin.
                    allowed[site] = Arrays.stream(allowed[site])
                            .filter(client -> only[client] == site
                                    || !isHopeless.test(bound.boundWith(site)
                                            - greedySurplus[site]
                                            + (1 - 1e-9)
                                                    * Math.max(
                                                            0,
                                                            margin[site] * table.load()[client]
                                                                    - multipliers[client]
                                                                    + table.cost()[site][client])))
                            .toArray();
                });
        return new Branch(allowed, tighter.fixings(), multipliers, Math.max(branch.bound(), bound.bound()));
    }
}
