package dev.locus.discrete;

import dev.locus.api.DispersionProblem;
import dev.locus.api.Feature;
import dev.locus.api.Placement;
import dev.locus.api.Status;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.search.disperse.DispersionSearch;
import dev.locus.search.model.Model;
import dev.locus.support.NamedSolver;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Set;
import org.pf4j.Extension;

/** Sites as far from each other as they can be, by {@link DispersionSearch}. */
@Extension
public final class DispersionSolver extends NamedSolver<DispersionProblem, Placement>
        implements Solver<DispersionProblem, Placement> {
    /** With more sites than this, their distances are not stored. */
    private static final int MOST_SITES = 5000;

    /** With more facilities than this, tabu search on the table finds better plans than clusters do. */
    private static final int FEW = 20;

    private final int clustersFrom;

    /** Creates the solver. */
    public DispersionSolver() {
        this(Settings.none());
    }

    /** Creates the solver. The setting {@code clusters-from} is the number of sites from which it works on clusters of them. */
    @Inject
    public DispersionSolver(Settings settings) {
        super(
                "discrete-location/disperse",
                DispersionProblem.class,
                "p-dispersion by tabu search and cliques, and among many sites by decremental clustering (after Contardo); exponential at worst");
        clustersFrom = settings.getInt("clusters-from", 1000, 0, Integer.MAX_VALUE);
    }

    private boolean clusters(DispersionProblem problem) {
        return problem.siteCount() >= clustersFrom
                && problem.p() > 0
                && (problem.siteCount() > MOST_SITES || problem.p() <= FEW)
                && DispersionSearch.isMetric(problem)
                && problem.rows().isEmpty();
    }

    @Override
    public Set<Feature> supports() {
        return Set.of(Feature.DIRECTED_EDGES, Feature.DEPARTURES, Feature.SITE_RULES, Feature.SITE_COSTS);
    }

    @Override
    public Assessment assess(DispersionProblem problem, Profile profile) {
        double sites = problem.siteCount();
        return sites > MOST_SITES
                ? estimate(50.0 * problem.space().size(), Map.of("pairs", sites * problem.p()))
                        .inexact()
                : estimate(
                        24 * sites * sites,
                        Map.of("pairs", sites * problem.space().size()));
    }

    @Override
    public Answer<Placement> solve(DispersionProblem problem, SolveContext<Placement> context) {
        if (problem.siteCount() < problem.p()) {
            return Answer.infeasible("there are " + problem.siteCount() + " sites for " + problem.p() + " facilities");
        }
        Model model = Model.of(problem);
        if (model.plainlyInfeasible().isPresent()) {
            return model.noPlan();
        }
        if (clusters(problem)) {
            Answer<Placement> answer = new DispersionSearch(problem, context).byClusters();
            if (answer.status() == Status.OPTIMAL || problem.siteCount() > MOST_SITES) {
                return answer;
            }
        }
        return problem.siteCount() > MOST_SITES
                ? new DispersionSearch(problem, context).greedily()
                : new DispersionSearch(problem, context).exactly();
    }
}
