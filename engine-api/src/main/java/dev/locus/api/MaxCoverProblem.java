package dev.locus.api;

import dev.locus.api.cost.Decay;
import dev.locus.api.internal.math.Sum;
import dev.locus.api.spi.Numbers;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;

/** Place at most p facilities so that the most weight lies within a plain distance of one. The weight may count for less with distance ({@link #withDecay}), or for more with each further facility ({@link #withBusy}). */
public final class MaxCoverProblem extends PlacementProblem {
    private final int p;
    private final double radius;
    private final Optional<Decayed> decay;

    private MaxCoverProblem(Conditions conditions, int p, double radius) {
        super(conditions);
        this.p = requireCount(p);
        this.radius = requireRadius(radius);
        decay = find(Decayed.class);
    }

    /** Returns the problem with facilities at nodes. */
    public static MaxCoverProblem of(Space space, int p, double radius) {
        return new MaxCoverProblem(Conditions.of(space, Sites.nodes()), requireFacilities(p), radius);
    }

    /** Returns the problem with facilities at nodes, a decay and no radius. */
    public static MaxCoverProblem of(Space space, int p, Decay decay) {
        return of(space, p, Double.MAX_VALUE).withDecay(decay);
    }

    /** Returns the same problem in which a demand counts with weight × decay(distance to its facility), and not at all beyond the radius. */
    public MaxCoverProblem withDecay(Decay decay) {
        return with(new Decayed(decay));
    }

    /**
     * Returns the same problem in which each facility is away with a chance q, so that a demand with k facilities within the radius counts
     * with weight × (1 - q^k) (Daskin's expected cover). It replaces {@link #withBackup}.
     */
    public MaxCoverProblem withBusy(double chance) {
        return with(Standby.busy(chance));
    }

    /** Returns the same problem in which, of two plans that cover equally much, the one that covers more twice is wanted. It replaces {@link #withBusy}. */
    public MaxCoverProblem withBackup() {
        return with(Standby.BACKUP);
    }

    /** Returns the chance that a facility is away, if one was given. */
    public OptionalDouble busy() {
        return find(Standby.class).map(Standby::busy).orElse(OptionalDouble.empty());
    }

    /** Returns what a unit of weight counts for at a distance from a facility that is never busy. Without a decay that is 1 or 0. */
    public double gain(double distance) {
        return distance > reach() ? 0 : decay.isPresent() ? decay.get().at(distance) : 1;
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
        return covered(placement, decay.isPresent() ? longestTrip() : reach());
    }

    /** The longest trip that counts for anything, by bisection on the bits of the doubles, which have the same order. */
    private double longestTrip() {
        long within = -1;
        for (long beyond = Double.doubleToLongBits(Double.MAX_VALUE); beyond - within > 1; ) {
            long middle = within + (beyond - within) / 2;
            if (gain(Double.longBitsToDouble(middle)) > 0) {
                within = middle;
            } else {
                beyond = middle;
            }
        }
        return within < 0 ? -1 : Double.longBitsToDouble(within);
    }

    @Override
    Evaluation measure(Placement placement, double rounding) {
        Optional<MultipleCover> multiple = find(MultipleCover.class);
        if (multiple.isPresent()) {
            return Evaluation.of(MultipleCover.weightCovered(
                    this, placement, reach(), multiple.get().times()));
        }
        Sum covered = new Sum();
        if (busy().isPresent()) {
            int[] counts = MultipleCover.counts(this, placement, reach());
            double away = busy().getAsDouble();
            covered.addAll(counts.length, node -> space().weights().get(node) * (1 - Math.pow(away, counts[node])));
        } else {
            visitTrips(
                    placement,
                    block -> covered.addAll(
                            block.count(), i -> block.weight(i) * gain(Math.max(0, block.distance()[i] - rounding))));
        }
        return Evaluation.of(covered.value());
    }

    @Override
    String objectiveName(DoubleFunction<String> distance) {
        return (decay.isPresent()
                        ? "Demand that comes"
                        : busy().isPresent() ? "Demand expected to find a free facility" : "Demand")
                + (radius == Double.MAX_VALUE
                        ? ""
                        : (decay.isPresent() ? " from within " : " within ") + distance.apply(radius))
                + find(MultipleCover.class)
                        .map(cover -> " of " + cover.times() + " facilities")
                        .orElse("") + ", of "
                + Numbers.readable(space().weights().sum()) + " in all";
    }

    @Override
    Description describeMore(Description description, Placement placement) {
        double covered = measure(placement, 0).objective().orElse(0);
        double all = space().weights().sum();
        Description shared = description.withFigure("share", all == 0 ? 1 : covered / all);
        return decay.isPresent()
                ? withAttendance(shared)
                : find(Standby.class).isPresent() ? withCounts(shared, placement) : shared;
    }

    private Description withAttendance(Description description) {
        Assignment assignment = description.assignment().orElseThrow();
        double[] comes = new double[assignment.facilities().size()];
        assignment
                .trips()
                .filter(trip -> trip.facility() >= 0)
                .forEach(trip -> comes[trip.facility()] +=
                        trip.share() * space().weights().get(trip.node()) * gain(trip.distance()));
        return description.withFacilityFigure("attendance", "Of which comes", Column.wrap(comes));
    }

    private Description withCounts(Description description, Placement placement) {
        double once = MultipleCover.weightCovered(this, placement, reach(), 1);
        double twice = MultipleCover.weightCovered(this, placement, reach(), 2);
        double all = space().weights().sum();
        return description
                .withFigure("coveredOnce", once)
                .withFigure("coveredTwice", twice)
                .withLine(Numbers.readable(once) + " (" + Numbers.share(once, all)
                        + ") has at least one facility within the radius, and " + Numbers.readable(twice) + " ("
                        + Numbers.share(twice, all) + ") at least two.");
    }

    @Override
    public OptionalDouble together(double one, double other) {
        return OptionalDouble.of(one + other);
    }
}
