package dev.locus.search.points;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.Site;
import dev.locus.search.model.CostCurve;
import dev.locus.search.rule.RuleUsage;
import dev.locus.search.rule.Rules;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Moves one facility after another by pattern search, judged on small clusters that it serves first or second. */
final class PointPolish {
    private static final int MOST_SWEEPS = 40;
    private static final int TRIES_PER_SWEEP = 3;

    /** A sweep that saves less than this share of what the facilities save is the last. */
    private static final double SETTLED = 1e-4;

    private final AggregatedPoints space;
    private final Geometry geometry;
    private final CostCurve curve;
    private final Cells aggregates;
    private final Site[] sites;
    private final double[][] vectors;
    private final double[] steps;
    private final RuleUsage usage;
    private final SplittableRandom random = new SplittableRandom(1);
    private double saved;
    private double gained;

    /** The aggregates that one facility may serve, and what each would pay without it. */
    private record Catchment(double[] centres, double[] radii, double[] weights, double[] otherwise) {}

    PointPolish(AggregatedPoints space, CostCurve curve, Cells aggregates, Rules rules, List<Site> start) {
        this.space = space;
        this.curve = curve;
        this.aggregates = aggregates;
        geometry = space.geometry();
        sites = start.toArray(Site[]::new);
        vectors = start.stream().map(space::vector).toArray(double[][]::new);
        steps = new double[sites.length];
        usage = new RuleUsage(rules, start.stream().mapToInt(Site::place).toArray());
    }

    List<Site> run(SolveContext<?> context) {
        for (int sweep = 0;
                sweep < MOST_SWEEPS
                        && (sweep < 3 || gained > SETTLED * saved * Math.min(1, 0.02 * Math.sqrt(sites.length)));
                sweep++) {
            int[] pairs = NearestFacilities.of(space, List.of(sites)).nearestTwo(space.root(), aggregates);
            IntArrayList[] entries = new IntArrayList[sites.length];
            Arrays.setAll(entries, f -> new IntArrayList());
            for (int at = 0; at < pairs.length; at++) {
                if (pairs[at] >= 0 && matters(aggregates.get(at / 2), pairs[at])) {
                    entries[pairs[at]].add(at);
                }
            }
            saved = 0;
            gained = 0;
            for (int f = 0; f < sites.length; f++) {
                context.checkpoint();
                move(f, catchment(f, entries[f].toArray(), pairs));
            }
        }
        return List.of(sites);
    }

    private boolean matters(Cluster aggregate, int facility) {
        return !curve.isStep()
                || geometry.least(geometry.gap(vectors[facility], aggregate.centre(), 0), aggregate.radius())
                        <= 1.5 * curve.corner();
    }

    private Catchment catchment(int facility, int[] entries, int[] pairs) {
        int dimension = geometry.dimension();
        Catchment near = new Catchment(
                new double[entries.length * dimension],
                new double[entries.length],
                new double[entries.length],
                new double[entries.length]);
        for (int k = 0; k < entries.length; k++) {
            Cluster aggregate = aggregates.get(entries[k] / 2);
            int rival = pairs[entries[k] ^ 1];
            System.arraycopy(aggregate.centre(), 0, near.centres(), k * dimension, dimension);
            near.radii()[k] = aggregate.radius();
            near.weights()[k] = aggregate.weight();
            double existing = !curve.isStep()
                    ? curve.cost(space.places().served()[(aggregate.from() + aggregate.to()) >>> 1])
                    : 1;
            double without = rival < 0
                    ? existing
                    : Math.min(existing, cost(geometry.gap(vectors[rival], aggregate.centre(), 0), aggregate.radius()));
            // The only facility is missed without limit; any finite figure ranks its sites alike.
            near.otherwise()[k] = without < Double.POSITIVE_INFINITY
                    ? without
                    : curve.cost(geometry.length(geometry.gap(vectors[facility], aggregate.centre(), 0)
                            + 2 * space.root().radius()));
        }
        return near;
    }

    private double cost(double gap, double radius) {
        return !curve.isStep()
                ? curve.cost(geometry.length(gap))
                : 1 - geometry.shareWithin(gap, radius, curve.corner());
    }

    private double saving(double[] vector, Catchment near) {
        double saving = 0;
        for (int k = 0; k < near.weights().length; k++) {
            double less = near.otherwise()[k]
                    - cost(geometry.gap(vector, near.centres(), k * vector.length), near.radii()[k]);
            saving += near.weights()[k] * (less + Math.abs(less));
        }
        return saving;
    }

    private void move(int facility, Catchment near) {
        double before = saving(vectors[facility], near);
        double best = before;
        if (steps[facility] == 0) {
            steps[facility] = 0.1
                    * IntStream.range(0, near.weights().length)
                            .mapToDouble(k -> geometry.gap(vectors[facility], near.centres(), k * geometry.dimension()))
                            .average()
                            .orElse(0);
        }
        for (int round = 0; round < TRIES_PER_SWEEP; round++) {
            double start = best;
            boolean stuck = true;
            for (double[] direction : directions()) {
                double[] target = vectors[facility].clone();
                Arrays.setAll(target, k -> target[k] + steps[facility] * direction[k]);
                Site site = space.siteNear(target);
                if (!site.equals(sites[facility]) && usage.breachAdded(sites[facility].place(), site.place()) <= 0) {
                    stuck = false;
                    double[] vector = space.vector(site);
                    double saving = saving(vector, near);
                    if (saving > best) {
                        best = saving;
                        usage.change(sites[facility].place(), -1);
                        usage.change(site.place(), 1);
                        sites[facility] = site;
                        vectors[facility] = vector;
                    }
                }
            }
            // Where sites are sparse, a step must be long enough to find another.
            steps[facility] = Math.min(space.root().radius(), steps[facility] * (best > start || stuck ? 1.6 : 0.45));
        }
        saved += best;
        gained += best - before;
    }

    /** Two directions at right angles, drawn at random, and their opposites. */
    private double[][] directions() {
        int dimension = geometry.dimension();
        double[][] directions = new double[4][dimension];
        Arrays.setAll(directions[0], k -> random.nextGaussian());
        double length = geometry.gap(directions[1], directions[0], 0);
        for (int k = 0; k < dimension; k++) {
            directions[0][k] /= length;
            directions[1][k] = -directions[0][k];
        }
        int skipped = dimension % 2 == 0 ? 0 : random.nextInt(dimension);
        for (int k = 0; k + 1 < dimension; k += 2) {
            int a = (skipped + k) % dimension;
            int b = (a + 1) % dimension;
            directions[2][a] = directions[0][b];
            directions[2][b] = -directions[0][a];
        }
        Arrays.setAll(directions[3], k -> -directions[2][k]);
        return directions;
    }
}
