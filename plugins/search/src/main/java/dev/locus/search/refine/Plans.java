package dev.locus.search.refine;

import dev.locus.api.Column;
import dev.locus.search.aggregate.Site;
import java.util.List;
import java.util.Optional;

/** The half of a {@link Refinement} that finds plans, and offers them to its incumbent. */
public interface Plans {
    /** Offers first plans of up to p facilities, and returns about how many the best plan will have. */
    int start(int p);

    /** Returns the sites of the best plan, or without one, of the best attempt. */
    List<Site> best();

    /** Returns about what the best plan's objective is, even before there is a valid one; infinity if nothing is known. */
    double estimate();

    /** Offers some sites as they are. */
    void offer(List<Site> sites);

    /**
     * Searches on a coarse problem, from its dual and from the best plan. Returns a plan that is better but for the limit on trips, if it has
     * met one.
     *
     * @param passes how long to anneal; 0 for a quick search
     */
    Optional<List<Site>> search(CoarseProblem coarse, SmoothedDual dual, int p, int passes);

    /** May prove more from each node's multiplier than the pricing does. */
    default void raiseBound(Column multipliers) {}

    /** Offers what the limit on trips makes of a plan that breaks it. */
    default void mend(List<Site> sites) {}
}
