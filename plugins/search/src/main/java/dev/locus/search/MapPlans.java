package dev.locus.search;

import dev.locus.api.Placement;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Site;
import dev.locus.search.model.Incumbent;
import dev.locus.search.model.Model;
import java.util.List;

/** The result of a search on a map, to which plans come as sites of an {@link AggregatedSpace}. */
record MapPlans(Model model, Incumbent<Placement> result, SolveContext<Placement> context) {
    int most(AggregatedSpace space) {
        return Math.min(model.most(), space.places().size());
    }

    void offer(AggregatedSpace space, List<Site> sites) {
        model.offer(placement(space, sites), result);
    }

    void offerRepaired(AggregatedSpace space, List<Site> sites) {
        space.repaired(sites, most(space), context).ifPresent(repaired -> offer(space, repaired));
    }

    Placement placement(AggregatedSpace space, List<Site> sites) {
        Placement open = space.placement(sites);
        return space.isContinuous() ? open : model.placement(open.sites());
    }

    List<Site> sitesOf(AggregatedSpace space, Placement placement) {
        return space.sitesOf(
                space.isContinuous() ? placement : Placement.atSites(model.space(), model.sitesOf(placement)));
    }

    /** Returns an incumbent of sites that starts from the result and keeps it up to date. */
    Incumbent<List<Site>> following(AggregatedSpace space) {
        Incumbent<List<Site>> incumbent = new Incumbent<>(result.scale(), best -> {
            if (best.plan().isPresent() && best.objective() != result.objective()) {
                result.offer(placement(space, best.plan().get()), best.objective());
            }
            result.prove(best.bound());
        });
        result.plan().ifPresent(first -> incumbent.offer(sitesOf(space, first), result.objective()));
        return incumbent;
    }
}
