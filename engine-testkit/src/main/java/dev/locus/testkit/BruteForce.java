package dev.locus.testkit;

import dev.locus.api.BackupProblem;
import dev.locus.api.CenterProblem;
import dev.locus.api.Column;
import dev.locus.api.CoverProblem;
import dev.locus.api.Demand;
import dev.locus.api.DispersionProblem;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Network;
import dev.locus.api.PartitionProblem;
import dev.locus.api.PathProblem;
import dev.locus.api.PlacementProblem;
import dev.locus.api.PointSet;
import dev.locus.api.Problem;
import dev.locus.api.Rounding;
import dev.locus.api.Sites;
import dev.locus.api.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The standard problems solved by enumeration, for instances of about ten nodes. */
public final class BruteForce {
    private static final double INFEASIBLE = Double.POSITIVE_INFINITY;
    private static final double UNKNOWN = Double.NaN;
    private static final double MOST_SUBSETS = 100_000;
    private static final int MOST_GROUPED = 12;

    private BruteForce() {}

    /**
     * Returns the optimum, infinity if the problem is infeasible, or 0 for a feasible partition. Returns nothing for an
     * instance that is too large, or whose continuous places cannot be enumerated.
     */
    public static OptionalDouble optimum(Problem<?> problem) {
        double optimum = UNKNOWN;
        if (problem instanceof PathProblem path) {
            optimum = kthLongest(path);
        } else if (problem instanceof PlacementProblem placement
                && (!problem.features().isEmpty()
                        || problem instanceof BackupProblem
                        || problem instanceof DispersionProblem)) {
            optimum = Subsets.optimum(placement);
        } else if (problem instanceof PlacementProblem placement) {
            optimum = placement.allowsAnywhere() ? anywhere(placement) : atSites(placement);
        }
        return Double.isNaN(optimum) ? OptionalDouble.empty() : OptionalDouble.of(optimum);
    }

    private static double kthLongest(PathProblem problem) {
        double[][] distance = Distances.between(problem.space());
        int[] ends = demands(problem.space());
        double[] lengths = Arrays.stream(ends)
                .boxed()
                .flatMapToDouble(a -> Arrays.stream(ends).filter(b -> b < a).mapToDouble(b -> distance[a][b]))
                .sorted()
                .toArray();
        return lengths[lengths.length - (int) problem.k()];
    }

    private static double atSites(PlacementProblem problem) {
        double[][] distance = Distances.between(problem.space());
        return bestSubset(
                problem,
                Arrays.stream(problem.sites()).mapToObj(site -> distance[site]).toList(),
                distance);
    }

    private static double anywhere(PlacementProblem problem) {
        if (problem instanceof MedianProblem) {
            // Medians lie on nodes (Hakimi) and, under l1, on the vertices of the mesh.
            if (problem.space() instanceof PointSet points) {
                return points.metric() == Metric.L1 || isLine(points) ? onMesh(problem, points) : UNKNOWN;
            }
            return atSites(problem);
        }
        if (problem.demand() == Demand.EDGES) {
            return onSubdivision(problem, (Network) problem.space());
        }
        return ballsMeetIfPairsDo(problem.space()) && problem.space().size() <= MOST_GROUPED
                ? byGroups(problem)
                : UNKNOWN;
    }

    private static double onMesh(PlacementProblem problem, PointSet points) {
        List<double[]> vertices = List.of(new double[points.dimension()]);
        for (int k = 0; k < points.dimension(); k++) {
            List<double[]> longer = new ArrayList<>();
            for (double line :
                    Arrays.stream(points.axis(k).toArray()).distinct().toArray()) {
                for (double[] vertex : vertices) {
                    longer.add(vertex.clone());
                    longer.get(longer.size() - 1)[k] = line;
                }
            }
            vertices = longer;
        }
        if (subsets(vertices.size(), problem.facilityLimit().orElseThrow()) > MOST_SUBSETS) {
            return UNKNOWN;
        }
        return bestSubset(
                problem,
                vertices.stream().map(place -> Distances.from(points, place)).toList(),
                Distances.between(points));
    }

    /** With whole lengths and at most two facilities, centers lie on twelfths; covers with half-whole radii on halves. */
    private static double onSubdivision(PlacementProblem problem, Network network) {
        int existing = problem.existing().length;
        int p = problem.facilityLimit().orElse(0);
        int parts = existing > 0 && p > 0 ? 12 : Math.max(2, 2 * p);
        boolean halfWhole = !(problem instanceof CoverProblem cover) || cover.radius() * 2 % 1 == 0;
        if (!network.lengths().isWhole()
                || !halfWhole
                || p > (existing > 0 ? 1 : 2)
                || network.lengths().sum() * parts > 100) {
            return UNKNOWN;
        }
        Network.Builder fine = Network.builder();
        IntStream.range(0, network.size()).forEach(v -> fine.weight("node " + v, 1));
        for (int e = 0; e < network.edgeCount(); e++) {
            int pieces = (int) (network.lengths().get(e) * parts);
            String previous = "node " + network.from(e);
            for (int i = 1; i < pieces; i++) {
                fine.edge(previous, e + " " + i, 1);
                previous = e + " " + i;
            }
            fine.edge(previous, "node " + network.to(e), Math.min(1, pieces));
        }
        Sites kept = Sites.of(problem.existing());
        return problem instanceof CoverProblem cover
                ? atSites(CoverProblem.of(fine.build(), cover.radius() * parts)
                        .withExisting(kept)
                        .withDemand(Demand.EDGES))
                : atSites(CenterProblem.of(fine.build(), p).withExisting(kept).withDemand(Demand.EDGES)) / parts;
    }

