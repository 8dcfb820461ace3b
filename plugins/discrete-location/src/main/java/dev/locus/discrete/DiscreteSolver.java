package dev.locus.discrete;

import dev.locus.api.Demand;
import dev.locus.api.Feature;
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
import dev.locus.discrete.internal.cost.Candidates;
import dev.locus.discrete.internal.cost.SpaceCosts;
import dev.locus.discrete.internal.cover.Coverage;
import dev.locus.discrete.internal.cover.SetCover;
import dev.locus.discrete.internal.mip.Effort;
import dev.locus.support.FirstAnswer;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;
import dev.locus.support.Unserved;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** What the four solvers share: a finite set of sites, the distances to it, and the setting {@code search-before-mip}. */
abstract class DiscreteSolver<P extends PlacementProblem> extends NamedSolver<P, Placement> {
    private static final double MOST_VERTICES = 1e6;
    /** Counting a larger set's lines would cost more than most other solvers take. */
    private static final int MOST_MESH_POINTS = 200_000;

    private final long beforeMip;

    /** The setting is the millions of steps of its own search after which a solve turns to OR-Tools. */
    DiscreteSolver(String name, Class<P> problemType, String description, Settings settings) {
        super("discrete-location/" + name, problemType, description);
        beforeMip = Effort.configured(settings);
    }

    /** Adds the solver's own terms to the work, and returns its own bytes. */
    abstract double addWork(P problem, double clients, double sites, Map<String, Double> work);

    @Override
    public Set<Feature> supports() {
        return Set.of(Feature.DIRECTED_EDGES);
    }

    /** There is at least one client. */
    abstract Answer<Placement> solve(P problem, SpaceCosts costs, Effort effort, SolveContext<Placement> context);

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
                .orElseGet(() -> {
                    double clients = profile.get(Detected.DEMANDS);
                    double sites = Candidates.siteCount(problem);
                    Map<String, Double> work = Candidates.measuring(problem);
                    double bytes = addWork(problem, clients, sites, work)
                            + 200 * (problem.space().size() + sites);
                    return estimate(bytes + SpaceCosts.storedBytes(clients, sites), work);
                });
    }

    @Override
    public final Answer<Placement> solve(P problem, SolveContext<Placement> context) {
        if (problem.space().weights().positives() == 0) {
            return Answer.optimal(Placement.of(List.of()), 0);
        }
        FirstAnswer.report(problem, context);
        Effort effort = new Effort(beforeMip);
        boolean store =
                SpaceCosts.storedBytes(problem.space().weights().positives(), Candidates.siteCount(problem)) > 0;
        return effort.annotate(solve(problem, new SpaceCosts(problem, store, context), effort, context));
    }

    /** Solves from a start of at most p sites that reaches every client, or explains why there is none. */
    static Answer<Placement> fromReachingStart(
            PlacementProblem problem,
            SpaceCosts costs,
            int p,
            Effort effort,
            SolveContext<?> context,
            Function<int[], Answer<Placement>> solve) {
        return costs.outOfReach(Double.MAX_VALUE, Unserved.limitOf(problem)).orElseGet(() -> {
            if (!costs.hasGaps()) {
                return solve.apply(new int[0]);
            }
            SetCover reach = new SetCover(Coverage.within(costs, Double.MAX_VALUE, context), effort, context);
            return reach.within(p).map(solve).orElseGet(() -> costs.tooFewFacilities(p, reach.bestAttempt(p)));
        });
    }

    /** Two bit matrices, a working copy of each, and lists of the pairs that are in reach. */
    static double coverageBytes(double clients, double sites) {
        return clients * sites * 0.75 + Math.min(clients * sites * 20, 2e8);
    }
}
