package dev.locus.largemaps.internal.pricing;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.largemaps.internal.terrain.Offer;
import dev.locus.largemaps.internal.terrain.Site;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Local search on a {@link CoarseProblem}: opens a site and closes the facility that is then missed least, as soon as that helps
 * (Schubert and Rousseeuw's FasterPAM). Only the cells in a site's offer are looked at.
 */
final class Swaps {
    private static final int MOST_PASSES = 6;

    private final CoarseProblem problem;
    private final int[] open;

    /** What each cell pays without any new facility. */
    private final double[] fallback;

    /** For each cell, the slots of the open sites that offer it something, and their costs. */
    private final IntArrayList[] slots;

    private final DoubleArrayList[] costs;
    private final int[] first;
    private final double[] toFirst;
    private final double[] toSecond;

    /** What closing each slot would cost, and in the last place a sink for the fallbacks. */
    private final double[] loss;

    private final double[] regained;
    private int leastMissed;

    Swaps(CoarseProblem problem, int[] start) {
        this.problem = problem;
        open = start.clone();
        fallback = problem.ceilings().clone();
        Offer existing = problem.existing();
        for (int k = 0; k < existing.cells().length; k++) {
            fallback[existing.cells()[k]] = cost(existing, k);
        }
        slots = new IntArrayList[fallback.length];
        costs = new DoubleArrayList[fallback.length];
        Arrays.setAll(slots, cell -> new IntArrayList());
        Arrays.setAll(costs, cell -> new DoubleArrayList());
        first = new int[fallback.length];
        Arrays.fill(first, open.length);
        toFirst = fallback.clone();
        toSecond = fallback.clone();
        loss = new double[open.length + 1];
        regained = new double[loss.length];
        IntStream.range(0, open.length).forEach(this::enter);
        findLeastMissed();
    }

    /** Picks p sites, the more open in the linear programme the likelier, that take little of each other's worth. */
    static int[] rounded(CoarseProblem problem, Prices prices, int p, SplittableRandom random) {
        double[] luck = new double[problem.sites()];
        Arrays.setAll(luck, site -> random.nextExponential() / (1e-9 + prices.open(site)));
        int[] order = Column.wrap(luck).ascendingOrder();
        double[] left = prices.forCells().clone();
        double full = prices.mostWorth();
        BitSet chosen = new BitSet();
        int count = 0;
        int opened = problem.hasFees() ? (int) Math.round(p - prices.open(0)) : p;
        for (double wanted : new double[] {0.9, 0.75, 0.5, 0.25, 0}) {
            for (int k = 0; k < order.length && count < opened; k++) {
                Offer offer = problem.offer(order[k]);
                if (!chosen.get(order[k]) && offer.worth(left) >= wanted * (full + problem.fee(order[k]))) {
                    chosen.set(order[k]);
                    count++;
                    for (int e = 0; e < offer.cells().length; e++) {
                        left[offer.cells()[e]] -=
                                offer.share()[e] * Math.max(0, left[offer.cells()[e]] - offer.cost(e));
                    }
                }
            }
        }
        return Arrays.copyOf(chosen.stream().toArray(), problem.hasFees() ? p : count);
    }

    /** Swaps until no site helps, and returns the open ones. */
    List<Site> improve(SolveContext<?> context) {
        int sites = problem.sites();
        for (int tried = 0, idle = 0; idle < sites && tried < MOST_PASSES * sites; tried++) {
            context.checkpoint();
            idle = trySwap(tried % sites) ? 1 : idle + 1;
            if (problem.hasFees() && idle == 1) {
                trySwap(0);
            }
        }
        return Arrays.stream(open)
                .mapToObj(problem::site)
                .filter(site -> !site.equals(Site.NONE))
                .toList();
    }

    private double cost(Offer offer, int k) {
        return offer.share()[k] * offer.cost(k) + (1 - offer.share()[k]) * fallback[offer.cells()[k]];
    }

    private boolean trySwap(int site) {
        Offer offer = problem.offer(site);
        int[] cells = offer.cells();
        double gain = -problem.fee(site);
        for (int k = 0; k < cells.length; k++) {
            double cost = cost(offer, k);
            if (cost < toSecond[cells[k]]) {
                gain += Math.max(0, toFirst[cells[k]] - cost);
                regained[first[cells[k]]] += toSecond[cells[k]] - Math.max(cost, toFirst[cells[k]]);
            }
        }
        int closed = leastMissed;
        double least = loss[closed];
        for (int cell : cells) {
            int slot = first[cell];
            if (slot < open.length && loss[slot] - regained[slot] < least) {
                least = loss[slot] - regained[slot];
                closed = slot;
            }
            regained[slot] = 0;
        }
        if (least >= gain - 1e-7) {
            return false;
        }
        leave(closed);
        open[closed] = site;
        enter(closed);
        findLeastMissed();
        return true;
    }

    private void enter(int slot) {
        loss[slot] -= problem.fee(open[slot]);
        Offer offer = problem.offer(open[slot]);
        for (int k = 0; k < offer.cells().length; k++) {
            slots[offer.cells()[k]].add(slot);
            costs[offer.cells()[k]].add(cost(offer, k));
            assign(offer.cells()[k]);
        }
    }

    private void leave(int slot) {
        loss[slot] += problem.fee(open[slot]);
        for (int cell : problem.offer(open[slot]).cells()) {
            costs[cell].removeAt(slots[cell].removeFirst(slot));
            assign(cell);
        }
    }

    private void assign(int cell) {
        loss[first[cell]] -= toSecond[cell] - toFirst[cell];
        first[cell] = open.length;
        toFirst[cell] = fallback[cell];
        toSecond[cell] = fallback[cell];
        for (int k = 0; k < slots[cell].size(); k++) {
            double cost = costs[cell].get(k);
            toSecond[cell] = Math.min(toSecond[cell], Math.max(cost, toFirst[cell]));
            if (cost < toFirst[cell]) {
                toFirst[cell] = cost;
                first[cell] = slots[cell].get(k);
            }
        }
        loss[first[cell]] += toSecond[cell] - toFirst[cell];
    }

    private void findLeastMissed() {
        for (int slot = 0; slot < open.length; slot++) {
            leastMissed = loss[slot] < loss[leastMissed] ? slot : leastMissed;
        }
    }
}
