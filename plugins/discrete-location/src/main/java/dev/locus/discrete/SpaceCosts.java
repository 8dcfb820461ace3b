package dev.locus.discrete;

import dev.locus.api.Column;
import dev.locus.api.CostTable;
import dev.locus.api.Ids;
import dev.locus.api.Location;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.PointSet;
import dev.locus.api.Space;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import dev.locus.support.CostModel;
import dev.locus.support.Needs;
import dev.locus.support.Unserved;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A problem's demand and sites. The distances are stored if they fit easily, and otherwise measured when they are needed. */
final class SpaceCosts implements Costs {
    private static final double MOST_STORED_BYTES = 400e6;
    private static final int SITES_PER_TASK = 16;

    private final PlacementProblem problem;
    /** The problem's space or, for Manhattan medians anywhere, that with the mesh's vertices added. */
    private final Space space;

    private final int[] clients;
    private final int[] sites;
    private final double[] fallback;
    private final double[] toNearestSite;
    private final double[][] stored;
    private volatile boolean whole;
    private volatile boolean gaps;

    SpaceCosts(PlacementProblem problem, boolean store, SolveContext<?> context) {
        this.problem = problem;
        space = usesMesh(problem) ? withVertices((PointSet) problem.space()) : problem.space();
        clients = IntStream.range(0, space.size())
                .filter(i -> space.weights().get(i) > 0)
                .toArray();
        int[] offered = usesMesh(problem)
                ? IntStream.range(problem.space().size(), space.size()).toArray()
                : problem.sites();
        fallback = new double[clients.length];
        Arrays.fill(fallback, Double.POSITIVE_INFINITY);
        whole = space.weights().isWhole();
        for (int site : problem.existing()) {
            lower(fallback, measure(site));
        }
        toNearestSite = fallback.clone();
        double[][] columns = new double[store ? offered.length : 0][];
        int[] hashes = new int[offered.length];
        context.parallel((offered.length + SITES_PER_TASK - 1) / SITES_PER_TASK, task -> {
            for (int j = task * SITES_PER_TASK; j < Math.min(offered.length, (task + 1) * SITES_PER_TASK); j++) {
                context.checkpoint();
                double[] column = measure(offered[j]);
                lower(toNearestSite, column);
                hashes[j] = Arrays.hashCode(column);
                if (columns.length > 0) {
                    columns[j] = column;
                }
            }
        });
        int[] kept = withoutTwins(hashes, j -> columns.length > 0 ? columns[j] : measure(offered[j]), context);
        sites = Arrays.stream(kept).map(j -> offered[j]).toArray();
        stored = columns.length > 0
                ? Arrays.stream(kept).mapToObj(j -> columns[j]).toArray(double[][]::new)
                : columns;
    }

    /** Of sites with the same distances only the first is kept: a branch that closed it would just open its twin. */
    private static int[] withoutTwins(int[] hashes, IntFunction<double[]> column, SolveContext<?> context) {
        Map<Integer, Integer> first = new HashMap<>();
        return IntStream.range(0, hashes.length)
                .filter(j -> {
                    context.checkpoint();
                    Integer twin = first.putIfAbsent(hashes[j], j);
                    return twin == null || !Arrays.equals(column.apply(twin), column.apply(j));
                })
                .toArray();
    }

    /** Some optimal Manhattan medians lie where lines through the demand cross. */
    static boolean usesMesh(PlacementProblem problem) {
        return problem instanceof MedianProblem
                && problem.allowsAnywhere()
                && problem.space() instanceof PointSet points
                && (points.metric() == Metric.L1 || Needs.isLine(points));
    }

    static double siteCount(PlacementProblem problem) {
        if (!usesMesh(problem)) {
            return problem.siteCount();
        }
        PointSet points = (PointSet) problem.space();
        return IntStream.range(0, points.dimension())
                .mapToDouble(k -> points.mesh().lines(k).size())
                .reduce(1, (a, b) -> a * b);
    }

    /** The memory for all distances, or 0 if they are not stored. */
    static double storedBytes(double clients, double sites) {
        double bytes = (8 * clients + 24) * sites;
        return bytes <= Math.min(MOST_STORED_BYTES, Runtime.getRuntime().maxMemory() / 4.0) ? bytes : 0;
    }

    /** The work of measuring every site's distances once, as terms of a cost formula. */
    static Map<String, Double> measuring(PlacementProblem problem) {
        double sites = siteCount(problem);
        double size = problem.space().size();
        return problem.space() instanceof Network network
                ? new HashMap<>(Map.of("paths", sites * (network.edgeCount() + size * CostModel.log(size))))
                : new HashMap<>(Map.of("distances", sites * size));
    }

