package dev.locus.search.refine;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.Region;
import dev.locus.search.aggregate.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * Bounds the worth of every real site under some multipliers. Each district splits its leading region until that is worth little more
 * than a site that is known. So the pricing also finds the sites that the coarse problem should have had.
 *
 * @param worth no p sites together are worth more
 * @param leaders the best site found in each district where one beats the level, the best first
 */
record SitePricing(double worth, List<Site> leaders) {
    /** A dive follows the better half of a region down this many levels, to find a good site early. */
    private static final int DIVE = 14;

    /** A lazy pricing first dives in one of this many districts, and elsewhere only after this many splits. */
    private static final int DIVED = 3;

    private static final int FIRST_LAZY_DIVE = 16;

    /** Halving a region takes about 1 / √2 of what its bound is above the level, and this leaves a margin. */
    private static final double FAR_ABOVE = 1.6;

    private record Bounded(Region region, double worth) {}

    private static final Comparator<Bounded> BEST_FIRST = (a, b) -> Double.compare(b.worth(), a.worth());

    /**
     * How closely to look.
     *
     * @param level what the best known site is worth
     * @param tolerance a region that may be worth this much more than a known site is not split
     * @param enough nor is one that is worth no more than this, at which the bound gives the gap that was asked for
     * @param splits the most in one district
     * @param known the sites that are known to be worth more than the level, and say nothing of their neighbours
     */
    record Care(double level, double tolerance, double enough, int splits, Set<Site> known) {
        /** Where the asked gap is in reach, this share of the tolerance is kept, so that a slightly better site does not set off an exact search. */
        private static final double KEPT = 0.5;

        /** Returns the care once a site of some worth has been found. Multipliers that overlook it by much need no closer bound than that. */
        Care knowing(double worth) {
            double best = Math.max(level, worth);
            double loss = enough >= best + KEPT * tolerance ? KEPT * tolerance : Math.max(tolerance, worth - level);
            return new Care(best, loss, enough, splits, known);
        }

        boolean isEnough() {
            return enough >= level + 2 * tolerance;
        }

        double threshold(double leader) {
            return Math.max(enough, Math.max(level, leader) + tolerance);
        }
    }

    /** How a pricing goes about it. */
    enum Manner {
        /** Each district is searched to the end, by itself. */
        THOROUGH,
        /** For region bounds that are slow: one dive in each of the most hopeful districts comes first, and then a search only for what beats all those. */
        LAZY,
        /** The same, but without that search unless it will give the gap that was asked for, since better multipliers are to follow. */
        PROVISIONAL
    }

    static SitePricing of(
            List<Region> regions,
            ToDoubleFunction<Region> regionBounds,
            int p,
            Care care,
            Manner manner,
            SolveContext<?> context) {
        boolean lazy = manner != Manner.THOROUGH;
        District[] districts = new District[regions.size()];
        context.parallel(districts.length, k -> {
            districts[k] = new District(regions.get(k), regionBounds, care.known(), context);
            districts[k].search(care, lazy ? 0 : care.splits());
        });
        District[] hopeful = Arrays.stream(districts)
                .sorted(Comparator.comparing(district -> district.open.peek(), Comparator.nullsLast(BEST_FIRST)))
                .limit(lazy ? 1 + districts.length / DIVED : 0)
                .toArray(District[]::new);
        context.parallel(hopeful.length, k -> hopeful[k].search(care, 1));
        Care closer = lazy
                ? care.knowing(Arrays.stream(districts)
                        .mapToDouble(district -> district.leader.worth())
                        .max()
                        .orElse(0))
                : care;
        context.parallel(districts.length, k -> {
            districts[k].lazy = lazy;
            districts[k].nextDive = lazy ? FIRST_LAZY_DIVE : districts[k].nextDive;
            districts[k].search(closer, manner == Manner.PROVISIONAL && !closer.isEnough() ? 0 : care.splits());
            districts[k].settle(p);
        });
        double worth = 0;
        int slots = p;
        for (Bounded top : Arrays.stream(districts)
                .flatMap(district -> district.settled.stream())
                .sorted(BEST_FIRST)
                .toList()) {
            int taken = Math.min(slots, top.region().sites());
            worth += taken * top.worth();
            slots -= taken;
        }
        return new SitePricing(
                worth,
                Arrays.stream(districts)
                        .map(district -> district.leader)
                        .filter(leader -> leader.worth() > care.level() - care.tolerance())
                        .sorted(BEST_FIRST)
                        .map(leader -> leader.region().site())
                        .toList());
    }

    private static final class District {
        private final ToDoubleFunction<Region> regionBounds;
        private final SolveContext<?> context;
        private final PriorityQueue<Bounded> open = new PriorityQueue<>(BEST_FIRST);

        /** The regions that hold the district's best p sites. */
        private final List<Bounded> settled = new ArrayList<>();

        private final Set<Site> known;
        private Bounded leader;

        private int split;
        private int nextDive;
        private boolean lazy;

        District(Region whole, ToDoubleFunction<Region> regionBounds, Set<Site> known, SolveContext<?> context) {
            this.known = known;
            this.regionBounds = regionBounds;
            this.context = context;
            context.checkpoint();
            leader = new Bounded(whole, Double.NEGATIVE_INFINITY);
            open.add(new Bounded(whole, regionBounds.applyAsDouble(whole)));
        }

        void search(Care care, int splits) {
            for (;
                    split < splits && !open.isEmpty() && open.element().worth() > care.threshold(leader.worth());
                    split++) {
                context.checkpoint();
                boolean dive = split == nextDive;
                nextDive = dive ? 4 * split + 8 : nextDive;
                Bounded top = open.remove();
                if (lazy && !dive && isFarAbove(top, care)) {
                    top.region().parts().forEach(half -> descend(new Bounded(half, top.worth()), 1, care.level()));
                } else {
                    descend(top, dive ? DIVE : 1, care.level());
                }
            }
        }

        /** Whether both halves of a region would most likely have to be split too, so that their own bounds are not worth working out. */
        private boolean isFarAbove(Bounded top, Care care) {
            List<Region> halves = top.region().parts();
            return top.worth() - care.level() > FAR_ABOVE * (care.threshold(leader.worth()) - care.level())
                    && !halves.isEmpty()
                    && halves.stream().allMatch(half -> half.sites() > 1);
        }

        void settle(int p) {
            open.stream().filter(top -> top.region().radius() == 0).forEach(this::consider);
            for (long sites = 0;
                    sites < p && !open.isEmpty();
                    sites += open.remove().region().sites()) {
                settled.add(open.element());
            }
        }

        private void descend(Bounded from, int depth, double level) {
            Bounded best = from;
            for (int step = 0; step < depth && best.worth() > level; step++) {
                double most = best.worth();
                List<Bounded> parts = best.region().parts().stream()
                        .map(part -> new Bounded(part, Math.min(most, regionBounds.applyAsDouble(part))))
                        .sorted(BEST_FIRST)
                        .toList();
                if (parts.isEmpty()) {
                    consider(best);
                    settled.add(best);
                    return;
                }
                open.addAll(parts.subList(1, parts.size()));
                best = parts.get(0);
            }
            open.add(best);
            if (depth > 1 && best.worth() > level) {
                Region sample = best.region().sample();
                consider(best.region().radius() == 0 ? best : new Bounded(sample, regionBounds.applyAsDouble(sample)));
            }
        }

        private void consider(Bounded site) {
            leader = site.worth() > leader.worth()
                            && !known.contains(site.region().site())
                    ? site
                    : leader;
        }
    }
}
