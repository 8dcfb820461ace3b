package dev.locus.api.rule;

import dev.locus.api.PlacementProblem;
import java.util.List;

/**
 * A condition on the set of sites that get a new facility, stated as linear {@link Row}s. The engine checks every answer against
 * the rows, and solvers use them in their search and their bounds. Add one with {@link PlacementProblem#withRule}.
 */
@FunctionalInterface
public interface SiteRule {
    /** Returns the rows that must all hold. They may name sites that are no candidates, which never open. */
    List<Row> rows(PlacementProblem problem);
}
