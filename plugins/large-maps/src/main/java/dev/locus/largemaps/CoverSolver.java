package dev.locus.largemaps;

import dev.locus.api.CoverProblem;
import dev.locus.api.Feature;
import dev.locus.api.Placement;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.search.model.Model;
import dev.locus.search.radius.MapCoverSearch;
import jakarta.inject.Inject;
import java.util.Set;
import org.pf4j.Extension;

/** The fewest facilities for a radius, by {@link MapCoverSearch}. */
@Extension
public final class CoverSolver extends LargeMapSolver<CoverProblem> implements Solver<CoverProblem, Placement> {
    /** Creates the solver with the default settings. */
    public CoverSolver() {
        this(Settings.none());
    }

    /** Creates the solver. */
    @Inject
    public CoverSolver(Settings settings) {
        super(
                "cover",
                CoverProblem.class,
                "fewest facilities at any size, by set covers of a growing subset of the demand; the gap grows with their number",
                settings);
    }

    @Override
    public Set<Feature> supports() {
        return Model.featuresAnd(Feature.MULTIPLE_COVER);
    }

    @Override
    double entries(CoverProblem problem, double places) {
        return Math.min(2e7, Math.min(places * places, 500 * places));
    }
}
