package dev.locus.discrete.internal.cost;

import dev.locus.api.Column;
import dev.locus.api.DistanceLimit;
import dev.locus.api.FreeRadius;
import dev.locus.api.Network;
import dev.locus.api.OpeningCosts;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Ruler;
import dev.locus.api.Space;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import dev.locus.support.Unserved;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A problem's demand and sites. The distances are stored if they fit easily, and otherwise measured when they are needed. */
public final class SpaceCosts implements Costs {
    private static final double MOST_STORED_BYTES = 400e6;
    private static final int SITES_PER_TASK = 16;

    private final PlacementProblem problem;
    private final Space space;
    private final Candidates candidates;
    private final double free;
    private final Optional<Column> openingCosts;
    private final double limit;

    private final int[] clients;
    private final int[] sites;
    private final double[] fallback;
    private final double[] toNearestSite;
    private final double[][] stored;
    private volatile boolean whole;
    private volatile boolean gaps;

    public SpaceCosts(PlacementProblem problem, boolean store, SolveContext<?> context) {
        this.problem = problem;
        space = problem.space();
        candidates = new Candidates(problem);
        free = problem.find(FreeRadius.class).map(FreeRadius::radius).orElse(0.0);
        limit = problem.find(DistanceLimit.class).map(DistanceLimit::reach).orElse(Double.POSITIVE_INFINITY);
        clients = IntStream.range(0, space.size())
                .filter(i -> space.weights().get(i) > 0)
                .toArray();
        int[] offered = candidates.sites();
        fallback = new double[clients.length];
        Arrays.fill(fallback, Double.POSITIVE_INFINITY);
        openingCosts = problem.find(OpeningCosts.class).map(OpeningCosts::bySite);
        whole = space.weights().isWhole() && openingCosts.map(Column::isWhole).orElse(true);
        for (int site : problem.existing()) {
            lower(fallback, measure(site));
        }
        toNearestSite = fallback.clone();
        double[][] columns = new double[store ? offered.length : 0][];
        int[] hashes = new int[offered.length];
        Ruler ruler = space.rulerTo(clients, columns.length);
        context.parallel((offered.length + SITES_PER_TASK - 1) / SITES_PER_TASK, task -> {
            for (int j = task * SITES_PER_TASK; j < Math.min(offered.length, (task + 1) * SITES_PER_TASK); j++) {
                context.checkpoint();
                double[] column =
                        store && space instanceof Network ? counted(ruler.from(offered[j])) : measure(offered[j]);
                lower(toNearestSite, column);
                hashes[j] = Arrays.hashCode(column);
                if (columns.length > 0) {
                    columns[j] = column;
                }
            }
        });
        int[] kept = withoutTwins(
                hashes,
                j -> openingCosts.map(all -> all.get(offered[j])).orElse(0.0),
                j -> columns.length > 0 ? columns[j] : measure(offered[j]),
                context);
        sites = Arrays.stream(kept).map(j -> offered[j]).toArray();
        stored = columns.length > 0
                ? Arrays.stream(kept).mapToObj(j -> columns[j]).toArray(double[][]::new)
                : columns;
    }

    /** Of sites with the same distances only the first is kept: a branch that closed it would just open its twin. */
    private static int[] withoutTwins(
            int[] hashes, IntToDoubleFunction opening, IntFunction<double[]> column, SolveContext<?> context) {
        Map<Integer, Integer> first = new HashMap<>();
        return IntStream.range(0, hashes.length)
                .filter(j -> {
                    context.checkpoint();
                    Integer twin = first.putIfAbsent(hashes[j], j);
                    return twin == null
                            || opening.applyAsDouble(j) < opening.applyAsDouble(twin)
                            || !Arrays.equals(column.apply(twin), column.apply(j));
                })
                .toArray();
    }

    /** The memory for all distances, or 0 if they are not stored. */
    public static double storedBytes(double clients, double sites) {
        double bytes = (8 * clients + 24) * sites;
        return bytes <= Math.min(MOST_STORED_BYTES, Runtime.getRuntime().maxMemory() / 4.0) ? bytes : 0;
    }

    private double[] measure(int site) {
        double[] all = candidates.distancesFrom(site);
        return counted(clients.length == all.length ? all : pick(all, clients));
    }

    /** Turns distances into what they count for: nothing within a free radius, and infinity past a limit. */
    private double[] counted(double[] distances) {
        for (int k = 0; (free > 0 || limit < Double.POSITIVE_INFINITY) && k < distances.length; k++) {
            distances[k] = distances[k] > limit ? Double.POSITIVE_INFINITY : Math.max(0, distances[k] - free);
        }
        return distances;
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
        } else {
            return counted(pick(candidates.distancesTo(clients[client]), sites));
        }
        return row;
    }

    @Override
    public double opening(int site) {
        return openingCosts.isPresent() ? openingCosts.get().get(sites[site]) : 0;
    }

    @Override
    public boolean arePriced() {
        return openingCosts.isPresent();
    }

    @Override
    public boolean isWhole() {
        return whole;
    }

    /** How far, relatively, a row may differ from the columns: unless they are stored, it adds up each way from the other end. */
    public double asymmetry() {
        return stored.length == 0
                        && space instanceof Network network
                        && !network.lengths().isWhole()
                ? 1e-10
                : 0;
    }

    /** Whether some site cannot reach some client. */
    public boolean hasGaps() {
        return gaps;
    }

    /** A client's distance if every site is opened. */
    public double least(int client) {
        return toNearestSite[client];
    }

    /** Returns the answer that names the clients which no site brings within reach, if there are any. */
    public Optional<Answer<Placement>> outOfReach(double reach, OptionalDouble radius) {
        int[] beyond = IntStream.range(0, clients.length)
                .filter(i -> toNearestSite[i] > reach)
                .map(i -> clients[i])
                .toArray();
        return beyond.length == 0 ? Optional.empty() : Optional.of(Unserved.answer(space, beyond, radius));
    }

    /** Returns the answer for p facilities that cannot reach all demand, with what the best of them miss. */
    public Answer<Placement> tooFewFacilities(int p, int[] attempt) {
        double[] nearest = nearest(attempt);
        int missed = IntStream.range(0, clients.length)
                .filter(i -> nearest[i] == Double.POSITIVE_INFINITY)
                .findFirst()
                .orElse(0);
        return Unserved.tooFewFacilities(problem, p, clients[missed]);
    }

    /** Returns the sites of an earlier solver's answer, if all are among these. */
    public Optional<int[]> sitesOf(Optional<Placement> earlier) {
        return earlier.filter(placement -> !Candidates.usesMesh(problem))
                .map(placement -> placement.facilities().stream()
                        .mapToInt(at -> Arrays.binarySearch(sites, at.site().orElse(-1)))
                        .toArray())
                .filter(found -> Arrays.stream(found).allMatch(site -> site >= 0));
    }

    public Placement placement(int[] open) {
        return candidates.placement(
                Arrays.stream(open).map(j -> sites[j]).sorted().distinct().toArray());
    }
}
