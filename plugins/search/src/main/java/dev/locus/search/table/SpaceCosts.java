package dev.locus.search.table;

import dev.locus.api.Column;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Ruler;
import dev.locus.api.Space;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.model.CostCurve;
import dev.locus.search.model.Model;
import dev.locus.search.rule.Rules;
import dev.locus.search.space.Spaces;
import dev.locus.support.Unserved;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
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
    private final Model model;
    private final boolean graded;
    private final Optional<Column> openingCosts;

    private final int[] clients;
    private final int[] sites;
    private final double[] fallback;
    private final double[] toNearestSite;
    private final double[][] stored;
    private volatile boolean whole;
    private volatile boolean gaps;

    public SpaceCosts(Model model, boolean store, SolveContext<?> context) {
        this.model = model;
        graded = model.isGraded();
        problem = model.problem();
        space = model.space();
        candidates = new Candidates(model);
        clients = model.demand();
        int[] offered = candidates.sites();
        fallback = new double[clients.length];
        Arrays.fill(fallback, Double.POSITIVE_INFINITY);
        counted(fallback);
        openingCosts = model.openingCosts();
        whole = space.weights().isWhole() && openingCosts.map(Column::isWhole).orElse(true);
        whole = whole && Arrays.stream(fallback).allMatch(cost -> cost == Math.rint(cost));
        for (int site : model.existing()) {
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
        // Rules can tell twins apart.
        int[] kept = !model.rules().isEmpty()
                ? IntStream.range(0, offered.length).toArray()
                : withoutTwins(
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

    /** Turns distances into what they cost. In a cover that is 0 within the reach, and infinity beyond; in a graded one it is minus the gain. */
    private double[] counted(double[] distances) {
        CostCurve curve = model.curve();
        if (graded) {
            Arrays.setAll(
                    distances,
                    k -> curve.hasLimit() && distances[k] > curve.longest()
                            ? Double.POSITIVE_INFINITY
                            : -model.gain(distances[k]));
        } else if (model.isCover()) {
            double reach = Math.min(model.reach(), curve.longest());
            Arrays.setAll(distances, k -> distances[k] <= reach ? 0 : Double.POSITIVE_INFINITY);
        } else if (curve.shape() != CostCurve.Shape.LENGTH
                || curve.corner() > 0
                || curve.rate() != 1
                || curve.hasLimit()) {
            Arrays.setAll(distances, k -> curve.costIfAllowed(distances[k]));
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

    /** Returns a client's node in the space. */
    public int node(int client) {
        return clients[client];
    }

    /** Returns a model's rules on these sites. */
    public Rules rulesOf(Model asked) {
        return asked.rules().on(sites);
    }

    @Override
    public boolean isWhole() {
        return whole;
    }

    /** How far, relatively, a row may differ from the columns: unless they are stored, it adds up each way from the other end. */
    public double asymmetry() {
        return stored.length == 0
                        && Spaces.isGraph(space)
                        && !(space instanceof Network network
                                && network.lengths().isWhole())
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

    /** Returns the answer that names the clients which no site may serve, if there are any. */
    public Optional<Answer<Placement>> outOfReach() {
        int[] beyond = IntStream.range(0, clients.length)
                .filter(i -> toNearestSite[i] == Double.POSITIVE_INFINITY)
                .map(i -> clients[i])
                .toArray();
        return beyond.length == 0
                ? Optional.empty()
                : Optional.of(Unserved.answer(space, beyond, Unserved.limitOf(problem)));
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

    /** Returns those sites of an earlier solution that are among these. */
    public int[] sitesOf(Optional<Placement> earlier) {
        return earlier.filter(placement -> !Candidates.usesMesh(problem)).stream()
                .flatMapToInt(placement -> Arrays.stream(model.sitesOf(placement)))
                .map(site -> Arrays.binarySearch(sites, site))
                .filter(site -> site >= 0)
                .toArray();
    }

    public Placement placement(int[] open) {
        return candidates.placement(
                Arrays.stream(open).map(j -> sites[j]).sorted().distinct().toArray());
    }
}
