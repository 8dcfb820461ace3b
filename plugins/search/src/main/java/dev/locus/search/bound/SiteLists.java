package dev.locus.search.bound;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.rule.Fixings;

/**
 * The costs that a branch of a search still needs.
 *
 * @param <L> the class itself
 */
public interface SiteLists<L extends SiteLists<L>> {
    /** Returns lists that will do under some fixings, which include all earlier ones, and changes the multipliers to suit them. */
    L under(Fixings fixings, double[] multipliers);

    SiteWorths worths(int siteCount, SolveContext<?> context);
}
