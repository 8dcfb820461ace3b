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
            StandardKind.withRulesAndCapacities(
                    StandardKind.P,
                    OpeningCosts.OPTION,
                    RuleOptions.RATE,
                    DistanceLimit.OPTION,
                    RuleOptions.CUTOFF,
                    FreeRadius.OPTION,
                    RuleOptions.POWER),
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
    @Override
    public MedianProblem withP(int p) {
        return new MedianProblem(conditions, p);
    }

    /** Returns the same problem in which a longer trip, or one that cannot be made, counts as a distance. That demand is not served. */
    public MedianProblem withCutoff(double distance) {
        return with(new Cutoff(distance));
    }

    /** Returns the longest trip that is served, which is 1e-9 more than the cutoff, if there is one. */
    public OptionalDouble cutoff() {
        return find(Cutoff.class).stream()
                .mapToDouble(cutoff -> reachOf(cutoff.distance()))
                .findAny();
    }

    /** Returns the same problem with a price for a unit of weight x trip cost, so that trips and opening costs are both money. */
    public MedianProblem withRate(double rate) {
        return with(new Rate(rate));
    }

    /** Returns that price, which is 1 unless one was given. */
    public double rate() {
        return find(Rate.class).map(Rate::rate).orElse(1.0);
    }

    @Override
    Assignment serve(Placement placement) {
        OptionalDouble reach = cutoff();
        return reach.isPresent() ? servedWithin(placement, reach.getAsDouble(), node -> false) : super.serve(placement);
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
                rate() * cost.value() + surcharges,
                rate() * slackOfATrip(rounding) * space().weights().sum());
    }

    @Override
    String objectiveName(DoubleFunction<String> distance) {
        return (find(Rate.class).isPresent() || find(Costed.class).isPresent()
                        ? "Total cost of trips"
                        : "Total weighted distance")
                + find(Cutoff.class)
                        .map(cutoff -> ", each counted up to " + distance.apply(cutoff.distance())
                                + (find(FreeRadius.class).isPresent()
                                                || find(OpeningCosts.class).isPresent()
                                        ? ","
                                        : ""))
                        .orElse("")
                + find(FreeRadius.class)
                        .map(free -> " beyond " + distance.apply(free.radius()))
                        .orElse("")
                + (find(OpeningCosts.class).isPresent() ? " and opening costs" : "");
    }

    @Override
    Description describeMore(Description plain, Placement placement) {
        Description description = find(Cutoff.class).isPresent() ? withUnserved(plain) : plain;
        return find(OpeningCosts.class)
                .map(costs -> costs.surcharge(placement))
                .map(paid -> description
                        .withFigure("openingCost", paid)
                        .withLine("Opening " + placement.facilities().size()
                                + (placement.facilities().size() == 1 ? " facility costs " : " facilities costs ")
                                + Numbers.readable(paid) + " of that, and the trips "
                                + Numbers.readable(
                                        measure(placement, 0).objective().orElse(paid) - paid) + "."))
                .orElse(description);
    }

    private static MedianProblem pose(Study study, Arguments arguments) {
        MedianProblem problem = (MedianProblem) StandardKind.complete(of(study.space(), 1), study, arguments);
        boolean free = problem.find(OpeningCosts.class).isPresent()
                && arguments.find(StandardKind.P).isEmpty()
                && problem.closures().isEmpty();
        return problem.withP(free ? Math.max(1, problem.siteCount()) : StandardKind.p(study, arguments));
    }

    @Override
    public OptionalDouble together(double one, double other) {
        return OptionalDouble.of(one + other);
    }
}
