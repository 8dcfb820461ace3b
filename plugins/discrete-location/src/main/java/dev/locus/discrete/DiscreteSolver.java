package dev.locus.discrete;

import dev.locus.api.Demand;
import dev.locus.api.MedianProblem;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.SolveContext;
import dev.locus.discrete.internal.mip.OrTools;
import dev.locus.search.TableSearch;
import dev.locus.search.bound.Neighbours;
import dev.locus.search.exact.MedianSearch;
import dev.locus.search.mip.Effort;
import dev.locus.search.model.Model;
import dev.locus.search.table.Candidates;
import dev.locus.search.table.SpaceCosts;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;
import java.util.Map;
import java.util.Optional;

/** What the solvers share: a finite set of sites, the {@link TableSearch}, and the setting {@code search-before-mip}. */
abstract class DiscreteSolver<P extends PlacementProblem> extends NamedSolver<P, Placement> {
    private static final double MOST_VERTICES = 1e6;

    /** Counting a larger set's lines would cost more than most other solvers take. */
    private static final int MOST_MESH_POINTS = 200_000;

    private static final double TIMED_PAIRS = 2e8;

    private final long beforeMip;

    /** The setting is the millions of steps of its own search after which a solve turns to OR-Tools. */
    DiscreteSolver(String name, Class<P> problemType, String description, Settings settings) {
        super("discrete-location/" + name, problemType, description);
        beforeMip = Effort.configured(settings);
    }

    /** Estimates a problem with a number of clients and of sites, or says why it is not for this solver. */
    abstract Assessment assess(P problem, double clients, double sites);

    @Override
    public final Assessment assess(P problem, Profile profile) {
        boolean atNodes = !problem.allowsAnywhere()
                || (problem instanceof MedianProblem
                        && problem.space() instanceof Network
                        && problem.features().isEmpty());
        return Needs.that(problem.demand() == Demand.NODES, () -> "needs demand at nodes, not along edges")
                .or(() -> Needs.that(
                        atNodes || Candidates.usesMesh(problem), () -> "needs a finite set of sites, not anywhere"))
                .or(() -> Needs.that(
                        atNodes
                                || (problem.space().size() <= MOST_MESH_POINTS
                                        && Candidates.siteCount(problem) <= MOST_VERTICES),
                        () -> "takes facilities anywhere only on a mesh of up to a million vertices and "
                                + MOST_MESH_POINTS + " points"))
                .orElseGet(() -> assess(problem, profile.get(Detected.DEMANDS), Candidates.siteCount(problem)));
    }

    @Override
    public final Answer<Placement> solve(P problem, SolveContext<Placement> context) {
        Effort effort = new Effort(beforeMip, Optional.of(new OrTools()));
        return effort.annotate(TableSearch.solve(Model.of(problem), effort, context));
    }

    /** Returns the estimate for a search's own work and bytes, on top of measuring the table, and all times a hardness. */
    final Assessment onTable(
            P problem, double clients, double sites, Map<String, Double> own, double bytes, double hardness) {
        Map<String, Double> work = Candidates.measuring(problem);
        work.putAll(own);
        work.put("pairs", clients * sites);
        work.put("clients", clients);
        // Rules leave a gap that only branching closes.
        double branching = problem.features().stream().anyMatch(feature -> !Model.PLAIN_FEATURES.contains(feature))
                ? Math.max(1, clients * sites / 1e5)
                : 1;
        work.replaceAll((term, amount) -> amount * hardness * branching);
        return estimate(bytes + 200 * (problem.space().size() + sites) + SpaceCosts.storedBytes(clients, sites), work);
    }

    /** Returns the estimate for a {@link MedianSearch} with about p facilities. */
    final Assessment asMedian(P problem, double clients, double sites, double p) {
        // Where the lists cannot hold a facility's share of the sites the bound stays short, and past the sizes that
        // were timed, proofs grow faster than the table.
        double hardness = Math.pow(Math.max(1, sites / p / Neighbours.longest(clients)), 4)
                * Math.max(1, clients * sites / TIMED_PAIRS);
        // The lists, and their restricted copies along one branch; then the local search's.
        double bytes = 30 * clients * Math.min(sites, Math.min(Neighbours.longest(clients), 48 + 6 * sites / p))
                + 400 * clients;
        return onTable(problem, clients, sites, Map.of("steps", clients * sites / p), bytes, hardness);
    }

    /** Returns the estimate for a search that keeps some bytes for each pair of a client and a site or an existing facility. Past some pairs its time grows with their square. */
    final Assessment onPairs(P problem, double clients, double sites, double bytesPerPair, double easyPairs) {
        double pairs = clients * (sites + problem.existing().length);
        return estimate(bytesPerPair * pairs, withMeasuring(problem, "pairs", pairs * Math.max(1, pairs / easyPairs)));
    }

    private static Map<String, Double> withMeasuring(PlacementProblem problem, String term, double amount) {
        Map<String, Double> work = Candidates.measuring(problem);
        work.put(term, amount);
        return work;
    }

    /** Returns the estimate for a search in which pulls add up. Its bound leaves a gap that only branching closes, and the more sites, the slower. */
    final Assessment onPulls(P problem, double clients, double sites) {
        double pairs = clients * sites;
        double branching = Math.pow(
                Math.max(1, sites / 30), Math.min(4, problem.facilityLimit().orElse(4) / 2.0));
        return estimate(
                12 * pairs + 200 * (problem.space().size() + sites),
                withMeasuring(problem, "pulls", pairs * branching));
    }

    /** Two bit matrices, a working copy of each, and lists of the pairs that are in reach. */
    static double coverageBytes(double clients, double sites) {
        return clients * sites * 0.75 + Math.min(clients * sites * 20, 2e8);
    }
}
