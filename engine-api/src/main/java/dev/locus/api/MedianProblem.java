package dev.locus.api;

import dev.locus.api.internal.math.Sum;
import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.ProblemKind;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;

/** Place at most p facilities so that the sum of weight × distance to the nearest facility is least. */
public final class MedianProblem extends PlacementProblem {
    /** The command {@code median}. */
    public static final ProblemKind KIND = new StandardKind(
            "median",
            "Least sum of weight x distance to the nearest facility.",
            "lines.csv --nodes loads.csv -p 2",
            true,
            StandardKind.withCapacities(StandardKind.P, OpeningCosts.OPTION, DistanceLimit.OPTION, FreeRadius.OPTION),
            MedianProblem::pose);

    private final int p;

    private MedianProblem(Conditions conditions, int p) {
        super(conditions);
        this.p = requireCount(p);
    }

    /** Returns the problem with facilities anywhere among l1 and linf points, and otherwise at nodes. */
    public static MedianProblem of(Space space, int p) {
        return new MedianProblem(Conditions.usual(space), requireFacilities(p));
    }

    /** Returns the same problem with other candidate sites. */
    @Override
    public MedianProblem withSites(Sites sites) {
        return new MedianProblem(conditions.withSites(sites), p);
    }

    /** Returns the same problem with these facilities already there. */
    @Override
    public MedianProblem withExisting(Sites existing) {
        return new MedianProblem(conditions.withExisting(existing), p);
    }

    /** Returns the same problem with a constraint, in place of any of its type. Give the sites first. */
    @Override
    public MedianProblem with(Constraint constraint) {
        return (MedianProblem) super.with(constraint);
    }

    @Override
    MedianProblem under(Conditions other) {
        return new MedianProblem(other, p);
    }

    /** Returns the same problem with another limit on the new facilities, which may be 0 if there are existing ones. */
    public MedianProblem withP(int p) {
        return new MedianProblem(conditions, p);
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
        return "median";
    }

    @Override
    Evaluation measure(Placement placement, double rounding) {
        Sum cost = new Sum();
        visitCosts(
                placement,
                block -> cost.addAll(
                        block.count(), i -> block.weight(i) > 0 ? block.weight(i) * block.distance()[i] : 0));
        double surcharges = conditions.constraints().stream()
                .mapToDouble(constraint -> constraint.surcharge(placement))
                .sum();
        return unlessUnreached(
                cost.value() + surcharges,
                slackOfATrip(rounding) * space().weights().sum());
    }

    @Override
    String objectiveName(DoubleFunction<String> distance) {
        return "Total weighted distance"
                + find(FreeRadius.class)
                        .map(free -> " beyond " + distance.apply(free.radius()))
                        .orElse("") + (find(OpeningCosts.class).isPresent() ? " and opening costs" : "");
    }

    @Override
    Description describeMore(Description description, Placement placement) {
        return find(OpeningCosts.class)
                .map(costs -> costs.surcharge(placement))
                .map(paid -> description
                        .withFigure("openingCost", paid)
                        .withLine("Opening " + placement.facilities().size() + " facilities costs "
                                + Numbers.rounded(paid, 9) + " of that."))
                .orElse(description);
    }

    private static MedianProblem pose(Study study, Arguments arguments) {
        MedianProblem problem = (MedianProblem) StandardKind.complete(of(study.space(), 1), study, arguments);
        boolean free = problem.find(OpeningCosts.class).isPresent()
                && arguments.find(StandardKind.P).isEmpty();
        return problem.withP(free ? Math.max(1, problem.siteCount()) : StandardKind.p(study, arguments));
    }

    @Override
    public OptionalDouble together(double one, double other) {
        return OptionalDouble.of(one + other);
    }
}
