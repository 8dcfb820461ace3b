package dev.locus.largemaps;

import dev.locus.api.CenterProblem;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.Space;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.search.radius.MapCenterSearch;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** The p-center, by {@link MapCenterSearch}. */
@Extension
public final class CenterSolver extends LargeMapSolver<CenterProblem> implements Solver<CenterProblem, Placement> {
    /** Creates the solver with the default settings. */
    public CenterSolver() {
        this(Settings.none());
    }

    /** Creates the solver. */
    @Inject
    public CenterSolver(Settings settings) {
        super(
                "center",
                CenterProblem.class,
                "p-center at any size, by set covers of a growing subset of the demand; the gap grows with p",
                settings);
    }

    @Override
    boolean takesAnywhere(Space space) {
        return space instanceof PointSet;
    }

    @Override
    double entries(CenterProblem problem, double places) {
        return Math.min(2e7, Math.min(places * places, 2e5 * problem.p()));
    }
}
