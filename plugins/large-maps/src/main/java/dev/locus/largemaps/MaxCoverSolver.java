package dev.locus.largemaps;

import dev.locus.api.Feature;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.search.model.Model;
import dev.locus.search.refine.Refinement;
import jakarta.inject.Inject;
import java.util.Set;
import org.pf4j.Extension;

/** The most weight within a radius, by {@link Refinement} on the demand that no existing facility covers. */
@Extension
public final class MaxCoverSolver extends LargeMapSolver<MaxCoverProblem>
        implements Solver<MaxCoverProblem, Placement> {

    /** Creates the solver. */
    @Inject
    public MaxCoverSolver(Settings settings) {
        super(
                "max-cover",
                MaxCoverProblem.class,
                "maximal cover at any size, by swaps and multipliers on a coarse problem and a bound on the whole; ends with a small gap",
                settings);
    }

    @Override
    public Set<Feature> supports() {
        return Model.featuresAnd(Feature.BUSY, Feature.BACKUP);
    }

    @Override
    double entries(MaxCoverProblem problem, double places) {
        return coarseEntries(problem.p(), places);
    }
}
