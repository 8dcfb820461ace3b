package dev.locus.discrete;

import dev.locus.api.DispersionProblem;
import dev.locus.api.Feature;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.search.disperse.DispersionSearch;
import dev.locus.search.model.Model;
import dev.locus.support.NamedSolver;
import java.util.Map;
import java.util.Set;
import org.pf4j.Extension;

/** Sites as far from each other as they can be, by {@link DispersionSearch}. */
@Extension
public final class DispersionSolver extends NamedSolver<DispersionProblem, Placement>
        implements Solver<DispersionProblem, Placement> {
    /** With more sites than this, their distances are not stored. */
    private static final int MOST_SITES = 5000;

    /** Creates the solver. */
    public DispersionSolver() {
        super(
                "discrete-location/disperse",
                DispersionProblem.class,
                "p-dispersion by tabu search and cliques; past " + MOST_SITES
                        + " sites only greedily, within half of the best");
    }

    @Override
    public Set<Feature> supports() {
        return Set.of(Feature.DIRECTED_EDGES, Feature.SITE_RULES, Feature.SITE_COSTS);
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
        return problem.siteCount() > MOST_SITES
                ? new DispersionSearch(problem, context).greedily()
                : new DispersionSearch(problem, context).exactly();
    }
}
