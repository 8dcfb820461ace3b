package dev.locus.api;

import dev.locus.api.spi.Amounts;
import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Option;
import java.util.Optional;
import java.util.Set;

/** What each new facility adds to a median's objective. */
public final class OpeningCosts extends Constraint {
    static final Option<Amounts> OPTION = Option.amounts(
            "opening-cost",
            "NUMBER|COLUMN",
            "Added to the objective for each new facility; -p is then optional.",
            Option.Rows.SITES);

    private final Column bySite;

    private OpeningCosts(Column bySite) {
        this.bySite = bySite;
    }

    /** Returns a cost for each of the space's sites. */
    public static OpeningCosts of(Column bySite) {
        return new OpeningCosts(bySite.requireNonNegative("opening cost"));
    }

    /** Returns each site's cost. */
    public Column bySite() {
        return bySite;
    }

    @Override
    public Feature feature() {
        return Feature.OPENING_COSTS;
    }

    @Override
    Set<String> kinds() {
        return Set.of("median");
    }

    @Override
    boolean needsSites() {
        return true;
    }

    @Override
    void requireFit(PlacementProblem problem) {
        bySite.requireSize(problem.space().siteIds().size(), "opening costs");
    }

    @Override
    double surcharge(Placement placement) {
        return placement.facilities().stream()
                .mapToDouble(at -> bySite.get(at.site().orElseThrow()))
                .sum();
    }

    static Optional<OpeningCosts> posed(Study study, Arguments arguments) {
        return arguments.find(OPTION).isEmpty()
                ? among(study.constraints(), OpeningCosts.class)
                : arguments
                        .find(OPTION)
                        .filter(given -> !given.isNone())
                        .map(given -> of(Column.wrap(orElse(given.in(study), 0))));
    }
}