    /** Tries the subsets of the candidates, each given as its distances to all nodes, smallest subsets first. */
    private static double bestSubset(PlacementProblem problem, List<double[]> candidates, double[][] distance) {
        double[] nearest = nearestExisting(problem, distance);
        int most = Math.min(candidates.size(), problem.facilityLimit().orElse(candidates.size()));
        for (int count = problem instanceof CoverProblem ? 0 : most; count <= most; count++) {
            if (subsets(candidates.size(), count) > MOST_SUBSETS) {
                return UNKNOWN;
            }
            double least = least(problem, candidates, 0, count, nearest);
            if (!(problem instanceof CoverProblem cover)) {
                return Math.abs(least);
            }
            if (least <= cover.reach()) {
                return count;
            }
        }
        return INFEASIBLE;
    }

    private static double least(
            PlacementProblem problem, List<double[]> candidates, int from, int count, double[] nearest) {
        if (count == 0) {
            return cost(problem, nearest);
        }
        double least = INFEASIBLE;
        for (int c = from; c + count <= candidates.size(); c++) {
            double[] added = candidates.get(c);
            double[] nearer = new double[nearest.length];
            Arrays.setAll(nearer, i -> Math.min(nearest[i], added[i]));
            least = Math.min(least, least(problem, candidates, c + 1, count - 1, nearer));
        }
        return least;
    }

    /** The objective, negated if it is maximised; for a cover, the worst distance. */
    private static double cost(PlacementProblem problem, double[] nearest) {
        double cost = 0;
        for (int i = 0; i < nearest.length; i++) {
            double weight = problem.space().weights().get(i);
            if (weight == 0) {
                continue;
            }
            if (problem instanceof MaxCoverProblem cover) {
                cost -= nearest[i] <= cover.reach() ? weight : 0;
            } else if (problem instanceof MedianProblem) {
                cost += weight * nearest[i];
            } else {
                cost = Math.max(cost, problem instanceof CoverProblem ? nearest[i] : weight * nearest[i]);
            }
        }
        if (problem.demand() == Demand.EDGES && problem.space() instanceof Network network) {
            for (int e = 0; e < network.edgeCount(); e++) {
                cost = Math.max(
                        cost,
                        (nearest[network.from(e)]
                                        + nearest[network.to(e)]
                                        + network.lengths().get(e))
                                / 2);
            }
        }
        return cost;
    }

    private static boolean isLine(PointSet points) {
        return points.dimension() == 1 && points.rounding() == Rounding.NONE;
    }

    private static boolean ballsMeetIfPairsDo(Space space) {
        if (space instanceof PointSet points) {
            return !points.isTorus()
                    && (isLine(points)
                            || points.metric() == Metric.LINF
                            || (points.metric() == Metric.L1 && points.dimension() == 2));
        }
        return space instanceof Network network && network.tree().isPresent();
    }

    /** Tries every way to group the demand, in a space where a group's radius is that of its worst pair. */
    private static double byGroups(PlacementProblem problem) {
        Space space = problem.space();
        double[][] distance = Distances.between(space);
        double[] existing = nearestExisting(problem, distance);
        Column weights = problem instanceof CoverProblem ? Column.filled(space.size(), 1) : space.weights();
        int[] demands = demands(space);
        int all = (1 << demands.length) - 1;
        double[] radius = new double[all + 1];
        double[] served = new double[all + 1];
        for (int group = 1; group <= all; group++) {
            int last = demands[Integer.numberOfTrailingZeros(group)];
            int rest = group & (group - 1);
            served[group] = Math.max(served[rest], weights.get(last) * existing[last]);
            radius[group] = radius[rest];
            for (int i = 0; i < demands.length; i++) {
                if ((rest >> i & 1) == 1) {
                    radius[group] = Math.max(radius[group], pairRadius(weights, distance, last, demands[i]));
                }
            }
        }
        if (problem instanceof PartitionProblem partition) {
            boolean feasible = IntStream.rangeClosed(0, all)
                    .anyMatch(
                            group -> radius[group] <= partition.reach(0) && radius[all ^ group] <= partition.reach(1));
            return feasible ? 0 : INFEASIBLE;
        }
        if (problem instanceof MaxCoverProblem) {
            return UNKNOWN;
        }
        for (int count = 0; ; count++) {
            if (problem instanceof CoverProblem cover
                    ? served[all] <= cover.reach()
                    : count == problem.facilityLimit().orElseThrow()) {
                return problem instanceof CoverProblem ? count : served[all];
            }
            for (int set = all; set > 0; set--) {
                for (int group = set; group > 0; group = (group - 1) & set) {
                    served[set] = Math.min(served[set], Math.max(radius[group], served[set ^ group]));
                }
            }
        }
    }

    static double pairRadius(Column weights, double[][] distance, int a, int b) {
        double sum = weights.get(a) + weights.get(b);
        return sum == 0 ? 0 : distance[a][b] * weights.get(a) * weights.get(b) / sum;
    }

    private static double[] nearestExisting(PlacementProblem problem, double[][] distance) {
        double[] nearest = new double[problem.space().size()];
        Arrays.setAll(
                nearest,
                i -> Arrays.stream(problem.existing())
                        .mapToDouble(site -> distance[site][i])
                        .min()
                        .orElse(INFEASIBLE));
        return nearest;
    }

    private static int[] demands(Space space) {
        return IntStream.range(0, space.size())
                .filter(i -> space.weights().get(i) > 0)
                .toArray();
    }

    private static double subsets(int of, int count) {
        double subsets = 1;
        for (int i = 0; i < Math.min(count, of); i++) {
            subsets = Math.max(subsets, subsets * (of - i) / (i + 1));
        }
        return subsets;
    }
}
