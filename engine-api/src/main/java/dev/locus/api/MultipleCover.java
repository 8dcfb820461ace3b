package dev.locus.api;

import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Option;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A demand counts as covered only with several different facilities within the radius. */
public final class MultipleCover extends Constraint {
    static final Option<Long> OPTION =
            Option.whole("times", "K", "Demand needs K different facilities within the radius.", 1, Integer.MAX_VALUE);

    private final int times;

    private MultipleCover(int times) {
        this.times = times;
    }

    /** Returns the constraint, for 1 or more facilities. */
    public static MultipleCover of(int times) {
        if (times < 1) {
            throw new IllegalArgumentException("times is " + times + "; it must be 1 or more");
        }
        return new MultipleCover(times);
    }

    /** Returns how many facilities a demand needs. */
    public int times() {
        return times;
    }

    @Override
    public Feature feature() {
        return Feature.MULTIPLE_COVER;
    }

    @Override
    Set<String> kinds() {
        return Set.of("cover", "max-cover");
    }

    @Override
    boolean needsSites() {
        return true;
    }

    @Override
    boolean countsFacilities() {
        return true;
    }

    @Override
    void requireFit(PlacementProblem problem) {
        if (problem.find(Capacities.class).isPresent()) {
            throw new IllegalArgumentException(
                    "multiple cover allocates no demand, so capacities mean nothing for it; leave one of them out");
        }
    }

    /** How many of a solution's facilities, existing ones included, have each node within a reach. */
    static int[] counts(PlacementProblem problem, Placement placement, double reach) {
        int[] counts = new int[problem.space().size()];
        double[] distances = new double[counts.length];
        for (Location facility : problem.withExisting(placement)) {
            problem.space().distancesWithin(facility.site().orElseThrow(), reach, distances);
            Arrays.setAll(counts, node -> counts[node] + (distances[node] <= reach ? 1 : 0));
        }
        return counts;
    }

    /** The weight that has at least a number of them. */
    static double weightCovered(PlacementProblem problem, Placement placement, double reach, int times) {
        int[] counts = counts(problem, placement, reach);
        return IntStream.range(0, counts.length)
                .filter(node -> counts[node] >= times)
                .mapToDouble(problem.space().weights()::get)
                .sum();
    }

    static Optional<MultipleCover> posed(Arguments arguments) {
        return arguments.find(OPTION).filter(times -> times > 1).map(times -> of(times.intValue()));
    }
}
