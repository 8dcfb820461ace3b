package dev.locus.largemaps;

import dev.locus.api.CompetitionProblem;
import dev.locus.api.Feature;
import dev.locus.api.Placement;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.search.model.Model;
import dev.locus.search.refine.Refinement;
import jakarta.inject.Inject;
import java.util.Set;
import org.pf4j.Extension;

/** The most weight that is won from rivals, or the fewest stores for a share, by {@link Refinement}. */
@Extension
public final class CompeteSolver extends LargeMapSolver<CompetitionProblem>
        implements Solver<CompetitionProblem, Placement> {
    /** Creates the solver. */
    @Inject
    public CompeteSolver(Settings settings) {
        super(
                "compete",
                CompetitionProblem.class,
                "market share at any size, by swaps and tangents on a coarse problem and a bound on the whole; ends with a small gap",
                settings);
    }

    @Override
    public Set<Feature> supports() {
        return Model.featuresAnd(Feature.RIVALS);
    }

    @Override
    double entries(CompetitionProblem problem, double places) {
        return coarseEntries(Math.min(100, problem.facilityLimit().orElse(100)), places);
    }
}
