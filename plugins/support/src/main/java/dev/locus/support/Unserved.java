package dev.locus.support;

import dev.locus.api.CoverProblem;
import dev.locus.api.DistanceLimit;
import dev.locus.api.Location;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Space;
import dev.locus.api.Terrain;
import dev.locus.api.spi.Answer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Names the demand that makes a problem infeasible. */
public final class Unserved {
    private static final int MOST_NAMED = 10;

    private Unserved() {}

    /** Returns the answer for these nodes, which no site brings within the radius or, without one, can reach at all. */
    public static Answer<Placement> answer(Space space, int[] nodes, OptionalDouble radius) {
        String names = Arrays.stream(nodes)
                .sorted()
                .limit(MOST_NAMED)
                .mapToObj(space.ids()::get)
                .collect(Collectors.joining(", "));
        String more = nodes.length > MOST_NAMED ? " and " + (nodes.length - MOST_NAMED) + " more" : "";
        return Answer.infeasible(
                (radius.isPresent() ? "no site is within " + text(radius.getAsDouble()) + " of " : "no site can reach ")
                        + names
                        + more
                        + (space instanceof Terrain
                                ? onATerrain(space, Arrays.stream(nodes).min().orElseThrow())
                                : ""));
    }

    /** A cell's number tells nobody where it is, and a few cells out of reach are usual. */
    private static String onATerrain(Space space, int first) {
        return (space.axes().isEmpty()
                        ? ""
                        : "; " + space.ids().get(first) + " is at "
                                + Location.at(space.axes().stream()
                                        .mapToDouble(axis -> Math.rint(1e5 * axis.get(first)) / 1e5)
                                        .toArray()))
                + ". A median's `cutoff`, and the `share` of a center or a cover, let some demand go unserved";
    }

    /** Returns a problem's radius or distance limit, if it has one. */
    public static OptionalDouble limitOf(PlacementProblem problem) {
        return problem instanceof CoverProblem cover
                ? OptionalDouble.of(cover.radius())
                : problem.find(DistanceLimit.class).stream()
                        .mapToDouble(DistanceLimit::limit)
                        .findFirst();
    }

    /** Returns a number for a message, without an exponent or a needless fraction. */
    public static String text(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    /** Returns the answer for p facilities that cannot reach all demand, with one node that the best of them miss. */
    public static Answer<Placement> tooFewFacilities(PlacementProblem problem, int p, int missed) {
        Space space = problem.space();
        Optional<DistanceLimit> limit = problem.find(DistanceLimit.class);
        if (limit.isPresent()) {
            return Answer.infeasible("no " + (p == 1 ? "one site has" : p + " sites have") + " all demand within "
                    + text(limit.get().limit()) + "; " + space.ids().get(missed)
                    + ", for one, would be further. Raise p or the limit");
        }
        return Answer.infeasible("no " + (p == 1 ? "one site reaches" : p + " sites reach")
                + " all demand, which is in separate pieces; " + space.ids().get(missed)
                + ", for one, would be left out. Raise p, or add links");
    }
}
