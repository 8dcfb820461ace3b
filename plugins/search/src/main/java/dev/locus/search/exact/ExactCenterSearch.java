package dev.locus.search.exact;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Column;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.mip.Effort;
import dev.locus.search.model.Incumbent;
import dev.locus.search.table.SpaceCosts;
import dev.locus.support.Selection;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Bisects on the radius with set covers of a few watched clients. If those cannot be covered, nor can all; if their cover misses
 * others, the worst of those are watched too. The optimum is a cost of some watched client, so the search ends on it exactly.
 */
public final class ExactCenterSearch {
    /** After this many covers at one radius, the misses come one by one, as on a ring, and each round watches ever more. */
    private static final int PATIENT_ROUNDS = 16;
    /** A bound that has this share of the radius is close to it. */
    private static final double CLOSE = 0.95;

    private static final double NEARLY = 0.995;

    /** While the bound is below this share of the radius, the quick searches are repeated with turns that are LONGER times as long. */
    private static final double WIDE = 0.97;

    private static final int LONGER = 5;

    private final SpaceCosts costs;
    private final int p;
    private final Effort effort;
    private final SolveContext<Placement> context;
    private final ActiveClients watched;
    private final Incumbent<int[]> incumbent;

    public ExactCenterSearch(SpaceCosts costs, int p, Effort effort, SolveContext<Placement> context) {
        this.costs = costs;
        this.p = p;
        this.effort = effort;
        this.context = context;
        watched = new ActiveClients(costs);
        incumbent = Incumbent.reporting(Incumbent.Scale.ofCosts(false), costs::placement, context);
    }

    /** The start reaches every client, and the hint is any sites. */
    public Answer<Placement> run(int[] start, int[] hint) {
        double[] least =
                IntStream.range(0, costs.clients()).mapToDouble(costs::least).toArray();
        int remotest = worst(least);
        incumbent.prove(costs.weight(remotest) * least[remotest]);
        watched.add(remotest);
        complete(start);
        complete(Arrays.stream(hint).limit(p).toArray());
        if (p == 1) {
            IntStream.range(0, costs.sites()).forEach(site -> complete(new int[] {site}));
            incumbent.close();
        }
        // In a metric the greedy start is within twice the optimum, so this is an early bound.
        tryRadius(incumbent.objective() / 2, 1);
        boundQuickly(searchQuickly(1), 1);
        // One long proof in the middle of a wide gap would hold up the better answers above it.
        for (int turns = LONGER;
                p <= SetCover.FEW_COLUMNS
                        && turns <= LONGER * LONGER
                        && incumbent.bound() < WIDE * incumbent.objective();
                turns *= LONGER) {
            boundQuickly(searchQuickly(turns), turns);
        }
        prove();
        incumbent.close();
        return incumbent.answer(costs::placement);
    }

    /** Bisects without long proofs, so that a time limit finds a good answer. Returns the least radius that stayed open. */
    private double searchQuickly(int turns) {
        double open = Double.POSITIVE_INFINITY;
        for (double floor = incumbent.bound(); improves(floor); floor = Math.max(floor, incumbent.bound())) {
            double trial = middle(candidatesFrom(floor));
            if (!tryRadius(trial, turns)) {
                open = Math.min(open, trial);
                floor = nextAbove(trial);
            }
        }
        return open;
    }

    /** Raises the bound towards a radius that stayed open, as far as linear programmes and short proofs take it. */
    private void boundQuickly(double open, int turns) {
        for (double ceiling = open; improves(incumbent.bound()) && incumbent.bound() < NEARLY * ceiling; ) {
            double below = ceiling;
            double trial = middle(Arrays.stream(candidatesFrom(incumbent.bound()))
                    .filter(cost -> cost < below)
                    .toArray());
            ceiling = tryRadius(trial, turns) ? ceiling : trial;
        }
    }

    private static double middle(double[] candidates) {
        return Selection.select(candidates, candidates.length, candidates.length / 2);
    }

    /** Bisects while the gap is wide. Close to the optimum all proofs are about as hard, and the answer is often optimal already,
     * so from there on the trials gallop down from the radius.
     */
    private void prove() {
        long step = 1;
        while (improves(incumbent.bound())) {
            double[] candidates = candidatesFrom(incumbent.bound());
            int rank = candidates.length / 2;
            if (incumbent.bound() >= CLOSE * incumbent.objective() && step < rank) {
                rank = (int) (candidates.length - step);
                step *= 2;
            }
            tryRadius(Selection.select(candidates, candidates.length, rank), SetCover.SETTLE);
        }
    }

    /** Brings the radius down to a trial or the bound above it, and returns false if it gave up instead. */
    private boolean tryRadius(double trial, int turns) {
        for (int round = 0; incumbent.bound() <= trial && improves(trial); round++) {
            SetCover.Finding finding = new SetCover(watched.coverage(trial), effort, context).find(p, turns);
            if (finding.gaveUp()) {
                return false;
            }
            if (finding.cover().isEmpty()) {
                incumbent.prove(nextAbove(trial));
            } else {
                int[] cover = watched.recentred(finding.cover().get());
                complete(cover);
                watchMissed(cover, trial * (1 + costs.asymmetry()));
                watchWorst(cover, round - PATIENT_ROUNDS);
            }
        }
        return true;
    }

    private double nextAbove(double trial) {
        return watched.radiiAbove(trial).min().orElseThrow();
    }

    /** Radii are measured from the sites and trials from the clients, so a trial that was met must not count as better. */
    private boolean improves(double cost) {
        return cost * (1 + 2 * costs.asymmetry()) < incumbent.objective();
    }

    private double[] candidatesFrom(double floor) {
        return DoubleStream.concat(
                        DoubleStream.of(floor), watched.radiiAbove(floor).filter(this::improves))
                .toArray();
    }

    private void watchWorst(int[] sites, int count) {
        if (count > 0) {
            double[] nearest = costs.nearest(sites);
            Arrays.setAll(nearest, i -> -Math.min(1, costs.weight(i) * nearest[i] / incumbent.objective()));
            Arrays.stream(Column.wrap(nearest).ascendingOrder())
                    .filter(client -> !watched.contains(client))
                    .limit(count)
                    .forEach(watched::add);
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
            watched.add(client);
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
        incumbent.offer(open.toArray(), costs.weight(worst(nearest)) * nearest[worst(nearest)]);
    }

    /** Lowers the distances by the site nearest to a client, and returns that site. */
    private int serve(int client, double[] nearest) {
        double[] row = costs.row(client);
        int site = ActiveClients.leastOf(row.length, other -> row[other]);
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