    private static PointSet withVertices(PointSet points) {
        int count = IntStream.range(0, points.dimension())
                .map(k -> points.mesh().lines(k).size())
                .reduce(1, Math::multiplyExact);
        List<Column> axes = new ArrayList<>();
        for (int k = 0, repeat = 1;
                k < points.dimension();
                repeat *= points.mesh().lines(k++).size()) {
            Column lines = points.mesh().lines(k);
            int run = repeat;
            axes.add(Column.wrap(IntStream.range(0, count)
                    .mapToDouble(v -> lines.get(v / run % lines.size()))
                    .toArray()));
        }
        return points.withPlaces(axes, Ids.numbered(0, count));
    }

    private double[] measure(int site) {
        double[] all;
        if (usesMesh(problem)) {
            // Measuring from a vertex to the other vertices too would square their number.
            all = new double[problem.space().size()];
            ((PointSet) problem.space()).distancesFrom(space.site(site).coordinates(), all);
        } else {
            all = new double[space.size()];
            space.distancesFrom(site, all);
        }
        return clients.length == all.length ? all : pick(all, clients);
    }

    private static double[] pick(double[] all, int[] wanted) {
        double[] picked = new double[wanted.length];
        for (int i = 0; i < wanted.length; i++) {
            picked[i] = all[wanted[i]];
        }
        return picked;
    }

    private synchronized void lower(double[] least, double[] column) {
        boolean fractional = false;
        boolean infinite = false;
        for (int i = 0; i < column.length; i++) {
            least[i] = column[i] < least[i] ? column[i] : least[i];
            fractional |= column[i] != Math.rint(column[i]);
            infinite |= column[i] == Double.POSITIVE_INFINITY;
        }
        whole = whole && !fractional;
        gaps = gaps || infinite;
    }

    @Override
    public int clients() {
        return clients.length;
    }

    @Override
    public int sites() {
        return sites.length;
    }

    @Override
    public double weight(int client) {
        return space.weights().get(clients[client]);
    }

    @Override
    public double fallback(int client) {
        return fallback[client];
    }

    @Override
    public double[] column(int site) {
        return stored.length > 0 ? stored[site] : measure(sites[site]);
    }

    @Override
    public double[] row(int client) {
        double[] row = new double[sites.length];
        if (stored.length > 0) {
            for (int j = 0; j < row.length; j++) {
                row[j] = stored[j][client];
            }
        } else if (space instanceof CostTable table) {
            Arrays.setAll(row, j -> table.cost(clients[client], sites[j]));
        } else {

            double[] all = new double[space.size()];
            space.distancesFrom(clients[client], all);
            return pick(all, sites);
        }
        return row;
    }

    @Override
    public boolean isWhole() {
        return whole;
    }

    /** How far, relatively, a row may differ from the columns: unless they are stored, it adds up each way from the other end. */
    double asymmetry() {
        return stored.length == 0
                        && space instanceof Network network
                        && !network.lengths().isWhole()
                ? 1e-10
                : 0;
    }

    /** Whether some site cannot reach some client. */
    boolean hasGaps() {
        return gaps;
    }

    /** A client's distance if every site is opened. */
    double least(int client) {
        return toNearestSite[client];
    }

    /** Returns the answer that names the clients which no site brings within reach, if there are any. */
    Optional<Answer<Placement>> outOfReach(double reach, OptionalDouble radius) {
        int[] beyond = IntStream.range(0, clients.length)
                .filter(i -> toNearestSite[i] > reach)
                .map(i -> clients[i])
                .toArray();
        return beyond.length == 0 ? Optional.empty() : Optional.of(Unserved.answer(space, beyond, radius));
    }

    /** Returns the answer for p facilities that cannot reach all demand, with what the best of them miss. */
    Answer<Placement> tooFewFacilities(int p, int[] attempt) {
        double[] nearest = nearest(attempt);
        int missed = IntStream.range(0, clients.length)
                .filter(i -> nearest[i] == Double.POSITIVE_INFINITY)
                .findFirst()
                .orElse(0);
        return Unserved.tooFewFacilities(space, p, clients[missed]);
    }

    /** Returns the sites of an earlier solver's answer, if all are among these. */
    Optional<int[]> sitesOf(Optional<Placement> earlier) {
        return earlier.filter(placement -> !usesMesh(problem))
                .map(placement -> placement.facilities().stream()
                        .mapToInt(at -> Arrays.binarySearch(sites, at.site().orElse(-1)))
                        .toArray())
                .filter(found -> Arrays.stream(found).allMatch(site -> site >= 0));
    }

    Placement placement(int[] open) {
        int[] chosen =
                Arrays.stream(open).map(j -> sites[j]).sorted().distinct().toArray();
        return usesMesh(problem)
                ? Placement.of(Arrays.stream(chosen)
                        .mapToObj(site -> Location.at(space.site(site).coordinates()))
                        .toList())
                : Placement.atSites(space, chosen);
    }
}
