package dev.locus.support;

import dev.locus.api.Network;
import dev.locus.api.PlacementProblem;
import dev.locus.api.PointSet;
import dev.locus.api.RootedTree;
import dev.locus.api.Rounding;
import dev.locus.api.Space;
import dev.locus.api.SpatialProblem;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The conditions that solvers share. Each returns the refusal, in a user's words, of a problem that does not meet it. */
public final class Needs {
    private Needs() {}

    /** Returns a refusal unless a condition holds. */
    public static Optional<Assessment> that(boolean condition, Supplier<String> reason) {
        return condition ? Optional.empty() : Optional.of(Assessment.notApplicable(reason.get()));
    }

    /** Needs a network. This is free, unlike {@link #tree}. */
    public static Optional<Assessment> network(Space space) {
        return that(space instanceof Network, () -> "needs a tree, not " + kindOf(space));
    }

    /** Needs a tree. */
    public static Optional<Assessment> tree(Space space, Profile profile) {
        return network(space)
                .or(() -> that(
                        profile.get(Detected.TREE),
                        () -> "needs a tree, but "
                                + ((Network) space).whyNotATree().orElseThrow()));
    }

    /** Needs points. */
    public static Optional<Assessment> points(Space space) {
        return that(space instanceof PointSet, () -> "needs points, not " + kindOf(space));
    }

    /** Needs exactly this many facilities. */
    public static Optional<Assessment> facilities(int wanted, int found) {
        return that(wanted == found, () -> "needs p = " + wanted + "; found " + found);
    }

    /** Needs a problem without existing facilities. */
    public static Optional<Assessment> noExisting(PlacementProblem problem) {
        return that(problem.existing().length == 0, () -> "does not take existing facilities");
    }

    /** Needs facilities to be free to go anywhere. */
    public static Optional<Assessment> anywhere(PlacementProblem problem) {
        return that(problem.allowsAnywhere(), () -> "places facilities anywhere, not at given sites");
    }

    /** Needs a median whose optimum is at nodes. On a network that is so unless what a trip counts for is bent. */
    public static Optional<Assessment> nodesToSuffice(PlacementProblem problem) {
        return that(
                !(problem.allowsAnywhere() && problem.space() instanceof Network)
                        || problem.features().isEmpty(),
                () -> "needs a finite set of sites, not anywhere, under these constraints");
    }

    /** Returns whether points lie on a line, where every metric is the plain difference. */
    public static boolean isLine(PointSet points) {
        return points.dimension() == 1 && points.rounding() == Rounding.NONE;
    }

    /** Returns the tree of a problem that is known to have one. */
    public static RootedTree treeOf(SpatialProblem<?> problem) {
        return ((Network) problem.space()).tree().orElseThrow();
    }

    private static String kindOf(Space space) {
        return Map.of("network", "a network", "table", "a cost table", "terrain", "a terrain")
                .getOrDefault(space.kind(), space.kind());
    }
}
