package dev.locus.api;

import dev.locus.api.spi.Numbers;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;

/**
 * Among the covers with fewest facilities, find the one with most weight within the radius of two (Hogan and ReVelle). That weight
 * is the objective. Evaluating a solution confirms the cover, but not that none is smaller.
 */
public final class BackupProblem extends PlacementProblem {
    private final double radius;

    private BackupProblem(Conditions conditions, double radius) {
        super(conditions, true);
        this.radius = requireRadius(radius);
    }

    /** Returns the problem with facilities at nodes. */
    public static BackupProblem of(Space space, double radius) {
        return new BackupProblem(Conditions.of(space, Sites.nodes()), radius);
    }

    /** Returns the same problem with other candidate sites. */
    @Override
    public BackupProblem withSites(Sites sites) {
        return under(conditions.withSites(sites));
    }

    /** Returns the same problem with these facilities already there. */
    @Override
    public BackupProblem withExisting(Sites existing) {
        return under(conditions.withExisting(existing));
    }

    @Override
    BackupProblem under(Conditions other) {
        return new BackupProblem(other, radius);
    }

    /** Returns the radius as given. */
    public double radius() {
        return radius;
    }

    /** Returns the largest distance that counts as within the radius: 1e-9 more. */
    public double reach() {
        return reachOf(radius);
    }

    @Override
    public OptionalInt facilityLimit() {
        return OptionalInt.empty();
    }

    @Override
    public String kind() {
        return "backup";
    }

    @Override
    public boolean maximizes() {
        return true;
    }

    /** Returns the number of new facilities. */
    @Override
    public double level(Placement placement) {
        return placement.facilities().size();
    }

    @Override
    boolean hasRadius() {
        return true;
    }

    @Override
    Evaluation measure(Placement placement, double rounding) {
        return beyond(worst(placement, false), reach(), rounding)
                .map(Evaluation::violated)
                .orElseGet(() -> Evaluation.of(MultipleCover.weightCovered(this, placement, reach(), 2)));
    }

    @Override
    String objectiveName(DoubleFunction<String> distance) {
        return "Demand within " + distance.apply(radius) + " of two facilities, of "
                + Numbers.readable(space().weights().sum()) + " in all";
    }

    @Override
    Description describeMore(Description description, Placement placement) {
        return description.withLine(placement.facilities().size() + " new facilities cover all demand, and "
                + Numbers.share(
                        measure(placement, 0).objective().orElse(0),
                        space().weights().sum()) + " of it twice.");
    }

    @Override
    public OptionalDouble together(double one, double other) {
        return OptionalDouble.of(one + other);
    }
}
