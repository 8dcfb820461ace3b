package dev.locus.search.table;

import dev.locus.api.Ruler;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.local.SwapPulls;
import dev.locus.search.model.CompensatedSum;
import dev.locus.search.model.Model;
import dev.locus.search.model.Pooling;
import dev.locus.search.model.Saturation;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The pull of each site of a pooled model on each client. As a cost, a client pays its weight x (top - f(its pull)), where top is f with
 * every site open: what no plan can win is left out, so that it swamps no digits.
 */
public final class PullTable implements SwapPulls {
    private final Saturation saturation;
    private final double[] weights;
    private final double[] base;
    private final double[] top;
    private final int[][] clients;
    private final double[][] pulls;

    /** Measures the table. A pull that alone would add more than the heaviest weight is left out. */
    public PullTable(Model model, Pooling pooling, double heaviest, SolveContext<?> context) {
        saturation = pooling.saturation();
        int[] nodes = model.demand();
        int[] sites = model.sites();
        weights = Arrays.stream(nodes).mapToDouble(model.space().weights()::get).toArray();
        double[] rivals =
                Arrays.stream(nodes).mapToDouble(pooling.rivals()::get).toArray();
        double[] existing = pooling.pullOf(model.existing(), context);
        base = IntStream.range(0, nodes.length)
                .mapToDouble(i -> Pooling.relative(existing[nodes[i]], rivals[i]))
                .toArray();
        clients = new int[sites.length][];
        pulls = new double[sites.length][];
        int[] everyone = IntStream.range(0, nodes.length).toArray();
        Ruler ruler = model.space().rulerTo(nodes, sites.length);
        context.parallel(sites.length, site -> {
            context.checkpoint();
            double[] pull = ruler.from(sites[site]);
            Arrays.setAll(
                    pull,
                    i -> Pooling.relative(
                            pooling.attraction().get(sites[site])
                                    * pooling.law().at(pull[i]),
                            rivals[i]));
            int[] pulled = Arrays.stream(everyone)
                    .filter(i -> pull[i] > 0
                            && weights[i] * (saturation.of(base[i] + pull[i]) - saturation.of(base[i])) <= heaviest)
                    .toArray();
            clients[site] = pulled.length == everyone.length ? everyone : pulled;
            pulls[site] = Arrays.stream(pulled).mapToDouble(i -> pull[i]).toArray();
        });
        top = Arrays.stream(pullWith(IntStream.range(0, sites.length).toArray()))
                .map(saturation::of)
                .toArray();
    }

    public int sites() {
        return clients.length;
    }

    /** Returns the share of a client that counts with every site open. */
    public double top(int client) {
        return top[client];
    }

    /** Returns the pull on each client with some sites open. */
    public double[] pullWith(int[] open) {
        double[] total = base.clone();
        for (int site : open) {
            for (int k = 0; k < clients[site].length; k++) {
                total[clients[site][k]] += pulls[site][k];
            }
        }
        return total;
    }

    public double cost(int[] open) {
        double[] total = pullWith(open);
        return sum(i -> Math.max(0, top[i] - saturation.of(total[i])));
    }

    /** Returns the weight that counts with some sites open. */
    public double won(int[] open) {
        double[] total = pullWith(open);
        return sum(i -> saturation.of(total[i]));
    }

    /** Returns the sum over the clients of weight x a share. */
    public double sum(IntToDoubleFunction share) {
        CompensatedSum sum = new CompensatedSum();
        for (int i = 0; i < weights.length; i++) {
            sum.add(weights[i] * share.applyAsDouble(i));
        }
        return sum.value();
    }

    @Override
    public double openingCost(int site) {
        return 0;
    }

    @Override
    public Saturation saturation() {
        return saturation;
    }

    @Override
    public double[] weights() {
        return weights;
    }

    @Override
    public double[] base() {
        return base;
    }

    @Override
    public int[] clientsOf(int site) {
        return clients[site];
    }

    @Override
    public double[] pullsOf(int site) {
        return pulls[site];
    }
}
