package dev.locus.search.radius;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Site;
import dev.locus.search.rule.RuleUsage;
import dev.locus.support.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Completes a set of sites to a cover, by giving each place that is still missed a site which reaches it. */
public record GreedyCover(AggregatedSpace space, double reach, SolveContext<?> context) {
    /** The number of sites that are compared for each facility. */
    private static final int TRIES = 12;

    /**
     * Returns the cover, unless it grows to a number of sites or the rules leave some place no site.
     *
     * @param distances from each place to the given sites or an existing facility
     */
    public Optional<List<Site>> complete(List<Site> sites, double[] distances, double tooMany) {
        List<Site> cover = new ArrayList<>(sites.stream().distinct().toList());
        RuleUsage usage = new RuleUsage(
                space.places().rules(), cover.stream().mapToInt(Site::place).toArray());
        boolean plain = space.places().rules().isEmpty()
                && space.places().openingCosts().isEmpty();
        BitSet reached = new BitSet();
        IntStream.range(0, distances.length)
                .filter(i ->
                        distances[i] <= reach * (1 + 1e-10) || space.places().weight()[i] == 0)
                .forEach(reached::set);
        for (int i = reached.nextClearBit(0);
                i < distances.length && cover.size() < tooMany;
                i = reached.nextClearBit(i + 1)) {
            context.checkpoint();
            Optional<Site> site =
                    plain && !sites.isEmpty() && space.places().sites().get(i)
                            ? Optional.of(Site.at(i))
                            : bestFor(i, reached, usage);
            if (site.isEmpty()) {
                return Optional.empty();
            }
            cover.add(site.get());
            usage.change(site.get().place(), 1);
            space.around(site.get(), reach, reached::set);
        }
        return Optional.of(cover).filter(found -> found.size() < tooMany);
    }

    /** Returns the sites that reach a place. */
    int[] sitesFor(int place) {
        context.checkpoint();
        IntArrayList sites = new IntArrayList();
        space.serving(place, reach * (1 + 1e-11), site -> {
            if (space.places().sites().get(site)) {
                sites.add(site);
            }
        });
        return sites.toArray();
    }

    /** Of a few allowed sites that reach a place, the one that reaches most of what is left for its cost. */
    private Optional<Site> bestFor(int place, BitSet reached, RuleUsage usage) {
        int[] sites = cheapestOf(Arrays.stream(sitesFor(place))
                .filter(site -> usage.breachAdded(RuleUsage.NONE, site) <= 0)
                .toArray());
        int tries = Math.min(TRIES, sites.length);
        return IntStream.range(0, tries)
                .mapToObj(k -> Site.at(sites[(int) ((long) k * sites.length / tries)]))
                .map(site -> {
                    int[] gain = {0};
                    space.around(site, reach, other -> gain[0] += reached.get(other) ? 0 : 1);
                    return Map.entry(site, gain[0] / (1e-100 + space.places().openingCost(site)));
                })
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    /** Among many sites the cheapest few lie nearly everywhere, so only those are compared. */
    private int[] cheapestOf(int[] sites) {
        if (space.places().openingCosts().isEmpty() || sites.length <= TRIES) {
            return sites;
        }
        double[] costs = Arrays.stream(sites)
                .mapToDouble(site -> space.places().openingCost(Site.at(site)))
                .toArray();
        double most = Selection.select(costs, costs.length, Math.max(TRIES, costs.length / 30));
        return Arrays.stream(sites)
                .filter(site -> space.places().openingCost(Site.at(site)) <= most)
                .toArray();
    }
}
