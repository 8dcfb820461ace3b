package dev.locus.largemaps;

import dev.locus.api.Feature;
import dev.locus.api.MedianProblem;
import dev.locus.api.OpeningCosts;
import dev.locus.api.Placement;
import dev.locus.api.Space;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.search.model.Model;
import dev.locus.search.refine.Refinement;
import jakarta.inject.Inject;
import java.util.Set;
import org.pf4j.Extension;

/** The p-median, by {@link Refinement}. On a network some optimum is at nodes, so facilities may be allowed anywhere there too. */
@Extension
public final class MedianSolver extends LargeMapSolver<MedianProblem> implements Solver<MedianProblem, Placement> {

    /** Creates the solver. */
    @Inject
    public MedianSolver(Settings settings) {
        super(
                "median",
                MedianProblem.class,
                "p-median at any size, by swaps and multipliers on a coarse problem and a bound on the whole; ends with a small gap",
                settings);
    }

    @Override
    public Set<Feature> supports() {
        return Model.featuresAnd(Feature.OPENING_COSTS);
    }

    @Override
    boolean takesAnywhere(Space space) {
        return true;
    }

    @Override
    double entries(MedianProblem problem, double places) {
        return coarseEntries(
                problem.find(OpeningCosts.class).isPresent() ? Math.min(problem.p(), 100) : problem.p(), places);
    }
}
