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

    private record Bounded(Region region, double worth) {}

    private static final Comparator<Bounded> BEST_FIRST = (a, b) -> Double.compare(b.worth(), a.worth());

    /**
     * How closely to look.
     *
     * @param level what the best known site is worth
     * @param tolerance a region that may be worth this much more than a known site is not split
     * @param splits the most in one district
     * @param known the sites that are known to be worth more than the level, and say nothing of their neighbours
     */
    record Care(double level, double tolerance, int splits, Set<Site> known) {
        /** SmoothedDual that overlook a site by much are about to be replaced, and their bound need be no closer than that. */
        Care knowing(double worth) {
            return new Care(Math.max(level, worth), Math.max(tolerance, worth - level), splits, known);
        }
    }

    /** A lazy pricing, for region bounds that are slow, first takes one dive in each district, and then looks only for what beats those. */
    static SitePricing of(
            List<Region> regions,
            ToDoubleFunction<Region> regionBounds,
            int p,
            Care care,
            boolean lazy,
            SolveContext<?> context) {
        District[] districts = new District[regions.size()];
        context.parallel(districts.length, k -> {
            districts[k] = new District(regions.get(k), regionBounds, care.known(), context);
            districts[k].search(care, lazy ? 1 : care.splits());
        });
        Care closer = lazy
                ? care.knowing(Arrays.stream(districts)
                        .mapToDouble(district -> district.leader.worth())
                        .max()
                        .orElse(0))
                : care;
        context.parallel(districts.length, k -> {
            districts[k].search(closer, care.splits());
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
                    split < splits
                            && !open.isEmpty()
                            && open.element().worth() > Math.max(care.level(), leader.worth()) + care.tolerance();
                    split++) {
                context.checkpoint();
                boolean dive = split == nextDive;
                nextDive = dive ? 4 * split + 8 : nextDive;
                descend(open.remove(), dive ? DIVE : 1, care.level());
            }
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
