package dev.locus.api;

import dev.locus.api.internal.math.Sum;
import dev.locus.api.spi.Numbers;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;

/** Place at most p facilities so that the most weight lies within a plain distance of one. */
public final class MaxCoverProblem extends PlacementProblem {
    private final int p;
    private final double radius;

    private MaxCoverProblem(Conditions conditions, int p, double radius) {
        super(conditions);
        this.p = requireCount(p);
        this.radius = requireRadius(radius);
    }

    /** Returns the problem with facilities at nodes. */
    public static MaxCoverProblem of(Space space, int p, double radius) {
        return new MaxCoverProblem(Conditions.of(space, Sites.nodes()), requireFacilities(p), radius);
    }

    /** Returns the same problem with other candidate sites. */
    @Override
    public MaxCoverProblem withSites(Sites sites) {
        return new MaxCoverProblem(conditions.withSites(sites), p, radius);
    }

    /** Returns the same problem with these facilities already there. What they cover counts in the objective. */
    @Override
    public MaxCoverProblem withExisting(Sites existing) {
        return new MaxCoverProblem(conditions.withExisting(existing), p, radius);
    }

    /** Returns the same problem with a constraint, in place of any of its type. Give the sites first. */
    @Override
    public MaxCoverProblem with(Constraint constraint) {
        return (MaxCoverProblem) super.with(constraint);
    }

    @Override
    MaxCoverProblem under(Conditions other) {
        return new MaxCoverProblem(other, p, radius);
    }

    /** Returns the same problem with another limit on the new facilities, which may be 0 if there are existing ones. */
    @Override
    public MaxCoverProblem withP(int p) {
        return new MaxCoverProblem(conditions, p, radius);
    }

    @Override
    boolean hasRadius() {
        return true;
    }

    /** Returns the most new facilities. */
    public int p() {
        return p;
    }

    /** Returns the radius as given. */
    public double radius() {
        return radius;
    }

    /** Returns the largest distance that counts as within the radius: 1e-9 more, so that 0.1 + 0.2 is within 0.3. */
    public double reach() {
        return reachOf(radius);
    }

    @Override
    public OptionalInt facilityLimit() {
        return OptionalInt.of(p);
    }

    @Override
    public String kind() {
        return "max-cover";
    }

    @Override
    public boolean maximizes() {
        return true;
    }

    @Override
    Assignment serve(Placement placement) {
        return covered(placement, reach());
    }

    @Override
    Evaluation measure(Placement placement, double rounding) {
        Optional<MultipleCover> multiple = find(MultipleCover.class);
        if (multiple.isPresent()) {
            return Evaluation.of(MultipleCover.weightCovered(
                    this, placement, reach(), multiple.get().times()));
        }
        Sum covered = new Sum();
        visitTrips(
                placement,
                block -> covered.addAll(
                        block.count(), i -> block.distance()[i] <= reach() + rounding ? block.weight(i) : 0));
        return Evaluation.of(covered.value());
    }

    @Override
    String objectiveName(DoubleFunction<String> distance) {
        return "Demand within " + distance.apply(radius)
                + find(MultipleCover.class)
                        .map(cover -> " of " + cover.times() + " facilities")
                        .orElse("") + ", of "
                + Numbers.rounded(space().weights().sum(), 9) + " in all";
    }

    @Override
    Description describeMore(Description description, Placement placement) {
        double covered = measure(placement, 0).objective().orElse(0);
        double all = space().weights().sum();
        return description
                .withFigure("share", all == 0 ? 1 : covered / all)
                .withLine("That is " + Numbers.share(covered, all) + " of the demand.");
    }

    @Override
    public OptionalDouble together(double one, double other) {
        return OptionalDouble.of(one + other);
    }
}
