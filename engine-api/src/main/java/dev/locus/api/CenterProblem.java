package dev.locus.api;

import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.ProblemKind;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;

/** Place at most p facilities so that the largest weight × distance to the nearest facility is least. */
public final class CenterProblem extends PlacementProblem {
    /** The command {@code center}. */
    public static final ProblemKind KIND = new StandardKind(
            "center",
            "Least maximum of weight x distance to the nearest facility.",
            "river.csv -p 5 --sites anywhere --demand edges",
            true,
            StandardKind.withRulesAndCapacities(
                    StandardKind.P, RuleOptions.SHARE, StandardKind.DEMAND, DistanceLimit.OPTION, FreeRadius.OPTION),
            CenterProblem::pose);

    private final int p;

    private CenterProblem(Conditions conditions, int p) {
        super(conditions);
        this.p = requireCount(p);
    }

    /** Returns the problem with facilities anywhere among l1 and linf points, and otherwise at nodes. */
    public static CenterProblem of(Space space, int p) {
        return new CenterProblem(Conditions.usual(space), requireFacilities(p));
    }

    /** Returns the same problem with other candidate sites. */
    @Override
    public CenterProblem withSites(Sites sites) {
        return new CenterProblem(conditions.withSites(sites), p);
    }

    /** Returns the same problem with these facilities already there. */
    @Override
    public CenterProblem withExisting(Sites existing) {
        return new CenterProblem(conditions.withExisting(existing), p);
    }

    /** Returns the same problem with other demand. Edges need a network whose nodes all weigh 1. */
    public CenterProblem withDemand(Demand demand) {
        return new CenterProblem(conditions.withDemand(demand), p);
    }

    /** Returns the same problem with a constraint, in place of any of its type. Give the sites first. */
    @Override
    public CenterProblem with(Constraint constraint) {
        return (CenterProblem) super.with(constraint);
    }

    @Override
    CenterProblem under(Conditions other) {
        return new CenterProblem(other, p);
    }

    /** Returns the same problem with another limit on the new facilities, which may be 0 if there are existing ones. */
    @Override
    public CenterProblem withP(int p) {
        return new CenterProblem(conditions, p);
    }

    /** Returns the most new facilities. */
    public int p() {
        return p;
    }

    @Override
    public OptionalInt facilityLimit() {
        return OptionalInt.of(p);
    }

    @Override
    public String kind() {
        return "center";
    }

    @Override
    Evaluation measure(Placement placement, double rounding) {
        return unlessUnreached(
                find(Share.class).map(share -> share.quantile(this, placement)).orElseGet(() -> worst(placement, true)),
                slackOfATrip(rounding) * space().weights().max());
    }

    @Override
    String objectiveName(DoubleFunction<String> distance) {
        return (share().isPresent()
                        ? "Distance within which " + Numbers.rounded(100 * share().getAsDouble(), 9)
                                + "% of the demand is served"
                        : space().weights().hasEqualPositives()
                                        && space().weights().max() == 1
                                ? "Largest distance"
                                : "Largest weighted distance")
                + find(FreeRadius.class)
                        .map(free -> " beyond " + distance.apply(free.radius()))
                        .orElse("");
    }

    private static CenterProblem pose(Study study, Arguments arguments) {
        return ((CenterProblem) StandardKind.complete(of(StandardKind.space(study, arguments), 1), study, arguments))
                .withDemand(StandardKind.demand(arguments))
                .withP(StandardKind.p(study, arguments));
    }

    @Override
    public OptionalDouble together(double one, double other) {
        return OptionalDouble.of(Math.max(one, other));
    }
}
