package dev.locus.api;

/**
 * Find the k-th longest path among the pairs of nodes of positive weight; 1 is the longest. The objective is its length.
 * Evaluating a solution measures that length, but cannot confirm its rank without solving the problem again.
 */
public final class PathProblem implements SpatialProblem<PathEnds> {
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
}
