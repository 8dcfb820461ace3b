package dev.locus.search.bound;

import dev.locus.search.rule.Rules;
import java.util.Arrays;

/**
 * The rules' half of a {@link LagrangianBound}: which sets of sites may open, and at what cost.
 *
 * @param opening each site's opening cost
 * @param most how many sites may open
 */
public record SiteChoice(double[] opening, int most, Rules rules) {
    /** Whether opening one more site never hurts, so that some best plan opens as many as it may. */
    public boolean fillsUp() {
        return rules.isEmpty() && Arrays.stream(opening).allMatch(cost -> cost == 0);
    }

    public SiteChoice under(Rules others) {
        return new SiteChoice(opening, most, others);
    }

    /** Whether a set of sites may open. */
    public boolean allows(int[] open) {
        return open.length <= most && rules.allows(open);
    }
}
