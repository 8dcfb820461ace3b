package dev.locus.discrete;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Column;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import dev.locus.support.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Bisects on the radius with set covers of a few watched clients. If those cannot be covered, nor can all; if their cover misses
 * others, the worst of those are watched too. The optimum is a cost of some watched client, so the search ends on it exactly.
 */
final class CenterSearch {
    /** After so many covers at one radius, the misses come one by one, as on a ring, and each round watches ever more. */
    private static final int PATIENT_ROUNDS = 16;

    private final SpaceCosts costs;
    private final int p;
    private final Effort effort;
    private final SolveContext<Placement> context;
    /** The weighted costs of each watched client from every site, and last from the existing facilities. */
    private final List<double[]> watched = new ArrayList<>();

    private final BitSet isWatched = new BitSet();
    private int[] best = new int[0];
    private double radius = Double.POSITIVE_INFINITY;
    private double bound;

    CenterSearch(SpaceCosts costs, int p, Effort effort, SolveContext<Placement> context) {
        this.costs = costs;
        this.p = p;
        this.effort = effort;
        this.context = context;
    }

    Answer<Placement> run(int[] start) {
        double[] least =
                IntStream.range(0, costs.clients()).mapToDouble(costs::least).toArray();
        int remotest = worst(least);
        bound = costs.weight(remotest) * least[remotest];
        watch(remotest);
        complete(start);
        if (p == 1) {
            IntStream.range(0, costs.sites()).forEach(site -> complete(new int[] {site}));
            bound = radius;
        }
        while (improves(bound)) {
            double[] candidates = candidates();
            double trial = Selection.select(candidates, candidates.length, candidates.length / 2);
            for (int round = 0; bound <= trial && improves(trial); round++) {
                Optional<int[]> cover = new SetCover(coverage(trial), effort, context).within(p);
                if (cover.isEmpty()) {
                    bound = watched.stream()
                            .flatMapToDouble(Arrays::stream)
                            .filter(cost -> cost > trial)
                            .min()
                            .orElseThrow();
                } else {
                    complete(cover.get());
                    watchMissed(cover.get(), trial * (1 + costs.asymmetry()));
                    watchWorst(cover.get(), round - PATIENT_ROUNDS);
                }
                context.report(Answer.feasible(costs.placement(best), radius).withBound(Math.min(bound, radius)));
            }
        }
        return Answer.optimal(costs.placement(best), radius);
    }

    /** Radii are measured from the sites and trials from the clients, so a trial that was met must not count as better. */
    private boolean improves(double cost) {
        return cost * (1 + 2 * costs.asymmetry()) < radius;
    }

    private double[] candidates() {
        return DoubleStream.concat(
                        DoubleStream.of(bound),
                        watched.stream().flatMapToDouble(Arrays::stream).filter(cost -> cost > bound && improves(cost)))
                .toArray();
    }

    private Coverage coverage(double reach) {
        List<double[]> rows =
                watched.stream().filter(row -> row[costs.sites()] > reach).toList();
        List<BitSet> columns = Stream.generate(BitSet::new).limit(costs.sites()).toList();
        for (int i = 0; i < rows.size(); i++) {
            double[] row = rows.get(i);
            for (int site = 0; site < costs.sites(); site++) {
                if (row[site] <= reach) {
                    columns.get(site).set(i);
                }
            }
        }
        return new Coverage(
                columns,
                IntStream.range(0, costs.sites()).toArray(),
                Column.filled(rows.size(), 1).toArray());
    }

    private void watch(int client) {
        double[] row = Arrays.copyOf(costs.row(client), costs.sites() + 1);
        row[costs.sites()] = costs.fallback(client);
        Arrays.setAll(row, site -> costs.weight(client) * row[site]);
        watched.add(row);
        isWatched.set(client);
    }

    private void watchWorst(int[] sites, int count) {
        if (count > 0) {
            double[] nearest = costs.nearest(sites);
            Arrays.setAll(nearest, i -> -Math.min(1, costs.weight(i) * nearest[i] / radius));
            Arrays.stream(Column.wrap(nearest).ascendingOrder())
                    .filter(client -> !isWatched.get(client))
                    .limit(count)
                    .forEach(this::watch);
        }
    }

    /** Watches the worst client that is missed, then the worst that a facility for that one would still miss, and so on. */
    private void watchMissed(int[] sites, double reach) {
        double[] nearest = costs.nearest(sites);
        for (int added = 0; added < 2 * p + 2; added++) {
            int client = worst(nearest);
            if (costs.weight(client) * nearest[client] <= reach) {
                return;
            }
            watch(client);
            serve(client, nearest);
        }
    }

    /** Spends the spare facilities on the worst-served clients, and keeps the result if it is the best. */
    private void complete(int[] sites) {
        context.checkpoint();
        IntArrayList open = IntArrayList.from(sites);
        double[] nearest = costs.nearest(sites);
        while (open.size() < p && nearest[worst(nearest)] > costs.least(worst(nearest))) {
            context.checkpoint();
            open.add(serve(worst(nearest), nearest));
        }
        double achieved = costs.weight(worst(nearest)) * nearest[worst(nearest)];
        if (achieved < radius) {
            radius = achieved;
            best = open.toArray();
            context.report(Answer.feasible(costs.placement(best), radius).withBound(Math.min(bound, radius)));
        }
    }

    /** Lowers the distances by the site nearest to a client, and returns that site. */
    private int serve(int client, double[] nearest) {
        double[] row = costs.row(client);
        int site = 0;
        for (int other = 1; other < row.length; other++) {
            site = row[other] < row[site] ? other : site;
        }
        double[] column = costs.column(site);
        Arrays.setAll(nearest, i -> Math.min(nearest[i], column[i]));
        return site;
    }

    private int worst(double[] distance) {
        int worst = 0;
        for (int i = 1; i < distance.length; i++) {
            worst = costs.weight(i) * distance[i] > costs.weight(worst) * distance[worst] ? i : worst;
        }
        return worst;
    }
}
