package dev.locus.api;

import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Option;
import dev.locus.api.spi.ProblemKind;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * Find the k-th longest path among the pairs of nodes of positive weight; 1 is the longest. The objective is its length.
 * Evaluating a solution measures that length, but cannot confirm its rank without solving the problem again.
 */
public final class PathProblem implements SpatialProblem<PathEnds> {
    private static final Option<Long> K = Option.whole("k", "K", "The rank; 1 is the longest.", 1, Long.MAX_VALUE)
            .required();

    /** The command {@code path}. */
    public static final ProblemKind KIND = new StandardKind(
            "path",
            "The K-th longest path between nodes of positive weight.",
            "strains.nwk -k 100",
            false,
            List.of(K),
            PathProblem::pose);

    private final Network network;
    private final long k;

    private PathProblem(Network network, long k) {
        this.network = network;
        this.k = k;
        if (k < 1 || k > pairs()) {
            throw new IllegalArgumentException("k is " + k + "; it must be from 1 to the number of pairs of nodes with"
                    + " positive weight, which is " + pairs());
        }
    }

    /** Returns the problem. */
    public static PathProblem of(Network network, long k) {
        return new PathProblem(network, k);
    }

    @Override
    public Network space() {
        return network;
    }

    /** Returns the rank of the wanted path. */
    public long k() {
        return k;
    }

    /** Returns the number of pairs of nodes of positive weight. */
    public long pairs() {
        long ends = network.weights().positives();
        return ends * (ends - 1) / 2;
    }

    @Override
    public String kind() {
        return "path";
    }

    @Override
    public Evaluation evaluate(PathEnds path) {
        int from = path.from().site().orElseThrow();
        int to = path.to().site().orElseThrow();
        if (from == to
                || network.objectionTo(path.from()).isPresent()
                || network.objectionTo(path.to()).isPresent()
                || network.weights().get(from) == 0
                || network.weights().get(to) == 0) {
            return Evaluation.violated(path + " does not join two nodes of positive weight");
        }
        if (network.tree().isPresent()) {
            return Evaluation.of(network.tree().get().distanceBetween(from, to));
        }
        double[] distances = new double[network.size()];
        network.distancesFrom(from, distances);
        return PlacementProblem.unlessUnreached(distances[to], 0);
    }

    @Override
    public Description describe(Optional<PathEnds> solution, DoubleFunction<String> distance) {
        Description plain = Description.of("Length of path " + k + " of " + pairs() + ", longest first")
                .ranked();
        return solution.map(path -> plain.withMarks(List.of(path.from(), path.to()))
                        .withFigure(
                                "ends",
                                List.of(path.from().toString(), path.to().toString()))
                        .withLine("It runs from " + path.from() + " to " + path.to() + ".")
                        .withCell("from", path.from().toString())
                        .withCell("to", path.to().toString())
                        .withCell("length", evaluate(path).objective().orElse(Double.NaN)))
                .orElseGet(() -> plain.withCell("from", "").withCell("to", "").withCell("length", ""));
    }

    private static PathProblem pose(Study study, Arguments arguments) {
        if (study.space() instanceof Network network) {
            return of(network, arguments.get(K));
        }
        throw new IllegalArgumentException("paths need a network, and this input has none; give edges or a tree");
    }
}
